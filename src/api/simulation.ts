/** Joins the orchestrator to the built-in components. The commands and the library start here. */
import { join, resolve } from 'node:path';
import { defer, lastValueFrom, Observable } from 'rxjs';
import { catalog } from '../../components/catalog.ts';
import { importers } from '../../components/importers/formats.ts';
import { Checkpointer, type CheckpointOptions } from '../checkpoint/checkpointer.ts';
import { providers } from '../../components/providers.ts';
import { SECONDS_PER_DAY } from '../component/calendar.ts';
import type { Catalog, ComponentDefinition } from '../component/define.ts';
import { InputError } from '../component/errors.ts';
import type { Importer } from '../component/importer.ts';
import { quantity } from '../component/schema.ts';
import { fmuImporter } from '../fmi/importer.ts';
import type { FinishedEvent, RunEvent } from '../master/events.ts';
import { Placement } from '../master/plan/placement.ts';
import { runScenario } from '../master/run.ts';
import type { Summary } from '../master/accounts/summary.ts';
import type { ResultsFolder } from '../results/record.ts';
import { loadScenario, type ScenarioSource } from '../scenario/load.ts';
import type { Overrides } from '../scenario/overrides.ts';
import { RESULT_FILES } from '../scenario/result-files.ts';
import { sspImporter } from '../ssp/importer.ts';
import { serveCommand } from './entry-command.ts';
import { parseOption } from './option-value.ts';

export const FORMATS: readonly Importer[] = [...importers, fmuImporter, sspImporter(catalog)];

/** Timers end at 24 days. */
const WALL_TIME = quantity('s', { min: 0, max: 24 * SECONDS_PER_DAY });

export interface RunOptions extends Overrides {
  /** The folder for the result files. Without it, none are written. */
  readonly out?: string;
  /** The results of a run that was stopped or killed, to go on with. */
  readonly resume?: string;
  /** The wall time between checkpoints. Default 10 s. */
  readonly checkpointEvery?: string | number;
  /** The file of this master's secret key, for hosts that encrypt. */
  readonly key?: string;
  /** How long to wait for a host that was lost. Default 60 s; 0 turns recovery off. */
  readonly recoveryWait?: string | number;
  /** How long a living host may take over a step. By default there is no limit. */
  readonly stepDeadline?: string | number;
  /** Runs each component in a child process, except those with `at` and those in `components`. */
  readonly processes?: boolean;
  /** Your own components, which the scenario can `use` by name. They run in this process. */
  readonly components?: readonly ComponentDefinition[];
}

export function placementFor(options: RunOptions): Placement {
  const { components = [], processes, key } = options;
  const own: Catalog = Object.fromEntries(
    components.map((definition) => [definition.name, async () => ({ default: definition })]),
  );
  return new Placement(
    { ...catalog, ...own },
    (name) => (processes && !Object.hasOwn(own, name) ? serveCommand([name]) : undefined),
    {
      key,
      recoveryWait: parseOption('--recovery-wait', WALL_TIME, options.recoveryWait),
      stepDeadline: parseOption(
        '--step-deadline',
        quantity('s', { above: 0 }),
        options.stepDeadline,
      ),
    },
    providers,
  );
}

/** The code for results loads only for a run that keeps them. */
async function archiveFor({ out, resume }: RunOptions): Promise<ResultsFolder | undefined> {
  const folder = out ?? resume;
  if (folder === undefined) return undefined;
  const { ResultsFolder } = await import('../results/record.ts');
  await (await import('../results/lock.ts')).checkVacant(folder);
  if (resume === undefined) return new ResultsFolder(folder);
  if (resolve(folder) !== resolve(resume)) {
    throw new InputError(
      `a resumed run goes on in ${resume}. Leave out --out, or copy the folder first.`,
    );
  }
  const { readCheckpoint } = await import('../results/resume.ts');
  return new ResultsFolder(resume, await readCheckpoint(resume));
}

/** Like `run`, but `pause` ends it after a checkpoint. Without a source it takes the resumed run's. */
export function runUntil(
  source: ScenarioSource | undefined,
  options: RunOptions,
  pause?: AbortSignal,
  watch?: CheckpointOptions['watch'],
): Observable<RunEvent> {
  const start = async (): Promise<Observable<RunEvent>> => {
    const checkpointSeconds = parseOption('--checkpoint-every', WALL_TIME, options.checkpointEvery);
    const archive = await archiveFor(options);
    const loaded = await loadScenario(source ?? resumedScenario(options), options, FORMATS);
    const scenario = { ...loaded, notes: archive?.resumed?.notes ?? loaded.notes };
    const checkpointer = new Checkpointer({ archive, checkpointSeconds, pause, watch });
    const events = runScenario(scenario, () => placementFor(options), checkpointer);
    return archive ? events.pipe(archive.record) : events;
  };
  // As `switchAll`, which would take a tenth of the time of the master's cheapest steps.
  return new Observable((subscriber) =>
    defer(start).subscribe({
      next: (events) => events.subscribe(subscriber),
      error: (error: unknown) => subscriber.error(error),
    }),
  );
}

function resumedScenario({ resume }: RunOptions): string {
  if (resume !== undefined) return join(resume, RESULT_FILES.scenario);
  throw new InputError('give a FILE to run, or --resume DIR.');
}

/**
 * A simulation as a cold Observable of events. Unsubscribing stops it and frees everything. It fails
 * with an InputError for bad input, and with a RunError if the run cannot go on.
 */
export function run(scenario: ScenarioSource, options: RunOptions = {}): Observable<RunEvent> {
  return runUntil(scenario, options);
}

/** Runs a simulation to its end. */
export async function simulate(scenario: ScenarioSource, options?: RunOptions): Promise<Summary> {
  const { summary } = (await lastValueFrom(run(scenario, options))) as FinishedEvent;
  return summary;
}
