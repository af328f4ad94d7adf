import type { Scheduled } from '../../../building/calendar/timetable.ts';
import { interpolate } from '../../../physics/numerics/interpolation.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { Services } from '../../parts/services.ts';
import type { PartInput } from '../schema/parts.ts';
import type { Call } from './air-part.ts';
import { temperatureSchedule } from './supply-set-point.ts';

type AimInput = Pick<PartInput, 'setPoint' | 'outdoorReset' | 'heldAt'>;

/** The set point on the node after a part: its own, or the loop's less the heat of the fans to come. */
export class Aim {
  /** Of its own set point, °C. Undefined if it follows the loop's. */
  readonly range: readonly [lowest: number, highest: number] | undefined;
  private readonly points: AimInput['outdoorReset'];
  private readonly fixed: number | undefined;
  private readonly schedule: Scheduled | undefined;
  private readonly heldAt: NonNullable<AimInput['heldAt']>;
  private readonly services: Services;

  constructor(
    { setPoint, outdoorReset, heldAt }: AimInput,
    place: PartPlace,
    isInOutdoorAir = false,
  ) {
    if (setPoint !== undefined && outdoorReset)
      throw place.refusal('takes the place of setPoint. Give one of them.', 'outdoorReset');
    this.services = place.services;
    this.points = outdoorReset;
    if (typeof setPoint === 'number') this.fixed = setPoint;
    else if (setPoint !== undefined)
      this.schedule = temperatureSchedule(setPoint, 'setPoint', place);
    const values = this.schedule
      ? [this.schedule.lowest(), this.schedule.highest()]
      : (outdoorReset?.map(([, value]) => value) ?? (this.fixed === undefined ? [] : [this.fixed]));
    this.range = values.length > 0 ? [Math.min(...values), Math.max(...values)] : undefined;
    this.heldAt = heldAt ?? (this.range ? 'outlet' : isInOutdoorAir ? 'mixer' : 'supply');
    if (this.heldAt === 'mixer' && (this.range || !isInOutdoorAir))
      throw place.refusal(
        'is for a part in the outdoor air that has no set point of its own.',
        'heldAt',
      );
  }

  /** `rise` is what the parts after it add, K. */
  targetOf(call: Call, rise: number): number {
    if (this.heldAt === 'mixer') return call.forMixture;
    const setPoint = this.range ? this.own() : call.target;
    return this.heldAt === 'supply' ? setPoint - rise : setPoint;
  }

  private own(): number {
    return (
      this.fixed ??
      this.schedule?.value ??
      interpolate(this.points!, this.services.outdoor.temperature)
    );
  }
}
