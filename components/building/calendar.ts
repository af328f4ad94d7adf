/** Holidays and daylight saving, which decide what day and hour a schedule sees. */
import {
  clockOf,
  dateOf,
  daysInMonth,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  z,
} from '../../src/component/index.ts';
import { named } from './names.ts';

export const WEEKDAYS = [
  'sunday',
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
] as const;

export const MONTHS = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];
export const ORDINALS = ['first', 'second', 'third', 'fourth', 'last'];

export const LEAP_YEAR = 2000;

/** Clocks change when they show this time, s. */
const CHANGE_TIME = 2 * SECONDS_PER_HOUR;

export interface MonthDay {
  readonly month: number;
  readonly day: number;
}

/** A day that comes each year. `ordinal` counts from 0, and 4 is the last. */
export type DateRule =
  MonthDay | { readonly month: number; readonly weekday: number; readonly ordinal: number };

export interface Calendar {
  readonly holidays: readonly DateRule[];
  readonly daylightSaving?: { readonly from: DateRule; readonly to: DateRule };
}

function parseMonthDay(text: string): MonthDay | undefined {
  const [month, day] = /^(\d\d?)-(\d\d?)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(LEAP_YEAR, month);
  return exists ? { month, day } : undefined;
}

function parseDateRule(text: string): DateRule | undefined {
  const words = /^(\w+) (\w+) (?:in|of) (\w+)$/.exec(text.toLowerCase());
  if (!words) return parseMonthDay(text);
  const ordinal = ORDINALS.indexOf(words[1]);
  const weekday = WEEKDAYS.findIndex((name) => name === words[2]);
  const month = MONTHS.indexOf(words[3]) + 1;
  return ordinal >= 0 && weekday >= 0 && month >= 1 ? { month, weekday, ordinal } : undefined;
}

function dateSchema<Date>(
  parse: (text: string) => Date | undefined,
  like: string,
): z.ZodType<Date> {
  return z.string().transform((text, context) => {
    const date = parse(text);
    if (date) return date;
    const message = `"${text}" is not a date. Write one like ${like}.`;
    context.issues.push({ code: 'custom', message, input: text });
    return z.NEVER;
  });
}

export const monthDaySchema = dateSchema(parseMonthDay, '12-25');
const dateRuleSchema = dateSchema(parseDateRule, '12-25 or "last Monday in May"');

export const calendarSchema: z.ZodType<Calendar> = z
  .strictObject({
    holidays: named(dateRuleSchema).transform((rules) => [...rules.values()]),
    daylightSaving: z.strictObject({ from: dateRuleSchema, to: dateRuleSchema }).optional(),
  })
  .prefault({});

/** The clock at the midnight that starts a rule's day in a year. */
function startOf(rule: DateRule, year: number): number {
  if ('day' in rule) return clockOf(year, rule.month, rule.day);
  const firstWeekday = dateOf(clockOf(year, rule.month, 1)).weekday;
  const day = 1 + ((rule.weekday - firstWeekday + 7) % 7) + 7 * rule.ordinal;
  return clockOf(year, rule.month, day > daysInMonth(year, rule.month) ? day - 7 : day);
}

/** The clocks at which the holidays of a year start. */
export function holidaysIn({ holidays }: Calendar, year: number): number[] {
  const starts = holidays.map((rule) => startOf(rule, year));
  return starts.filter((start, i) => dateOf(start).month === holidays[i].month);
}

/** How far wall clocks are ahead of standard time at `clock`, s, and a clock up to which it holds. */
export function savingAt(calendar: Calendar, clock: number): { shift: number; until: number } {
  if (!calendar.daylightSaving) return { shift: 0, until: Infinity };
  const { year } = dateOf(clock);
  const start = startOf(calendar.daylightSaving.from, year) + CHANGE_TIME;
  const end = startOf(calendar.daylightSaving.to, year) + CHANGE_TIME - SECONDS_PER_HOUR;
  // South of the equator the saving period spans the new year.
  const isSaving = start < end ? clock >= start && clock < end : clock >= start || clock < end;
  const changes = [start, end, clockOf(year, 12, 31) + SECONDS_PER_DAY];
  return {
    shift: isSaving ? SECONDS_PER_HOUR : 0,
    until: Math.min(...changes.filter((change) => change > clock)),
  };
}
