/** The synthetic year's calendar, and the means of bringing a series to its monthly figures. */
import { COMMON_YEAR } from '../../../src/component/index.ts';
import { mean } from '../series.ts';
import { datesBetween } from '../table.ts';

export const DATES = datesBetween({ month: 1, day: 1 }, { month: 12, day: 31 }, COMMON_YEAR);
export const DAYS = DATES.length;
export const HOURS = 24 * DAYS;

const FIRST_DAYS = [...DATES.flatMap(({ day }, index) => (day === 1 ? index : [])), DAYS];
const MATCHING_PASSES = 6;

/** Views of a daily or hourly series, one per month. */
export function splitMonths(series: Float64Array): Float64Array[] {
  const perDay = series.length / DAYS;
  return FIRST_DAYS.slice(1).map((end, month) =>
    series.subarray(perDay * FIRST_DAYS[month], perDay * end),
  );
}

/** Each day with the figure of its month. */
export function byDay(monthly: readonly number[]): Float64Array {
  return Float64Array.from(DATES, ({ month }) => monthly[month - 1]);
}

/** Interpolates values that stand in the middle of equal parts of a year, round the new year. */
function resample(values: ArrayLike<number>, length: number): Float64Array {
  const series = new Float64Array(length);
  for (let index = 0; index < length; index++) {
    const position = ((index + 0.5) * values.length) / length - 0.5 + values.length;
    const whole = Math.floor(position);
    const before = values[whole % values.length];
    series[index] = before + (position - whole) * (values[(whole + 1) % values.length] - before);
  }
  return series;
}

export function byHour(daily: Float64Array): Float64Array {
  return resample(daily, HOURS);
}

/** Shifts a daily series, with no jump between months, until they have the given means. */
export function shiftToMeans(daily: Float64Array, means: readonly number[]): void {
  const months = splitMonths(daily);
  for (let pass = 0; pass < MATCHING_PASSES; pass++) {
    const shortfalls = months.map((days, month) => means[month] - mean(days));
    resample(shortfalls, DAYS).forEach((shift, day) => (daily[day] += shift));
  }
}

export function scaleToMean(values: Float64Array, target: number): void {
  const factor = target / (mean(values) || 1);
  for (let index = 0; index < values.length; index++) values[index] *= factor;
}

/**
 * Gives each month of a daily series a fair sample of a distribution, in the series' own order of
 * rank, so that no month is extreme by luck. `quantile` takes a probability and the month, from 0.
 */
export function redistribute(
  daily: Float64Array,
  quantile: (probability: number, month: number) => number,
): Float64Array {
  const result = new Float64Array(DAYS);
  const resultMonths = splitMonths(result);
  splitMonths(daily).forEach((days, month) => {
    const order = [...days.keys()].sort((a, b) => days[a] - days[b]);
    order.forEach((day, rank) => {
      resultMonths[month][day] = quantile((rank + 0.5) / days.length, month);
    });
  });
  return result;
}

/** The standard normal quantile, to about 0.02 within two deviations, by Tukey's lambda distribution. */
export function normalQuantile(probability: number): number {
  return 4.91 * (probability ** 0.14 - (1 - probability) ** 0.14);
}
