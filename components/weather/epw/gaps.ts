/** Filling the gaps, marked NaN, in one column of records from the rest of that column. */

export const LONGEST_BRIDGE_HOURS = 6;

export function countMissing(column: Float64Array): number {
  if (!column.includes(NaN)) return 0;
  let count = 0;
  for (let row = 0; row < column.length; row++) if (Number.isNaN(column[row])) count++;
  return count;
}

export function replaceMissing(column: Float64Array, valueAt: (row: number) => number): void {
  for (let row = 0; row < column.length; row++) {
    if (Number.isNaN(column[row])) column[row] = valueAt(row);
  }
}

/** Draws a line across each gap of at most `longest` rows; at an end of the column, a level one. */
function bridge(column: Float64Array, longest: number): void {
  for (let start = 0; start < column.length; start++) {
    let end = start;
    while (Number.isNaN(column[end])) end++;
    if (end > start && end - start <= longest) {
      const before = column[start - 1] ?? column[end];
      const slope = ((column[end] ?? before) - before) / (end - start + 1);
      for (let row = start; row < end; row++) column[row] = before + slope * (row - start + 1);
    }
    start = end;
  }
}

/** Repeats the last value `period` rows before or, at the start, the first one after. */
export function repeatPeriod(column: Float64Array, period: number): void {
  replaceMissing(column, (row) => column[row - period] ?? NaN);
  for (let row = column.length - 1 - period; row >= 0; row--) {
    if (Number.isNaN(column[row])) column[row] = column[row + period];
  }
}

/** Interpolates short gaps. Longer ones repeat the day before, which keeps the daily cycle. */
export function fillGaps(column: Float64Array, recordsPerDay: number): void {
  bridge(column, (LONGEST_BRIDGE_HOURS * recordsPerDay) / 24);
  repeatPeriod(column, recordsPerDay);
  bridge(column, Infinity);
}
