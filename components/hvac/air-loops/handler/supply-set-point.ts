import type { Measure, ScheduleInput } from '../../../building/calendar/schedules.ts';
import type { Scheduled } from '../../../building/calendar/timetable.ts';
import { between, clamp, interpolate } from '../../../physics/numerics/interpolation.ts';
import type { PartPlace } from '../../parts/place.ts';
import { COOL_AIR, WARM_AIR } from '../../parts/quantities.ts';
import { Setting } from '../../parts/readings.ts';
import type { Services } from '../../parts/services.ts';
import type { CentralInput } from '../schema/loops.ts';

const COOL: Measure = { value: COOL_AIR, off: NaN };
const WARM: Measure = { value: WARM_AIR, off: NaN };

/** Follows the schedule of air temperatures that is given under `key`. */
export function temperatureSchedule(
  given: ScheduleInput,
  key: string,
  place: PartPlace,
  measure = WARM,
): Scheduled {
  const schedule = place.services.timetable.add(given, [...place.path, key], measure);
  if (!Number.isNaN(schedule.lowest())) return schedule;
  throw place.refusal(
    'cannot be off. Give it a temperature, and switch the coils off by their schedules.',
    key,
  );
}

/** The temperature that a central air handler aims at: driven from outside, or scheduled and reset. */
export class SupplySetPoint {
  readonly schedule: Scheduled;
  /** NaN unless another component drives it. */
  readonly driven = new Setting();
  /** The coldest and the warmest that it may be, °C. */
  readonly lowest: number;
  readonly highest: number;
  private readonly reset: CentralInput['supplyAirReset'];
  private readonly services: Services;

  constructor(given: CentralInput, place: PartPlace) {
    this.schedule = temperatureSchedule(
      given.supplyAirTemperature,
      'supplyAirTemperature',
      place,
      given.type === 'central' ? WARM : COOL,
    );
    this.reset = given.supplyAirReset;
    this.services = place.services;
    if (this.reset?.use === 'reset/points') {
      const values = this.reset.points.map(([, value]) => value);
      [this.lowest, this.highest] = [Math.min(...values), Math.max(...values)];
      return;
    }
    this.lowest = this.schedule.lowest();
    this.highest = Math.max(this.schedule.highest(), this.reset?.maximum ?? -Infinity);
    if (this.reset && this.reset.maximum < this.schedule.lowest()) {
      const fault = `is below the supplyAirTemperature of ${this.schedule.lowest()} °C, from which it resets upward.`;
      throw place.refusal(`${fault} Raise it.`, 'supplyAirReset', 'maximum');
    }
  }

  /** How far the widest box is to stand open. Undefined unless the rooms reset it. */
  get opening(): number | undefined {
    return this.reset?.use === 'reset/warmest' ? this.reset.opening : undefined;
  }

  /** `warmestUseful` is the warmest air that would still cool every room, °C. */
  valueFor(warmestUseful: number): number {
    const { driven } = this;
    driven.inForce = Number.isNaN(driven.value) ? this.ownValue(warmestUseful) : driven.value;
    return driven.inForce;
  }

  private ownValue(warmestUseful: number): number {
    const { reset } = this;
    const scheduled = this.schedule.value;
    if (reset?.use === 'reset/points')
      return interpolate(reset.points, this.services.outdoor.temperature);
    if (!reset || reset.maximum < scheduled) return scheduled;
    if (reset.use === 'reset/warmest') return clamp(warmestUseful, scheduled, reset.maximum);
    const [cold, warm] = reset.outdoor;
    const warmth = clamp((this.services.outdoor.temperature - cold) / (warm - cold), 0, 1);
    return between(reset.maximum, scheduled, warmth);
  }
}
