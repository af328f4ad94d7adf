/** The times of use of a tariff. They follow the building's holidays and daylight saving. */
import {
  clockOf,
  dateOf,
  formatMonthDay,
  InputError,
  LEAP_YEAR,
  parsedText,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  z,
  type DataPath,
} from '../../src/component/index.ts';
import { monthDaySchema, WEEKDAYS } from '../building/calendar/calendar.ts';
import type { DayProfile } from '../building/calendar/day-profile.ts';
import {
  dayIndexOf,
  DAYS_IN_LEAP_YEAR,
  DAY_TYPES,
  type Schedule,
} from '../building/calendar/schedules.ts';

const BILLED_DAYS = [...WEEKDAYS, 'holiday'] as const;
const DAY_GROUPS = { weekdays: WEEKDAYS.slice(1, 6), weekend: ['saturday', 'sunday'] };

const daySchema = z.enum([...BILLED_DAYS, 'weekdays', 'weekend']);

function parseHours(text: string): { start: number; end: number } | undefined {
  const parts = /^(\d\d?):([0-5]\d) ?- ?(\d\d?):([0-5]\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  const [start, end] = [0, 2].map((i) => parts[i] * SECONDS_PER_HOUR + parts[i + 1] * 60);
  const isSpan = start < SECONDS_PER_DAY && end <= SECONDS_PER_DAY && start !== end;
  return isSpan ? { start, end } : undefined;
}

const hoursSchema = parsedText(parseHours, 'is not a span of the day. Write one like 12:00-18:00.');

function oneOrMore<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.union([z.array(item).min(1, 'cannot be empty.'), item.transform((one) => [one])]);
}

const windowSchema = z
  .strictObject({
    from: monthDaySchema.prefault('01-01').describe('Its first day.'),
    to: monthDaySchema.prefault('12-31').describe('Its last day, which may lie over the new year.'),
    days: oneOrMore(daySchema)
      .default([...BILLED_DAYS])
      .describe('One type of day, or a list. A holiday is none of the others.'),
    hours: oneOrMore(hoursSchema)
      .prefault('00:00-24:00')
      .describe('One span, or a list. It may run past midnight.'),
  })
  .meta({
    id: 'timeOfUse',
    title: 'time of use',
    description:
      "The hours of some days in a part of the year. They follow the building's holidays and daylight saving.",
  });

export const periodSchema = oneOrMore(windowSchema);

/** A set of times. `day` counts from 0 through a leap year, and `second` from midnight. */
export interface TariffPeriod {
  readonly name: string;
  /** The seconds at which it may start or stop. */
  readonly edges: readonly number[];
  covers(day: number, type: string, second: number): boolean;
}

export const ALWAYS: TariffPeriod = { name: 'always', edges: [], covers: () => true };

/** Whether a value lies in a span that may run past the end of the year, or of the day. */
function isWithin(value: number, start: number, end: number): boolean {
  return start < end ? value >= start && value < end : value >= start || value < end;
}

export function resolvePeriod(given: z.output<typeof periodSchema>, name: string): TariffPeriod {
  const windows = given.map(({ from, to, days, hours }) => ({
    first: dayIndexOf(from),
    // A season that ends with February includes the leap day.
    after: dayIndexOf(to) + (to.month === 2 && to.day === 28 ? 2 : 1),
    types: new Set<string>(
      days.flatMap((day) => (day === 'weekdays' || day === 'weekend' ? DAY_GROUPS[day] : day)),
    ),
    hours,
  }));
  return {
    name,
    edges: windows.flatMap(({ hours }) => hours.flatMap(({ start, end }) => [start, end])),
    covers: (day, type, second) =>
      windows.some(
        ({ first, after, types, hours }) =>
          types.has(type) &&
          isWithin(day, first, after) &&
          hours.some(({ start, end }) => isWithin(second, start, end)),
      ),
  };
}

/** The times that none of `others` covers. */
export function remainderOf(others: readonly TariffPeriod[], name: string): TariffPeriod {
  return {
    name,
    edges: others.flatMap(({ edges }) => edges),
    covers: (day, type, second) => !others.some((other) => other.covers(day, type, second)),
  };
}

/** The stretches of a day in which none of the periods starts or stops. */
function stretchesOf(periods: readonly TariffPeriod[]): { start: number; end: number }[] {
  const edges = [...new Set([0, SECONDS_PER_DAY, ...periods.flatMap((period) => period.edges)])];
  edges.sort((a, b) => a - b);
  return edges.slice(1).map((end, i) => ({ start: edges[i], end }));
}

/** The whole of every day of the year on which a period may occur. */
export function seasonOf(period: TariffPeriod): TariffPeriod {
  const stretches = stretchesOf([period]);
  const days = Array.from({ length: DAYS_IN_LEAP_YEAR }, (_, day) =>
    BILLED_DAYS.some((type) => stretches.some(({ start }) => period.covers(day, type, start))),
  );
  return { name: period.name, edges: [], covers: (day) => days[day] };
}

/** 1 within the period, and 0 outside it. */
export function scheduleOf(period: TariffPeriod): Schedule {
  const stretches = stretchesOf([period]);
  const known = new Map<string, DayProfile[]>();
  const weekOf = (_: unknown, day: number): DayProfile[] => {
    const values = DAY_TYPES.map((type) =>
      stretches.map(({ start }) => Number(period.covers(day, type, start))),
    );
    const week =
      known.get(values.join()) ??
      values.map((own) =>
        stretches.map((stretch, i) => ({ ...stretch, first: own[i], last: own[i] })),
      );
    known.set(values.join(), week);
    return week;
  };
  return { weeks: Array.from({ length: DAYS_IN_LEAP_YEAR }, weekOf) };
}

function describeTime(day: number, type: string, start: number, end: number): string {
  const pad = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const time = (second: number): string =>
    `${pad(second / SECONDS_PER_HOUR)}:${pad((second / 60) % 60)}`;
  const date = dateOf(clockOf(LEAP_YEAR, 1, day + 1));
  return `${time(start)}-${time(end)} on a ${type}, starting with ${formatMonthDay(date)}`;
}

/** Refuses periods that leave some time without a price, or give it two. */
export function requirePartition(periods: readonly TariffPeriod[], path: DataPath): void {
  const stretches = stretchesOf(periods);
  for (let day = 0; day < DAYS_IN_LEAP_YEAR; day++) {
    for (const type of BILLED_DAYS) {
      for (const { start, end } of stretches) {
        const [first, second] = periods.filter((period) => period.covers(day, type, start));
        if (first && !second) continue;
        const time = describeTime(day, type, start, end);
        const fault = first
          ? `"${first.name}" and "${second.name}" both cover ${time}. Change one of them.`
          : `there is no price for ${time}. Extend a period, or give a price for \`otherwise\`.`;
        throw new InputError(fault, { path });
      }
    }
  }
}
