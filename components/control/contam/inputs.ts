/** The schedules and files that signals play, read and checked. */
import {
  dateOf,
  InputError,
  midnightBefore,
  SECONDS_PER_DAY,
  type DataPath,
  type Phase,
  type Setup,
} from '../../../src/component/index.ts';
import { parseTime } from '../../building/file-text/contam-text.ts';
import { requireOneOf, resolveNamed } from '../../building/names.ts';
import type { ControlParameters } from './schema.ts';
import { ValueSeries } from './series.ts';
import { readValuesFile, type FileKind, type ValuesFile } from './values-file.ts';

export interface Inputs {
  readonly days: ReadonlyMap<string, ValueSeries>;
  readonly files: ReadonlyMap<string, ValuesFile>;
}

function readDay(
  points: Record<string, number | readonly number[]>,
  isLinear: boolean,
  path: DataPath,
): ValueSeries {
  const entries = Object.entries(points)
    .flatMap(([text, values]) => {
      const time = parseTime(text);
      if (time >= 0) return [values].flat().map((value) => ({ time, value }));
      throw new InputError(`"${text}" is not a time from 00:00 to 24:00.`, {
        path: [...path, text],
      });
    })
    .sort((a, b) => a.time - b.time);
  if (entries[0]?.time !== 0) throw new InputError('needs a value at 00:00.', { path });
  return new ValueSeries(
    entries.map(({ time }) => time),
    entries.map(({ value }) => value),
    isLinear,
  );
}

export function readInputs({ parameters, readFile, warn }: Setup<ControlParameters>): Inputs {
  const days = resolveNamed(parameters.days, ['parameters', 'days'], (day, path) => {
    requireOneOf(day, ['steps', 'ramps'], path);
    const key = day.steps ? 'steps' : 'ramps';
    return readDay(day[key] ?? {}, key === 'ramps', [...path, key]);
  });
  const files = Object.entries(parameters.files).map(
    ([kind, name]) => [kind, readValuesFile(readFile(name), name, kind as FileKind, warn)] as const,
  );
  return { days, files: new Map(files) };
}

export function checkCoverage({ file, period, end }: ValuesFile, phase: Phase): void {
  const { startClock, duration } = phase;
  period.requireRowsFor(phase, end, file);
  const start = midnightBefore(startClock);
  for (let clock = start; clock < startClock + duration; clock += SECONDS_PER_DAY) {
    const date = dateOf(clock);
    if (period.dayOf(date) < period.days) continue;
    const [missing, first, last] = [date, period.first, period.last].map(
      (it) => `${it.month}/${it.day}`,
    );
    const fault = `there are no values for ${missing}: the file runs from ${first} to ${last}.`;
    throw new InputError(`${fault} Keep the run (--from, --to) within that.`, { file });
  }
}
