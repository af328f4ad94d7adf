import type { Memory, Step } from '../../src/component/index.ts';
import type { ConductionSet } from './conduction.ts';
import { insideFace, outsideFace, type Faces } from './faces.ts';
import { fillSteady, type Mesh, type MeshedWall } from './mesh.ts';

/** The tridiagonal system of a mesh's inner nodes, factorised for one length of step. */
class Factors {
  /** C/Δt of each node, W/(m²·K). */
  readonly inertia: Float64Array;
  /** Thomas's algorithm is x[i] = own[i]·T[i] + lower[i]·x[i − 1], then x[i] += upper[i]·x[i + 1]. */
  readonly own: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The rise of each node over the step for 1 K on the outside face, and on the inside face. */
  readonly fromOutside: Float64Array;
  readonly fromInside: Float64Array;
  /** The heat that those rises store, W/(m²·K). */
  storageFromOutside = NaN;
  storageFromInside = NaN;
  readonly conductances: Float64Array;
  private readonly capacities: Float64Array;

  constructor({ capacities, conductances }: Mesh) {
    this.capacities = capacities;
    this.conductances = conductances;
    this.inertia = new Float64Array(capacities.length);
    this.own = new Float64Array(capacities.length);
    this.lower = new Float64Array(capacities.length);
    this.upper = new Float64Array(capacities.length);
    this.fromOutside = new Float64Array(capacities.length);
    this.fromInside = new Float64Array(capacities.length);
  }

  factorise(seconds: number): void {
    const { conductances, inertia, own, lower, upper, fromOutside, fromInside } = this;
    const last = conductances.length;
    for (let i = 0; i <= last; i++) inertia[i] = this.capacities[i] / seconds;
    fromOutside[0] = fromInside[last] = 1;
    for (let i = 1; i < last; i++) {
      const pivot = inertia[i] + conductances[i - 1] * (1 - upper[i - 1]) + conductances[i];
      own[i] = inertia[i] / pivot;
      lower[i] = conductances[i - 1] / pivot;
      upper[i] = conductances[i] / pivot;
      fromOutside[i] = lower[i] * fromOutside[i - 1];
    }
    for (let i = last - 1; i > 0; i--) {
      fromOutside[i] += upper[i] * fromOutside[i + 1];
      fromInside[i] = upper[i] * fromInside[i + 1];
    }
    this.storageFromOutside = this.storageFromInside = 0;
    for (let i = 0; i <= last; i++) {
      this.storageFromOutside += inertia[i] * fromOutside[i];
      this.storageFromInside += inertia[i] * fromInside[i];
    }
  }
}

/**
 * One-dimensional conduction by finite volumes and implicit Euler. Node i of capacity C, joined to
 * its neighbours by the conductances G, obeys
 *
 *     C·(T[i] − T°[i])/Δt = G[i − 1]·(T[i − 1] − T[i]) + G[i]·(T[i + 1] − T[i])
 *
 * where T° is its temperature at the start of the step. It is stable and free of oscillation at any
 * step, conserves energy exactly, and is of first order in time (Patankar 1980).
 */
export class ImplicitWalls implements ConductionSet {
  private readonly walls: readonly MeshedWall[];
  private readonly faces: Faces;
  private readonly distinctFactors: readonly Factors[];
  private readonly factors: readonly Factors[];
  /** Where each wall's nodes start. */
  private readonly offsets: Int32Array;
  /** °C. They change only in `start` and `commit`, so a repeated step has nothing to put back. */
  private readonly nodes: Float64Array;
  /** What the nodes would come to with both faces at zero. */
  private readonly unforced: Float64Array;
  /** The heat that all walls would store then, W. */
  private unforcedStorage = NaN;
  private factorisedSeconds = NaN;

