import { quantity, type DataPath } from '../../src/component/index.ts';
import { FRACTION, type Measure, type ScheduleInput } from '../building/calendar/schedules.ts';
import { Timetable, type Scheduled } from '../building/calendar/timetable.ts';
import { ZoneContacts } from '../building/zone-contacts.ts';
import { SEA_LEVEL_PRESSURE } from '../physics/air/psychrometrics.ts';

export const POWER = quantity('W', { min: 0 });
export const HEAT_RATE: Measure = { value: quantity('1'), off: 0 };

/** A case or a walk-in, as its rack knows it. */
export interface Fixture {
  /** Of its coil, W. */
  readonly capacity: number;
  /** Of its fans, lights and heaters in the last step, W. */
  readonly electricity: number;
  /** Takes a step, and returns the heat that the coil gives to the rack, W. */
  step(): number;
  restart(): void;
}

/** What the cases, walk-ins and racks of one component share. */
export class Store {
  readonly timetable: Timetable;
  readonly zones: ZoneContacts;
  /** Of the present step. */
  seconds = NaN;
  pressure = SEA_LEVEL_PRESSURE;
  outdoorTemperature = 0;
  outdoorHumidityRatio = 0;

  constructor(building: unknown) {
    this.timetable = new Timetable(building);
    this.zones = new ZoneContacts(building);
  }

  /** The schedule of a share from 0 to 1. */
  share(given: ScheduleInput, path: DataPath): Scheduled {
    return this.timetable.add(given, path, FRACTION);
  }
}
