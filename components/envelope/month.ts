import { clockOf, dateOf } from '../../src/component/index.ts';

/** Tells the calendar month, without working out the date at every step. */
export class Month {
  private index = 0;
  private start = NaN;
  private end = NaN;

  /** 0 for January. */
  at(clock: number): number {
    if (!(clock >= this.start && clock < this.end)) {
      const { year, month } = dateOf(clock);
      this.index = month - 1;
      this.start = clockOf(year, month, 1);
      this.end = clockOf(year, month + 1, 1);
    }
    return this.index;
  }
}
