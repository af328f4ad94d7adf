import type { FixedPoint } from '../network/loop.ts';
import type { Allocate } from '../network/carried.ts';
import { FEWEST_PASSES, relax, weightedNorm, type Accelerator } from './accelerator.ts';
import { Echo } from './echo.ts';
import { Secants } from './secants.ts';
import { TrustRegion } from './trust-region.ts';

const MOST_COLUMNS = 30;
const FILTER = 1e-3;
/** Earlier steps are forgotten when a pass leaves more than this share of the residual. */
const STALE = 0.5;

/**
 * Interface quasi-Newton with an inverse Jacobian from least squares (Degroote, Bathe and
 * Vierendeels, 2009), also known as Anderson acceleration. Each pair of passes adds a column to the
 * model, and those of the last few steps that took over two passes stay in it while they serve.
 */
export class IqnIls implements Accelerator {
  private readonly loop: FixedPoint;
  private readonly firstFactor: number;
  private readonly secants: Secants;
  private readonly region: TrustRegion;
  private readonly echo: Echo;
  /** The number of columns that each of the reused steps left, newest first. */
  private readonly columnsByStep: Float64Array;
  private ownColumns = 0;
  private lastNorm = 0;

  constructor(
    loop: FixedPoint,
    { relaxation, reuse }: { relaxation: number; reuse: number },
    state: Allocate,
  ) {
    this.loop = loop;
    this.firstFactor = relaxation;
    this.secants = new Secants(loop, Math.min(MOST_COLUMNS, 2 * loop.given.length), FILTER, state);
    this.region = new TrustRegion(loop);
    this.echo = new Echo(loop);
    this.columnsByStep = state(reuse);
  }

  readonly propose = (pass: number, next: Float64Array): void => {
    const { loop, secants, region } = this;
    const startsAfresh = region.observe(pass);
    const norm = weightedNorm(loop.residual, loop.weights);
    if (pass > 1 && (startsAfresh || norm > STALE * this.lastNorm)) this.columnsByStep.fill(0);
    if (!startsAfresh) secants.add();
    this.ownColumns = startsAfresh ? 0 : this.ownColumns + 1;
    this.lastNorm = norm;
    const reused = this.reusedColumns();
    secants.keep(this.ownColumns + reused);
    secants.mark();
    if (this.echo.isHeard(startsAfresh) || reused > 0) {
      secants.factor();
      secants.solve(next);
    } else {
      relax(loop, this.firstFactor, next);
    }
    region.confine(next);
  };

  learn(pass: number): void {
    const { columnsByStep } = this;
    if (pass <= FEWEST_PASSES || columnsByStep.length === 0) return;
    this.secants.add();
    columnsByStep.copyWithin(1, 0);
    columnsByStep[0] = this.ownColumns + 1;
  }

  private reusedColumns(): number {
    let count = 0;
    for (let i = 0; i < this.columnsByStep.length; i++) count += this.columnsByStep[i];
    return count;
  }
}
