/** Reads back the folder that a run wrote. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { z } from 'zod';
import { InputError, messageOf } from '../component/errors.ts';
import { decodeText } from '../component/text.ts';
import { SUMMARY_VERSION, type Figure } from '../master/summary.ts';
import { RESULT_FILES } from '../results/folder.ts';
import { readUserFile } from '../scenario/files.ts';

export interface Series {
  readonly unit: string;
  readonly values: Float64Array;
}

export interface Results {
  readonly folder: string;
  readonly title: string | undefined;
  readonly metrics: ReadonlyMap<string, Figure>;
  /** ISO 8601; absent without a calendar. */
  readonly start: string | undefined;
  /** The start, then the end of each row, in seconds: since 1970 if there is a calendar. */
  readonly times: Float64Array;
  readonly series: ReadonlyMap<string, Series>;
}

const summarySchema = z.object({
  stepwell: z.literal(SUMMARY_VERSION),
  title: z.string().optional(),
  run: z.object({ start: z.string().optional() }),
  metrics: z.record(z.string(), z.object({ value: z.number().nullable(), unit: z.string() })),
});

export function parseClock(text: string): number {
  return Date.parse(`${text}Z`) / 1000;
}

function readText(folder: string, name: string): { file: string; text: string } {
  const file = join(folder, name);
  if (existsSync(file)) return { file, text: decodeText(readUserFile(file)) };
  const remedy = 'Name the folder that `stepwell run --out` wrote, of a run that finished.';
  throw new InputError(`there is no ${name} in it. ${remedy}`, { file: folder });
}

function readSummary(folder: string): z.output<typeof summarySchema> {
  const { file, text } = readText(folder, RESULT_FILES.summary);
  try {
    return summarySchema.parse(JSON.parse(text));
  } catch (error) {
    const fault =
      error instanceof z.ZodError
        ? `"${error.issues[0].path.join('.')}" is wrong`
        : messageOf(error);
    const rule = `it is not a summary of format ${SUMMARY_VERSION} (${fault}).`;
    throw new InputError(`${rule} Run the scenario again.`, { file });
  }
}

function parseRows(file: string, text: string): string[][] {
  try {
    return parse(text);
  } catch (error) {
    throw new InputError(`it is damaged (${messageOf(error)}). Run the scenario again.`, { file });
  }
}

/** A label may hold brackets, but only the unit follows a space at the end. */
function splitHeading(heading: string): [name: string, unit: string] {
  const [, name = heading, unit = '1'] = /^(.*\]|[^[]*?) \((.*)\)$/s.exec(heading) ?? [];
  return [name, unit];
}

export function readResults(folder: string): Results {
  const { title, run, metrics } = readSummary(folder);
  const { file, text } = readText(folder, RESULT_FILES.timeseries);
  const [header = [], ...rows] = parseRows(file, text);
  if (header[0] !== 'time') throw new InputError('its first column must be "time".', { file });
  const column = (index: number, read: (cell: string) => number): Float64Array =>
    Float64Array.from(rows, (row, i) => {
      const value = row[index] === '' ? NaN : read(row[index]);
      if (Number.isFinite(value)) return value;
      const fault = `"${row[index]}" is not a value of ${header[index]}. Run the scenario again.`;
      throw new InputError(fault, { file, line: i + 2 });
    });
  const { start } = run;
  const ends = column(0, start === undefined ? Number : parseClock);
  return {
    folder,
    title,
    metrics: new Map(
      Object.entries(metrics).flatMap(([name, { value, unit }]) =>
        value === null ? [] : [[name, { value, unit }]],
      ),
    ),
    start,
    times: Float64Array.from([start === undefined ? 0 : parseClock(start), ...ends]),
    series: new Map(
      header
        .slice(1)
        .map(splitHeading)
        .map(([name, unit], i) => [name, { unit, values: column(i + 1, Number) }]),
    ),
  };
}
