/** Runs a study's plan, and measures each run against the reference. */
import { differenceOf, differenceUnit } from '../compare/difference.ts';
import { RunError } from '../component/errors.ts';
import type { Overrides } from '../scenario/overrides.ts';
import type { Finished, Outcome } from './outcome.ts';
import type { StudyCase, StudyPlan } from './plan.ts';
import { referenceOf } from './reference.ts';
import { STUDY_VERSION, type Study, type StudyRun } from './result.ts';

/** An order is given only for errors this many times the reference's own. */
const CLEAR_MARGIN = 2;
/** Errors this small, against the values, are round-off. */
const ROUND_OFF = 1e-12;
/** Times within this share, and these seconds, of the best are as good as equal. */
const TIME_NOISE = { share: 0.2, seconds: 0.1 };

const NO_FIGURES = {
  error: null,
  rmsError: null,
  order: null,
  steps: null,
  iterationsMean: null,
  unconvergedSteps: null,
  calls: null,
  roundTrips: null,
  relativeDefect: null,
};

export type RunCase = (overrides: Overrides) => Promise<Outcome>;

/** The longest start first, so that all cores end together. Equal cases run once. */
function startAll(
  cases: readonly StudyCase[],
  runCase: RunCase,
): (own: StudyCase) => Promise<Outcome> {
  const started = new Map<string, Promise<Outcome>>();
  const start = ({ overrides }: StudyCase): Promise<Outcome> => {
    const key = JSON.stringify(overrides);
    const outcome = started.get(key) ?? runCase(overrides);
    started.set(key, outcome);
    return outcome;
  };
  for (const own of cases.toSorted((a, b) => a.stepSeconds - b.stepSeconds)) void start(own);
  return start;
}

function requireFinished(outcome: Outcome, { scheme, stepSeconds }: StudyCase): Finished {
  if (outcome.status === 'ok') return outcome;
  throw new RunError(`The reference, ${scheme} at ${stepSeconds} s, failed: ${outcome.message}`);
}

function measure(own: StudyCase, outcome: Outcome, reference: Finished): StudyRun {
  const { scheme, stepSeconds, variant } = own;
  const { status, wallSeconds } = outcome;
  const run = { scheme, stepSeconds, variant, status, ...NO_FIGURES, wallSeconds };
  if (outcome.status !== 'ok') return { ...run, message: outcome.message };
  if (outcome.columns.join() !== reference.columns.join()) {
    const message = "Its port has other elements than the reference's. Record one that they share.";
    return { ...run, status: 'failed', message };
  }
  const { run: figures, balances, components } = outcome.summary;
  const { largest, rms } = differenceOf(reference.values, outcome.values);
  const defects = Object.values(balances).map(({ relativeDefect }) => relativeDefect);
  return {
    ...run,
    error: largest,
    rmsError: rms,
    steps: figures.steps,
    iterationsMean: figures.iterationsMean,
    unconvergedSteps: figures.unconvergedSteps,
    calls: components.reduce((sum, { calls }) => sum + calls, 0),
    roundTrips: figures.roundTrips,
    relativeDefect: defects.length > 0 ? Math.max(...defects) : null,
  };
}

/** `finer` is the run before in the plan, which has the next shorter step if it is of the series. */
function orderOf(run: StudyRun, finer: StudyRun | undefined, floor: number): number | null {
  if (!run.error || !finer?.error || finer.stepSeconds >= run.stepSeconds) return null;
  if (Math.min(run.error, finer.error) <= floor) return null;
  return Math.log(run.error / finer.error) / Math.log(run.stepSeconds / finer.stepSeconds);
}

/** The quickest, or of those that are about as quick, the one with the fewest calls. */
function cheapestWithin(runs: readonly StudyRun[], limit: number): StudyRun | null {
  const fit = runs.filter(({ error }) => error !== null && error <= limit);
  const quickest = Math.min(...fit.map(({ wallSeconds }) => wallSeconds));
  const [cheapest] = fit
    .filter((run) => run.wallSeconds <= quickest * (1 + TIME_NOISE.share) + TIME_NOISE.seconds)
    .sort((a, b) => Number(a.calls) - Number(b.calls));
  return cheapest ?? null;
}

/** A run meets the tolerance if it does so with the reference's own error added. */
export async function runStudy(
  plan: StudyPlan,
  runCase: RunCase,
  { title, tolerance }: Pick<Study, 'title' | 'tolerance'>,
): Promise<Study> {
  const started = performance.now();
  const outcomeFor = startAll([...plan.references, ...plan.cases], runCase);
  const references = await Promise.all(
    plan.references.map(async (own) => requireFinished(await outcomeFor(own), own)),
  );
  const { values, order, error } = referenceOf(references.map((outcome) => outcome.values));
  const reference = { ...references[0], values };
  const measured = await Promise.all(
    plan.cases.map(async (own) => measure(own, await outcomeFor(own), reference)),
  );
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const floor = CLEAR_MARGIN * error + ROUND_OFF * size;
  const runs = measured.map((run, i) => ({ ...run, order: orderOf(run, measured[i - 1], floor) }));
  const { scheme, stepSeconds } = plan.references[0];
  return {
    stepwell: STUDY_VERSION,
    title,
    port: plan.port,
    unit: differenceUnit(plan.unit),
    intervalSeconds: plan.intervalSeconds,
    reference: { scheme, stepSeconds, order, error },
    runs,
    tolerance,
    recommended: tolerance === null ? null : cheapestWithin(runs, tolerance - error),
    wallSeconds: (performance.now() - started) / 1000,
  };
}
