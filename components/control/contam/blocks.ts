/**
 * The control nodes that remember, sampled once a step as in ContamX (Dols and Polidoro, 2020, NIST
 * Technical Note 1887 revision 1). Each returns its new output.
 */
import type { Memory } from '../../../src/component/index.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import type { SignalOf } from './schema.ts';
import type { ValueSeries } from './series.ts';

export type Signal = () => number;
/** Given its last output and the length of the step, s, which is zero as a phase begins. */
export type ControlBlock = (last: number, seconds: number) => number;

/** How many parts of its span a running average keeps apart. */
const BINS = 360;

export function asShare(value: number): number {
  return clamp(value, 0, 1);
}

/** The share of its flow that a terminal passes when a damper adds 1/opening − 1 to its loss. */
export function damperFlow(opening: number, loss: number): number {
  return Math.sqrt(loss / (loss + 1 / asShare(opening) - 1));
}

/** Moves towards a target with a time constant. */
export function lag(last: number, target: number, seconds: number, timeConstant: number): number {
  if (seconds === 0 || timeConstant === 0) return target;
  return target + (last - target) * Math.exp(-seconds / timeConstant);
}

/** In velocity form, so that the limits of 0 and 1 cannot wind it up. */
export function proportionalIntegral(
  given: SignalOf<'proportionalIntegral'>,
  input: Signal,
  memory: Memory,
): ControlBlock {
  const lastError = memory.state('lastError', { initial: given.initialError });
  return (last, seconds) => {
    const [error, before] = [input(), lastError[0]];
    lastError[0] = error;
    return asShare(
      last + given.gain * (error - before) + (given.integralGain * seconds * (error + before)) / 2,
    );
  };
}

/** Stays between a falling line through zero and a rising one that starts at the slack. */
export function hysteresis({ slack, slope }: SignalOf<'hysteresis'>, input: Signal): ControlBlock {
  return (last) => {
    const level = asShare(input());
    return Math.min(level * slope, Math.max((level - slack) * slope, last, 0));
  };
}

/** On once the value is a band past the limit in `direction`, and off once it is back beyond it. */
export function bandSwitch(
  direction: 1 | -1,
  band: number,
  value: Signal,
  limit: Signal,
): ControlBlock {
  return (last) => {
    const past = direction * (value() - limit());
    return past > band ? 1 : past < 0 ? 0 : last;
  };
}

/** Runs while the gate is above zero, holds at zero and is reset below it. */
export function integral(input: Signal, gate: Signal, memory: Memory): ControlBlock {
  const before = memory.state('lastInput');
  return (last, seconds) => {
    const mean = (before[0] + input()) / 2;
    before[0] = input();
    return gate() < 0 ? 0 : gate() > 0 ? last + mean * seconds : last;
  };
}

/** The mean over the last `span` seconds, or over all so far, from a ring of running integrals. */
export function runningAverage(span: number, input: Signal, memory: Memory): ControlBlock {
  const width = span / BINS;
  const ring = memory.state('ring', { length: BINS + 2 });
  const [elapsed, total] = [memory.state('elapsed', { unit: 's' }), memory.state('total')];
  const totalAt = (bin: number): number => ring[bin % ring.length];
  return (_, seconds) => {
    const [value, from, to] = [input(), elapsed[0], elapsed[0] + seconds];
    const lastBin = Math.floor(to / width);
    const firstBin = Math.max(Math.floor(from / width) + 1, lastBin - ring.length + 1);
    for (let bin = firstBin; bin <= lastBin; bin++) {
      ring[bin % ring.length] = total[0] + value * (bin * width - from);
    }
    elapsed[0] = to;
    total[0] += value * seconds;
    if (to <= span) return to > 0 ? total[0] / to : value;
    const bin = Math.max(lastBin - BINS, 0);
    const share = to / width - lastBin;
    return (total[0] - totalAt(bin) - share * (totalAt(bin + 1) - totalAt(bin))) / span;
  };
}

/** Follows a change of its input along one of two curves over time: from 0 to 1, or from 1 to 0. */
export function delay(
  input: Signal,
  rising: ValueSeries,
  falling: ValueSeries,
  memory: Memory,
): ControlBlock {
  const [start, target] = [memory.state('start'), memory.state('target')];
  const age = memory.state('age', { unit: 's' });
  return (last, seconds) => {
    if (input() !== target[0]) {
      start[0] = seconds === 0 ? input() : last;
      target[0] = input();
      age[0] = 0;
    }
    const middle = age[0] + seconds / 2;
    age[0] += seconds;
    const progress = target[0] > start[0] ? rising.before(middle) : 1 - falling.before(middle);
    return start[0] + (target[0] - start[0]) * progress;
  };
}
