/** The pieces of a building's surfaces through which air can pass. */
import { InputError, suggest, type DataPath } from '../../../../src/component/index.ts';
import type { Building } from '../../../building/description/building.ts';
import type { Surface } from '../../../building/description/fabric/surfaces.ts';
import type { Polygon } from '../../../physics/geometry/geometry.ts';

export const LEAKAGE: DataPath = ['building', 'leakage'];

/** A wall, roof, floor, door or window with air on both sides. */
export interface Part {
  readonly name: string;
  /** The name of its construction or glazing. */
  readonly madeOf: string;
  /** Itself, or the one that holds it if it is a window. */
  readonly surface: Surface;
  readonly polygon: Polygon;
  /** How many of it there are, by its own multiplier and its zone's. */
  readonly count: number;
  /** Of them all, without windows and doors, m². */
  readonly area: number;
}

export function partsOf({ surfaces, zones }: Building): Part[] {
  return surfaces
    .filter(({ boundary }) => boundary === 'outdoors' || boundary === 'zone')
    .flatMap((surface) => {
      const { name, construction, polygon, area, windows, isDoor } = surface;
      const { multiplier } = zones[surface.zone];
      const count = multiplier * (isDoor ? area / polygon.area : 1);
      return [
        { name, madeOf: construction.name, surface, polygon, count, area: multiplier * area },
        ...windows.map((window) => ({
          name: window.name,
          madeOf: window.glazing.name,
          surface,
          polygon: window.polygon,
          count: (multiplier * window.area) / window.polygon.area,
          area: multiplier * window.area,
        })),
      ];
    });
}

export function facesOutdoors({ surface }: Part): boolean {
  return surface.boundary === 'outdoors';
}

/** The lowest and highest points, m. */
export function levelsOf({ vertices }: Polygon): { bottom: number; top: number } {
  const levels = vertices.map((vertex) => vertex[2]);
  return { bottom: Math.min(...levels), top: Math.max(...levels) };
}

/** Refuses a name that is not among those of the parts. */
export function requireKnown(name: string, known: ReadonlySet<string>, path: DataPath): void {
  if (known.has(name)) return;
  const fault = `"${name}" names nothing that has air on both sides.`;
  throw new InputError(`${fault} ${suggest(name, known)}`, { path });
}
