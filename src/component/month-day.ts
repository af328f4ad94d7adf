/** Months, and dates without a year. The report's pages use this in the browser too. */
import { daysInMonth } from './calendar.ts';

export interface MonthDay {
  /** 1 to 12 */
  readonly month: number;
  readonly day: number;
}

/** A year that has every date. */
export const LEAP_YEAR = 2000;
/** A year without 29 February that starts on a Sunday. */
export const COMMON_YEAR = 2017;

export const LEAP_DAY: MonthDay = { month: 2, day: 29 };

export const MONTH_NAMES: readonly string[] = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];

export const SHORT_MONTH_NAMES: readonly string[] = MONTH_NAMES.map((name) => name.slice(0, 3));

/** The month, from 1, whose name a word spells or shortens to three letters or more; or else 0. */
export function monthNamed(word: string): number {
  if (word.length < 3) return 0;
  return MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase())) + 1;
}

export function existsIn(year: number, { month, day }: MonthDay): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function isLeapDay({ month, day }: MonthDay): boolean {
  return month === 2 && day === 29;
}

/** Reads `MM-DD`, as scenarios write dates. Undefined unless `year` has that day. */
export function parseMonthDay(text: string, year = LEAP_YEAR): MonthDay | undefined {
  const [, month, day] = (/^(\d\d?)-(\d\d?)$/.exec(text) ?? []).map(Number);
  return existsIn(year, { month, day }) ? { month, day } : undefined;
}

export function formatMonthDay({ month, day }: MonthDay): string {
  return [month, day].map((part) => String(part).padStart(2, '0')).join('-');
}
