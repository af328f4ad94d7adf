import {
  clockOf,
  COMMON_YEAR,
  dateOf,
  existsIn,
  isLeapDay,
  LEAP_DAY,
} from '../../../src/component/index.ts';
import { EPW_WEEKDAYS } from './header.ts';
import type { EpwRows } from './rows.ts';

/** Whether the rows carry the dates of one real stretch of time, as a typical year's do not. */
function isActual(dates: EpwRows['dates']): boolean {
  return dates.every((date, index) => {
    const before = dates[index - 1] ?? date;
    const isNewYear = date.month < before.month;
    const skipsLeapDay =
      before.month === 2 && before.day === 28 && date.month === 3 && existsIn(date.year, LEAP_DAY);
    return (
      date.year >= 1800 &&
      date.year <= 2300 &&
      date.year === before.year + (isNewYear ? 1 : 0) &&
      existsIn(date.year, date) &&
      !skipsLeapDay
    );
  });
}

/**
 * The calendar year that suits the rows: their own if they are of an actual year, and otherwise one
 * as long as theirs in which they start on the header's weekday.
 */
export function chooseYear(
  dates: EpwRows['dates'],
  weekday: number | undefined,
): { year: number; notes: string[] } {
  const [first] = dates;
  const weekdayIn = (year: number): number => dateOf(clockOf(year, first.month, first.day)).weekday;
  if (isActual(dates)) {
    const { year } = first;
    if (weekday === undefined || weekday === weekdayIn(year)) return { year, notes: [] };
    const note =
      `The weather file's rows are dated ${year} and so start on a ${EPW_WEEKDAYS[weekdayIn(year)]}; ` +
      `the ${EPW_WEEKDAYS[weekday]} in its header is not used.`;
    return { year, notes: [note] };
  }
  const hasLeapDay = dates.some(isLeapDay);
  let year = COMMON_YEAR;
  while (existsIn(year, LEAP_DAY) !== hasLeapDay || weekdayIn(year) !== (weekday ?? 0)) year--;
  return { year, notes: [] };
}
