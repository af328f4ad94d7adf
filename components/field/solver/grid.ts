/** Boxes along the axes, painted in order onto a tensor grid. A section is one cell of 1 m along z. */

export type Span = readonly [low: number, high: number];

/** A fill of zero or more is the index of a material. */
export const UNPAINTED = -1;
export const SEALED = -2;
/** Turns the index of an environment into its fill, and back. */
export const environmentFill = (index: number): number => -3 - index;
export const isEnvironment = (fill: number): boolean => fill < SEALED;

export interface Box {
  /** Along x, y and, unless it is part of a section, z. */
  readonly spans: readonly Span[];
  readonly fill: number;
}

/** Places closer than a nanometre are one. */
export const snapped = (place: number): number => Math.round(place * 1e9) / 1e9;

/** The places along each axis where a box begins or ends, or a point lies. */
export function edgesOf(
  boxes: readonly Box[],
  points: readonly (readonly number[])[] = [],
): number[][] {
  return [0, 1, 2].map((axis) => {
    const places = [
      ...boxes.flatMap(({ spans }) => spans[axis] ?? [0, 1]),
      ...points.map((point) => point[axis] ?? 0),
    ];
    return [...new Set(places.map(snapped))].sort((a, b) => a - b);
  });
}

export class Grid {
  readonly lines: readonly (readonly number[])[];
  readonly counts: readonly number[];
  /** From a cell to the next along each axis. The longest axis runs slowest, for a narrow band. */
  readonly strides: readonly number[];
  /** The index of the last box that covers each cell, or −1. */
  readonly painters: Int32Array;
  readonly fills: Int32Array;

  constructor(boxes: readonly Box[], lines: readonly (readonly number[])[]) {
    const counts = lines.map(({ length }) => length - 1);
    const [first, second, third] = [0, 1, 2].sort((a, b) => counts[a] - counts[b]);
    const strides = [1, 1, 1];
    strides[second] = counts[first];
    strides[third] = counts[first] * counts[second];
    this.lines = lines;
    this.counts = counts;
    this.strides = strides;
    this.painters = new Int32Array(strides[third] * counts[third]).fill(-1);
    boxes.forEach(({ spans }, box) => {
      const [x, y, z] = lines.map((own, axis) =>
        (spans[axis] ?? [0, 1]).map((place) => own.indexOf(snapped(place))),
      );
      for (let i = x[0]; i < x[1]; i++) {
        for (let j = y[0]; j < y[1]; j++) {
          for (let k = z[0]; k < z[1]; k++) this.painters[this.indexOf([i, j, k])] = box;
        }
      }
    });
    this.fills = this.painters.map((box) => (box < 0 ? UNPAINTED : boxes[box].fill));
  }

  /** −1 beyond the grid. */
  indexOf(place: readonly number[]): number {
    let index = 0;
    for (let axis = 0; axis < 3; axis++) {
      if (place[axis] < 0 || place[axis] >= this.counts[axis]) return -1;
      index += place[axis] * this.strides[axis];
    }
    return index;
  }

  along(index: number, axis: number): number {
    return Math.floor(index / this.strides[axis]) % this.counts[axis];
  }

  /** The next cell towards `side`, which is −1 or 1; or −1 beyond the grid. */
  beside(index: number, axis: number, side: number): number {
    const next = this.along(index, axis) + side;
    return next < 0 || next >= this.counts[axis] ? -1 : index + side * this.strides[axis];
  }

  spanOf(index: number, axis: number): Span {
    const at = this.along(index, axis);
    return [this.lines[axis][at], this.lines[axis][at + 1]];
  }

  width(index: number, axis: number): number {
    const at = this.along(index, axis);
    return this.lines[axis][at + 1] - this.lines[axis][at];
  }

  volume(index: number): number {
    return this.width(index, 0) * this.width(index, 1) * this.width(index, 2);
  }
}
