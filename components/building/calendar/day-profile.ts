/** The course of a scheduled value over one day. */
import {
  InputError,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  z,
  type DataPath,
} from '../../../src/component/index.ts';

/** The value runs in a straight line from `first` to `last`. NaN means off. */
export interface Stretch {
  /** Seconds after midnight. */
  readonly start: number;
  readonly end: number;
  readonly first: number;
  readonly last: number;
}

/** Stretches that follow each other from midnight to midnight. */
export type DayProfile = readonly Stretch[];

/** Converts and checks one value, for the use that its schedule is put to. */
export type ValueReader = (given: number | string, path: DataPath) => number;

const valueSchema = z.union([z.number(), z.string()]);
const entrySchema = z.union([
  valueSchema,
  z
    .strictObject({
      rampTo: valueSchema.describe('A straight line from the value before to this one.'),
    })
    .meta({ id: 'ramp', title: 'ramp' }),
]);

export const daySchema = z
  .union([
    valueSchema,
    z.array(entrySchema),
    z.strictObject({
      until: z
        .record(z.string(), entrySchema)
        .describe('The value up to each time, such as `08:00`. The last is `24:00`.'),
    }),
  ])
  .meta({
    id: 'day',
    title: 'day',
    description:
      'One value, a list of 24 hourly ones, or these keys. `off` switches a set point off, and is 0 elsewhere.',
  });

export type DayInput = z.output<typeof daySchema>;

interface Entry {
  readonly end: number;
  readonly given: z.output<typeof entrySchema>;
  readonly path: DataPath;
}

function parseTime(text: string, path: DataPath): number {
  const [hours, minutes] = /^(\d\d?):([0-5]\d)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  const time = hours * SECONDS_PER_HOUR + minutes * 60;
  if (time > 0 && time <= SECONDS_PER_DAY) return time;
  throw new InputError(`"${text}" is not a time from 00:01 to 24:00.`, { path });
}

function entriesOf(day: DayInput, path: DataPath): Entry[] {
  if (typeof day !== 'object') return [{ end: SECONDS_PER_DAY, given: day, path }];
  if (Array.isArray(day)) {
    if (day.length !== 24) {
      throw new InputError(`needs 24 hourly values, not ${day.length}.`, { path });
    }
    return day.map((given, i) => ({ end: (i + 1) * SECONDS_PER_HOUR, given, path: [...path, i] }));
  }
  const entries = Object.entries(day.until).map(([time, given]) => {
    const entryPath = [...path, 'until', time];
    return { end: parseTime(time, entryPath), given, path: entryPath };
  });
  // A scenario that extends another adds its times after those of its base.
  entries.sort((a, b) => a.end - b.end);
  const repeat = entries.find(({ end }, i) => end === entries[i - 1]?.end);
  if (repeat) throw new InputError('this time is given twice.', { path: repeat.path });
  if (entries.at(-1)?.end === SECONDS_PER_DAY) return entries;
  throw new InputError('the day is not complete. Add a value until 24:00.', {
    path: [...path, 'until'],
  });
}

export function resolveDay(day: DayInput, path: DataPath, read: ValueReader): DayProfile {
  const entries = entriesOf(day, path);
  const values = entries.map(({ given, path }) =>
    typeof given === 'object' ? read(given.rampTo, [...path, 'rampTo']) : read(given, path),
  );
  const stretches: Stretch[] = [];
  for (const [i, { end, given, path }] of entries.entries()) {
    const last = values[i];
    const first = typeof given === 'object' ? values[(i || values.length) - 1] : last;
    if (typeof given === 'object' && Number.isNaN(first + last)) {
      throw new InputError('a ramp cannot start or end at off. Give a value.', { path });
    }
    const before = stretches.at(-1);
    if (before && [before.first, before.last, first].every((it) => Object.is(it, last))) {
      stretches[stretches.length - 1] = { start: before.start, end, first, last };
    } else {
      stretches.push({ start: before?.end ?? 0, end, first, last });
    }
  }
  return stretches;
}
