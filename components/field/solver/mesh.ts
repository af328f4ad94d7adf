import { environmentFill, isEnvironment, type Grid } from './grid.ts';

/** Where a solid cell meets an environment. */
export interface MeshFace {
  readonly cell: number;
  readonly environment: number;
  readonly axis: number;
  /** −1 or 1, from the cell. */
  readonly side: number;
  /** m² */
  readonly area: number;
  /** From the cell's centre, m. */
  readonly depth: number;
}

/** The solid cells of a grid as finite volumes. */
export class Mesh {
  readonly grid: Grid;
  readonly size: number;
  /** The cell at each index of the grid, or −1; and the reverse. */
  readonly cellAt: Int32Array;
  readonly indices: Int32Array;
  readonly materials: Int32Array;
  /** m³ */
  readonly volumes: Float64Array;
  /** The two cells of each link and its axis. `from` never falls, and is less than `to`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly axes: Uint8Array;
  readonly faces: MeshFace[] = [];
  /** The largest `to − from`. */
  readonly band: number = 0;

  /** `environmentOf` may split an environment by the axis of its faces. */
  constructor(grid: Grid, environmentOf: (painted: number, axis: number) => number = (it) => it) {
    const { fills } = grid;
    let size = 0;
    this.grid = grid;
    this.cellAt = fills.map((fill) => (fill >= 0 ? size++ : -1));
    this.size = size;
    this.indices = fills.map((_, index) => index).filter((index) => fills[index] >= 0);
    this.materials = this.indices.map((index) => fills[index]);
    this.volumes = Float64Array.from(this.indices, (index) => grid.volume(index));
    const [from, to] = [new Int32Array(3 * size), new Int32Array(3 * size)];
    const axes = new Uint8Array(3 * size);
    let links = 0;
    for (let cell = 0; cell < size; cell++) {
      for (let axis = 0; axis < 3; axis++) {
        for (let side = -1; side <= 1; side += 2) {
          const next = grid.beside(this.indices[cell], axis, side);
          if (next < 0) continue;
          if (isEnvironment(fills[next])) {
            this.addFace(cell, axis, side, environmentOf(environmentFill(fills[next]), axis));
          }
          if (fills[next] < 0 || side < 0) continue;
          from[links] = cell;
          to[links] = this.cellAt[next];
          axes[links++] = axis;
          this.band = Math.max(this.band, this.cellAt[next] - cell);
        }
      }
    }
    this.from = from.subarray(0, links);
    this.to = to.subarray(0, links);
    this.axes = axes.subarray(0, links);
  }

  width(cell: number, axis: number): number {
    return this.grid.width(this.indices[cell], axis);
  }

  centre(cell: number, axis: number): number {
    const [low, high] = this.grid.spanOf(this.indices[cell], axis);
    return (low + high) / 2;
  }

  private addFace(cell: number, axis: number, side: number, environment: number): void {
    const width = this.width(cell, axis);
    const area = this.volumes[cell] / width;
    this.faces.push({ cell, environment, axis, side, area, depth: width / 2 });
  }
}
