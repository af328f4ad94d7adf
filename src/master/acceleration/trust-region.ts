import { copy } from '../../component/copy.ts';
import type { FixedPoint } from '../network/loop.ts';
import { weightedCosine, weightedNorm } from './accelerator.ts';

/** One overshoot is how a secant method learns. */
const FREE_FAILURES = 1;
/** After this many passes in a row that overshot, the best is taken for a dead end. */
const MOST_FAILURES = 7;
/** A residual points back at the best pass if the cosine between them is above this. */
const BACKWARDS = 0.5;

/**
 * Keeps an accelerator from jumping to and fro over a kink, such as the limits of a controller. A
 * pass has overshot if its residual is larger than the best one and points back towards it. While
 * passes overshoot, each must stay half as far from the best as the last.
 */
export class TrustRegion {
  private readonly loop: FixedPoint;
  private readonly best: Float64Array;
  private readonly bestResidual: Float64Array;
  /** Distances are measured with the weights of the best pass. */
  private readonly weights: Float64Array;
  private readonly wayBack: Float64Array;
  private radius = Infinity;
  private failures = 0;

  constructor(loop: FixedPoint) {
    this.loop = loop;
    this.best = loop.given.slice();
    this.bestResidual = loop.given.slice();
    this.weights = loop.given.slice();
    this.wayBack = loop.given.slice();
  }

  /** Takes in a pass. Returns true if the search starts afresh from it. */
  readonly observe = (pass: number): boolean => {
    const { given, residual, weights } = this.loop;
    const startsAfresh = pass === 1 || this.failures === MOST_FAILURES;
    if (startsAfresh || !this.hasOvershot()) {
      this.radius = startsAfresh ? Infinity : 2 * this.radius;
      this.failures = 0;
      copy(given, this.best);
      copy(residual, this.bestResidual);
      copy(weights, this.weights);
    } else if (++this.failures > FREE_FAILURES) {
      this.radius = this.distanceTo(given) / 2;
    }
    return startsAfresh;
  };

  /** Draws a proposal back into the region. */
  confine(next: Float64Array): void {
    if (this.radius === Infinity) return;
    const { best } = this;
    const share = this.radius / this.distanceTo(next);
    if (!(share < 1)) return;
    for (let i = 0; i < next.length; i++) next[i] = best[i] + share * (next[i] - best[i]);
  }

  private hasOvershot(): boolean {
    const { given, residual, weights } = this.loop;
    if (weightedNorm(residual, weights) < weightedNorm(this.bestResidual, weights)) return false;
    this.distanceTo(given);
    return weightedCosine(residual, this.wayBack, weights) > BACKWARDS;
  }

  private distanceTo(values: Float64Array): number {
    const { best, wayBack } = this;
    for (let i = 0; i < values.length; i++) wayBack[i] = best[i] - values[i];
    return weightedNorm(wayBack, this.weights);
  }
}
