/** The ways in which EnergyPlus writes a date. */
import {
  clockOf,
  dateOf,
  daysInMonth,
  existsIn,
  formatMonthDay,
  LEAP_YEAR,
  MONTH_NAMES,
  monthNamed,
  type MonthDay,
} from '../../../src/component/index.ts';
import { ORDINALS, WEEKDAYS } from '../../building/calendar/calendar.ts';
import { quoted, type InputObject } from './file/input-object.ts';

function capitalised(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** Reads `12/31`, `31 Dec` and `December 31`. */
export function parseDate(text: string): MonthDay | undefined {
  const words = text.toLowerCase().match(/[a-z]+|\d+|[^\s/-]/g) ?? [];
  if (words.length !== 2) return undefined;
  const [first, second] = /^\d/.test(words[1]) ? words : words.toReversed();
  const date = { month: Number(first) || monthNamed(first), day: Number(second) };
  return existsIn(LEAP_YEAR, date) ? date : undefined;
}

/** Counts from 0 on 1 January of a leap year, and runs on into the next. */
export function dateAt(index: number, year = LEAP_YEAR): MonthDay {
  return dateOf(clockOf(year, 1, 1 + index));
}

/** A date whose month and day are fields of their own. */
export function dateIn(object: InputObject, monthField: string, dayField: string): MonthDay {
  const month = object.whole(monthField, [1, 12]);
  return { month, day: object.whole(dayField, [1, daysInMonth(LEAP_YEAR, month)]) };
}

/** A date or a rule such as `2nd Sunday in March`, as the building's calendar writes it. */
export function yearlyDateIn(object: InputObject, field: string): string {
  const text = object.required(field);
  const date = parseDate(text);
  if (date) return formatMonthDay(date);
  const [, count, dayWord, monthWord = ''] =
    /^(last|[1-5])[a-z]*\s+([a-z]{3,})\s+(?:in\s+|of\s+)?([a-z]+)$/.exec(text.toLowerCase()) ?? [];
  const month = MONTH_NAMES[monthNamed(monthWord) - 1];
  const weekday = month && WEEKDAYS.find((name) => name.startsWith(dayWord));
  if (!weekday) {
    object.fail(`${quoted(text)} is not a date like 12/25 or "Last Monday in May".`, field);
  }
  return `${ORDINALS[Number(count) - 1] ?? 'last'} ${capitalised(weekday)} in ${month}`;
}
