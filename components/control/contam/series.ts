/** Values at rising times: each holds until the next, or they are joined by straight lines. */
export class ValueSeries {
  private readonly times: readonly number[];
  private readonly values: readonly number[];
  private readonly isLinear: boolean;

  constructor(times: readonly number[], values: readonly number[], isLinear: boolean) {
    this.times = times;
    this.values = values;
    this.isLinear = isLinear;
  }

  /** The value just before a time, so that a jump there does not count yet. */
  before(time: number): number {
    const { times, values } = this;
    let low = 0;
    let high = times.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (times[middle] < time) low = middle;
      else high = middle;
    }
    if (!this.isLinear || high === times.length || time <= times[low]) return values[low];
    const share = (times[high] - time) / (times[high] - times[low]);
    return values[high] + share * (values[low] - values[high]);
  }
}
