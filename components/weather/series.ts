/** Statistics of columns of weather. */

export function sum(values: Float64Array): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function mean(values: Float64Array): number {
  return sum(values) / values.length;
}

/** Views of a column, one per day. */
export function splitDays(column: Float64Array, recordsPerDay: number): Float64Array[] {
  return Array.from({ length: column.length / recordsPerDay }, (_, day) =>
    column.subarray(day * recordsPerDay, (day + 1) * recordsPerDay),
  );
}

/** The mean over days of the highest value less the lowest. */
export function meanDailyRange(days: readonly Float64Array[]): number {
  return mean(Float64Array.from(days, (day) => Math.max(...day) - Math.min(...day)));
}
