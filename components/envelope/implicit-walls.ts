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
  /** By reciprocity, the heat that 1 K of each node at the start sends to either face, W/(m²·K). */
  readonly toOutside: Float64Array;
  readonly toInside: Float64Array;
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
    this.toOutside = new Float64Array(capacities.length);
    this.toInside = new Float64Array(capacities.length);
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
      this.toOutside[i] = inertia[i] * fromOutside[i];
      this.toInside[i] = inertia[i] * fromInside[i];
      this.storageFromOutside += this.toOutside[i];
      this.storageFromInside += this.toInside[i];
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
  private readonly indices: Int32Array;
  private readonly areas: Float64Array;
  /** The heat that each wall stores for 1 K on either face, W/(m²·K). */
  private readonly storageSlopes: Float64Array;
  private readonly distinctFactors: readonly Factors[];
  private readonly factors: readonly Factors[];
  /** Where each wall's nodes start. */
  private readonly offsets: Int32Array;
  /** °C. They change only in `start` and `commit`, so a repeated step has nothing to put back. */
  protected readonly nodes: Float64Array;
  /** The `history` of each wall's two faces, and the length of step that it holds for, s. */
  private readonly histories: Float64Array;
  private readonly historySeconds: Float64Array;
  private factorisedSeconds = NaN;

  constructor(memory: Memory, faces: Faces, walls: readonly MeshedWall[]) {
    const meshes = new Set(walls.map((wall) => wall.mesh));
    const byMesh = new Map([...meshes].map((mesh) => [mesh, new Factors(mesh)]));
    this.walls = walls;
    this.faces = faces;
    this.indices = Int32Array.from(walls, (wall) => wall.index);
    this.areas = Float64Array.from(walls, (wall) => wall.area);
    this.storageSlopes = new Float64Array(2 * walls.length);
    this.distinctFactors = [...byMesh.values()];
    this.factors = walls.map((wall) => byMesh.get(wall.mesh)!);
    this.offsets = new Int32Array(walls.length + 1);
    walls.forEach(
      ({ mesh }, w) => (this.offsets[w + 1] = this.offsets[w] + mesh.capacities.length),
    );
    this.nodes = memory.totals(this.offsets[walls.length]);
    this.histories = memory.totals(2 * walls.length);
    this.historySeconds = memory.totals(1);
  }

  start(): void {
    const { temperature } = this.faces;
    this.forgetHistories();
    this.walls.forEach(({ index, mesh }, w) => {
      const nodes = this.nodes.subarray(this.offsets[w]);
      fillSteady(mesh, temperature[outsideFace(index)], temperature[insideFace(index)], nodes);
    });
  }

  respond(step: Pick<Step, 'seconds'>): void {
    if (step.seconds !== this.factorisedSeconds) this.factorise(step.seconds);
    if (step.seconds !== this.historySeconds[0]) this.weighNodes(step.seconds);
    const { indices, histories } = this;
    const { history } = this.faces;
    for (let w = 0; w < indices.length; w++) {
      history[outsideFace(indices[w])] = histories[outsideFace(w)];
      history[insideFace(indices[w])] = histories[insideFace(w)];
    }
  }

  /** Σ C·(T − T°)/Δt is linear in the faces' temperatures, so the nodes can wait for `commit`. */
  advance(): number {
    const { indices, areas, storageSlopes, histories } = this;
    const { temperature } = this.faces;
    let storage = 0;
    for (let w = 0; w < indices.length; w++) {
      const outside = outsideFace(w);
      const inside = insideFace(w);
      const gained =
        storageSlopes[outside] * temperature[outsideFace(indices[w])] +
        storageSlopes[inside] * temperature[insideFace(indices[w])];
      storage += areas[w] * (gained - histories[outside] - histories[inside]);
    }
    return storage;
  }

  /** Moves the nodes, and on the way back weighs them for a next step of the same length. */
  commit(): void {
    const { indices, nodes, histories } = this;
    const { temperature } = this.faces;
    for (let w = 0; w < indices.length; w++) {
      const { own, lower, upper, toOutside, toInside } = this.factors[w];
      const first = this.offsets[w];
      const last = own.length - 1;
      let x = (nodes[first] = temperature[outsideFace(indices[w])]);
      for (let i = 1; i < last; i++)
        x = nodes[first + i] = own[i] * nodes[first + i] + lower[i] * x;
      x = nodes[first + last] = temperature[insideFace(indices[w])];
      let outward = toOutside[0] * nodes[first];
      let inward = toInside[last] * x;
      for (let i = last - 1; i > 0; i--) {
        x = nodes[first + i] += upper[i] * x;
        outward += toOutside[i] * x;
        inward += toInside[i] * x;
      }
      histories[outsideFace(w)] = outward;
      histories[insideFace(w)] = inward;
    }
  }

  /** Call it when the nodes have been set from outside a step. */
  protected forgetHistories(): void {
    this.historySeconds[0] = 0;
  }

  private weighNodes(seconds: number): void {
    const { nodes, histories } = this;
    this.historySeconds[0] = seconds;
    histories.fill(0);
    for (let w = 0; w < this.factors.length; w++) {
      const { toOutside, toInside } = this.factors[w];
      for (let i = 0; i < toOutside.length; i++) {
        histories[outsideFace(w)] += toOutside[i] * nodes[this.offsets[w] + i];
        histories[insideFace(w)] += toInside[i] * nodes[this.offsets[w] + i];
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
      this.storageSlopes[outsideFace(w)] = this.factors[w].storageFromOutside;
      this.storageSlopes[insideFace(w)] = this.factors[w].storageFromInside;
    }
  }
}
