/** A g-function as Σ w·(1 − e^(−t/τ)) with w ≥ 0, so that the whole history of loads is a few numbers. */
import { SECONDS_PER_HOUR } from '../../../src/component/index.ts';
import { SECONDS_PER_YEAR } from '../../building/ports/climate.ts';
import { factorCholesky, innerProduct, solveCholesky } from '../../physics/numerics/cholesky.ts';
import type { GFunction } from './line-source.ts';

function geometric(first: number, last: number, length: number): number[] {
  return Array.from({ length }, (_, k) => first * (last / first) ** (k / (length - 1)));
}

/** τ, s. Saved states hold one number for each. */
export const TIME_CONSTANTS = geometric(300, 500 * SECONDS_PER_YEAR, 28);
const SAMPLE_TIMES = geometric(SECONDS_PER_HOUR, 200 * SECONDS_PER_YEAR, 120);
/** Keeps nearly dependent columns apart, relative to their norm. */
const RIDGE = 1e-11;

export interface Modes {
  /** w, for each of `TIME_CONSTANTS`. */
  readonly weights: Float64Array;
  /** The largest error from a day on, as a share of g. */
  readonly misfit: number;
}

/** Least squares with x ≥ 0, by the active sets of Lawson and Hanson (1974). */
function nonNegativeFit(columns: readonly number[][], target: readonly number[]): Float64Array {
  const gram = columns.map((a, i) =>
    columns.map((b, j) => innerProduct(a, b) * (i === j ? 1 + RIDGE : 1)),
  );
  const moments = columns.map((column) => innerProduct(column, target));
  const x = new Float64Array(columns.length);
  let free: number[] = [];
  for (let round = 0; round < 5 * x.length; round++) {
    const gains = moments.map((it, i) => (free.includes(i) ? 0 : it - innerProduct(gram[i], x)));
    if (Math.max(...gains) < 1e-10) break;
    free.push(gains.indexOf(Math.max(...gains)));
    for (let share = 0; share < 1;) {
      const factor = Float64Array.from(free.flatMap((i) => free.map((j) => gram[i][j])));
      const best = Float64Array.from(free, (i) => moments[i]);
      factorCholesky(factor, free.length);
      solveCholesky(factor, best);
      const reaches = free.map((i, k) => (best[k] < 0 ? x[i] / (x[i] - best[k]) : 1));
      share = Math.min(1, ...reaches);
      free.forEach((i, k) => {
        x[i] = best[k] < 0 && reaches[k] === share ? 0 : x[i] + share * (best[k] - x[i]);
      });
      free = free.filter((i) => x[i] > 0);
    }
  }
  return x;
}

export function modesOf(g: GFunction): Modes {
  const values = SAMPLE_TIMES.map(g);
  const scales = values.map((value) => 1 / Math.max(value, 1));
  const columns = TIME_CONSTANTS.map((tau) =>
    SAMPLE_TIMES.map((time, i) => -Math.expm1(-time / tau) * scales[i]),
  );
  const target = values.map((value, i) => value * scales[i]);
  const weights = nonNegativeFit(columns, target);
  const errors = target.map((value, i) => {
    const fitted = columns.reduce((sum, column, k) => sum + weights[k] * column[i], 0);
    return SAMPLE_TIMES[i] < 24 * SECONDS_PER_HOUR ? 0 : Math.abs(fitted - value);
  });
  return { weights, misfit: Math.max(...errors) };
}
