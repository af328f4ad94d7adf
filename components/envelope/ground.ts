import { clockOf, dateOf } from '../../src/component/index.ts';

/** The temperature under and beside the building, which holds for a calendar month at a time. */
export class Ground {
  private readonly monthly: readonly number[];
  private month = 0;
  private monthStart = NaN;
  private monthEnd = NaN;

  constructor(monthly: readonly number[]) {
    this.monthly = monthly;
  }

  /** °C */
  temperatureAt(clock: number): number {
    if (!(clock >= this.monthStart && clock < this.monthEnd)) {
      const { year, month } = dateOf(clock);
      this.month = month - 1;
      this.monthStart = clockOf(year, month, 1);
      this.monthEnd = clockOf(year, month + 1, 1);
    }
    return this.monthly[this.month];
  }
}
