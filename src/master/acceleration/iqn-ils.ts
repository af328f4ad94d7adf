import type { FixedPoint } from '../loop.ts';
import type { SchemeContext } from '../schemes/scheme.ts';
import { relax, type Accelerator } from './accelerator.ts';
import { Echo } from './echo.ts';
import { Secants } from './secants.ts';
import { TrustRegion } from './trust-region.ts';

const MOST_COLUMNS = 30;
const FILTER = 1e-3;

/**
 * Interface quasi-Newton with an inverse Jacobian from least squares (Degroote, Bathe and
 * Vierendeels, 2009), also known as Anderson acceleration. Each pair of passes adds a column to the
 * model, and those of the last few steps that iterated stay in it.
 */
export class IqnIls implements Accelerator {
  private readonly loop: FixedPoint;
  private readonly firstFactor: number;
  private readonly secants: Secants;
  private readonly region: TrustRegion;
  private readonly echo: Echo;
  /** The number of columns that each of the reused steps left, newest first. */
  private readonly columnsByStep: Float64Array;

  constructor(
    loop: FixedPoint,
    { relaxation, reuse }: { relaxation: number; reuse: number },
    state: SchemeContext['state'],
  ) {
    this.loop = loop;
    this.firstFactor = relaxation;
    this.secants = new Secants(loop, Math.min(MOST_COLUMNS, 2 * loop.given.length), FILTER, state);
    this.region = new TrustRegion(loop);
    this.echo = new Echo(loop);
    this.columnsByStep = state(reuse);
  }

  propose(pass: number, next: Float64Array): void {
    const { secants, region } = this;
    const startsAfresh = region.observe(pass);
    if (!startsAfresh) secants.add();
    else secants.keep(pass === 1 ? this.reusedColumns() : 0);
    secants.mark();
    if (this.echo.isHeard(startsAfresh) || (pass === 1 && secants.count > 0)) {
      secants.factor();
      secants.solve(next);
    } else {
      relax(this.loop, this.firstFactor, next);
    }
    region.confine(next);
  }

  learn(pass: number): void {
    const { columnsByStep } = this;
    if (pass === 1 || columnsByStep.length === 0) return;
    this.secants.add();
    columnsByStep.copyWithin(1, 0);
    columnsByStep[0] = pass - 1;
  }

  private reusedColumns(): number {
    let count = 0;
    for (let i = 0; i < this.columnsByStep.length; i++) count += this.columnsByStep[i];
    return count;
  }
}
