/** Flat polygons in space, convex or not. Lengths are in m. */
import { convexPieces, side, totalArea, within, type PlanePoint } from './outlines-in-plane.ts';
import { add, cross, dot, norm, normalize, scale, subtract, type Vector } from './vector.ts';

/** Points this close are the same point. */
export const LENGTH_TOLERANCE = 1e-3;

export interface Polygon {
  /** Counter-clockwise, seen from the side that the normal points to. */
  readonly vertices: readonly Vector[];
  readonly normal: Vector;
  readonly area: number;
  readonly centroid: Vector;
  readonly perimeter: number;
}

export interface Frame {
  readonly origin: Vector;
  readonly right: Vector;
  readonly up: Vector;
}

function edgesOf<Point>(points: readonly Point[]): [Point, Point][] {
  return points.map((point, i) => [point, points[(i + 1) % points.length]]);
}

/** Measures a polygon as a fan of signed triangles. Without area, normal and centroid are NaN. */
export function polygonOf(vertices: readonly Vector[]): Polygon {
  const edges = edgesOf(vertices.map((vertex) => subtract(vertex, vertices[0])));
  const triangles = edges.map(([a, b]) => scale(cross(a, b), 0.5));
  const areaVector = triangles.reduce(add);
  const area = norm(areaVector);
  const normal = scale(areaVector, 1 / area);
  const moment = edges.map(([a, b], i) => scale(add(a, b), dot(triangles[i], normal) / 3));
  return {
    vertices,
    normal,
    area,
    centroid: add(vertices[0], scale(moment.reduce(add), 1 / area)),
    perimeter: edges.reduce((sum, [a, b]) => sum + norm(subtract(b, a)), 0),
  };
}

export function reversed(polygon: Polygon): Polygon {
  return { ...polygon, vertices: polygon.vertices.toReversed(), normal: scale(polygon.normal, -1) };
}

/** How far a point lies in front of a polygon's plane. */
export function heightAbove(polygon: Polygon, point: Vector): number {
  return dot(subtract(point, polygon.centroid), polygon.normal);
}

/**
 * Axes in a polygon's plane as seen from its front, from the lower left corner of the rectangle
 * that holds it. On a level polygon `right` points along x.
 */
export function frameOf({ normal, vertices, centroid }: Polygon): Frame {
  const level = cross([0, 0, 1], normal);
  const right: Vector = norm(level) < 1e-6 ? [1, 0, 0] : normalize(level);
  const centred = { origin: centroid, right, up: cross(normal, right) };
  const points = vertices.map((vertex) => toPlane(centred, vertex));
  const least = (axis: number): number => Math.min(...points.map((point) => point[axis]));
  return { ...centred, origin: fromPlane(centred, [least(0), least(1)]) };
}

export function toPlane({ origin, right, up }: Frame, point: Vector): PlanePoint {
  const offset = subtract(point, origin);
  return [dot(offset, right), dot(offset, up)];
}

export function fromPlane({ origin, right, up }: Frame, [u, v]: PlanePoint): Vector {
  return add(origin, add(scale(right, u), scale(up, v)));
}

export function flatten(polygon: Polygon, frame: Frame): PlanePoint[] {
  return polygon.vertices.map((vertex) => toPlane(frame, vertex));
}

/** The width and height of the rectangle that holds a polygon, along the axes of `frameOf`. */
export function extentOf(polygon: Polygon): PlanePoint {
  const points = flatten(polygon, frameOf(polygon));
  return [Math.max(...points.map(([u]) => u)), Math.max(...points.map(([, v]) => v))];
}

/** Whether a point in the polygon's plane lies inside it, by the even-odd rule. */
export function contains(polygon: Polygon, point: Vector): boolean {
  const outline = flatten(polygon, { ...frameOf(polygon), origin: point });
  const crossings = edgesOf(outline).filter(
    ([a, b]) => a[1] > 0 !== b[1] > 0 && side(a, b, [0, 0]) > 0 === b[1] > a[1],
  );
  return crossings.length % 2 === 1;
}

/** Whether two edges of a flat outline pass through each other. Touching does not count. */
export function crossesItself(vertices: readonly Vector[]): boolean {
  const offsets = (start: Vector, end: Vector, points: Vector[]): Vector[] =>
    points.map((point) => cross(normalize(subtract(end, start)), subtract(point, start)));
  const straddles = ([start, end]: Vector[], ends: Vector[]): boolean => {
    const [first, second] = offsets(start, end, ends);
    return dot(first, second) < 0 && Math.min(norm(first), norm(second)) > LENGTH_TOLERANCE;
  };
  const edges = edgesOf(vertices);
  return edges.some((a, i) => edges.slice(i + 2).some((b) => straddles(a, b) && straddles(b, a)));
}

/** The area common to two polygons in one plane, whichever way each faces. */
export function overlapArea(first: Polygon, second: Polygon): number {
  const frame = frameOf(first);
  const subject = flatten(second, frame);
  return Math.abs(totalArea(convexPieces(flatten(first, frame)).map((it) => within(subject, it))));
}

/** A point inside a polygon: the centroid of a concave one may lie outside it. */
export function pointWithin(polygon: Polygon): Vector {
  const justInside = edgesOf(polygon.vertices).map(([a, b]) => {
    const inward = normalize(cross(polygon.normal, subtract(b, a)));
    return add(scale(add(a, b), 0.5), scale(inward, 10 * LENGTH_TOLERANCE));
  });
  const candidates = [polygon.centroid, ...justInside];
  return candidates.find((point) => contains(polygon, point)) ?? polygon.centroid;
}
