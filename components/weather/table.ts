/** Weather as evenly spaced records, whatever file or model it came from. */
import { clockOf, dateOf, SECONDS_PER_DAY, type MonthDay } from '../../src/component/index.ts';
import type { Location } from '../physics/optics/sun.ts';

/** Columns that hold the value at the end of each record. */
export const READINGS = [
  'outdoorTemperature',
  'outdoorHumidityRatio',
  'dewPoint',
  'barometricPressure',
  'windSpeed',
  'windDirection',
  'skyTemperature',
  'cloudCover',
  'snowDepth',
] as const;

/** Columns that hold the mean over each record. */
const MEANS = ['directNormal', 'diffuseHorizontal', 'globalHorizontal', 'rain'] as const;

/** Named and measured as the weather ports are. No value is missing. */
export type Columns = Record<(typeof READINGS | typeof MEANS)[number], Float64Array>;

/** The days that records cover, and where. Each day starts at midnight, standard time. */
export interface Timeline {
  readonly site: Location;
  readonly recordsPerDay: number;
  /** In the order of the records. No date comes twice. */
  readonly dates: readonly MonthDay[];
  /** The calendar year that suits the dates. */
  readonly year: number;
}

export interface WeatherTable extends Timeline {
  readonly columns: Columns;
  /** One record more, for the midnight that starts the first day. */
  readonly opening?: Columns;
}

export function emptyColumns(records: number): Columns {
  const entries = [...READINGS, ...MEANS].map((name) => [name, new Float64Array(records)]);
  return Object.fromEntries(entries) as Columns;
}

/** The days from `first` to `last`, which may lie over the new year, as `year` has them. */
export function datesBetween(first: MonthDay, last: MonthDay, year: number): MonthDay[] {
  const newYear = clockOf(year, 1, 1);
  const length = clockOf(year + 1, 1, 1) - newYear;
  const start = clockOf(year, first.month, first.day) - newYear;
  const span = (clockOf(year, last.month, last.day) - newYear - start + length) % length;
  return Array.from({ length: span / SECONDS_PER_DAY + 1 }, (_, index) => {
    const { month, day } = dateOf(newYear + ((start + index * SECONDS_PER_DAY) % length));
    return { month, day };
  });
}
