import {
  dateOf,
  midnightBefore,
  quantity,
  z,
  type DataPath,
} from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import type { Scheduled, Timetable } from '../../building/calendar/timetable.ts';
import { DEGREE } from '../../physics/geometry/angles.ts';
import { airTemperature, waterTemperature } from '../plant-room.ts';

/** °C */
export const USUAL_MAINS = 10;
export const MAINS_TEMPERATURE = { value: waterTemperature, off: USUAL_MAINS };

export const mainsSchema = z
  .discriminatedUnion('by', [
    z.strictObject({
      by: z.literal('schedule').describe('Follows the time.'),
      schedule: scheduleSchema.describe('In °C.'),
    }),
    z.strictObject({
      by: z.literal('climate').describe('Follows the seasons of the outdoor air.'),
      mean: airTemperature.optional().describe("Over the year. The weather's, if left out."),
      range: quantity('deltaK', { min: 0 })
        .optional()
        .describe("From the coldest month's mean to the warmest. The weather's, if left out."),
    }),
  ])
  .meta({ id: 'mainsWater', title: 'mains water', description: 'It is at 10 °C if left out.' });

type MainsInput = z.output<typeof mainsSchema>;

/** °C, by the correlation of Burch and Christensen (2007), which is in °F. It never freezes. */
export function mainsTemperature(
  mean: number,
  range: number,
  dayOfYear: number,
  isSouth: boolean,
): number {
  const warmth = 1.8 * mean + 32 - 44;
  const angle = 0.986 * (dayOfYear - 15 - (35 - warmth)) + (isSouth ? 90 : -90);
  const swing = ((0.4 + 0.01 * warmth) * range) / 2;
  return Math.max(mean + 6 / 1.8 + swing * Math.sin(angle * DEGREE), 0);
}

/** The cold water of the present step. */
export class Mains {
  /** °C */
  value = USUAL_MAINS;
  private readonly given: MainsInput | undefined;
  private readonly schedule: Scheduled | undefined;
  private midnight = NaN;
  private dayOfYear = NaN;

  constructor(given: MainsInput | undefined, timetable: Timetable, path: DataPath) {
    this.given = given;
    if (given?.by !== 'schedule') return;
    this.schedule = timetable.add(given.schedule, [...path, 'schedule'], MAINS_TEMPERATURE);
  }

  get followsClimate(): boolean {
    return this.given?.by === 'climate';
  }

  /** `months` holds the weather's twelve mean temperatures. */
  update(clock: number, months: Float64Array, latitude: number): void {
    const { given } = this;
    if (given?.by !== 'climate') {
      this.value = this.schedule?.value ?? USUAL_MAINS;
      return;
    }
    if (midnightBefore(clock) !== this.midnight) {
      this.midnight = midnightBefore(clock);
      this.dayOfYear = dateOf(clock).dayOfYear;
    }
    let [sum, coldest, warmest] = [0, Infinity, -Infinity];
    for (let i = 0; i < months.length; i++) {
      sum += months[i];
      coldest = Math.min(coldest, months[i]);
      warmest = Math.max(warmest, months[i]);
    }
    const { mean = sum / months.length, range = warmest - coldest } = given;
    this.value = mainsTemperature(mean, range, this.dayOfYear, latitude < 0);
  }
}
