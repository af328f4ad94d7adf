import {
  MeanDirection,
  SECONDS_PER_HOUR,
  unwrap,
  wrap,
  type TimeSeries,
} from '../../src/component/index.ts';

/** Times this close are the same instant, s. A clock in a CSV is rounded to the millisecond. */
const CLOCK_ROUNDING = 1e-3;

/**
 * The intervals between a table's rows. Either a row is the mean of the interval that it ends, or
 * values run in straight lines from row to row.
 */
export class ReplayTimeline {
  readonly start: number;
  readonly end: number;
  private readonly bounds: Float64Array;
  private readonly isLinear: boolean;
  private readonly rounding: number;

  constructor({ times, hasCalendar }: TimeSeries, rows: 'means' | 'instants') {
    const [first, second = first + SECONDS_PER_HOUR] = times;
    const start = hasCalendar || first <= 0 ? 2 * first - second : 0;
    this.isLinear = rows === 'instants';
    this.bounds = this.isLinear ? times : Float64Array.from([start, ...times]);
    this.start = this.bounds[0];
    this.end = this.bounds[this.bounds.length - 1];
    this.rounding = hasCalendar ? CLOCK_ROUNDING : 1e-12 * Math.abs(this.end);
  }

  covers(from: number, to: number): boolean {
    return from >= this.start - this.rounding && to <= this.end + this.rounding;
  }

  /** The interval in which a step from this time starts. */
  intervalAt(time: number): number {
    let low = 0;
    for (let high = this.bounds.length - 2; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.bounds[middle] <= time + this.rounding) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /**
   * The mean of a column from a time in the interval `first`. It is exact within one interval. A
   * column of directions has a full `turn`.
   */
  mean(column: Float64Array, first: number, from: number, to: number, turn?: number): number {
    const { bounds } = this;
    const direction = turn ? new MeanDirection(turn) : undefined;
    let sum = 0;
    for (let i = first, time = from; ; time = bounds[++i]) {
      const isLast = i >= bounds.length - 2 || to <= bounds[i + 1] + this.rounding;
      const end = isLast ? to : bounds[i + 1];
      const value = this.valueIn(column, i, (time + end) / 2, turn);
      if (isLast && i === first) return value;
      sum += value * (end - time);
      direction?.add(value, end - time);
      if (isLast) return direction?.take() ?? sum / (to - from);
    }
  }

  private valueIn(column: Float64Array, i: number, time: number, turn?: number): number {
    if (!this.isLinear || column.length === 1) return column[i];
    const share = (time - this.bounds[i]) / (this.bounds[i + 1] - this.bounds[i]);
    const change = unwrap(column[i + 1] - column[i], 0, turn);
    const value = column[i] + Math.min(Math.max(share, 0), 1) * change;
    return turn ? wrap(value, turn) : value;
  }
}
