/** The shape of a zone, as light meets it. */
import type { Building } from '../building/description/building.ts';
import { isFloor, type Surface } from '../building/description/fabric/surfaces.ts';
import type { Window } from '../building/description/fabric/windows.ts';
import {
  contains,
  heightAbove,
  polygonOf,
  reversed,
  type Polygon,
} from '../physics/geometry/geometry.ts';
import { facetsOf } from '../physics/geometry/projection.ts';
import { add, dot, scale, type Vector } from '../physics/geometry/vector.ts';

/** Almost straight down, so as to miss the edges of a regular building. */
const DOWN: Vector = [1.37e-6, 2.91e-6, -1];

/** A wall, floor, ceiling or door, from within the room. */
export interface LitFace {
  readonly surface: Surface;
  /** Its normal points out of the room. */
  readonly polygon: Polygon;
  /** Of its opaque part, for visible light. */
  readonly reflectance: number;
}

export class LitRoom {
  readonly faces: readonly LitFace[];
  /** Those that daylight reaches. */
  readonly windows: readonly Window[];
  /** The levels of its lowest and highest corners, m. */
  readonly bottom: number;
  readonly top: number;
  private readonly shell: readonly Polygon[];

  constructor({ surfaces }: Building, zone: number) {
    this.faces = surfaces
      .filter((it) => it.zone === zone || it.otherZone === zone)
      .map((surface) => {
        const { polygon, construction } = surface;
        return surface.zone === zone
          ? { surface, polygon, reflectance: construction.inside.visibleReflectance }
          : {
              surface,
              polygon: reversed(polygon),
              reflectance: construction.outside.visibleReflectance,
            };
      });
    this.shell = this.faces.filter((it) => !it.surface.isDoor).map((it) => it.polygon);
    this.windows = this.faces.flatMap(({ surface }) => (surface.sun ? surface.windows : []));
    const levels = this.shell.flatMap(({ vertices }) => vertices.map((vertex) => vertex[2]));
    this.bottom = Math.min(...levels);
    this.top = Math.max(...levels);
  }

  /** How far a ray goes to the first face that it meets, in lengths of `direction`. */
  firstHit(
    from: Vector,
    direction: Vector,
    limit = Infinity,
  ): { polygon?: Polygon; reach: number } {
    let hit: { polygon?: Polygon; reach: number } = { reach: limit };
    for (const polygon of this.shell) {
      const reach = -heightAbove(polygon, from) / dot(polygon.normal, direction);
      if (!(reach > 0 && reach < hit.reach)) continue;
      if (contains(polygon, add(from, scale(direction, reach)))) hit = { polygon, reach };
    }
    return hit;
  }

  /** Whether the first thing below a point is the inside of a face. It holds for open rooms too. */
  holds(point: Vector): boolean {
    const { polygon } = this.firstHit(point, DOWN);
    return point[2] < this.top && polygon !== undefined && polygon.normal[2] < 0;
  }

  /** The level of the floor at a place in plan, or of the room's bottom if there is none. */
  floorLevel([x, y]: Vector): number {
    const from: Vector = [x, y, this.bottom - 1];
    const { polygon, reach } = this.firstHit(from, scale(DOWN, -1));
    return polygon ? from[2] + reach : this.bottom;
  }

  /** The centroid of the floor, then those of its convex parts from the largest down. */
  middles(): Vector[] {
    const parts = this.shell.filter(isFloor).flatMap(facetsOf).map(polygonOf);
    if (parts.length === 0) return [];
    const area = parts.reduce((sum, part) => sum + part.area, 0);
    const centroid = parts.map((part) => scale(part.centroid, part.area / area)).reduce(add);
    return [centroid, ...parts.sort((a, b) => b.area - a.area).map((part) => part.centroid)];
  }
}