  constructor(memory: Memory, faces: Faces, walls: readonly MeshedWall[]) {
    const meshes = new Set(walls.map((wall) => wall.mesh));
    const byMesh = new Map([...meshes].map((mesh) => [mesh, new Factors(mesh)]));
    this.walls = walls;
    this.faces = faces;
    this.distinctFactors = [...byMesh.values()];
    this.factors = walls.map((wall) => byMesh.get(wall.mesh)!);
    this.offsets = new Int32Array(walls.length + 1);
    walls.forEach(
      ({ mesh }, w) => (this.offsets[w + 1] = this.offsets[w] + mesh.capacities.length),
    );
    this.nodes = memory.totals(this.offsets[walls.length]);
    this.unforced = new Float64Array(this.nodes.length);
  }

  start(): void {
    const { temperature } = this.faces;
    this.walls.forEach(({ index, mesh }, w) => {
      const nodes = this.nodes.subarray(this.offsets[w]);
      fillSteady(mesh, temperature[outsideFace(index)], temperature[insideFace(index)], nodes);
    });
  }

  respond(step: Step): void {
    if (step.seconds !== this.factorisedSeconds) this.factorise(step.seconds);
    const { walls, nodes, unforced } = this;
    const { history } = this.faces;
    let storage = 0;
    for (let w = 0; w < walls.length; w++) {
      const { conductances, inertia, own, lower, upper } = this.factors[w];
      const first = this.offsets[w];
      const last = conductances.length;
      let x = 0;
      for (let i = 1; i < last; i++) {
        x = own[i] * nodes[first + i] + lower[i] * x;
        unforced[first + i] = x;
      }
      const heldOutside = inertia[0] * nodes[first];
      const heldInside = inertia[last] * nodes[first + last];
      let stored = -heldOutside - heldInside;
      history[insideFace(walls[w].index)] = heldInside + conductances[last - 1] * x;
      x = 0;
      for (let i = last - 1; i > 0; i--) {
        x = unforced[first + i] + upper[i] * x;
        unforced[first + i] = x;
        stored += inertia[i] * (x - nodes[first + i]);
      }
      history[outsideFace(walls[w].index)] = heldOutside + conductances[0] * x;
      storage += walls[w].area * stored;
    }
    this.unforcedStorage = storage;
  }

  /** Σ C·(T − T°)/Δt is linear in the faces' temperatures, so the nodes can wait for `commit`. */
  advance(): number {
    const { walls, factors } = this;
    const { temperature } = this.faces;
    let storage = this.unforcedStorage;
    for (let w = 0; w < walls.length; w++) {
      const { index, area } = walls[w];
      const outside = factors[w].storageFromOutside * temperature[outsideFace(index)];
      const inside = factors[w].storageFromInside * temperature[insideFace(index)];
      storage += area * (outside + inside);
    }
    return storage;
  }

  commit(): void {
    const { walls, nodes, unforced } = this;
    const { temperature } = this.faces;
    for (let w = 0; w < walls.length; w++) {
      const { fromOutside, fromInside } = this.factors[w];
      const outside = temperature[outsideFace(walls[w].index)];
      const inside = temperature[insideFace(walls[w].index)];
      const first = this.offsets[w];
      for (let i = 0; i < fromOutside.length; i++) {
        nodes[first + i] = unforced[first + i] + fromOutside[i] * outside + fromInside[i] * inside;
      }
    }
  }

  private factorise(seconds: number): void {
    const { self, cross } = this.faces;
    this.factorisedSeconds = seconds;
    for (const factors of this.distinctFactors) factors.factorise(seconds);
    for (let w = 0; w < this.walls.length; w++) {
      const { conductances, inertia, fromOutside, fromInside } = this.factors[w];
      const outside = outsideFace(this.walls[w].index);
      const inside = insideFace(this.walls[w].index);
      const last = conductances.length;
      self[outside] = inertia[0] + conductances[0] * (1 - fromOutside[1]);
      self[inside] = inertia[last] + conductances[last - 1] * (1 - fromInside[last - 1]);
      cross[outside] = cross[inside] = conductances[0] * fromInside[1];
    }
  }
}
