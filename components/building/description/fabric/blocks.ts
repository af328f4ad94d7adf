/** Blocks along the axes. One that is flat along an axis is a rectangle. */
import {
  LENGTH_TOLERANCE,
  polygonOf,
  reversed,
  type Polygon,
} from '../../../physics/geometry/geometry.ts';
import type { Vector } from '../../../physics/geometry/vector.ts';

export interface Block {
  readonly low: Vector;
  readonly high: Vector;
}

/** One of the six ways that a face can look. */
export interface Direction {
  readonly axis: number;
  readonly isPositive: boolean;
}

const AXES = [0, 1, 2];

function moved(point: Vector, axis: number, value: number): Vector {
  return point.with(axis, value) as unknown as Vector;
}

function commonLength(a: Block, b: Block, axis: number): number {
  return Math.min(a.high[axis], b.high[axis]) - Math.max(a.low[axis], b.low[axis]);
}

export function areApart(a: Block, b: Block): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (commonLength(a, b, axis) < -LENGTH_TOLERANCE) return true;
  }
  return false;
}

/** The axes along which blocks that are not apart only touch: none if they overlap. */
export function touchingAxes(a: Block, b: Block): number[] {
  return AXES.filter((axis) => commonLength(a, b, axis) <= LENGTH_TOLERANCE);
}

export function intersection(a: Block, b: Block): Block {
  const each = (pick: (axis: number) => number): Vector => [pick(0), pick(1), pick(2)];
  return {
    low: each((axis) => Math.max(a.low[axis], b.low[axis])),
    high: each((axis) => Math.min(a.high[axis], b.high[axis])),
  };
}

export function faceOf({ low, high }: Block, { axis, isPositive }: Direction): Block {
  const level = isPositive ? high[axis] : low[axis];
  return { low: moved(low, axis, level), high: moved(high, axis, level) };
}

/** What is left of a rectangle around a hole. On a wall, the pieces beside it keep full height. */
export function blocksWithout(rectangle: Block, hole: Block): Block[] {
  if (areApart(rectangle, hole) || touchingAxes(rectangle, hole).length > 1) return [rectangle];
  const pieces: Block[] = [];
  let { low, high } = rectangle;
  for (const axis of AXES) {
    if (hole.low[axis] - low[axis] > LENGTH_TOLERANCE) {
      pieces.push({ low, high: moved(high, axis, hole.low[axis]) });
      low = moved(low, axis, hole.low[axis]);
    }
    if (high[axis] - hole.high[axis] > LENGTH_TOLERANCE) {
      pieces.push({ low: moved(low, axis, hole.high[axis]), high });
      high = moved(high, axis, hole.high[axis]);
    }
  }
  return pieces;
}

export function outlineOf({ low, high }: Block, { axis, isPositive }: Direction): Polygon {
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
  const next = moved(low, first, high[first]);
  const polygon = polygonOf([
    low,
    next,
    moved(next, second, high[second]),
    moved(low, second, high[second]),
  ]);
  return isPositive ? polygon : reversed(polygon);
}
