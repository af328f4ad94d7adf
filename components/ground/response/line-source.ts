/**
 * A g-function is the rise of a pipe's wall, times 2π·λ, a time t after a heat rate of 1 W/m began
 * (Eskilson 1987). Line sources make it an integral over s, from 1/√(4αt) to infinity.
 */
import { SECONDS_PER_YEAR } from '../../building/ports/climate.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';

export type GFunction = (seconds: number) => number;

/** Between the times of a lattice, in ln t. */
export const LOG_STEP = 0.35;
/** The two points of Gauss's rule, as shares of an interval. */
const GAUSS_POINTS = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];
/** Beyond this r·s, exp(−r²·s²) is nil. */
const REACH = 5;
const LEAST_SPAN = 1000 * SECONDS_PER_YEAR;

/** A geometric series of times, from before the heat reaches the radius until `last` or later. */
export class TimeLattice {
  readonly times: readonly number[];
  private readonly diffusivity: number;

  constructor(radius: number, diffusivity: number, last = 0) {
    const first = (radius / REACH) ** 2 / (4 * diffusivity);
    const length = Math.ceil(Math.log(Math.max(last, LEAST_SPAN) / first) / LOG_STEP) + 2;
    this.times = Array.from({ length }, (_, k) => first * Math.exp(k * LOG_STEP));
    this.diffusivity = diffusivity;
  }

  /** At each time, the integrals over ln s of `size` functions. `add` adds their values, weighted. */
  integrate(
    size: number,
    add: (s: number, weight: number, sums: Float64Array) => void,
  ): Float64Array[] {
    const sums = new Float64Array(size);
    return this.times.map((time) => {
      for (const point of GAUSS_POINTS) {
        const s = 1 / Math.sqrt(4 * this.diffusivity * time * Math.exp(-point * LOG_STEP));
        add(s, LOG_STEP / 4, sums);
      }
      return sums.slice();
    });
  }

  /** The place of a time among `times`, which need not be whole. */
  indexOf(seconds: number): number {
    return clamp(Math.log(seconds / this.times[0]) / LOG_STEP, 0, this.times.length - 1);
  }

  /** A cubic through the four nearest of the values at `times`. */
  curve(values: readonly number[]): GFunction {
    return (seconds) => {
      const index = this.indexOf(seconds);
      const k = clamp(Math.floor(index), 1, values.length - 3);
      const x = index - k;
      const outer = (x * (x - 1) * ((x + 1) * values[k + 2] - (x - 2) * values[k - 1])) / 6;
      return outer + ((x + 1) * (x - 2) * ((x - 1) * values[k] - x * values[k + 1])) / 2;
    };
  }
}

/** ∫ erf from 0 to x, which is even in x. */
export function integralOfErf(signed: number): number {
  const x = Math.abs(signed);
  if (x > 6) return x - 1 / Math.sqrt(Math.PI);
  // erf x = 2/√π·e^(−x²)·Σ 2ⁿ·x^(2n+1)/(2n + 1)!!, whose terms are all positive.
  let [term, sum] = [x, x];
  for (let n = 3; term > 1e-17 * sum; n += 2) sum += term *= (2 * x * x) / n;
  return (2 * x * sum * Math.exp(-x * x) + Math.expm1(-x * x)) / Math.sqrt(Math.PI);
}

/** A horizontal pipe, by its place across the trenches and its depth, m. */
export type PipePlace = readonly [across: number, depth: number];

/**
 * Endless parallel pipes with one heat rate, under a surface that they do not warm:
 * g = mean over i of Σⱼ [E₁(dᵢⱼ²/4αt) − E₁(d′ᵢⱼ²/4αt)]/2, with d′ the distance to j's image.
 */
export function buriedPipesResponse(
  pipes: readonly PipePlace[],
  radius: number,
  diffusivity: number,
): GFunction {
  const lattice = new TimeLattice(radius, diffusivity);
  const integrals = lattice.integrate(1, (s, weight, sums) => {
    for (const [x, z] of pipes) {
      for (const [otherX, otherZ] of pipes) {
        const direct = Math.max((x - otherX) ** 2 + (z - otherZ) ** 2, radius ** 2);
        const image = (x - otherX) ** 2 + (z + otherZ) ** 2;
        sums[0] += (weight * (Math.exp(-direct * s * s) - Math.exp(-image * s * s))) / pipes.length;
      }
    }
  });
  return lattice.curve(integrals.map(([g]) => g));
}
