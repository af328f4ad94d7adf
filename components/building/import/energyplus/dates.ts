/** The ways in which EnergyPlus writes a date. */
import { clockOf, dateOf, daysInMonth } from '../../../../src/component/index.ts';
import { LEAP_YEAR, MONTHS, ORDINALS, WEEKDAYS, type MonthDay } from '../../calendar.ts';
import { quoted, type InputObject } from './file/input-object.ts';

/** The index of the name that a word spells out or abbreviates, or −1. */
function indexIn(names: readonly string[], word = ''): number {
  return word.length < 3 ? -1 : names.findIndex((name) => name.startsWith(word));
}

function capitalised(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** Reads `12/31`, `31 Dec` and `December 31`. */
export function parseMonthDay(text: string): MonthDay | undefined {
  const words = text.toLowerCase().match(/[a-z]+|\d+|[^\s/-]/g) ?? [];
  if (words.length !== 2) return undefined;
  const [first, second] = /^\d/.test(words[1]) ? words : words.toReversed();
  const [month, day] = [Number(first) || indexIn(MONTHS, first) + 1, Number(second)];
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(LEAP_YEAR, month);
  return exists ? { month, day } : undefined;
}

export function formatMonthDay({ month, day }: MonthDay): string {
  return [month, day].map((part) => String(part).padStart(2, '0')).join('-');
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
  const date = parseMonthDay(text);
  if (date) return formatMonthDay(date);
  const words = /^(last|[1-5])[a-z]*\s+([a-z]+)\s+(?:in\s+|of\s+)?([a-z]+)$/.exec(
    text.toLowerCase(),
  );
  const weekday = WEEKDAYS[indexIn(WEEKDAYS, words?.[2])];
  const month = MONTHS[indexIn(MONTHS, words?.[3])];
  if (!words || !weekday || !month) {
    object.fail(`${quoted(text)} is not a date like 12/25 or "Last Monday in May".`, field);
  }
  const ordinal = ORDINALS[Number(words[1]) - 1] ?? 'last';
  return `${ordinal} ${capitalised(weekday)} in ${capitalised(month)}`;
}
