import {
  dateOf,
  formatMonthDay,
  InputError,
  midnightBefore,
  SECONDS_PER_DAY,
  type MonthDay,
  type Phase,
} from '../../../src/component/index.ts';
import { dayOfYear, DAYS_IN_YEAR, type Words } from './contam-text.ts';
import { formatTime } from './spellings.ts';

/** The days that a weather, species or values file covers. They may lie over the new year. */
export class Period {
  readonly first: MonthDay;
  readonly last: MonthDay;
  readonly days: number;
  private readonly firstDay: number;

  constructor(words: Words) {
    this.first = words.date('the first date');
    this.last = words.date('the last date');
    this.firstDay = dayOfYear(this.first);
    this.days = this.dayOf(this.last) + 1;
  }

  /** From 0; `days` or more if the date lies outside. */
  dayOf(date: MonthDay): number {
    return (dayOfYear(date) - this.firstDay + DAYS_IN_YEAR) % DAYS_IN_YEAR;
  }

  /** Reads the date and time that start a row, as seconds since the period began. */
  moment(row: Words, notBefore = 0): number {
    const day = this.dayOf(row.date('the date'));
    if (day >= this.days) row.fail('this date lies outside those that head the file.');
    const moment = day * SECONDS_PER_DAY + row.time('the time');
    if (moment < notBefore) row.fail('this row is earlier than the one above. Sort the rows.');
    return moment;
  }

  /** Refuses a phase that needs values from after a file's last row, which is at the moment `end`. */
  requireRowsFor({ startClock, duration }: Phase, end: number, file: string): void {
    const finish = startClock + duration;
    for (let clock = midnightBefore(startClock); clock < finish; clock += SECONDS_PER_DAY) {
      const day = this.dayOf(dateOf(clock));
      const had = end - day * SECONDS_PER_DAY;
      if (day >= this.days || Math.min(finish - clock, SECONDS_PER_DAY) <= had) continue;
      const missing = `${formatMonthDay(dateOf(clock))} after ${formatTime(Math.max(had, 0))}`;
      throw new InputError(
        `the rows stop short, so there are no values for ${missing}. Complete the file, or end the run (--to) earlier.`,
        { file },
      );
    }
  }
}
