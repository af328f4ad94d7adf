/** A clock is local standard time in seconds since 1970-01-01 00:00; it knows no daylight saving. */

export const SECONDS_PER_HOUR = 3600;
export const SECONDS_PER_DAY = 86_400;

export interface CalendarDate {
  readonly year: number;
  /** 1 to 12 */
  readonly month: number;
  readonly day: number;
  /** 1 on 1 January */
  readonly dayOfYear: number;
  /** 0 on Sunday */
  readonly weekday: number;
}

/** The clock at the midnight that starts a day. Days past the end of a month run on. */
export function clockOf(year: number, month: number, day: number): number {
  return Date.UTC(year, month - 1, day) / 1000;
}

export function midnightBefore(clock: number): number {
  return Math.floor(clock / SECONDS_PER_DAY) * SECONDS_PER_DAY;
}

/** Allocates, so call it once a day rather than once a step. */
export function dateOf(clock: number): CalendarDate {
  const date = new Date(Math.floor(clock) * 1000);
  const year = date.getUTCFullYear();
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    dayOfYear: Math.floor((clock - clockOf(year, 1, 1)) / SECONDS_PER_DAY) + 1,
    weekday: date.getUTCDay(),
  };
}

export function daysInMonth(year: number, month: number): number {
  return (clockOf(year, month + 1, 1) - clockOf(year, month, 1)) / SECONDS_PER_DAY;
}

/** ISO 8601 without a zone, such as `2017-01-01T01:00:00`. */
export function formatClock(clock: number): string {
  const text = new Date(Math.round(clock * 1000)).toISOString();
  return text.slice(0, text.endsWith('.000Z') ? -'.000Z'.length : -'Z'.length);
}
