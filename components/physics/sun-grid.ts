import type { Vector } from './vector.ts';

/** The nodes are 5° apart in altitude and in azimuth. */
const AROUND = 72;
const UPWARD = 18;
const SPACING = (2 * Math.PI) / AROUND;

/** The unit vector at an altitude and an azimuth, clockwise from north, in radians. */
export function directionAt(altitude: number, azimuth: number): Vector {
  const level = Math.cos(altitude);
  return [level * Math.sin(azimuth), level * Math.cos(azimuth), Math.sin(altitude)];
}

/**
 * Costly values that depend only on where the sun stands. They are worked out at the nodes of a
 * grid on the sky, each when the sun first comes near it, and interpolated in between. A year
 * touches about 500 nodes, and a result does not depend on the order in which they are met.
 */
export class SunGrid {
  private readonly valuesAt: (sun: Vector) => Float32Array;
  private readonly nodes = Array<Float32Array | undefined>(AROUND * (UPWARD + 1)).fill(undefined);
  private readonly corners = Array<Float32Array>(4).fill(new Float32Array());
  private readonly weights = new Float64Array(4);

  constructor(valuesAt: (sun: Vector) => Float32Array) {
    this.valuesAt = valuesAt;
  }

  /** Takes the unit vector to a sun that is up. */
  moveTo(east: number, north: number, up: number): void {
    const { corners, weights } = this;
    const turn = Math.atan2(east, north) / SPACING + AROUND;
    const rise = Math.asin(Math.min(1, up)) / SPACING;
    const column = Math.floor(turn);
    const row = Math.min(UPWARD - 1, Math.floor(rise));
    for (let corner = 0; corner < 4; corner++) {
      const next = corner & 1;
      const above = corner >> 1;
      corners[corner] = this.nodeAt(row + above, (column + next) % AROUND);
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
    return (this.nodes[row * AROUND + column] ??= this.valuesAt(
      directionAt(row * SPACING, column * SPACING),
    ));
  }
}
