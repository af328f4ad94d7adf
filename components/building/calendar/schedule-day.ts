import { dateOf, midnightBefore, SECONDS_PER_DAY } from '../../../src/component/index.ts';
import { holidaysIn, savingAt, type Calendar } from './calendar.ts';
import type { DayProfile } from './day-profile.ts';
import { DAY_TYPES, dayIndexOf, type Schedule } from './schedules.ts';

const HOLIDAY = DAY_TYPES.indexOf('holiday');

/** The day as schedules see it: by the wall clock, and with its type. Times are standard clocks. */
export class ScheduleDay {
  /** When the wall clock, as it is set now, showed 00:00. */
  midnight = NaN;
  /** The next midnight or change of the wall clock. */
  until = NaN;
  private from = NaN;
  private dayIndex = 0;
  private type = 0;
  private forcedType = -1;
  private readonly calendar: Calendar;

  constructor(calendar: Calendar) {
    this.calendar = calendar;
  }

  /** Makes every day one of this type, without daylight saving; or, with none, follows the dates. */
  force(dayType: string | undefined): void {
    this.forcedType = DAY_TYPES.findIndex((type) => type === dayType);
    this.from = NaN;
  }

  moveTo(clock: number): void {
    if (clock >= this.from && clock < this.until) return;
    const isForced = this.forcedType >= 0;
    const saving = isForced ? { shift: 0, until: Infinity } : savingAt(this.calendar, clock);
    const wallMidnight = midnightBefore(clock + saving.shift);
    const date = dateOf(wallMidnight);
    const isHoliday = holidaysIn(this.calendar, date.year).includes(wallMidnight);
    this.type = isForced ? this.forcedType : isHoliday ? HOLIDAY : date.weekday;
    this.dayIndex = dayIndexOf(date);
    this.midnight = wallMidnight - saving.shift;
    this.from = clock;
    this.until = Math.min(this.midnight + SECONDS_PER_DAY, saving.until);
  }

  profileOf({ weeks }: Schedule): DayProfile {
    return weeks[weeks.length > 1 ? this.dayIndex : 0][this.type];
  }
}
