/** Reads back the folder that a run wrote. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { readSeries } from '../component/csv/series.ts';
import { InputError, messageOf } from '../component/errors.ts';
import { decodeText } from '../component/text.ts';
import type { Figure } from '../master/accounts/metrics.ts';
import { SUMMARY_VERSION } from '../master/accounts/summary.ts';
import { parseClock } from '../results/timeseries.ts';
import { readUserFile } from '../scenario/files.ts';
import { RESULT_FILES } from '../scenario/result-files.ts';
import { readYamlFile } from '../scenario/yaml-file.ts';

interface Series {
  readonly unit: string;
  readonly values: Float64Array;
  /** Of a direction: a full turn. */
  readonly wrapsAt?: number;
}

export interface Results {
  readonly folder: string;
  readonly title: string | undefined;
  /** As it ran; undefined if the folder holds none that can be read. */
  readonly scenario?: unknown;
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
  run: z.object({ start: z.iso.datetime({ local: true }).optional() }),
  metrics: z.record(z.string(), z.object({ value: z.number().nullable(), unit: z.string() })),
  recorded: z
    .array(z.object({ role: z.string(), name: z.string(), wrapsAt: z.number().optional() }))
    .default([]),
});

function readPart(folder: string, name: string): { file: string; bytes: Uint8Array } {
  const file = join(folder, name);
  if (existsSync(file)) return { file, bytes: readUserFile(file) };
  const remedy = 'Name the folder that `stepwell run --out` wrote, of a run that finished.';
  throw new InputError(`there is no ${name} in it. ${remedy}`, { file: folder });
}

function readSummary(folder: string): z.output<typeof summarySchema> {
  const { file, bytes } = readPart(folder, RESULT_FILES.summary);
  try {
    return summarySchema.parse(JSON.parse(decodeText(bytes)));
  } catch (error) {
    const fault =
      error instanceof z.ZodError
        ? `"${error.issues[0].path.join('.')}" is wrong`
        : messageOf(error);
    const rule = `it is not a summary of format ${SUMMARY_VERSION} (${fault}).`;
    throw new InputError(`${rule} Run the scenario again.`, { file });
  }
}

function readScenario(folder: string): unknown {
  const file = join(folder, RESULT_FILES.scenario);
  try {
    return existsSync(file) ? readYamlFile(file, []).data : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function readResults(folder: string): Results {
  const { title, run, metrics, recorded } = readSummary(folder);
  const { file, bytes } = readPart(folder, RESULT_FILES.timeseries);
  const { times: ends, columns } = readSeries(bytes, file);
  const { start } = run;
  return {
    folder,
    title,
    scenario: readScenario(folder),
    metrics: new Map(
      Object.entries(metrics).flatMap(([name, { value, unit }]) =>
        value === null ? [] : [[name, { value, unit }]],
      ),
    ),
    start,
    times: Float64Array.from([start === undefined ? 0 : parseClock(start), ...ends]),
    series: new Map(
      columns.map(({ address, role, port, unit, values }) => {
        const { wrapsAt } = recorded.find((own) => own.role === role && own.name === port) ?? {};
        return [address, { unit, values: values(), wrapsAt }];
      }),
    ),
  };
}
