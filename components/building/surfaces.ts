/** Opaque surfaces with their windows and doors. */
import { InputError, suggest, z, type DataPath } from '../../src/component/index.ts';
import { polygonOf, type Polygon } from '../physics/geometry.ts';
import { turnClockwise } from '../physics/vector.ts';
import type { Construction } from './constructions.ts';
import type { Glazing } from './glazings.ts';
import { lookUp, mapNamed, oneOrNamed } from './names.ts';
import {
  checkedPolygon,
  liesWithin,
  overlaps,
  placementSchema,
  placeOpening,
  verticesSchema,
  type Placement,
} from './outlines.ts';
import { OUTDOORS } from './ports.ts';

/** The boundaries that are not zones. No zone may take one of these names. */
export const OUTER_BOUNDARIES = [OUTDOORS, 'ground', 'adiabatic'] as const;

export interface Window {
  /** `zone/surface/window` */
  readonly name: string;
  readonly path: DataPath;
  readonly glazing: Glazing;
  readonly polygon: Polygon;
}

/** A wall, roof, floor or door. One between two zones is stored once. */
export interface Surface {
  /** `zone/surface`, or `zone/surface/door` */
  readonly name: string;
  readonly path: DataPath;
  /** The index of the zone at its inside face. */
  readonly zone: number;
  readonly boundary: (typeof OUTER_BOUNDARIES)[number] | 'zone';
  /** The index of the zone at its outside face, or −1. */
  readonly otherZone: number;
  /** Whether sun and wind reach the outside face; false unless it is outdoors. */
  readonly sun: boolean;
  readonly wind: boolean;
  readonly construction: Construction;
  /** The gross outline; its normal points out of `zone`. */
  readonly polygon: Polygon;
  /** Without windows and doors, m². Zero if they fill it. */
  readonly area: number;
  readonly windows: readonly Window[];
  /** True for a door, which is listed after the surface that holds it. */
  readonly isDoor: boolean;
}

export const faceSchema = z.strictObject({
  construction: z.string().optional(),
  boundary: z.string().optional(),
  sun: z.boolean().optional(),
  wind: z.boolean().optional(),
  windows: oneOrNamed(placementSchema.extend({ glazing: z.string() })),
  doors: oneOrNamed(placementSchema.extend({ construction: z.string() })),
});

export const surfaceSchema = faceSchema.extend({
  construction: z.string(),
  vertices: verticesSchema,
});

export type FaceInput = z.output<typeof faceSchema>;

/** A value of the user's, with where it stands. */
export interface Located<Value> {
  readonly value: Value;
  readonly path: DataPath;
}

/** A window or door before it is placed. */
export interface Opening {
  readonly kind: 'window' | 'door';
  readonly name: string;
  readonly path: DataPath;
  /** The name of its glazing or construction. */
  readonly madeOf: string;
  readonly placement: Placement;
}

export type PlacedOpening = Opening & { readonly polygon: Polygon };

/** A surface in the building's own axes, whose references are still names. */
export interface Draft {
  readonly zone: string;
  readonly name: string;
  readonly path: DataPath;
  readonly polygon: Polygon;
  readonly construction: Located<string>;
  readonly boundary?: Located<string>;
  readonly sun?: boolean;
  readonly wind?: boolean;
  readonly openings: readonly PlacedOpening[];
}

export interface SurfaceReferences {
  readonly zones: ReadonlyMap<string, number>;
  readonly constructions: ReadonlyMap<string, Construction>;
  readonly glazings: ReadonlyMap<string, Glazing>;
}

/** A floor faces within 45° of straight down. */
export function isFloor({ normal }: Polygon): boolean {
  return normal[2] < -Math.SQRT1_2;
}

export function openingsOf({ windows, doors }: FaceInput, facePath: DataPath): Opening[] {
  return [
    ...mapNamed(windows, [...facePath, 'windows'], (placement, path, name): Opening => {
      return { kind: 'window', name: name || 'window', path, madeOf: placement.glazing, placement };
    }),
    ...mapNamed(doors, [...facePath, 'doors'], (placement, path, name): Opening => {
      return {
        kind: 'door',
        name: name || 'door',
        path,
        madeOf: placement.construction,
        placement,
      };
    }),
  ];
}

export function place(opening: Opening, host: Polygon): PlacedOpening {
  return { polygon: placeOpening(opening.placement, host, opening.path), ...opening };
}

