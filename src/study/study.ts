/** Runs a study's plan, and measures each run against the reference. */
import { differenceOf, differenceUnit } from '../compare/difference.ts';
import { formatClock } from '../component/calendar.ts';
import { RunError } from '../component/errors.ts';
import { unwrap } from '../component/meaning.ts';
import type { Overrides } from '../scenario/overrides.ts';
import { cheapestOf } from './cheapest.ts';
import { metricReferenceOf, type MetricReference } from './metrics.ts';
import type { Finished, Outcome } from './outcome.ts';
import type { StudyCase, StudyPlan } from './plan.ts';
import { referenceOf } from './reference.ts';
import {
  STUDY_VERSION,
  type ErrorPlace,
  type Study,
  type StudyRun,
  type StudyTolerances,
} from './result.ts';

/** An order is given only for errors this many times the reference's own. */
const CLEAR_MARGIN = 2;
/** Errors this small, against the values, are round-off. */
const ROUND_OFF = 1e-12;

const NO_FIGURES = {
  error: null,
  errorAt: null,
  rmsError: null,
  meanError: null,
  metricError: null,
  worstMetric: null,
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

/** A run's values, with each direction within half a turn of the other run's. */
function valuesBeside({ values }: Finished, other: Finished): Float64Array {
  const turns = other.summary.recorded.flatMap(({ labels, kind, wrapsAt }) =>
    labels.map(() => (kind === 'exchanger' ? undefined : wrapsAt)),
  );
  return values.map((value, i) => unwrap(value, other.values[i] ?? value, turns[i % turns.length]));
}

function placeOf({ columns, times, startClock }: Finished, index: number): ErrorPlace {
  const seconds = times[Math.floor(index / columns.length)];
  const time = startClock === undefined ? undefined : formatClock(startClock + seconds);
  return { column: columns[index % columns.length], seconds, time };
}

function measure(
  own: StudyCase,
  outcome: Outcome,
  reference: Finished,
  metrics: MetricReference | undefined,
): StudyRun {
  const { scheme, stepSeconds, variant } = own;
  const { status, wallSeconds } = outcome;
  const run = { scheme, stepSeconds, variant, status, ...NO_FIGURES, wallSeconds };
  if (outcome.status !== 'ok') return { ...run, message: outcome.message };
  if (outcome.columns.join() !== reference.columns.join()) {
    const message = "Its port has other elements than the reference's. Record one that they share.";
    return { ...run, status: 'failed', message };
  }
  const { run: figures, balances, components } = outcome.summary;
  const { largest, index, rms, meanSize } = differenceOf(
    reference.values,
    valuesBeside(outcome, reference),
  );
  const worst = metrics?.errorOf(outcome.summary.metrics);
  const defects = Object.values(balances).map(({ relativeDefect }) => relativeDefect);
  return {
    ...run,
    error: largest,
    errorAt: largest > 0 ? placeOf(reference, index) : null,
    rmsError: rms,
    meanError: meanSize,
    metricError: worst?.error ?? null,
    worstMetric: worst?.name ?? null,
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

function isWithin(error: number | null, ofReference: number | null, limit: number | null): boolean {
  return error !== null && limit !== null && error + Number(ofReference) <= limit;
}

/** A run meets the tolerance if it does so with the reference's own error added. */
export async function runStudy(
  plan: StudyPlan,
  runCase: RunCase,
  { title, tolerance, metricTolerance }: Pick<Study, 'title'> & StudyTolerances,
): Promise<Study> {
  const started = performance.now();
  const outcomeFor = startAll([...plan.references, ...plan.cases], runCase);
  const references = await Promise.all(
    plan.references.map(async (own) => requireFinished(await outcomeFor(own), own)),
  );
  const { values, order, error, meanError } = referenceOf(
    references.map((outcome) => valuesBeside(outcome, references[0])),
  );
  const metrics = metricReferenceOf(references.map(({ summary }) => summary.metrics));
  const metricError = metrics?.error ?? null;
  const reference = { ...references[0], values };
  const measured = await Promise.all(
    plan.cases.map(async (own) => measure(own, await outcomeFor(own), reference, metrics)),
  );
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const floor = CLEAR_MARGIN * error + ROUND_OFF * size;
  const runs = measured.map((run, i) => ({ ...run, order: orderOf(run, measured[i - 1], floor) }));
  const fit = runs.filter(
    (run) =>
      isWithin(run.error, error, tolerance) ||
      isWithin(run.metricError, metricError, metricTolerance),
  );
  const { scheme, stepSeconds } = plan.references[0];
  return {
    stepwell: STUDY_VERSION,
    title,
    port: plan.port,
    unit: differenceUnit(plan.unit),
    intervalSeconds: plan.intervalSeconds,
    reference: { scheme, stepSeconds, order, error, meanError, metricError },
    runs,
    tolerance,
    metricTolerance,
    recommended: cheapestOf(fit),
    wallSeconds: (performance.now() - started) / 1000,
  };
}
