import type { Mesh } from './mesh.ts';

/** For 1 K on a face: the `self` and `cross` of `Faces`, and the heat that is stored, W/(m²·K). */
interface Response {
  readonly outsideSelf: number;
  readonly insideSelf: number;
  readonly cross: number;
  readonly outsideStorage: number;
  readonly insideStorage: number;
}

/**
 * The tridiagonal systems of some meshes' inner nodes, factorised for one length of implicit step.
 * Mesh m has the rows from `firstRow[m]`, its outside face, up to `firstRow[m + 1]`.
 */
export class WallFactors {
  readonly firstRow: Int32Array;
  /** Thomas's algorithm is x[i] = own[i]·T[i] + lower[i]·x[i − 1], then x[i] += upper[i]·x[i + 1]. */
  readonly own: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The heat that 1 K of each node at the start sends to either face, W/(m²·K). */
  readonly toOutside: Float64Array;
  readonly toInside: Float64Array;
  private readonly meshes: readonly Mesh[];

  constructor(meshes: readonly Mesh[]) {
    this.meshes = meshes;
    this.firstRow = new Int32Array(meshes.length + 1);
    meshes.forEach((mesh, m) => (this.firstRow[m + 1] = this.firstRow[m] + mesh.capacities.length));
    const rows = this.firstRow[meshes.length];
    this.own = new Float64Array(rows);
    this.lower = new Float64Array(rows);
    this.upper = new Float64Array(rows);
    this.toOutside = new Float64Array(rows);
    this.toInside = new Float64Array(rows);
  }

  /** Returns how each mesh responds to its faces. */
  factorise(seconds: number): Response[] {
    return this.meshes.map((mesh, m) => this.factoriseMesh(mesh, this.firstRow[m], seconds));
  }

  private factoriseMesh(
    { capacities, conductances }: Mesh,
    first: number,
    seconds: number,
  ): Response {
    const { own, lower, upper, toOutside, toInside } = this;
    const last = conductances.length;
    // The rise of each node over the step for 1 K on the outside face, and on the inside face.
    const fromOutside = new Array<number>(last + 1).fill(0);
    const fromInside = [...fromOutside];
    fromOutside[0] = fromInside[last] = 1;
    for (let i = 1, row = first + 1; i < last; i++, row++) {
      const inertia = capacities[i] / seconds;
      const pivot = inertia + conductances[i - 1] * (1 - upper[row - 1]) + conductances[i];
      own[row] = inertia / pivot;
      lower[row] = conductances[i - 1] / pivot;
      upper[row] = conductances[i] / pivot;
      fromOutside[i] = lower[row] * fromOutside[i - 1];
    }
    for (let i = last - 1; i > 0; i--) {
      fromOutside[i] += upper[first + i] * fromOutside[i + 1];
      fromInside[i] = upper[first + i] * fromInside[i + 1];
    }
    let outsideStorage = 0;
    let insideStorage = 0;
    // By reciprocity, what a node sends to a face is what it stores for 1 K on that face.
    for (let i = 0; i <= last; i++) {
      outsideStorage += toOutside[first + i] = (capacities[i] / seconds) * fromOutside[i];
      insideStorage += toInside[first + i] = (capacities[i] / seconds) * fromInside[i];
    }
    return {
      outsideSelf: toOutside[first] + conductances[0] * (1 - fromOutside[1]),
      insideSelf: toInside[first + last] + conductances[last - 1] * (1 - fromInside[last - 1]),
      cross: conductances[0] * fromInside[1],
      outsideStorage,
      insideStorage,
    };
  }
}
