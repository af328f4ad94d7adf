import { quantity, z, type DataPath } from '../../src/component/index.ts';
import { scheduleSchema, type Measure, type Schedule, type ScheduleLibrary } from './schedules.ts';

/** Set points for the air temperature, °C. One that is off, or was left out, is NaN. */
export interface Thermostat {
  readonly heating: Schedule;
  readonly cooling: Schedule;
}

const SET_POINT: Measure = { value: quantity('degC', { min: -100, max: 200 }), off: NaN };

export const thermostatSchema = z.strictObject({
  heating: scheduleSchema.default('off'),
  cooling: scheduleSchema.default('off'),
});

export function resolveThermostat(
  given: z.output<typeof thermostatSchema>,
  path: DataPath,
  schedules: ScheduleLibrary,
): Thermostat {
  return {
    heating: schedules.resolve(given.heating, [...path, 'heating'], SET_POINT),
    cooling: schedules.resolve(given.cooling, [...path, 'cooling'], SET_POINT),
  };
}
