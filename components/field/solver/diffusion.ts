import { BandMatrix } from '../../physics/numerics/band-matrix.ts';
import { ConjugateGradients, type LinkedMatrix } from './conjugate-gradients.ts';
import type { Mesh } from './mesh.ts';

/** A wider band costs more to factor than to iterate on. */
const WIDEST_BAND = 150;

/** A reading that is linear in the values of the cells and of the environments. */
export type Probe = (cells: Float64Array, environments: ArrayLike<number>) => number;

/** The cells round a corner, as steps back along each axis. */
const AROUND = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [bits & 1, (bits >> 1) & 1, bits >> 2]);

/**
 * ∇·(Γ·∇φ) on a mesh, as K·φ = B·θ for the environments' values θ. Between two cells, and from a
 * cell through a film R, the conductances are
 *
 *     g = A/(Δ₁/2Γ₁ + Δ₂/2Γ₂)        g = A/(Δ/2Γ + R)
 */
export class Diffusion implements LinkedMatrix {
  readonly mesh: Mesh;
  readonly environmentCount: number;
  readonly diagonal: Float64Array;
  readonly links: Float64Array;
  /** For each of the mesh's faces. */
  readonly faceLinks: Float64Array;
  private readonly conductivities: readonly number[];
  private readonly facesOfCell = new Map<number, number[]>();

  /** Takes Γ of each material, and R of each environment. */
  constructor(mesh: Mesh, conductivities: readonly number[], films: readonly number[]) {
    const { from, to, axes, faces, materials } = mesh;
    const half = (cell: number, axis: number): number =>
      mesh.width(cell, axis) ** 2 / (2 * conductivities[materials[cell]] * mesh.volumes[cell]);
    this.mesh = mesh;
    this.environmentCount = films.length;
    this.conductivities = conductivities;
    this.diagonal = new Float64Array(mesh.size);
    this.links = new Float64Array(from.length).map((_, l) => {
      const link = 1 / (half(from[l], axes[l]) + half(to[l], axes[l]));
      this.diagonal[from[l]] += link;
      this.diagonal[to[l]] += link;
      return link;
    });
    this.faceLinks = Float64Array.from(faces, ({ cell, axis, area, environment }, f) => {
      const link = 1 / (half(cell, axis) + films[environment] / area);
      this.diagonal[cell] += link;
      this.facesOfCell.set(cell, [...(this.facesOfCell.get(cell) ?? []), f]);
      return link;
    });
  }

  /** B·θ */
  load(environments: ArrayLike<number>): Float64Array {
    const load = new Float64Array(this.mesh.size);
    this.mesh.faces.forEach(({ cell, environment }, f) => {
      load[cell] += this.faceLinks[f] * environments[environment];
    });
    return load;
  }

  /** Solves with K, plus any `extra` on its diagonal. The tolerance is for large meshes. */
  solver(tolerance = 1e-9, extra?: Float64Array): { solve(vector: Float64Array): void } {
    const { mesh, links } = this;
    const diagonal = extra ? this.diagonal.map((own, i) => own + extra[i]) : this.diagonal;
    if (mesh.band > WIDEST_BAND)
      return new ConjugateGradients({ mesh, links, diagonal }, tolerance);
    const matrix = new BandMatrix(mesh.size, mesh.band);
    for (let i = 0; i < mesh.size; i++) matrix.add(i, i, diagonal[i]);
    for (let l = 0; l < links.length; l++) {
      matrix.add(mesh.from[l], mesh.to[l], -links[l]);
      matrix.add(mesh.to[l], mesh.from[l], -links[l]);
    }
    matrix.factor();
    return matrix;
  }

  steady(environments: ArrayLike<number>): Float64Array {
    const cells = this.load(environments);
    this.solver().solve(cells);
    return cells;
  }

  /** From each environment into the solid. */
  inflows(cells: Float64Array, environments: ArrayLike<number>): number[] {
    const flows = Array<number>(this.environmentCount).fill(0);
    this.mesh.faces.forEach(({ cell, environment }, f) => {
      flows[environment] += this.faceLinks[f] * (environments[environment] - cells[cell]);
    });
    return flows;
  }

  /** At the surface itself, from the flux through the half cell. */
  onFace(face: number): Probe {
    const { cell, environment, area, depth } = this.mesh.faces[face];
    const share = (this.faceLinks[face] * depth) / (area * this.conductivityOf(cell));
    return (cells, environments) => cells[cell] + share * (environments[environment] - cells[cell]);
  }

  /**
   * Where these lines of the grid cross: the mean of the faces that meet there, or else of the cells,
   * each by its conductance to the corner. Undefined outside the solid.
   */
  atCorner(lines: readonly number[]): Probe | undefined {
    const { grid, cellAt, volumes, faces } = this.mesh;
    const [inside, onFaces]: { weight: number; probe: Probe }[][] = [[], []];
    for (const back of AROUND) {
      const cell = cellAt[grid.indexOf(lines.map((line, axis) => line - back[axis]))] ?? -1;
      if (cell < 0) continue;
      const weight = this.conductivityOf(cell) / volumes[cell];
      inside.push({ weight, probe: (cells) => cells[cell] });
      for (const f of this.facesOfCell.get(cell) ?? []) {
        const { axis, side } = faces[f];
        if (side === 2 * back[axis] - 1) onFaces.push({ weight, probe: this.onFace(f) });
      }
    }
    const parts = onFaces.length > 0 ? onFaces : inside;
    const total = parts.reduce((sum, { weight }) => sum + weight, 0);
    if (parts.length === 0) return undefined;
    return (cells, environments) =>
      parts.reduce((sum, { weight, probe }) => sum + weight * probe(cells, environments), 0) /
      total;
  }

  private conductivityOf(cell: number): number {
    return this.conductivities[this.mesh.materials[cell]];
  }
}
