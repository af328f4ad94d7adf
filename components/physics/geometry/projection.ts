/** Parallel projection of polygons onto the plane of another, as the sun casts them. */
import { flatten, frameOf, fromPlane, type Frame, type Polygon } from './geometry.ts';
import { convexPieces, signedArea, type Outline, type PlanePoint } from './outlines-in-plane.ts';
import { dot, subtract, type Vector } from './vector.ts';

/** The corners of a flat, convex shape in space. */
export type Facet = readonly Vector[];

export function facetsOf(polygon: Polygon): Facet[] {
  const frame = frameOf(polygon);
  const pieces = convexPieces(flatten(polygon, frame));
  if (pieces.length === 1) return [polygon.vertices];
  return pieces.map((piece) => piece.map((point) => fromPlane(frame, point)));
}

/** The part of a facet where a linear function of position is at least zero. */
export function partWhere(facet: Facet, level: (point: Vector) => number): Facet {
  if (facet.every((point) => level(point) >= 0)) return facet;
  const kept: Vector[] = [];
  for (let i = 0, from = facet[facet.length - 1]; i < facet.length; from = facet[i++]) {
    const to = facet[i];
    const before = level(from);
    const after = level(to);
    const along = (axis: number): number =>
      from[axis] + ((to[axis] - from[axis]) * before) / (before - after);
    if (before * after < 0) kept.push([along(0), along(1), along(2)]);
    if (after >= 0) kept.push(to);
  }
  return kept;
}

/** The plane of a polygon, with axes to the right, up its slope and out of its front. */
export class Screen {
  readonly normal: Vector;
  readonly frame: Frame;

  constructor(polygon: Polygon) {
    this.normal = polygon.normal;
    this.frame = frameOf(polygon);
  }

  /** A direction, in the screen's axes. */
  turn(direction: Vector): Vector {
    const { right, up } = this.frame;
    return [dot(direction, right), dot(direction, up), dot(direction, this.normal)];
  }

  /** A facet, in the screen's axes. */
  place(facet: Facet): Facet {
    return facet.map((point) => this.turn(subtract(point, this.frame.origin)));
  }
}

/**
 * The outline that a facet covers on a screen when seen along `ray`; empty if it is seen on edge.
 * Both are in the screen's axes.
 */
export function project(facet: Facet, ray: Vector): Outline {
  const right = ray[0] / ray[2];
  const up = ray[1] / ray[2];
  const outline = facet.map((it): PlanePoint => [it[0] - it[2] * right, it[1] - it[2] * up]);
  const area = signedArea(outline);
  if (Math.abs(area) < 1e-9) return [];
  return area > 0 ? outline : outline.reverse();
}
