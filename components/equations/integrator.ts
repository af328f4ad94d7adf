import {
  IMPLICIT_EULER,
  RunError,
  RungeKutta,
  SDIRK4,
  type OdeSystem,
} from '../../src/component/index.ts';
import type { Equations } from './schema.ts';

const MOST_INNER_STEPS = 20_000;
/** As a share of the coupling step. */
const SHORTEST_INNER_STEP = 1e-15;

/** Crosses one coupling step in inner steps. It keeps nothing from one coupling step to the next. */
export class Integrator {
  private readonly method: RungeKutta;
  private readonly lengths = new Float64Array(MOST_INNER_STEPS);
  /** The longest inner step in which a switch may flip, as a share of the coupling step. */
  private readonly switchShare: number;
  private count = 0;

  constructor(system: OdeSystem, { integrator, tolerance }: Equations) {
    const tableau = integrator === 'adaptive' ? SDIRK4 : IMPLICIT_EULER;
    this.method = new RungeKutta(system, tableau, tolerance);
    this.switchShare = integrator === 'adaptive' ? tolerance : Infinity;
  }

  /** Advances `values`: the states, then the integrals of the results. */
  advance(values: Float64Array, seconds: number): void {
    this.count = 0;
    for (let time = 0, h = seconds; ;) {
      const isLast = h >= (seconds - time) * 0.999;
      if (isLast) h = seconds - time;
      const estimate = this.method.attempt(time, h, values);
      const isBlurred = this.method.hasSwitched && h > seconds * this.switchShare;
      const error = isBlurred ? Infinity : estimate;
      if (error <= 1) {
        values.set(this.method.next);
        this.lengths[this.count++] = h;
        if (isLast) return;
        time += h;
      }
      h *= Math.min(5, Math.max(0.2, 0.9 * error ** -0.25));
      if (!(h > seconds * SHORTEST_INNER_STEP) || this.count === MOST_INNER_STEPS) {
        const causes = 'a value that is not finite, or a switch that flips back and forth';
        throw new RunError(
          `the equations cannot be solved past ${time.toPrecision(3)} s into a step. Look for ${causes}.`,
        );
      }
    }
  }

  /** Takes the inner steps of the last `advance` again, so that the two differ smoothly. */
  retrace(values: Float64Array): boolean {
    for (let i = 0, time = 0; i < this.count; time += this.lengths[i++]) {
      if (this.method.attempt(time, this.lengths[i], values) === Infinity) return false;
      values.set(this.method.next);
    }
    return true;
  }
}
