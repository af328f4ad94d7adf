import type { Scheduled } from '../../../building/calendar/timetable.ts';
import type { Zone } from '../../../building/description/zones.ts';
import type { PartPlace } from '../../parts/place.ts';
import type { ZoneControl } from '../../parts/zone-control.ts';
import type { RequirementInput } from '../schema/outdoor-air.ts';
import { breathingFlow } from '../sizing/requirement.ts';

/** The outdoor air that a room needs in the present step, by Standard 62.1. */
export class RoomNeed {
  /** Where its people breathe, and at its outlets; kg/s. */
  breathed = 0;
  massFlow = 0;
  private readonly given: RequirementInput;
  private readonly zone: Zone;
  private readonly control: ZoneControl | undefined;
  private readonly schedule: Scheduled;
  private readonly crowds: readonly { readonly count: number; readonly presence: Scheduled }[];

  constructor(
    given: RequirementInput,
    zone: Zone,
    control: ZoneControl | undefined,
    place: PartPlace,
  ) {
    const { timetable } = place.services;
    this.given = given;
    this.zone = zone;
    this.control = control;
    this.schedule = place.schedule(given.schedule);
    this.crowds = zone.people.map(({ count, schedule }) => ({
      count,
      presence: timetable.follow(schedule),
    }));
  }

  beginStep(density: number, followsPeople: boolean): void {
    const { given } = this;
    let people = 0;
    for (const { count, presence } of this.crowds)
      people += count * (followsPeople ? presence.value : 1);
    const isHeated = (this.control?.lastDelivered ?? 0) > 0;
    this.breathed = density * this.schedule.value * breathingFlow(given, this.zone, people);
    this.massFlow =
      this.breathed / (isHeated ? given.heatingEffectiveness : given.coolingEffectiveness);
  }
}
