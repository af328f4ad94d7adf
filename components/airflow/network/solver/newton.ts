import type { MassBalance } from './balance.ts';

/** A correction that undoes more than this share of the one before marks an oscillation. */
const OSCILLATION = -0.5;
/** Pa */
const LARGEST_CORRECTION = 500;
const RELAXED_ITERATIONS = 20;
const MOST_ITERATIONS = 300;
const MOST_TRIALS = 30;
/** A search ends when the slope along its line is down to this share of what it was. */
const FLAT_ENOUGH = 0.1;

/**
 * Finds the pressures that balance every node, by Newton's method.
 *
 * On a square-root law Newton overshoots to the mirror image, so each node's correction is relaxed
 * by 1/(1 − r) when its ratio r to the last one shows that (Walton, 1989). This has no proof of
 * convergence, and a line search takes over if it is slow. That cannot fail but by rounding: flows
 * rise with their drops, so the balances are the gradient of a convex function.
 */
export class PressureNewton {
  private readonly balance: MassBalance;
  private readonly correction: Float64Array;
  private readonly previous: Float64Array;

  constructor(balance: MassBalance) {
    this.balance = balance;
    this.correction = balance.correction;
    this.previous = new Float64Array(balance.pressure.length);
  }

  /** Returns the iterations after the linear start, counting the last, which only tests. */
  readonly solve = (isCold: boolean): number => {
    const { balance, previous } = this;
    balance.linearise(isCold);
    balance.findCorrection();
    this.move(1);
    for (let node = 0; node < previous.length; node++) previous[node] = 0;
    let iterations = 1;
    for (; iterations < MOST_ITERATIONS && balance.firstUnbalanced() >= 0; iterations++) {
      balance.findCorrection();
      if (iterations < RELAXED_ITERATIONS) this.relax();
      else this.search();
    }
    return iterations;
  };

  private move(share: number): void {
    const { balance, correction } = this;
    const { pressure } = balance;
    for (let node = 0; node < pressure.length; node++) pressure[node] -= share * correction[node];
    balance.evaluate();
  }

  private readonly relax = (): void => {
    const { correction, previous } = this;
    for (let node = 0; node < correction.length; node++) {
      const ratio = previous[node] === 0 ? 0 : correction[node] / previous[node];
      const relaxed = ratio < OSCILLATION ? correction[node] / (1 - ratio) : correction[node];
      correction[node] = Math.min(Math.max(relaxed, -LARGEST_CORRECTION), LARGEST_CORRECTION);
      previous[node] = correction[node];
    }
    this.move(1);
  };

  /** Takes the whole correction, or goes back towards the lowest point on its line if it passed it. */
  private search(): void {
    const initial = this.descent();
    let share = 1;
    this.move(share);
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      const descent = this.descent();
      if (!(descent < -FLAT_ENOUGH * initial)) return;
      const next = share * Math.max(initial / (initial - descent), 0.1);
      this.move(next - share);
      share = next;
    }
  }

  /** How fast the convex function falls along the correction. */
  private descent(): number {
    const { correction, balance } = this;
    let sum = 0;
    for (let node = 0; node < correction.length; node++) {
      sum += correction[node] * balance.outflow[node];
    }
    return sum;
  }
}
