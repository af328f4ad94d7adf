import type { Keeper } from './carried.ts';
import { feedbackOf, type Feedback } from './feedback.ts';
import type { Link } from './link.ts';

/** A relative tolerance stops tightening at this share of a link's peak, so that zero can settle. */
const SMALLEST_SHARE = 1e-6;

/** The feedback of one loop, as the fixed-point problem x = G(x). One pass evaluates G. */
export interface FixedPoint {
  /** x: what the consumers last stepped on. */
  readonly given: Float64Array;
  /** G(x): what the producers then gave. */
  readonly returned: Float64Array;
  /** G(x) − x */
  readonly residual: Float64Array;
  /** One over each value's tolerance, or zero where there is nothing to take it from. */
  readonly weights: Float64Array;
  /** Brings the arrays up to date after a pass, and tells whether the loop has settled. */
  measure(): boolean;
  /** Sets x for the next pass, and makes the tasks whose inputs change due again. */
  impose(values: Float64Array): void;
}

/** The links that point backwards in one strongly connected set of tasks. */
export class Loop implements FixedPoint {
  readonly given: Float64Array;
  readonly returned: Float64Array;
  readonly residual: Float64Array;
  readonly weights: Float64Array;
  /** The first link that `measure` found unsettled. */
  unsettled: Link | undefined;
  private readonly allowances: Float64Array;
  private readonly parts: readonly Feedback[];
  /** For each link, the largest value that has settled on it. */
  private readonly peaks: Float64Array;

  constructor(links: readonly Link[], keeper: Keeper) {
    const size = links.reduce((sum, { transfer }) => sum + transfer.from.length, 0);
    this.given = new Float64Array(size);
    this.returned = new Float64Array(size);
    this.residual = new Float64Array(size);
    this.weights = new Float64Array(size);
    this.allowances = new Float64Array(size);
    let end = 0;
    this.parts = links.map((link) => {
      const range = [end, (end += link.transfer.from.length)];
      return feedbackOf(link, {
        given: this.given.subarray(...range),
        returned: this.returned.subarray(...range),
        allowances: this.allowances.subarray(...range),
      });
    });
    this.peaks = keeper.array(links.length);
  }

  readonly measure = (): boolean => {
    const { parts, given, returned, residual, weights, allowances, peaks } = this;
    this.unsettled = undefined;
    for (let k = 0, start = 0; k < parts.length; k++) {
      const part = parts[k];
      const { transfer, tolerance } = part.link;
      const end = start + transfer.from.length;
      let largest = SMALLEST_SHARE * peaks[k];
      part.read();
      for (let i = start; i < end && tolerance.relative > 0; i++) {
        if (Math.abs(given[i]) > largest) largest = Math.abs(given[i]);
        if (Math.abs(returned[i]) > largest) largest = Math.abs(returned[i]);
      }
      const allowed = tolerance.absolute + tolerance.relative * largest;
      let isSettled = true;
      for (let i = start; i < end; i++) {
        const limit = allowed + allowances[i];
        const change = (residual[i] = returned[i] - given[i]);
        const weight = 1 / limit;
        weights[i] = weight < Infinity ? weight : 0;
        if (Math.abs(change) > limit && weight < Infinity) isSettled = false;
      }
      if (!isSettled) this.unsettled ??= part.link;
      else if (largest > peaks[k]) peaks[k] = largest;
      start = end;
    }
    return this.unsettled === undefined;
  };

  impose(values: Float64Array): void {
    for (let k = 0, start = 0; k < this.parts.length; k++) {
      const part = this.parts[k];
      const { transfer, consumer } = part.link;
      if (part.impose(values, start)) consumer.isDue = true;
      start += transfer.from.length;
    }
  }
}
