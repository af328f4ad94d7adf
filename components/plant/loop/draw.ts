import { InputError, type DataPath } from '../../../src/component/index.ts';
import { MULTIPLIER } from '../../building/calendar/schedules.ts';
import type { Scheduled, Timetable } from '../../building/calendar/timetable.ts';
import { WATER_DENSITY } from '../../physics/air/densities.ts';
import type { DrawInput } from './loop-schema.ts';
import { WATER_TEMPERATURE } from '../plant-room.ts';

/** Hot water that leaves a loop at the taps, and the cold water that replaces it. */
export class Draw {
  /** kg/s */
  readonly designFlow: number;
  readonly inlet: Scheduled;
  private readonly schedule: Scheduled;

  constructor(given: DrawInput, timetable: Timetable, path: DataPath) {
    const inletPath = [...path, 'inletTemperature'];
    this.designFlow = given.flow * WATER_DENSITY;
    this.schedule = timetable.add(given.schedule, [...path, 'schedule'], MULTIPLIER);
    this.inlet = timetable.add(given.inletTemperature, inletPath, WATER_TEMPERATURE);
    if (Number.isNaN(this.inlet.lowest())) {
      throw new InputError('cannot be off. Give a temperature.', { path: inletPath });
    }
  }

  /** kg/s */
  get massFlow(): number {
    return this.designFlow * this.schedule.value;
  }
}
