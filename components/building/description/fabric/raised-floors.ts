/** Floors that take the boundary `ground` by default, though they are upstairs. */
import { warnAt } from '../../../../src/component/index.ts';
import { LENGTH_TOLERANCE, polygonOf, type Polygon } from '../../../physics/geometry/geometry.ts';
import { OUTDOORS } from '../../ports/ports.ts';
import { overlaps } from './outlines.ts';
import { isFloor, usualBoundary, type SurfaceDraft, type Surface } from './surfaces.ts';

function isLevel({ normal }: Polygon): boolean {
  return Math.abs(normal[2]) > Math.SQRT1_2;
}

function inPlan({ vertices }: Polygon): Polygon {
  return polygonOf(vertices.map(([x, y]) => [x, y, 0]));
}

function liesUnder(floor: Polygon, { polygon }: Surface): boolean {
  const isLower = polygon.centroid[2] < floor.centroid[2] - LENGTH_TOLERANCE;
  return isLower && isLevel(polygon) && overlaps(inPlan(floor), inPlan(polygon));
}

/** Whether a zone has walls in the open air and none in the ground, as a basement has. */
function standsAboveGround(surfaces: readonly Surface[]): boolean {
  const walls = surfaces.filter(({ polygon }) => !isLevel(polygon)).map(({ boundary }) => boundary);
  return walls.includes(OUTDOORS) && !walls.includes('ground');
}

/** `bounding` has the surfaces of each zone, and `zones` their names. */
export function doubtRaisedFloors(
  drafts: readonly SurfaceDraft[],
  zones: readonly string[],
  bounding: readonly (readonly Surface[])[],
): void {
  for (const draft of drafts) {
    const { polygon: floor, boundary, details, path } = draft;
    if (boundary || details.value.ground || usualBoundary(draft) !== 'ground') continue;
    const own = zones.indexOf(draft.zone);
    const fault = 'this floor lies on the ground, since it has no boundary, but';
    const under = bounding.findIndex(
      (surfaces, zone) => zone !== own && surfaces.some((it) => liesUnder(floor, it)),
    );
    if (under >= 0) {
      const remedy = 'Make the two touch, or give the floor its boundary';
      warnAt(path, `${fault} zone "${zones[under]}" is below it. ${remedy}.`);
      continue;
    }
    if (floor.centroid[2] < LENGTH_TOLERANCE) continue;
    const carrier = bounding[own]
      .filter((it) => it.boundary === 'zone' && isLevel(it.polygon))
      .filter((it) => isFloor(it.polygon) === (it.zone === own))
      .filter((it) => it.polygon.centroid[2] < floor.centroid[2] + LENGTH_TOLERANCE)
      .map((it) => (it.zone === own ? it.otherZone : it.zone))
      .find((zone) => standsAboveGround(bounding[zone]));
    if (carrier === undefined) continue;
    const remedy = 'Give it the boundary outdoors, or ground if that is meant';
    warnAt(path, `${fault} it juts out over the walls of zone "${zones[carrier]}". ${remedy}.`);
  }
}
