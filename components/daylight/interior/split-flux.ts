/**
 * Light that a room's faces reflect, by the split-flux method (Hopkinson, in Winkelmann 1983):
 *
 *     E = (Φ_down·ρ_below + Φ_up·ρ_above) / (A·(1 − ρ))
 *
 * Flux Φ that heads down from a window first meets the floor and the walls below the window's
 * centre, and flux that heads up meets the rest. A and ρ are the area and the mean reflectance of
 * all faces. It overestimates at the back of rooms more than three times as deep as they are high.
 */
import { isFloor } from '../../building/description/fabric/surfaces.ts';
import type { Window } from '../../building/description/fabric/windows.ts';
import { reversed, type Polygon } from '../../physics/geometry/geometry.ts';
import { dot } from '../../physics/geometry/vector.ts';
import type { LitFace, LitRoom } from '../room.ts';
import type { OpticsOf } from './visible-optics.ts';

/** Faces whose normals have a greater cosine between them are parts of one wall. */
const PARALLEL = 0.999;

interface Reflector {
  readonly polygon: Polygon;
  readonly area: number;
  readonly reflectance: number;
}

function reflectorsOf({ surface, polygon, reflectance }: LitFace, opticsOf: OpticsOf): Reflector[] {
  const glass = surface.windows.map(({ area, glazing }) => ({
    polygon,
    area,
    reflectance: opticsOf(glazing).backDiffuse.reflectance,
  }));
  const frames = surface.windows.flatMap(({ frame }) =>
    frame
      ? { polygon, area: frame.area, reflectance: frame.construction.inside.visibleReflectance }
      : [],
  );
  return [{ polygon, area: surface.area, reflectance }, ...glass, ...frames];
}

export class SplitFlux {
  /** Of all faces. */
  readonly reflectance: number;
  /** A·(1 − ρ), m² */
  readonly absorption: number;
  private readonly room: LitRoom;
  private readonly reflectors: readonly Reflector[];

  constructor(room: LitRoom, opticsOf: OpticsOf) {
    this.room = room;
    this.reflectors = room.faces.flatMap((face) => reflectorsOf(face, opticsOf));
    this.reflectance = this.meanReflectance(() => 1);
    this.absorption = this.reflectors.reduce((sum, it) => sum + it.area * (1 - it.reflectance), 0);
  }

  /** The mean reflectances that a window's light first meets. Its own wall is not among them. */
  firstReflectances({ polygon: glass }: Window): { below: number; above: number } {
    const { bottom, top } = this.room;
    const ofWalls = (glass.centroid[2] - bottom) / (top - bottom);
    const shareBelow = (face: Polygon): number =>
      isFloor(face) ? 1 : isFloor(reversed(face)) ? 0 : ofWalls;
    const isLit = (face: Polygon): boolean => dot(face.normal, glass.normal) < PARALLEL;
    return {
      below: this.meanReflectance((face) => (isLit(face) ? shareBelow(face) : 0)),
      above: this.meanReflectance((face) => (isLit(face) ? 1 - shareBelow(face) : 0)),
    };
  }

  private meanReflectance(shareOf: (face: Polygon) => number): number {
    let [total, reflecting] = [0, 0];
    for (const { polygon, area, reflectance } of this.reflectors) {
      total += shareOf(polygon) * area;
      reflecting += shareOf(polygon) * area * reflectance;
    }
    return total > 0 ? reflecting / total : 0;
  }
}

/** The share of a blind's light that heads up: a half from a wall, and none from a flat roof. */
export function upwardShare({ normal }: Pick<Polygon, 'normal'>): number {
  return 0.5 - Math.asin(Math.max(-1, Math.min(1, normal[2]))) / Math.PI;
}
