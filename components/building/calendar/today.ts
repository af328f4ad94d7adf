import { dateOf, SECONDS_PER_DAY, type CalendarDate } from '../../../src/component/index.ts';

/** Tells the date, without working it out at every step. */
export class Today {
  private day = 0;
  private date = dateOf(0);

  at(clock: number): CalendarDate {
    const day = Math.floor(clock / SECONDS_PER_DAY);
    if (day !== this.day) [this.day, this.date] = [day, dateOf(clock)];
    return this.date;
  }
}