export function draftSurface(
  given: z.output<typeof surfaceSchema>,
  path: DataPath,
  name: string,
  zone: string,
): Draft {
  const { construction, boundary, sun, wind } = given;
  const polygon = checkedPolygon(given.vertices, [...path, 'vertices']);
  return {
    zone,
    name,
    path,
    polygon,
    construction: { value: construction, path: [...path, 'construction'] },
    boundary: boundary === undefined ? undefined : { value: boundary, path: [...path, 'boundary'] },
    sun,
    wind,
    openings: openingsOf(given, path).map((opening) => place(opening, polygon)),
  };
}

function resolveBoundary(
  draft: Draft,
  zones: ReadonlyMap<string, number>,
): Pick<Surface, 'boundary' | 'otherZone'> {
  const usual = { value: isFloor(draft.polygon) ? 'ground' : OUTDOORS, path: draft.path };
  const { value, path } = draft.boundary ?? usual;
  const outer = OUTER_BOUNDARIES.find((name) => name === value);
  if (outer) return { boundary: outer, otherZone: -1 };
  if (value === draft.zone) {
    throw new InputError('a surface cannot face its own zone. Use internalMass.', { path });
  }
  const otherZone = zones.get(value);
  if (otherZone !== undefined) return { boundary: 'zone', otherZone };
  const remedy = suggest(value, [...OUTER_BOUNDARIES, ...zones.keys()]);
  throw new InputError(`"${value}" is neither a boundary nor a zone. ${remedy}`, { path });
}

function checkOpenings({ openings, polygon: host, name }: Draft, boundary: string): void {
  for (const [i, { kind, polygon, path }] of openings.entries()) {
    if (!liesWithin(polygon, host)) {
      throw new InputError(`the ${kind} is not within "${name}". Move it or make it smaller.`, {
        path,
      });
    }
    const other = openings.slice(0, i).find((earlier) => overlaps(earlier.polygon, polygon));
    if (other) throw new InputError(`the ${kind} overlaps "${other.name}". Move one.`, { path });
    if (kind === 'window' && (boundary === 'ground' || boundary === 'adiabatic')) {
      throw new InputError(`a window cannot be in a surface whose boundary is ${boundary}.`, {
        path,
      });
    }
  }
}

/** The surface, then its doors. */
export function resolveSurface(draft: Draft, references: SurfaceReferences): Surface[] {
  const { zones, constructions, glazings } = references;
  const { construction, polygon, openings } = draft;
  const { boundary, otherZone } = resolveBoundary(draft, zones);
  const isOutdoors = boundary === OUTDOORS;
  if (!isOutdoors && (draft.sun || draft.wind)) {
    throw new InputError('applies only outdoors. Remove it, or set boundary: outdoors.', {
      path: [...draft.path, draft.sun ? 'sun' : 'wind'],
    });
  }
  checkOpenings(draft, boundary);
  const name = `${draft.zone}/${draft.name}`;
  const opaqueArea = openings.reduce((area, it) => area - it.polygon.area, polygon.area);
  const surface: Surface = {
    name,
    path: draft.path,
    zone: lookUp(zones, 'zone', draft.zone, draft.path),
    boundary,
    otherZone,
    sun: draft.sun ?? isOutdoors,
    wind: draft.wind ?? isOutdoors,
    construction: lookUp(constructions, 'construction', construction.value, construction.path),
    polygon,
    area: opaqueArea > 1e-9 * polygon.area ? opaqueArea : 0,
    windows: openings
      .filter(({ kind }) => kind === 'window')
      .map((window) => ({
        name: `${name}/${window.name}`,
        path: window.path,
        glazing: lookUp(glazings, 'glazing', window.madeOf, [...window.path, 'glazing']),
        polygon: window.polygon,
      })),
    isDoor: false,
  };
  const doors = openings.filter(({ kind }) => kind === 'door');
  return [surface, ...doors.map((door) => doorIn(surface, door, constructions))];
}

function doorIn(
  host: Surface,
  { name, path, madeOf, polygon }: PlacedOpening,
  constructions: ReadonlyMap<string, Construction>,
): Surface {
  return {
    ...host,
    name: `${host.name}/${name}`,
    path,
    construction: lookUp(constructions, 'construction', madeOf, [...path, 'construction']),
    polygon,
    area: polygon.area,
    windows: [],
    isDoor: true,
  };
}

/** Turns a surface from the building's axes into the compass's. `rotation` is in degrees. */
export function toCompassAxes(surface: Surface, rotation: number): Surface {
  if (rotation === 0) return surface;
  const turn = ({ vertices }: Polygon): Polygon =>
    polygonOf(vertices.map((vertex) => turnClockwise(vertex, (rotation * Math.PI) / 180)));
  const windows = surface.windows.map((window) => ({ ...window, polygon: turn(window.polygon) }));
  return { ...surface, polygon: turn(surface.polygon), windows };
}
