import type { FixedPoint } from '../network/loop.ts';

/** One pass to move and one to confirm, as a linear junction takes. Nothing learnt can beat it. */
export const FEWEST_PASSES = 2;

/** Chooses x for the next pass of a loop x = G(x), from the passes so far. */
export interface Accelerator {
  /** Writes `next`, after the pass of this number has left the loop unsettled. The first is 1. */
  propose(pass: number, next: Float64Array): void;
  /** Hears that the loop has settled in the pass of this number. */
  learn?(pass: number): void;
  /** The passes of this step that only measured derivatives. They do not count as tries. */
  readonly probes?: number;
}

/** x + ω·(G(x) − x), which for ω = 1 is G(x) to the last bit. */
export function relax(
  { returned, residual }: FixedPoint,
  factor: number,
  next: Float64Array,
): void {
  for (let i = 0; i < next.length; i++) next[i] = returned[i] + (factor - 1) * residual[i];
}

/** The Euclidean norm, in tolerances. */
export function weightedNorm(values: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] * weights[i]) ** 2;
  return Math.sqrt(sum);
}

/** Of the angle between two vectors, in tolerances. NaN if either is zero. */
export function weightedCosine(a: Float64Array, b: Float64Array, weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * weights[i] * (b[i] * weights[i]);
  return sum / (weightedNorm(a, weights) * weightedNorm(b, weights));
}
