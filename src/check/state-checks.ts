/** Checks that a component's outputs follow from its accepted steps, and from nothing else. */
import type { Metric } from '../component/contract.ts';
import { NOT_ASYNC } from '../component/returns.ts';
import { outputDifferences, ROUND_OFF } from './outputs.ts';
import { Rig } from './rig.ts';
import type { Tape, TapedStep } from './tape.ts';

/** A plain run of the tape, against which the others are held. */
export interface Baseline {
  readonly rig: Rig;
  readonly outputs: readonly Float64Array[];
  readonly metrics: Readonly<Record<string, Metric>>;
}

/** A small change, which keeps signs and order. */
export function nudged(value: number): number {
  return value * (1 + 1e-3) + 1e-6;
}

export async function runBaseline(tape: Tape): Promise<Baseline> {
  const rig = await Rig.start(tape);
  return { rig, outputs: await rig.play(rig.steps), metrics: await rig.metrics() };
}

/** The first way in which a run, whose `outputs` are those of the last steps, left the baseline. */
async function departure(
  rig: Rig,
  outputs: readonly Float64Array[],
  baseline: Baseline,
  tolerance = 0,
): Promise<string | undefined> {
  const skipped = baseline.outputs.length - outputs.length;
  for (const [i, actual] of outputs.entries()) {
    const [first] = outputDifferences(rig.layout, actual, baseline.outputs[skipped + i], tolerance);
    if (first) return `in step ${skipped + i + 1}, ${first.text}`;
  }
  const metrics = await rig.metrics();
  for (const [name, { value }] of Object.entries(baseline.metrics)) {
    const own = metrics[name]?.value;
    if (Object.is(own, value) || Math.abs(own - value) <= tolerance * Math.abs(value)) continue;
    return `the metric ${name} is ${own}, not ${value}`;
  }
  return undefined;
}

export async function checkDeterminism(tape: Tape, baseline: Baseline): Promise<string[]> {
  const unawaited = baseline.rig.instance.report.warnings.filter((it) => it.includes(NOT_ASYNC));
  if (unawaited.length > 0) return [...new Set(unawaited)];
  if (baseline.rig.hasWrittenInputs) return ['It writes to its inputs. Copy them first.'];
  const rig = await Rig.start(tape);
  const fault = await departure(rig, await rig.play(rig.steps), baseline);
  const remedy = 'Use no clock, no unseeded random numbers and no variable that instances share.';
  return fault ? [`In a second run, ${fault}. ${remedy}`] : [];
}

/** The same step with other inputs and, every other time, half the length. */
function decoyFor(step: TapedStep, isShorter: boolean): TapedStep {
  return step.map((call) => ({
    ...call,
    ticks: isShorter ? Math.ceil(call.ticks / 2) : call.ticks,
    inputs: call.inputs.map(nudged),
  }));
}

export async function checkRepeats(tape: Tape, baseline: Baseline): Promise<string[]> {
  const rig = await Rig.start(tape);
  const canVary = rig.traits.canVaryStep && rig.traits.fixedStep === undefined;
  const outputs: Float64Array[] = [];
  for (const [i, step] of rig.steps.entries()) {
    await rig.attempt(decoyFor(step, canVary && i % 2 === 1));
    outputs.push(...(await rig.play([step])));
  }
  const fault = await departure(rig, outputs, baseline, ROUND_OFF);
  const remedy = 'Keep all that a step changes in its state, and write every output in every step.';
  return fault ? [`After steps that were discarded, ${fault}. ${remedy}`] : [];
}

export async function checkSaveAndLoad(tape: Tape, baseline: Baseline): Promise<string[]> {
  const saver = await Rig.start(tape);
  const middle = saver.steps.length >> 1;
  await saver.play(saver.steps.slice(0, middle));
  const saved = await saver.instance.saveState();
  const loader = await Rig.start(tape);
  await loader.instance.loadState(saved);
  const fault = await departure(loader, await loader.play(loader.steps.slice(middle)), baseline);
  const remedy = 'Keep all that lasts from step to step in its state or totals.';
  return fault
    ? [`In a new instance that loaded the state of step ${middle}, ${fault}. ${remedy}`]
    : [];
}
