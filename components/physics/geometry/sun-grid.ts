import type { Vector } from './vector.ts';

/** Degrees. It keeps the cost of clipping well below that of the steps. */
export const USUAL_SPACING = 5;

/** The unit vector at an altitude and an azimuth, clockwise from north, in radians. */
export function directionAt(altitude: number, azimuth: number): Vector {
  const level = Math.cos(altitude);
  return [level * Math.sin(azimuth), level * Math.cos(azimuth), Math.sin(altitude)];
}

/**
 * Costly values that depend only on where the sun stands. They are worked out at the nodes of a
 * grid on the sky, each when the sun first comes near it, and interpolated in between. A year
 * touches about 500 nodes at the usual spacing. A result does not depend on the order of the calls.
 */
export class SunGrid {
  private readonly valuesAt: (sun: Vector) => Float32Array;
  /** Rows rise from the horizon to the zenith, and columns run round it. */
  private readonly rows: number;
  private readonly radians: number;
  private readonly nodes = new Map<number, Float32Array>();
  private readonly corners = Array<Float32Array>(4).fill(new Float32Array());
  private readonly weights = new Float64Array(4);
  /** Of the first of `corners`. */
  private row = -1;
  private column = -1;

  /** `spacing` is in degrees, and is rounded to a whole part of a right angle. */
  constructor(valuesAt: (sun: Vector) => Float32Array, spacing: number) {
    this.rows = Math.round(90 / spacing);
    this.radians = Math.PI / 2 / this.rows;
    this.valuesAt = valuesAt;
  }

  /** Takes the unit vector to a sun that is up. */
  moveTo(east: number, north: number, up: number): void {
    const { corners, weights, rows, radians } = this;
    const turn = Math.atan2(east, north) / radians + 4 * rows;
    const rise = Math.asin(Math.min(1, up)) / radians;
    const column = Math.floor(turn);
    const row = Math.min(rows - 1, Math.floor(rise));
    const hasMoved = row !== this.row || column !== this.column;
    this.row = row;
    this.column = column;
    for (let corner = 0; corner < 4; corner++) {
      const next = corner & 1;
      const above = corner >> 1;
      if (hasMoved) corners[corner] = this.nodeAt(row + above, (column + next) % (4 * rows));
      weights[corner] = (1 - Math.abs(turn - column - next)) * (1 - Math.abs(rise - row - above));
    }
  }

  valueOf(index: number): number {
    const { corners, weights } = this;
    return (
      weights[0] * corners[0][index] +
      weights[1] * corners[1][index] +
      weights[2] * corners[2][index] +
      weights[3] * corners[3][index]
    );
  }

  private nodeAt(row: number, column: number): Float32Array {
    const key = 4 * this.rows * row + column;
    let values = this.nodes.get(key);
    if (!values) {
      values = this.valuesAt(directionAt(row * this.radians, column * this.radians));
      this.nodes.set(key, values);
    }
    return values;
  }
}
