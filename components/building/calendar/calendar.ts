/** Holidays and daylight saving, which decide what day and hour a schedule sees. */
import {
  clockOf,
  dateOf,
  daysInMonth,
  monthNamed,
  parsedText,
  parseMonthDay,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  z,
  type MonthDay,
  type Step,
} from '../../../src/component/index.ts';
import { named } from '../names.ts';

export const WEEKDAYS = [
  'sunday',
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
] as const;

export const ORDINALS = ['first', 'second', 'third', 'fourth', 'last'];

/** Clocks change when they show this time, s. */
const CHANGE_TIME = 2 * SECONDS_PER_HOUR;

/** A day that comes each year. `ordinal` counts from 0, and 4 is the last. */
type DateRule =
  MonthDay | { readonly month: number; readonly weekday: number; readonly ordinal: number };

export interface Calendar {
  readonly holidays: readonly DateRule[];
  readonly daylightSaving?: { readonly from: DateRule; readonly to: DateRule };
}

function parseDateRule(text: string): DateRule | undefined {
  const words = /^(\w+) (\w+) (?:in|of) (\w+)$/.exec(text.toLowerCase());
  if (!words) return parseMonthDay(text);
  const ordinal = ORDINALS.indexOf(words[1]);
  const weekday = WEEKDAYS.findIndex((name) => name === words[2]);
  const month = monthNamed(words[3]);
  return ordinal >= 0 && weekday >= 0 && month >= 1 ? { month, weekday, ordinal } : undefined;
}

export const monthDaySchema = parsedText(parseMonthDay, 'is not a date. Write one like 12-25.');
const dateRuleSchema = parsedText(
  parseDateRule,
  'is not a date. Write one like 12-25 or "last Monday in May".',
);

export const calendarSchema: z.ZodType<Calendar> = z
  .strictObject({
    holidays: named(dateRuleSchema)
      .transform((rules) => [...rules.values()])
      .describe(
        'Dates such as `12-25` or `last Monday in May`. Schedules then follow their `holiday`.',
      ),
    daylightSaving: z
      .strictObject({
        from: dateRuleSchema.describe('The date on which clocks go forward, at 02:00.'),
        to: dateRuleSchema.describe('The date on which they go back.'),
      })
      .optional()
      .describe('When schedules run an hour ahead. Results stay in standard time.'),
  })
  .meta({
    id: 'calendar',
    title: 'calendar',
    description: 'Decides which day and hour a schedule sees.',
  })
  .prefault({});

/** The start of the day in which a step ends. One that ends at 24:00 belongs to the day before. */
export function lastMidnightOf({ clock, seconds }: Pick<Step, 'clock' | 'seconds'>): number {
  return (Math.ceil((clock + seconds) / SECONDS_PER_DAY) - 1) * SECONDS_PER_DAY;
}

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
