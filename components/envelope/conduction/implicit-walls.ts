import { groupBy, type Memory, type Step } from '../../../src/component/index.ts';
import type { ConductionSet } from './conduction.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import { fillSteady, type MeshedWall } from './mesh.ts';
import { WallFactors } from './wall-factors.ts';

/** The walls two by two, each pair with one mesh. An odd wall pairs with a copy of no area. */
function paired(walls: readonly MeshedWall[]): MeshedWall[] {
  return [...groupBy(walls, ({ mesh }) => mesh).values()].flatMap((like) =>
    like.length % 2 === 0 ? like : [...like, { ...like.at(-1)!, area: 0 }],
  );
}

/**
 * One-dimensional conduction by finite volumes and implicit Euler. Node i of capacity C, joined to
 * its neighbours by the conductances G, obeys
 *
 *     C·(T[i] − T°[i])/Δt = G[i − 1]·(T[i − 1] − T[i]) + G[i]·(T[i + 1] − T[i])
 *
 * where T° is its temperature at the start of the step. It is stable and free of oscillation at any
 * step, conserves energy exactly, and is of first order in time (Patankar 1980).
 *
 * A sweep through a wall waits on each node for the one before, so like walls are swept in pairs.
 */
export class ImplicitWalls implements ConductionSet {
  private readonly walls: readonly MeshedWall[];
  private readonly faces: Faces;
  private readonly factors: WallFactors;
  /** By wall. */
  private readonly indices: Int32Array;
  private readonly areas: Float64Array;
  private readonly meshOf: Int32Array;
  /** Where each wall's nodes start. Those of a pair alternate. */
  private readonly firstNode: Int32Array;
  /** The heat that each wall stores for 1 K on either face, W/(m²·K). */
  private readonly storageSlopes: Float64Array;
  /** °C. They change only in `start` and `commit`, so a repeated step has nothing to put back. */
  protected readonly nodes: Float64Array;
  /** The `history` of each wall's two faces, and the length of step that it holds for, s. */
  private readonly histories: Float64Array;
  private readonly historySeconds: Float64Array;
  private factorisedSeconds = NaN;

  constructor(memory: Memory, faces: Faces, given: readonly MeshedWall[]) {
    const walls = paired(given);
    const meshes = [...new Set(walls.map(({ mesh }) => mesh))];
    this.walls = walls;
    this.faces = faces;
    this.factors = new WallFactors(meshes);
    this.indices = Int32Array.from(walls, ({ index }) => index);
    this.areas = Float64Array.from(walls, ({ area }) => area);
    this.meshOf = Int32Array.from(walls, ({ mesh }) => meshes.indexOf(mesh));
    this.firstNode = new Int32Array(walls.length);
    let nodeCount = 0;
    for (let w = 0; w < walls.length; w += 2) {
      this.firstNode.set([nodeCount, nodeCount + 1], w);
      nodeCount += 2 * walls[w].mesh.capacities.length;
    }
    this.storageSlopes = new Float64Array(2 * walls.length);
    this.nodes = memory.state('nodes', { length: nodeCount, unit: 'degC', committed: true });
    this.histories = memory.state('histories', {
      length: 2 * walls.length,
      unit: 'W/m2',
      committed: true,
    });
    this.historySeconds = memory.state('historySeconds', { unit: 's', committed: true });
  }

  start(): void {
    const { temperature } = this.faces;
    this.forgetHistories();
    this.walls.forEach(({ index, mesh }, w) => {
      const steady = new Float64Array(mesh.capacities.length);
      fillSteady(mesh, temperature[outsideFace(index)], temperature[insideFace(index)], steady);
      steady.forEach((value, i) => (this.nodes[this.firstNode[w] + 2 * i] = value));
    });
  }

  respond(step: Pick<Step, 'seconds'>): void {
    if (step.seconds !== this.factorisedSeconds) this.factorise(step.seconds);
    if (step.seconds !== this.historySeconds[0]) this.weighNodes(step.seconds);
    this.writeHistories();
  }

