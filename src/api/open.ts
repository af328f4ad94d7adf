/** Joins a session to the built-in components. */
import { from, lastValueFrom } from 'rxjs';
import { catalog } from '../../components/catalog.ts';
import { InputError } from '../component/errors.ts';
import { HeldRun } from '../control/held-run.ts';
import { Logbook } from '../control/logbook.ts';
import { Scoring, type SessionParts } from '../control/scoring.ts';
import { Session, type SessionSetup } from '../control/session.ts';
import type { Opened } from '../export/model/opened.ts';
import type { Summary } from '../master/accounts/summary.ts';
import type { RunEvent, StartedEvent } from '../master/events.ts';
import { runScenario } from '../master/run.ts';
import { controlSchema } from '../scenario/control-schema.ts';
import { loadScenario, type Scenario, type ScenarioSource } from '../scenario/load.ts';
import { FORMATS, placementFor, type RunOptions } from './simulation.ts';

/** A session takes no checkpoints, and does not recover from the loss of a host. */
const UNFIT = ['resume', 'checkpointEvery', 'recoveryWait'] as const;

export type SessionOptions = Omit<RunOptions, (typeof UNFIT)[number]>;

async function partsFor({ components = [] }: SessionOptions): Promise<SessionParts> {
  const own = components.map((it) => [it.name, async () => ({ default: it })]);
  return {
    catalog: { ...catalog, ...Object.fromEntries(own) },
    conditions: (await import('../../components/control/scoring/conditions.ts')).default,
    score: (await import('../../components/control/scoring/score.ts')).default,
  };
}

/** The folder gets the steps that led to the end, and none that a restore or a reset undid. */
async function writeResults(
  folder: string,
  { started, run, logbook }: { started: StartedEvent; run: HeldRun; logbook: Logbook },
  summary: Summary,
): Promise<void> {
  const { ResultsFolder } = await import('../results/record.ts');
  const { startClock, duration } = run.stepper.phase;
  const events: RunEvent[] = [
    { ...started, duration, startClock: started.startClock === undefined ? undefined : startClock },
    ...logbook.history.between(-Infinity, Infinity).flatMap((entry) => entry.events),
    ...(logbook.pending ?? []),
    { type: 'finished', summary },
  ];
  await lastValueFrom(from(events).pipe(new ResultsFolder(folder).record));
}

/** As `open`, with what lies behind the session. */
export async function openSession(
  source: ScenarioSource,
  options: SessionOptions = {},
): Promise<{ session: Session; setup: SessionSetup }> {
  const unfit = UNFIT.find((key) => (options as RunOptions)[key] !== undefined);
  if (unfit) throw new InputError(`a session has no option "${unfit}". Take snapshots instead.`);
  return startSession(await loadScenario(source, options, FORMATS), options);
}

/** For an export, which has its scenario already and reads the run's own arrays. */
export async function openScenario(loaded: Scenario, options: SessionOptions): Promise<Opened> {
  const { session, setup } = await startSession(loaded, options, false);
  return { session, attempt: setup.run.attempt };
}

async function startSession(
  loaded: Scenario,
  options: SessionOptions,
  isScored = true,
): Promise<{ session: Session; setup: SessionSetup }> {
  const scenario = { ...loaded, isDriven: true };
  const control = scenario.settings.control ?? controlSchema.parse({});
  const run = new HeldRun();
  let started: StartedEvent;
  run.listener = { event: (event) => event.type === 'started' && (started = event) };
  await run.start(runScenario(scenario, () => placementFor({ ...options, recoveryWait: 0 }), run));
  try {
    const { out } = options;
    const scoring = isScored
      ? await Scoring.create(run.attempt.assembly, control, await partsFor(options))
      : await Scoring.none();
    const logbook = new Logbook(run, scoring, control, out !== undefined);
    run.listener = logbook;
    const keep = async (summary: Summary): Promise<void> => {
      if (out !== undefined) await writeResults(out, { started, run, logbook }, summary);
    };
    const setup = { run, control, scoring, logbook, keep };
    return { session: await Session.create(setup), setup };
  } catch (error) {
    run.abandon();
    throw scenario.origins.place(error, ([root, ...rest]) => [
      root === 'parameters' ? 'control' : root,
      ...rest,
    ]);
  }
}

/** Sizes and warms up a scenario, and holds it at the start of its period. */
export async function open(source: ScenarioSource, options?: SessionOptions): Promise<Session> {
  return (await openSession(source, options)).session;
}
