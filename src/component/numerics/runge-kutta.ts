/**
 * One step of a singly diagonally implicit Runge-Kutta method for x' = f(t, x), which also
 * integrates results q(t, x) with the same weights, so that what a state gains, a flow has carried.
 */
import { DenseLU } from './dense-lu.ts';

export interface OdeSystem {
  readonly stateCount: number;
  readonly resultCount: number;
  /** A hash of the positions of all switches in the last evaluation. */
  readonly switches: number;
  /** For each state, the size below which it is held to an absolute error. */
  readonly scales?: Float64Array;
  /** Whether its Jacobian is dear enough to keep from one attempt to the next. */
  readonly keepsJacobian?: boolean;
  /** Writes the derivatives, then the results. */
  evaluate(time: number, states: Float64Array, rates: Float64Array): void;
}

/** Stiffly accurate: the last row of `a` holds the weights. */
interface Tableau {
  readonly a: readonly (readonly number[])[];
  readonly c: readonly number[];
  /** The weights less those of an embedded method of order 3. */
  readonly error: readonly number[];
}

/** L-stable, of order 4 (Hairer and Wanner, 1996, table IV.6.5). */
export const SDIRK4: Tableau = {
  a: [
    [1 / 4],
    [1 / 2, 1 / 4],
    [17 / 50, -1 / 25, 1 / 4],
    [371 / 1360, -137 / 2720, 15 / 544, 1 / 4],
    [25 / 24, -49 / 48, 125 / 16, -85 / 12, 1 / 4],
  ],
  c: [1 / 4, 3 / 4, 11 / 20, 1 / 2, 1],
  error: [-3 / 16, -27 / 32, 25 / 32, 0, 1 / 4],
};

export const IMPLICIT_EULER: Tableau = { a: [[1]], c: [1], error: [0] };

const MOST_ITERATIONS = 12;
/** Newton's method stops at this share of the tolerance. */
const NEWTON_SHARE = 1e-3;
/** A state smaller than this is held to an absolute error. */
const SMALLEST_SCALE = 1e-3;

export class RungeKutta {
  /** The states, then the integrals of the results, after the last attempt. */
  readonly next: Float64Array;
  /** Whether a switch flipped in the last attempt. The error estimate may have missed it. */
  hasSwitched = false;
  /** Whether the Jacobian of an earlier attempt may serve. Clear it when the system changes. */
  hasJacobian = false;
  private readonly system: OdeSystem;
  private readonly tableau: Tableau;
  private readonly tolerance: number;
  private readonly matrix: DenseLU;
  /** ∂f/∂x by columns, each as the change of f and the nudge that caused it. */
  private readonly changes: Float64Array;
  private readonly nudges: Float64Array;
  private readonly stageRates: readonly Float64Array[];
  /** The part of a stage's value that the earlier stages give. */
  private readonly known: Float64Array;
  private readonly work: Float64Array;

  constructor(system: OdeSystem, tableau: Tableau, tolerance: number) {
    const vector = (): Float64Array => new Float64Array(system.stateCount + system.resultCount);
    this.system = system;
    this.tableau = tableau;
    this.tolerance = tolerance;
    this.matrix = new DenseLU(system.stateCount);
    this.changes = new Float64Array(system.stateCount ** 2);
    this.nudges = new Float64Array(system.stateCount);
    this.stageRates = tableau.c.map(vector);
    [this.next, this.known, this.work] = [vector(), vector(), vector()];
  }

  /** Returns the error as a share of the tolerance, or Infinity if a stage has no solution. */
  attempt(time: number, h: number, start: Float64Array): number {
    const { next, known, stageRates } = this;
    const { a, c } = this.tableau;
    this.system.evaluate(time, start, this.work);
    const { switches } = this.system;
    this.hasSwitched = false;
    next.set(start);
    for (let stage = 0; stage < c.length; stage++) {
      known.set(start);
      for (let j = 0; j < stage; j++) {
        for (let i = 0; i < known.length; i++) known[i] += h * a[stage][j] * stageRates[j][i];
      }
      if (!this.solveStage(time + c[stage] * h, a[0][0] * h, stage)) return Infinity;
      this.hasSwitched ||= this.system.switches !== switches;
    }
    return this.errorShare(h, start);
  }

  /** Solves x = known + weight·f(t, x). The matrix is renewed when convergence is slow. */
  private solveStage(time: number, weight: number, stage: number): boolean {
    const { next, known, work, system } = this;
    const rates = this.stageRates[stage];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      system.evaluate(time, next, rates);
      const isFirst = stage + iteration === 0;
      if (iteration >= 2 || (isFirst && !this.hasJacobian)) this.differentiate(time, rates);
      if (iteration >= 2 || isFirst) this.factor(weight);
      for (let i = 0; i < next.length; i++) work[i] = known[i] + weight * rates[i] - next[i];
      this.matrix.solve(work);
      let change = 0;
      for (let i = 0; i < system.stateCount; i++) {
        next[i] += work[i];
        change = Math.max(change, Math.abs(work[i]) / this.allowedError(i, next[i]));
      }
      if (change < NEWTON_SHARE) return this.closeStage(time, weight, rates);
    }
    return (this.hasJacobian = false);
  }

  /** A stiff f would magnify what Newton's method left, so its rates come from the solution. */
  private closeStage(time: number, weight: number, rates: Float64Array): boolean {
    const { next, known, system } = this;
    system.evaluate(time, next, rates);
    for (let i = 0; i < next.length; i++) {
      if (i < system.stateCount) rates[i] = (next[i] - known[i]) / weight;
      else next[i] = known[i] + weight * rates[i];
    }
    return next.every(Number.isFinite);
  }

  /** By forward differences. */
  private differentiate(time: number, rates: Float64Array): void {
    const { next, work, system, changes, nudges } = this;
    const n = system.stateCount;
    for (let j = 0; j < n; j++) {
      const value = next[j];
      nudges[j] = 1e-7 * this.sizeOf(j, value);
      next[j] = value + nudges[j];
      system.evaluate(time, next, work);
      next[j] = value;
      for (let i = 0; i < n; i++) changes[j * n + i] = work[i] - rates[i];
    }
    this.hasJacobian = system.keepsJacobian ?? false;
  }

  /** Factors I − weight·∂f/∂x. */
  private factor(weight: number): void {
    const { matrix, changes, nudges } = this;
    const n = nudges.length;
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++) {
        matrix.values[i * n + j] = Number(i === j) - (weight * changes[j * n + i]) / nudges[j];
      }
    }
    matrix.factor();
  }

  /** The states' estimate passes through the matrix, which damps its stiff part (Shampine, 1984). */
  private errorShare(h: number, start: Float64Array): number {
    const { work, stageRates, next } = this;
    const { error } = this.tableau;
    work.fill(0);
    for (let stage = 0; stage < error.length; stage++) {
      for (let i = 0; i < work.length; i++) work[i] += h * error[stage] * stageRates[stage][i];
    }
    this.matrix.solve(work);
    let share = 0;
    for (let i = 0; i < work.length; i++) {
      const size = Math.max(Math.abs(start[i]), Math.abs(next[i]));
      share = Math.max(share, Math.abs(work[i]) / this.allowedError(i, size));
    }
    return share;
  }

  private allowedError(i: number, value: number): number {
    return this.tolerance * this.sizeOf(i, value);
  }

  private sizeOf(i: number, value: number): number {
    return Math.abs(value) + (this.system.scales?.[i] ?? SMALLEST_SCALE);
  }
}
