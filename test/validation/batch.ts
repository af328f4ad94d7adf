/** Runs many scenarios through the built command, which is faster than tsx, one for each core. */
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'csv-parse/sync';
import { from, lastValueFrom, mergeMap, toArray } from 'rxjs';
import type { Summary } from '../../src/index.ts';

const ROOT = join(import.meta.dirname, '../..');

export interface Run {
  summary: Summary;
  csv: string;
  /** The 24 hourly values on a day such as `02-01`, summed over the columns that start so. */
  day(date: string, column: string): number[];
}

const node = (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: ROOT });

function hoursOf(csv: string, date: string, column: string): number[] {
  const [header, ...lines] = csv.split('\n');
  const first = lines.findIndex((line) => line.includes(`-${date}T01:00`));
  const [names, ...rows] = parse([header, ...lines.slice(first, first + 24)].join('\n'));
  return rows.map((row) =>
    row.reduce((sum, cell, i) => (names[i].startsWith(column) ? sum + Number(cell) : sum), 0),
  );
}

async function runOne(args: string[]): Promise<Run> {
  const out = await mkdtemp(join(tmpdir(), 'stepwell-validation-'));
  try {
    await node('dist/main.js', 'run', ...args, '--quiet', '--out', out);
    const csv = await readFile(join(out, 'timeseries.csv'), 'utf8');
    return {
      summary: JSON.parse(await readFile(join(out, 'summary.json'), 'utf8')),
      csv,
      day: (date, column) => hoursOf(csv, date, column),
    };
  } finally {
    await rm(out, { recursive: true });
  }
}

/**
 * Takes the arguments of `stepwell run` by the name of each job, and gives its results. With
 * `keepGoing`, a job that fails gives its error instead.
 */
export async function runBatch(
  jobs: Record<string, string[]>,
  { keepGoing = false } = {},
): Promise<Record<string, Run>> {
  const outcome = (args: string[]) =>
    keepGoing ? runOne(args).catch((error) => error) : runOne(args);
  const runs = from(Object.entries(jobs)).pipe(
    mergeMap(async ([name, args]) => [name, await outcome(args)] as const, availableParallelism()),
    toArray(),
  );
  return Object.fromEntries(await lastValueFrom(runs));
}
