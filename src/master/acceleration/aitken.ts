import { copy } from '../../component/copy.ts';
import type { FixedPoint } from '../network/loop.ts';
import { relax, type Accelerator } from './accelerator.ts';
import { Echo } from './echo.ts';
import { TrustRegion } from './trust-region.ts';

/**
 * Relaxation by a factor that each pass corrects (Irons and Tuck, 1969). With Δx and Δr the changes
 * of the iterate and its residual since the last pass,
 *
 *     ω = −(Δx·Δr) / (Δr·Δr),  x ← x + ω·r.
 *
 * For one value this is the secant method.
 */
export class Aitken implements Accelerator {
  private readonly loop: FixedPoint;
  private readonly firstFactor: number;
  private readonly lastGiven: Float64Array;
  private readonly lastResidual: Float64Array;
  private readonly region: TrustRegion;
  private readonly echo: Echo;

  constructor(loop: FixedPoint, firstFactor: number) {
    this.loop = loop;
    this.firstFactor = firstFactor;
    this.lastGiven = loop.given.slice();
    this.lastResidual = loop.given.slice();
    this.region = new TrustRegion(loop);
    this.echo = new Echo(loop);
  }

  propose(pass: number, next: Float64Array): void {
    const { loop, region } = this;
    const isHeard = this.echo.isHeard(region.observe(pass));
    relax(loop, isHeard ? this.secantFactor() : this.firstFactor, next);
    region.confine(next);
    copy(loop.given, this.lastGiven);
    copy(loop.residual, this.lastResidual);
  }

  private secantFactor(): number {
    const { given, residual, weights } = this.loop;
    let along = 0;
    let square = 0;
    for (let i = 0; i < given.length; i++) {
      const change = (residual[i] - this.lastResidual[i]) * weights[i];
      along += change * (given[i] - this.lastGiven[i]) * weights[i];
      square += change * change;
    }
    return square > 0 && along !== 0 ? -along / square : this.firstFactor;
  }
}
