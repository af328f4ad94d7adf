import {
  dateOf,
  midnightBefore,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  type CalendarDate,
} from '../../../src/component/index.ts';
import { lastMidnightOf } from '../../building/calendar/calendar.ts';
import type { Span } from '../../building/calendar/schedule-means.ts';
import type { ValuesFile } from './values-file.ts';

/** The end of a step, as CONTAM's schedules and files see it. */
export class Moment {
  /** From 1 to 12. */
  dayType = 1;
  /** By the wall clock, s: above zero, and 24:00 at most. */
  wallTime = NaN;
  private time = NaN;
  private midnight = NaN;
  private firstMidnight = NaN;
  private date: CalendarDate = dateOf(0);
  private readonly fileDays = new Map<ValuesFile, number>();
  private readonly files: readonly ValuesFile[];
  private readonly firstDayType: number | undefined;

  constructor(files: readonly ValuesFile[], firstDayType: number | undefined) {
    this.files = files;
    this.firstDayType = firstDayType;
  }

  begin(clock: number): void {
    this.firstMidnight = midnightBefore(clock);
  }

  /** The weather's day type is zero if it has none. */
  moveTo(step: Span, weatherDayType: number, daylightSaving: number): void {
    const midnight = lastMidnightOf(step);
    if (midnight !== this.midnight) {
      this.midnight = midnight;
      this.date = dateOf(midnight);
      for (const file of this.files) this.fileDays.set(file, file.period.dayOf(this.date));
    }
    this.time = step.clock + step.seconds - midnight;
    const shifted = this.time + daylightSaving * SECONDS_PER_HOUR;
    this.wallTime = shifted > SECONDS_PER_DAY ? shifted - SECONDS_PER_DAY : shifted;
    this.dayType =
      weatherDayType >= 1 ? Math.min(Math.round(weatherDayType), 12) : this.ownDayType();
  }

  /** Seconds since a file's first day began. */
  timeIn(file: ValuesFile): number {
    return (this.fileDays.get(file) ?? 0) * SECONDS_PER_DAY + this.time;
  }

  /** After the first day, the types run through the week. */
  private ownDayType(): number {
    if (this.firstDayType === undefined) return this.date.weekday + 1;
    const days = (this.midnight - this.firstMidnight) / SECONDS_PER_DAY;
    return days === 0 ? this.firstDayType : ((this.firstDayType - 1 + days) % 7) + 1;
  }
}
