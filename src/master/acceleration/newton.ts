import { copy } from '../../component/copy.ts';
import { InputError } from '../../component/errors.ts';
import type { FixedPoint } from '../network/loop.ts';
import type { Allocate } from '../network/carried.ts';
import { weightedNorm, type Accelerator } from './accelerator.ts';
import { Secants } from './secants.ts';
import { TrustRegion } from './trust-region.ts';

/** The Jacobian is dense, and costs a pass for each value. */
const MOST_VALUES = 1000;
/** A probe moves a value by its tolerance, but by no less than this share, for round-off's sake. */
const SMALLEST_PROBE = 1e-7;
/** The Jacobian is measured again when a pass leaves more than this share of the residual. */
const SLOW = 0.25;
/** Directions in which the Jacobian is singular get a plain pass. */
const FILTER = 1e-7;

/**
 * Newton's method on the coupling values, with a Jacobian from finite differences: one extra pass,
 * a probe, for each value. The Jacobian is kept, from step to step too, while it converges fast.
 */
export class Newton implements Accelerator {
  probes = 0;
  private readonly loop: FixedPoint;
  private readonly secants: Secants;
  private readonly region: TrustRegion;
  /** The iterate that is being probed. */
  private readonly centre: Float64Array;
  private isProbing = false;
  private lastNorm = 0;

  constructor(loop: FixedPoint, state: Allocate) {
    const size = loop.given.length;
    if (size > MOST_VALUES) {
      const fault = `newton takes loops of at most ${MOST_VALUES} values, not ${size}.`;
      throw new InputError(`${fault} Use iqn-ils.`, { path: ['coupling', 'acceleration'] });
    }
    this.loop = loop;
    this.secants = new Secants(loop, size, FILTER, state);
    this.region = new TrustRegion(loop);
    this.centre = new Float64Array(size);
  }

  propose(pass: number, next: Float64Array): void {
    const { secants } = this;
    if (pass > 1 && this.isProbing) secants.add();
    else this.assess(pass);
    if (secants.count < next.length) return this.probe(secants.count, next);
    if (this.isProbing) secants.factor();
    this.isProbing = false;
    secants.solve(next);
    this.region.confine(next);
  }

  /** Takes in a pass that was no probe, and drops the Jacobian unless it is whole and serves. */
  private assess(pass: number): void {
    const { loop, secants } = this;
    const norm = weightedNorm(loop.residual, loop.weights);
    if (pass === 1) this.probes = 0;
    this.region.observe(pass - this.probes);
    this.isProbing = secants.count < loop.given.length || (pass > 1 && norm > SLOW * this.lastNorm);
    this.lastNorm = norm;
    if (!this.isProbing) return;
    secants.keep(0);
    secants.mark();
    copy(loop.given, this.centre);
  }

  private probe(index: number, next: Float64Array): void {
    const weight = this.loop.weights[index];
    const tolerance = weight > 0 ? 1 / weight : SMALLEST_PROBE;
    copy(this.centre, next);
    next[index] += Math.max(tolerance, SMALLEST_PROBE * Math.abs(next[index]));
    this.probes++;
  }
}
