/**
 * Reduces C·dT/dt = −K·T + B·θ to a few modes, by projecting it onto the solutions of
 * (K + σ·C)·T = B for some rates σ: a rational Krylov space (Grimme 1997). Each mode follows
 *
 *     τ·dz/dt = b·θ − z        and the heat from environment e is (ΣB)ₑ·θₑ − Σ bₑ·z
 *
 * The result is stable, keeps energy, and is exact in the steady state.
 */
import { innerProduct } from '../../physics/numerics/cholesky.ts';
import { symmetricEigen } from '../../physics/numerics/symmetric-eigen.ts';
import { multiply } from './conjugate-gradients.ts';
import type { Diffusion, Probe } from './diffusion.ts';

/** A solution adds a mode if this share of it, by its norm, is new. */
const LEAST_NEWS = 1e-5;
/** Errors in a solution enter the modes' response only as their square. */
const SHIFTED_TOLERANCE = 1e-4;

export interface Mode {
  /** τ, s. Zero where nothing stores heat. */
  readonly time: number;
  /** b, by environment. */
  readonly gains: readonly number[];
  /** The heat in the solid for z = 1, J. */
  readonly content: number;
  /** Its shape, as a sum of the basis. */
  readonly mixture: Float64Array;
}

/** So many periods, evenly spaced in the logarithm. */
export function periodsBetween(shortest: number, longest: number, length: number): number[] {
  return Array.from({ length }, (_, i) => shortest * (longest / shortest) ** (i / (length - 1)));
}

function addScaled(sum: Float64Array, factor: number, vector: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * vector[i];
}

export class ReducedField {
  readonly field: Diffusion;
  /** ΣB, by environment, W/K. */
  readonly direct: readonly number[];
  readonly modes: readonly Mode[];
  /** Orthonormal under K. */
  private readonly basis: Float64Array[] = [];

  /** Takes the heat capacity of each material, J/(m³·K), and the periods to be right at, s. */
  constructor(field: Diffusion, heatCapacities: readonly number[], periods: readonly number[]) {
    const { mesh, environmentCount } = field;
    const capacities = mesh.volumes.map((volume, i) => volume * heatCapacities[mesh.materials[i]]);
    const units = Array.from({ length: environmentCount }, (_, e) => e);
    const loads = units.map((e) => field.load(units.map((other) => Number(other === e))));
    this.field = field;
    this.direct = loads.map((load) => load.reduce((sum, link) => sum + link, 0));
    // The steady solutions add up to one. Having that exactly is what keeps energy.
    this.extend(new Float64Array(mesh.size).fill(1));
    this.extendBy(field.solver(), loads.slice(1));
    for (const period of capacities.some(Boolean) ? periods : []) {
      const extra = capacities.map((capacity) => (2 * Math.PI * capacity) / period);
      this.extendBy(field.solver(SHIFTED_TOLERANCE, extra), loads);
    }
    const project = (vector: Float64Array): Float64Array =>
      Float64Array.from(this.basis, (shape) => innerProduct(shape, vector));
    const [gains, contents] = [loads.map(project), project(capacities)];
    const inertia = this.basis.map((shape) => project(shape.map((it, i) => it * capacities[i])));
    // Saved states hold the modes in this order.
    const shapes = symmetricEigen(inertia).sort((a, b) => b.value - a.value);
    this.modes = shapes.map(({ value, vector }) => ({
      time: Math.max(value, 0),
      gains: gains.map((gain) => innerProduct(gain, vector)),
      content: innerProduct(contents, vector),
      mixture: vector,
    }));
  }

  /** The cells' temperatures for these values of the modes. */
  expand(values: ArrayLike<number>): Float64Array {
    const cells = new Float64Array(this.field.mesh.size);
    this.basis.forEach((shape, j) => {
      const amount = this.modes.reduce((sum, { mixture }, k) => sum + mixture[j] * values[k], 0);
      addScaled(cells, amount, shape);
    });
    return cells;
  }

  steady(environments: readonly number[]): Float64Array {
    return this.expand(this.modes.map(({ gains }) => innerProduct(gains, environments)));
  }

  /** What a probe reads for a unit value of each mode, and of each environment. */
  weightsOf(probe: Probe): { modes: number[]; environments: number[] } {
    const nothing = this.direct.map(() => 0);
    const readings = this.basis.map((shape) => probe(shape, nothing));
    const cold = new Float64Array(this.field.mesh.size);
    return {
      modes: this.modes.map(({ mixture }) => innerProduct(mixture, readings)),
      environments: nothing.map((_, e) => probe(cold, nothing.with(e, 1))),
    };
  }

  private extendBy(solver: ReturnType<Diffusion['solver']>, loads: readonly Float64Array[]): void {
    for (const load of loads) {
      const solution = load.slice();
      solver.solve(solution);
      this.extend(solution);
    }
  }

  /** Gram and Schmidt's method, twice over for its rounding. */
  private extend(vector: Float64Array): void {
    const image = new Float64Array(vector.length);
    const measure = (): number => {
      multiply(this.field, vector, image);
      return Math.sqrt(innerProduct(vector, image));
    };
    const whole = measure();
    let rest = whole;
    for (let pass = 0; pass < 2; pass++) {
      for (const shape of this.basis) addScaled(vector, -innerProduct(shape, image), shape);
      rest = measure();
    }
    if (rest > LEAST_NEWS * whole) this.basis.push(vector.map((value) => value / rest));
  }
}
