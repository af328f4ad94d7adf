/** Schedules: a day profile for each season and type of day. */
import {
  clockOf,
  dateOf,
  InputError,
  keptWithDoubts,
  LEAP_DAY,
  LEAP_YEAR,
  parseInput,
  quantity,
  z,
  type DataPath,
  type MonthDay,
} from '../../../src/component/index.ts';
import { monthDaySchema, WEEKDAYS } from './calendar.ts';
import {
  daySchema,
  resolveDay,
  type DayInput,
  type DayProfile,
  type ValueReader,
} from './day-profile.ts';
import { formIf, lookUp, mapNamed, named } from '../names.ts';
import { SHARE } from '../quantities.ts';

export const DAY_TYPES = [...WEEKDAYS, 'holiday', 'winterDesignDay', 'summerDesignDay'] as const;
const DAY_KEYS = ['default', 'weekdays', 'weekend', ...DAY_TYPES] as const;

type DayKey = (typeof DAY_KEYS)[number];
type Days = Partial<Record<DayKey, DayProfile>>;

/** One profile for each of DAY_TYPES. */
type Week = readonly DayProfile[];

export interface Schedule {
  /** The week in force on each day of a leap year, or the one week of a schedule without seasons. */
  readonly weeks: readonly Week[];
}

/** What a schedule's values measure. */
export interface Measure {
  readonly value: z.ZodType<number>;
  /** What `off` stands for. */
  readonly off: number;
}

export const MULTIPLIER: Measure = {
  value: quantity('1', { min: 0, plausible: { max: 5 } }),
  off: 0,
};
export const FRACTION: Measure = { value: SHARE, off: 0 };

export const DAYS_IN_LEAP_YEAR = 366;

const DAY_MEANINGS: Partial<Record<DayKey, string>> = {
  default: 'Any day that no other key gives.',
  weekdays: 'Monday to Friday.',
  weekend: 'Saturday and Sunday.',
  holiday: "The calendar's holidays. As a Sunday if left out.",
  winterDesignDay: 'Design days of that type. As a Monday if left out.',
  summerDesignDay: 'Design days of that type. As a Monday if left out.',
};

const optionalDay = daySchema.optional();
const dayOfWeek = optionalDay.describe('That day, in place of `weekdays` or `weekend`.');
const weekShape = Object.fromEntries(
  DAY_KEYS.map((key) => [
    key,
    DAY_MEANINGS[key] ? optionalDay.describe(DAY_MEANINGS[key]) : dayOfWeek,
  ]),
) as Record<DayKey, z.ZodOptional<typeof daySchema>>;
const seasonSchema = z.strictObject({
  from: monthDaySchema.describe('Its first day, such as `06-01`.'),
  to: monthDaySchema.describe('Its last day, which may lie over the new year.'),
  ...weekShape,
});
const yearSchema = z.strictObject({
  ...weekShape,
  seasons: named(seasonSchema).describe(
    'Each replaces the types of day that it gives. They may not overlap.',
  ),
});

export const scheduleSchema = z
  .union([formIf((given) => Object.keys(given ?? {}).join() !== 'until', yearSchema), daySchema])
  // With an id, a JSON Schema holds it once, however many keys take one.
  .meta({
    id: 'schedule',
    title: 'schedule',
    description: 'A quantity, the name of one of `schedules`, one day for all, or days by type.',
  });

export type ScheduleInput = z.output<typeof scheduleSchema>;

/** Where a date lies in `Schedule.weeks`. */
export function dayIndexOf({ month, day }: MonthDay): number {
  return dateOf(clockOf(LEAP_YEAR, month, day)).dayOfYear - 1;
}

/** The keys that can give the profile for a type of day, the most specific first. */
function keysFor(type: (typeof DAY_TYPES)[number]): DayKey[] {
  if (type === 'holiday') return [type, ...keysFor('sunday')];
  if (type === 'winterDesignDay' || type === 'summerDesignDay') return [type, ...keysFor('monday')];
  return [type, type === 'saturday' || type === 'sunday' ? 'weekend' : 'weekdays', 'default'];
}

