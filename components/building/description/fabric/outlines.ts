/** The outlines of surfaces and of their openings, checked. */
import { InputError, quantity, z, type DataPath } from '../../../../src/component/index.ts';
import {
  crossesItself,
  frameOf,
  fromPlane,
  heightAbove,
  LENGTH_TOLERANCE,
  overlapArea,
  polygonOf,
  toPlane,
  type Polygon,
} from '../../../physics/geometry/geometry.ts';
import type { PlanePoint } from '../../../physics/geometry/outlines-in-plane.ts';
import { add, dot, norm, scale, subtract, type Vector } from '../../../physics/geometry/vector.ts';
import { requireOneOf } from '../../names.ts';

/** How far a vertex may lie off its plane, m. Drawings are often rounded to the centimetre. */
const FLATNESS = 0.02;

const coordinate = quantity('m');
export const lengthSchema = quantity('m', { above: LENGTH_TOLERANCE, plausible: { max: 1000 } });
export const pointSchema = z.tuple([coordinate, coordinate, coordinate], 'must be [x, y, z].');
export const verticesSchema = z.array(pointSchema).min(3, 'needs at least three vertices.');

export const outlinePlacementSchema = z.strictObject({
  size: z
    .tuple([lengthSchema, lengthSchema], 'must be [width, height].')
    .optional()
    .describe('Width and height. Give this, `ratio` or `vertices`.'),
  at: z
    .tuple([coordinate, coordinate], 'must be [from the left, from the bottom].')
    .optional()
    .describe(
      "With `size`: its lower left corner, right and up from the surface's as seen from outside. Centred if left out.",
    ),
  ratio: quantity('1', { above: 0, max: 1 })
    .optional()
    .describe('The share of the surface that it takes, in the same shape and centred.'),
  vertices: verticesSchema.optional().describe('A polygon in the plane of the surface.'),
});

export type OutlinePlacement = z.output<typeof outlinePlacementSchema>;

/** The polygon through the user's vertices, which lie at `path`. Repeated vertices count once. */
export function checkedPolygon(given: readonly Vector[], path: DataPath): Polygon {
  const fail = (message: string): never => {
    throw new InputError(message, { path });
  };
  const vertices = given.filter(
    (vertex, i) => norm(subtract(vertex, given[(i + 1) % given.length])) > LENGTH_TOLERANCE,
  );
  if (vertices.length < 3) fail('the polygon has no area. Give three different vertices.');
  if (crossesItself(vertices)) {
    fail('the polygon crosses itself. List the vertices in order around its edge.');
  }
  const polygon = polygonOf(vertices);
  if (polygon.area < (LENGTH_TOLERANCE * polygon.perimeter) / 2) {
    fail('the polygon has no area: its vertices lie on one line.');
  }
  const warp = distanceFromPlane(polygon, polygon);
  if (warp > FLATNESS) {
    fail(`the polygon is ${warp.toFixed(3)} m out of plane. Correct a vertex, or split it.`);
  }
  return polygon;
}

function distanceFromPlane(plane: Polygon, { vertices }: Polygon): number {
  return Math.max(...vertices.map((vertex) => Math.abs(heightAbove(plane, vertex))));
}

function sharedArea(a: Polygon, b: Polygon): number {
  return distanceFromPlane(a, b) > FLATNESS ? 0 : overlapArea(a, b);
}

export function overlaps(a: Polygon, b: Polygon): boolean {
  return sharedArea(a, b) > LENGTH_TOLERANCE * Math.min(a.perimeter, b.perimeter);
}

/** It may stick out by as much as drawings are rounded. */
export function liesWithin(inner: Polygon, outer: Polygon): boolean {
  const slack = Math.min(inner.area / 2, (FLATNESS * inner.perimeter) / 2);
  return sharedArea(outer, inner) > inner.area - slack;
}

function rectangleOn(host: Polygon, [width, height]: PlanePoint, at?: PlanePoint): Polygon {
  const frame = frameOf(host);
  const centre = toPlane(frame, host.centroid);
  const [left, bottom] = at ?? [centre[0] - width / 2, centre[1] - height / 2];
  const corners: PlanePoint[] = [
    [left, bottom],
    [left + width, bottom],
    [left + width, bottom + height],
    [left, bottom + height],
  ];
  return polygonOf(corners.map((corner) => fromPlane(frame, corner)));
}

function shrunk({ vertices, centroid }: Polygon, ratio: number): Polygon {
  const factor = Math.sqrt(ratio);
  return polygonOf(vertices.map((it) => add(centroid, scale(subtract(it, centroid), factor))));
}

/** The outline of the window or door at `path`, placed on the surface that holds it. */
export function placeOpening(given: OutlinePlacement, host: Polygon, path: DataPath): Polygon {
  requireOneOf(given, ['size', 'ratio', 'vertices'], path);
  if (given.size) return rectangleOn(host, given.size, given.at);
  if (given.at) throw new InputError('goes only with size. Remove it.', { path: [...path, 'at'] });
  if (given.ratio) return shrunk(host, given.ratio);
  const verticesPath = [...path, 'vertices'];
  const polygon = checkedPolygon(given.vertices ?? [], verticesPath);
  if (dot(polygon.normal, host.normal) > -0.5) return polygon;
  throw new InputError('the opening faces against its surface. Reverse its vertices.', {
    path: verticesPath,
  });
}
