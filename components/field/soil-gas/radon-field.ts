import { BandMatrix } from '../../physics/numerics/band-matrix.ts';
import { innerProduct } from '../../physics/numerics/cholesky.ts';
import { Diffusion } from '../solver/diffusion.ts';
import type { Mesh } from '../solver/mesh.ts';
import { carried } from '../solver/transport.ts';

export interface PorousMaterial {
  /** k, m² */
  readonly permeability: number;
  /** β */
  readonly storage: number;
  /** D, m²/s */
  readonly diffusivity: number;
  /** G, Bq/(m³·s) */
  readonly generation: number;
}

export interface GasProperties {
  /** λ, 1/s */
  readonly decay: number;
  /** μ, Pa·s */
  readonly viscosity: number;
}

/** The radon of one solution. Rates are in Bq/s. */
export interface RadonState {
  /** Bq per m³ of pore air. */
  readonly cells: Float64Array;
  /** Into each environment. */
  readonly outflows: number[];
  readonly decayed: number;
}

/**
 * Soil gas, which settles within minutes, and the radon that it carries:
 *
 *     ∇·u = 0        u = −(k/μ)·∇p        β·∂C/∂t + ∇·(u·C) = ∇·(D·∇C) − λ·β·C + G
 */
export class RadonField {
  readonly diffusion: Diffusion;
  /** β·V of each cell, m³. */
  readonly capacities: Float64Array;
  /** In all, Bq/s. */
  readonly generated: number;
  private readonly darcy: Diffusion;
  private readonly decay: number;
  private readonly sources: Float64Array;
  /** The cells' pressures for 1 Pa in each environment. */
  private readonly patterns: Float64Array[];
  /** The gas from each environment into the soil for 1 Pa in each, m³/s. */
  private readonly gasPatterns: number[][];
  private readonly matrix: BandMatrix;

  constructor(
    mesh: Mesh,
    materials: readonly PorousMaterial[],
    environmentCount: number,
    gas: GasProperties,
  ) {
    const none = Array<number>(environmentCount).fill(0);
    const inCells = (key: keyof PorousMaterial): Float64Array =>
      mesh.volumes.map((volume, i) => volume * materials[mesh.materials[i]][key]);
    this.darcy = new Diffusion(
      mesh,
      materials.map((it) => it.permeability / gas.viscosity),
      none,
    );
    this.diffusion = new Diffusion(
      mesh,
      materials.map((it) => it.diffusivity),
      none,
    );
    this.decay = gas.decay;
    this.capacities = inCells('storage');
    this.sources = inCells('generation');
    this.generated = this.sources.reduce((sum, source) => sum + source);
    this.matrix = new BandMatrix(mesh.size, mesh.band);
    const solver = this.darcy.solver(1e-12);
    this.patterns = none.map((_, e) => this.darcy.load(none.with(e, 1)));
    for (const pattern of this.patterns) solver.solve(pattern);
    this.gasPatterns = this.patterns.map((pattern, e) =>
      this.darcy.inflows(pattern, none.with(e, 1)),
    );
  }

  /** The soil gas that an environment receives at these pressures of all, m³/s. */
  gasInto(environment: number, pressures: readonly number[]): number {
    // The flows are reciprocal, so one pattern has them all.
    return -innerProduct(this.gasPatterns[environment], pressures);
  }

  /**
   * Factors the equations at these pressures, for an implicit step or for the steady state. Until the
   * next call, the result solves them for the environments' concentrations, and the cells' before the step.
   */
  at(
    pressures: readonly number[],
    seconds = Infinity,
  ): (outside: readonly number[], before?: Float64Array) => RadonState {
    const { matrix, darcy, diffusion, capacities } = this;
    const { from, to, faces } = diffusion.mesh;
    const pressure = new Float64Array(capacities.length);
    this.patterns.forEach((pattern, e) =>
      pattern.forEach((share, i) => (pressure[i] += share * pressures[e])),
    );
    matrix.clear();
    capacities.forEach((capacity, i) => matrix.add(i, i, capacity * (this.decay + 1 / seconds)));
    diffusion.links.forEach((link, l) => {
      const flow = darcy.links[l] * (pressure[from[l]] - pressure[to[l]]);
      const [onward, back] = [carried(link, flow), carried(link, -flow)];
      matrix.add(from[l], from[l], onward);
      matrix.add(to[l], from[l], -onward);
      matrix.add(to[l], to[l], back);
      matrix.add(from[l], to[l], -back);
    });
    const openings = faces.map(({ cell, environment }, f) => {
      const flow = darcy.faceLinks[f] * (pressure[cell] - pressures[environment]);
      const link = diffusion.faceLinks[f];
      return { cell, environment, out: carried(link, flow), back: carried(link, -flow) };
    });
    for (const { cell, out } of openings) matrix.add(cell, cell, out);
    matrix.factor();
    return (outside, before) => {
      const cells = this.sources.map(
        (source, i) => source + (before ? (capacities[i] * before[i]) / seconds : 0),
      );
      for (const { cell, environment, back } of openings)
        cells[cell] += back * outside[environment];
      matrix.solve(cells);
      const outflows = outside.map(() => 0);
      for (const { cell, environment, out, back } of openings) {
        outflows[environment] += out * cells[cell] - back * outside[environment];
      }
      return { cells, outflows, decayed: this.decay * innerProduct(capacities, cells) };
    };
  }
}
