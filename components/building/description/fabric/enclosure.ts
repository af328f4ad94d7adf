/** What the surfaces around a zone say about it: whether they close, and how much they hold. */
import { InputError } from '../../../../src/component/index.ts';
import {
  contains,
  heightAbove,
  pointWithin,
  reversed,
  type Polygon,
} from '../../../physics/geometry/geometry.ts';
import { add, dot, norm, scale, type Vector } from '../../../physics/geometry/vector.ts';
import { liesWithin, overlaps } from './outlines.ts';
import { isFloor, type Surface } from './surfaces.ts';

export interface Enclosure {
  /** The net area that is missing, m²; zero for a closed zone. */
  readonly gap: number;
  /** For a zone that is not closed, floor area times height. */
  readonly volume: number;
  readonly floorArea: number;
  /** Gross, of the walls and roofs that face outdoors. */
  readonly exteriorArea: number;
  /** The mean height of its surfaces, by area, m. */
  readonly level: number;
}

/** A zone is closed if its area vectors cancel to within this share of its area. */
const CLOSURE = 1e-3;

/** Added to a ray, so that it does not run into the edges of a regular building. */
const SKEW: Vector = [0.0137, 0.0291, 0.0173];

function totalArea(polygons: readonly Polygon[]): number {
  return polygons.reduce((sum, { area }) => sum + area, 0);
}

function levelOf(polygons: readonly Polygon[]): number {
  const moment = polygons.reduce((sum, { area, centroid }) => sum + area * centroid[2], 0);
  return polygons.length > 0 ? moment / totalArea(polygons) : 0;
}

function gapIn(shell: readonly Polygon[]): number {
  const gap = norm(shell.map(({ normal, area }) => scale(normal, area)).reduce(add, [0, 0, 0]));
  return gap > CLOSURE * totalArea(shell) ? gap : 0;
}

/** A ray that leaves a closed shell crosses the rest of it an even number of times. */
function facesInward(polygon: Polygon, shell: readonly Polygon[]): boolean {
  const start = pointWithin(polygon);
  const direction = add(polygon.normal, SKEW);
  const crossed = shell.filter((other) => {
    const distance = -heightAbove(other, start) / dot(other.normal, direction);
    if (other === polygon || !(distance > 0 && distance < Infinity)) return false;
    return contains(other, add(start, scale(direction, distance)));
  });
  return crossed.length % 2 === 1;
}

/** For each polygon around a zone, whether it is sure to face the wrong way. */
export function findReversed(shell: readonly Polygon[]): boolean[] {
  const inward = shell.map((polygon) => facesInward(polygon, shell));
  // Rays prove nothing about a shell with holes, so blame only what would close it.
  const mended = shell.map((polygon, i) => (inward[i] ? reversed(polygon) : polygon));
  return gapIn(mended) > 0 ? inward.fill(false) : inward;
}

function shellOf(zone: number, surfaces: readonly Surface[]): Polygon[] {
  return surfaces.map((it) => (it.zone === zone ? it.polygon : reversed(it.polygon)));
}

/** Refuses a surface that is given twice, and returns warnings of those that partly overlap. */
function checkOverlaps(surfaces: readonly Surface[]): string[] {
  return surfaces.flatMap(({ name, polygon, path }, i) => {
    const twin = surfaces.slice(0, i).find((other) => overlaps(other.polygon, polygon));
    if (!twin) return [];
    if (!liesWithin(polygon, twin.polygon) || !liesWithin(twin.polygon, polygon)) {
      return `Surfaces "${twin.name}" and "${name}" overlap, and both count in full.`;
    }
    const remedy = 'Give each surface once, also where it lies between two zones.';
    throw new InputError(`the surface overlaps "${twin.name}". ${remedy}`, { path });
  });
}

/** Refuses surfaces around a zone that are doubled or face the wrong way. Returns warnings. */
export function checkEnclosure(zone: number, surfaces: readonly Surface[]): string[] {
  const warnings = checkOverlaps(surfaces);
  const inward = findReversed(shellOf(zone, surfaces));
  if (!inward.includes(true)) return warnings;
  const message = 'the surface is reversed. List its vertices counter-clockwise from outside.';
  throw new InputError(
    surfaces
      .filter((_, i) => inward[i])
      .map(({ path }) => ({ message, path: [...path, 'vertices'] })),
  );
}

/** `surfaces` are all that bound the zone, from either side, without doors. */
export function measureEnclosure(zone: number, surfaces: readonly Surface[]): Enclosure {
  if (surfaces.length === 0) return { gap: 0, volume: 0, floorArea: 0, exteriorArea: 0, level: 0 };
  const shell = shellOf(zone, surfaces);
  const gap = gapIn(shell);
  const floorArea = totalArea(shell.filter(isFloor));
  const levels = shell.flatMap(({ vertices }) => vertices.map((vertex) => vertex[2]));
  const apex = shell[0].centroid;
  const volume =
    gap > 0
      ? floorArea * (Math.max(...levels) - Math.min(...levels))
      : shell.reduce((sum, base) => sum - (base.area * heightAbove(base, apex)) / 3, 0);
  const exterior = shell.filter((it, i) => surfaces[i].boundary === 'outdoors' && !isFloor(it));
  return { gap, volume, floorArea, exteriorArea: totalArea(exterior), level: levelOf(shell) };
}