  /** Σ C·(T − T°)/Δt is linear in the faces' temperatures, so the nodes can wait for `commit`. */
  readonly advance = (): number => {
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
  };

  commit(): void {
    this.moveNodes();
  }

  /** Call it when the nodes have been set from outside a step. */
  protected forgetHistories(): void {
    this.historySeconds[0] = 0;
  }

  private readonly writeHistories = (): void => {
    const { indices, histories } = this;
    const { history } = this.faces;
    for (let w = 0; w < indices.length; w++) {
      history[outsideFace(indices[w])] = histories[outsideFace(w)];
      history[insideFace(indices[w])] = histories[insideFace(w)];
    }
  };

  /** Sweeps the pair's walls a and b, and on the way back weighs them for a step of the same length. */
  private readonly moveNodes = (): void => {
    const { indices, meshOf, firstNode, nodes, histories } = this;
    const { firstRow, own, lower, upper, toOutside, toInside } = this.factors;
    const { temperature } = this.faces;
    for (let w = 0; w < indices.length; w += 2) {
      const first = firstRow[meshOf[w]];
      const last = firstRow[meshOf[w] + 1] - 1;
      let node = firstNode[w];
      let a = (nodes[node] = temperature[outsideFace(indices[w])]);
      let b = (nodes[node + 1] = temperature[outsideFace(indices[w + 1])]);
      let outwardA = toOutside[first] * a;
      let outwardB = toOutside[first] * b;
      for (let row = first + 1; row < last; row++) {
        const kept = own[row];
        const passed = lower[row];
        node += 2;
        a = nodes[node] = kept * nodes[node] + passed * a;
        b = nodes[node + 1] = kept * nodes[node + 1] + passed * b;
      }
      a = nodes[node + 2] = temperature[insideFace(indices[w])];
      b = nodes[node + 3] = temperature[insideFace(indices[w + 1])];
      let inwardA = toInside[last] * a;
      let inwardB = toInside[last] * b;
      for (let row = last - 1; row > first; row--, node -= 2) {
        const passed = upper[row];
        const outward = toOutside[row];
        const inward = toInside[row];
        a = nodes[node] += passed * a;
        b = nodes[node + 1] += passed * b;
        outwardA += outward * a;
        outwardB += outward * b;
        inwardA += inward * a;
        inwardB += inward * b;
      }
      histories[outsideFace(w)] = outwardA;
      histories[insideFace(w)] = inwardA;
      histories[outsideFace(w + 1)] = outwardB;
      histories[insideFace(w + 1)] = inwardB;
    }
  };

  private weighNodes(seconds: number): void {
    const { nodes, histories, meshOf } = this;
    const { firstRow, toOutside, toInside } = this.factors;
    this.historySeconds[0] = seconds;
    histories.fill(0);
    for (let w = 0; w < meshOf.length; w++) {
      let node = this.firstNode[w];
      for (let row = firstRow[meshOf[w]]; row < firstRow[meshOf[w] + 1]; row++, node += 2) {
        histories[outsideFace(w)] += toOutside[row] * nodes[node];
        histories[insideFace(w)] += toInside[row] * nodes[node];
      }
    }
  }

  private factorise(seconds: number): void {
    const { self, cross } = this.faces;
    const responses = this.factors.factorise(seconds);
    this.factorisedSeconds = seconds;
    this.indices.forEach((index, w) => {
      const response = responses[this.meshOf[w]];
      self[outsideFace(index)] = response.outsideSelf;
      self[insideFace(index)] = response.insideSelf;
      cross[outsideFace(index)] = cross[insideFace(index)] = response.cross;
      this.storageSlopes[outsideFace(w)] = response.outsideStorage;
      this.storageSlopes[insideFace(w)] = response.insideStorage;
    });
  }
}
