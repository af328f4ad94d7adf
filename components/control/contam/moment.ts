import {
  dateOf,
  midnightBefore,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  type CalendarDate,
  type Memory,
} from '../../../src/component/index.ts';
import { lastMidnightOf } from '../../building/calendar/calendar.ts';
import type { Span } from '../../building/calendar/schedule-means.ts';
import type { ValuesFile } from './values-file.ts';

interface DayAndTime {
  /** From 1 to 12. */
  dayType: number;
  /** s: above zero, and 24:00 at most. */
  time: number;
}

/** The end of a step, as CONTAM's schedules and files see it. */
export class Moment {
  readonly standard: DayAndTime = { dayType: 1, time: NaN };
  /** With daylight saving, the next day begins at 23:00 standard time. */
  readonly wall: DayAndTime = { dayType: 1, time: NaN };
  /** The weather's day type in the step before, and the last that it gave for the standard day. */
  private readonly lastType: Float64Array;
  private readonly standardType: Float64Array;
  private midnight = NaN;
  private firstMidnight = NaN;
  private date: CalendarDate = dateOf(0);
  private readonly fileDays = new Map<ValuesFile, number>();
  private readonly files: readonly ValuesFile[];
  private readonly firstDayType: number | undefined;

  constructor(files: readonly ValuesFile[], firstDayType: number | undefined, memory: Memory) {
    this.lastType = memory.state('lastDayType', { optional: true });
    this.standardType = memory.state('standardDayType', { optional: true });
    this.files = files;
    this.firstDayType = firstDayType;
  }

  begin(clock: number, weatherDayType: number): void {
    this.lastType[0] = this.standardType[0] = weatherDayType;
    this.firstMidnight = midnightBefore(clock);
  }

  /** The weather's day type is that of the wall clock, or zero if it has none. */
  moveTo(step: Span, weatherDayType: number, daylightSaving: number): void {
    const midnight = lastMidnightOf(step);
    if (midnight !== this.midnight) {
      this.midnight = midnight;
      this.date = dateOf(midnight);
      for (const file of this.files) this.fileDays.set(file, file.period.dayOf(this.date));
    }
    const { standard, wall, lastType, standardType } = this;
    standard.time = step.clock + step.seconds - midnight;
    const shifted = standard.time + daylightSaving * SECONDS_PER_HOUR;
    const daysAhead = shifted > SECONDS_PER_DAY ? 1 : 0;
    if (daysAhead === 0) standardType[0] = weatherDayType;
    else if (shifted - step.seconds <= SECONDS_PER_DAY) standardType[0] = lastType[0];
    lastType[0] = weatherDayType;
    standard.dayType = this.dayTypeOf(standardType[0] || weatherDayType, 0);
    wall.time = shifted - daysAhead * SECONDS_PER_DAY;
    wall.dayType = this.dayTypeOf(weatherDayType, daysAhead);
  }

  /** Seconds since a file's first day began. */
  timeIn(file: ValuesFile): number {
    return (this.fileDays.get(file) ?? 0) * SECONDS_PER_DAY + this.standard.time;
  }

  /** Unless the weather gives them, the types run through the week after the first day. */
  private dayTypeOf(weatherDayType: number, daysAhead: number): number {
    if (weatherDayType >= 1) return Math.min(Math.round(weatherDayType), 12);
    if (this.firstDayType === undefined) return ((this.date.weekday + daysAhead) % 7) + 1;
    const days = (this.midnight - this.firstMidnight) / SECONDS_PER_DAY + daysAhead;
    return days === 0 ? this.firstDayType : ((this.firstDayType - 1 + days) % 7) + 1;
  }
}
