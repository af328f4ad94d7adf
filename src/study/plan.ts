/** Turns what a study is asked into the runs that it needs, and refuses what cannot run. */
import { SECONDS_PER_HOUR } from '../component/calendar.ts';
import { InputError } from '../component/errors.ts';
import type { Assembly } from '../master/plan/assemble.ts';
import { Sampler } from '../master/accounts/sampler.ts';
import { SCHEME_NAMES } from '../master/schemes/choose.ts';
import { isWhole } from '../master/network/ticks.ts';
import type { Warning } from '../master/accounts/warnings.ts';
import type { Overrides } from '../scenario/overrides.ts';
import type { StudySetting } from './result.ts';

/** By default the steps are these shares of the scenario's. */
const DEFAULT_SHARES = [1 / 4, 1 / 2, 1];
/** The reference's step is at most this share of the longest step, and half the shortest. */
const REFERENCE_SHARE = 1 / 16;
const MOST_MULTIPLES = 1000;

/** A further thing to vary, with the overrides that each of its values stands for. */
export interface StudyAxis {
  readonly name: string;
  readonly values: readonly { readonly label: string; readonly overrides: Overrides }[];
}

export interface StudyRequest {
  /** What every run shares, the reference included. */
  readonly base: Overrides;
  readonly schemes?: readonly string[];
  /** s */
  readonly steps?: readonly number[];
  readonly axes: readonly StudyAxis[];
  readonly referenceStep?: number;
}

export interface StudyCase extends StudySetting {
  readonly overrides: Overrides;
}

export interface StudyPlan {
  readonly title: string | undefined;
  readonly port: string;
  readonly unit: string;
  readonly intervalSeconds: number;
  readonly cases: readonly StudyCase[];
  /** At steps of h, 2h and 4h. */
  readonly references: readonly StudyCase[];
  /** Of setting the scenario up. */
  readonly warnings: readonly Warning[];
}

/** Makes the scenario ready to step with these changes, without running it. */
export type Inspect = (overrides: Overrides) => Promise<Assembly>;

type Variant = Pick<StudyCase, 'variant' | 'overrides'>;

function combine(first: Overrides, second: Overrides): Overrides {
  const [use, set] = [
    { ...first.use, ...second.use },
    { ...first.set, ...second.set },
  ];
  return { ...first, ...second, use, set };
}

function variantsOf(base: Overrides, axes: readonly StudyAxis[]): Variant[] {
  return axes.reduce(
    (variants: Variant[], { name, values }) =>
      variants.flatMap(({ variant, overrides }) =>
        values.map((value) => ({
          variant: { ...variant, [name]: value.label },
          overrides: combine(overrides, value.overrides),
        })),
      ),
    [{ variant: {}, overrides: base }],
  );
}

function caseOf({ variant, overrides }: Variant, scheme: string, step: number): StudyCase {
  return { scheme, stepSeconds: step, variant, overrides: combine(overrides, { scheme, step }) };
}

/** The shortest time on which all steps land: whole hours, or whole report steps if those are set. */
function intervalOf(
  { timing, settings }: Assembly,
  { base }: StudyRequest,
  steps: number[],
): number {
  const { reportStep } = settings.time;
  const heedsReportStep = base.reportStep !== undefined || !timing.hasCalendar;
  const fallback = timing.hasCalendar ? SECONDS_PER_HOUR : Math.max(...steps);
  const unit = heedsReportStep && typeof reportStep === 'number' ? reportStep : fallback;
  const duration = timing.durationTicks / timing.ticksPerSecond;
  for (let n = 1; n <= MOST_MULTIPLES && n * unit <= Math.max(duration, unit); n++) {
    if (steps.every((step) => isWhole((n * unit) / step))) return n * unit;
  }
  const fault = `steps of ${steps.join(', ')} s do not end together, so they cannot be compared.`;
  throw new InputError(`${fault} Choose steps that divide ${unit} s.`, { file: '--steps' });
}

function referenceStepOf(steps: readonly number[], interval: number, given?: number): number {
  const fits = (step: number): boolean => isWhole(interval / (4 * step));
  if (given === undefined) {
    let step = steps[0] / 2;
    while (step > REFERENCE_SHARE * Math.max(...steps) || !fits(step)) step /= 2;
    return step;
  }
  if (given < steps[0] && fits(given)) return given;
  const rule = `must be shorter than ${steps[0]} s, and four times it must divide ${interval} s`;
  throw new InputError(`${given} s ${rule}.`, { file: '--reference-step' });
}

/**
 * The reference takes fixed steps, the same for all components, under `iterative`. Where components
 * cannot serve that, they keep their own steps, or the scheme is `dufort-frankel`.
 */
async function planReference(
  { settings }: Assembly,
  base: Overrides,
  step: number,
  inspect: Inspect,
): Promise<StudyCase[]> {
  const fixed = combine(base, { set: settings.time.adaptive ? { 'time.adaptive': false } : {} });
  const ownSteps = Object.keys(settings.components)
    .filter((role) => settings.components[role].step !== undefined)
    .map((role) => [`components.${role}.step`, null]);
  const alike = combine(fixed, { set: Object.fromEntries(ownSteps) });
  let refusal: unknown;
  for (const scheme of ['iterative', 'dufort-frankel']) {
    for (const overrides of [alike, fixed]) {
      const cases = [1, 2, 4].map((n) => caseOf({ variant: {}, overrides }, scheme, n * step));
      try {
        await inspect(cases[0].overrides);
        return cases;
      } catch (error) {
        refusal = error;
      }
    }
  }
  throw refusal;
}

function firstPortOf({ network, settings }: Assembly): { port: string; unit: string } {
  const [column] = new Sampler(network.members, settings.record).columns;
  if (!column) throw new InputError('nothing is recorded. Name a port with --record.');
  return { port: settings.record?.[0] ?? column.name.split('[')[0], unit: column.unit };
}

export async function planStudy(request: StudyRequest, inspect: Inspect): Promise<StudyPlan> {
  const { schemes = SCHEME_NAMES, axes } = request;
  const assembly = await inspect({ ...request.base, scheme: schemes[0] });
  const { title, time } = assembly.settings;
  const asked = request.steps ?? DEFAULT_SHARES.map((share) => share * time.step);
  const steps = [...new Set(asked)].sort((a, b) => a - b);
  const intervalSeconds = intervalOf(assembly, request, steps);
  const { port, unit } = firstPortOf(assembly);
  const base = combine(request.base, { reportStep: intervalSeconds, record: [port] });
  const series = variantsOf(base, axes).flatMap((variant) =>
    [...new Set(schemes)].map((scheme) => steps.map((step) => caseOf(variant, scheme, step))),
  );
  for (const [finest] of series) await inspect(finest.overrides);
  const referenceStep = referenceStepOf(steps, intervalSeconds, request.referenceStep);
  const references = await planReference(assembly, base, referenceStep, inspect);
  const warnings = assembly.warnings.all();
  return { title, port, unit, intervalSeconds, cases: series.flat(), references, warnings };
}
