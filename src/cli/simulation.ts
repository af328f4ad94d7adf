/** Joins the orchestrator to the built-in components. The commands and the library start here. */
import { defer, lastValueFrom, switchMap, type Observable } from 'rxjs';
import { catalog } from '../../components/catalog.ts';
import { importers } from '../../components/importers.ts';
import type { Catalog, ComponentDefinition } from '../component/define.ts';
import type { Importer } from '../component/importer.ts';
import { fmuImporter } from '../fmi/importer.ts';
import type { FinishedEvent, RunEvent } from '../master/events.ts';
import { Placement } from '../master/placement.ts';
import { runScenario } from '../master/run.ts';
import type { Summary } from '../master/summary.ts';
import { recordTo } from '../results/record.ts';
import { loadScenario, type ScenarioSource } from '../scenario/load.ts';
import type { Overrides } from '../scenario/overrides.ts';
import { serveCommand } from './serve-command.ts';

export const FORMATS: readonly Importer[] = [...importers, fmuImporter];

export interface RunOptions extends Overrides {
  /** The folder for the result files. Without it, none are written. */
  readonly out?: string;
  /** Runs each component in a child process, except those with `at` and those in `components`. */
  readonly processes?: boolean;
  /** Your own components, which the scenario can `use` by name. They run in this process. */
  readonly components?: readonly ComponentDefinition[];
}

export function placementFor({ components = [], processes }: RunOptions): Placement {
  const own: Catalog = Object.fromEntries(
    components.map((definition) => [definition.name, async () => ({ default: definition })]),
  );
  return new Placement({ ...catalog, ...own }, (name) =>
    processes && !Object.hasOwn(own, name) ? serveCommand([name]) : undefined,
  );
}

/**
 * A simulation as a cold Observable of events. Unsubscribing stops it and frees everything. It fails
 * with an InputError for bad input, and with a RunError if the run cannot go on.
 */
export function run(scenario: ScenarioSource, options: RunOptions = {}): Observable<RunEvent> {
  const events = defer(() => loadScenario(scenario, options, FORMATS)).pipe(
    switchMap((loaded) => runScenario(loaded, () => placementFor(options))),
  );
  return options.out === undefined ? events : events.pipe(recordTo(options.out));
}

/** Runs a simulation to its end. */
export async function simulate(scenario: ScenarioSource, options?: RunOptions): Promise<Summary> {
  const { summary } = (await lastValueFrom(run(scenario, options))) as FinishedEvent;
  return summary;
}