function resolveDays(
  given: Partial<Record<DayKey, DayInput>>,
  path: DataPath,
  read: ValueReader,
): Days {
  const days: Days = {};
  for (const key of DAY_KEYS) {
    if (given[key] !== undefined) days[key] = resolveDay(given[key], [...path, key], read);
  }
  return days;
}

/** Takes each type of day from the first of `layers` that covers it. */
function weekOf(layers: readonly Days[], path: DataPath, when = ''): Week {
  return DAY_TYPES.map((type) => {
    const profile = layers.flatMap((days) => keysFor(type).map((key) => days[key])).find(Boolean);
    if (profile) return profile;
    throw new InputError(`there is no value for ${type}${when}. Add it, or a default.`, { path });
  });
}

function resolveSchedule(given: ScheduleInput, path: DataPath, read: ValueReader): Schedule {
  if (typeof given !== 'object' || !('seasons' in given)) {
    const profile = resolveDay(given, path, read);
    return { weeks: [DAY_TYPES.map(() => profile)] };
  }
  const usual = resolveDays(given, path, read);
  if (given.seasons.size === 0) return { weeks: [weekOf([usual], path)] };
  const weeks = Array<Week | undefined>(DAYS_IN_LEAP_YEAR).fill(undefined);
  for (const [name, season] of given.seasons) {
    const seasonPath = [...path, 'seasons', name];
    const week = weekOf([resolveDays(season, seasonPath, read), usual], seasonPath);
    const last = dayIndexOf(season.to);
    for (let day = dayIndexOf(season.from); ; day = (day + 1) % DAYS_IN_LEAP_YEAR) {
      if (weeks[day]) {
        throw new InputError('overlaps an earlier season. Change its dates.', { path: seasonPath });
      }
      weeks[day] = week;
      if (day === last) break;
    }
  }
  // Seasons that meet between February and March leave no gap in a leap year.
  const leapDay = dayIndexOf(LEAP_DAY);
  weeks[leapDay] ??= weeks[leapDay - 1];
  let usualWeek: Week | undefined;
  return {
    weeks: weeks.map((it) => it ?? (usualWeek ??= weekOf([usual], path, ' outside the seasons'))),
  };
}

/** Resolves schedules for their uses. Equal uses of a name or a constant give the same object. */
export class ScheduleLibrary {
  private readonly definitions: ReadonlyMap<string, ScheduleInput>;
  private readonly path: DataPath;
  private readonly resolved = new Map<Measure, Map<string | number, () => Schedule>>();

  constructor(definitions: ReadonlyMap<string, ScheduleInput>, path: DataPath) {
    this.definitions = definitions;
    this.path = path;
    // Values take their unit from their use, but days and times can be checked without one.
    mapNamed(definitions, path, (given, where) => resolveSchedule(given, where, () => 0));
  }

  resolve(given: ScheduleInput, path: DataPath, measure: Measure): Schedule {
    const read: ValueReader = (value, where) =>
      value === 'off' ? measure.off : parseInput(measure.value, value, where);
    if (typeof given === 'object') return resolveSchedule(given, path, read);
    const known = this.resolved.get(measure) ?? new Map<string | number, () => Schedule>();
    const [input, where] = this.follow(given, path);
    const resolve = (): Schedule => resolveSchedule(input, where, read);
    // A constant is read at each of its keys, since each may need a warning.
    const constant = where === path ? resolve() : undefined;
    const schedule = known.get(given) ?? (constant ? () => constant : keptWithDoubts(resolve));
    this.resolved.set(measure, known.set(given, schedule));
    return schedule();
  }

  private follow(given: string | number, path: DataPath): [ScheduleInput, DataPath] {
    if (typeof given === 'number') return [given, path];
    const looksLikeValue = given === 'off' || /^\s*[-+.\d]/.test(given);
    if (looksLikeValue && !this.definitions.has(given)) return [given, path];
    return [lookUp(this.definitions, 'schedule', given, path), [...this.path, given]];
  }
}
