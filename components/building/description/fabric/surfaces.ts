/** Opaque surfaces with their windows and doors. */
import { InputError, suggest, z, type DataPath } from '../../../../src/component/index.ts';
import type { Polygon } from '../../../physics/geometry/geometry.ts';
import type { Construction } from '../materials/constructions.ts';
import type { Glazing } from '../materials/glazings.ts';
import { lookUp, mapNamed, oneOrNamed } from '../../names.ts';
import { checkedPolygon, liesWithin, overlaps, placeOpening, verticesSchema } from './outlines.ts';
import { OUTDOORS } from '../../ports/ports.ts';
import type { ScheduleLibrary } from '../../calendar/schedules.ts';
import {
  checkOutsideModel,
  detailsSchema,
  resolveDetails,
  type DetailsInput,
  type SurfaceDetails,
} from './surface-details.ts';
import {
  openingSchema,
  resolveWindow,
  windowSchema,
  type Window,
  type WindowInput,
} from './windows.ts';

/** The boundaries that are not zones. No zone may take one of these names. */
export const OUTER_BOUNDARIES = [OUTDOORS, 'ground', 'adiabatic', 'otherSide'] as const;

/** A wall, roof, floor or door. One between two zones is stored once. */
export interface Surface extends SurfaceDetails {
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
  /** The area that conducts, m², in one copy of its zone. Zero if openings fill it. */
  readonly area: number;
  readonly windows: readonly Window[];
  /** True for a door, which is listed after the surface that holds it. */
  readonly isDoor: boolean;
}

const doorSchema = openingSchema
  .extend({ construction: z.string().describe('One of `constructions`.') })
  .meta({ id: 'door', title: 'door', description: 'It is opaque and shut.' });

export const faceSchema = detailsSchema.extend({
  construction: z
    .string()
    .optional()
    .describe('One of `constructions`, whose inside faces this zone.'),
  boundary: z
    .string()
    .optional()
    .describe(
      '`outdoors`, `ground`, `adiabatic`, `otherSide` or a zone. If left out, `ground` for a floor, or else `outdoors`.',
    ),
  sun: z
    .boolean()
    .optional()
    .describe('Whether the sun reaches its outside face, as it does outdoors if left out.'),
  wind: z.boolean().optional().describe('The same for the wind.'),
  windows: oneOrNamed(windowSchema).describe('One, or several by name.'),
  doors: oneOrNamed(doorSchema).describe('One, or several by name.'),
});

export const surfaceSchema = faceSchema
  .extend({
    construction: z.string().describe('One of `constructions`, whose inside faces this zone.'),
    vertices: verticesSchema.describe('Counter-clockwise as seen from outside the zone.'),
  })
  .meta({
    id: 'surface',
    title: 'surface',
    description: 'A wall, roof or floor as a polygon. Give one between two zones once.',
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
  readonly given: WindowInput | z.output<typeof doorSchema>;
}

export type PlacedOpening = Opening & { readonly polygon: Polygon };

/** A surface in the building's own axes, whose references are still names. */
export interface SurfaceDraft {
  readonly zone: string;
  readonly name: string;
  readonly path: DataPath;
  readonly polygon: Polygon;
  readonly construction: Located<string>;
  readonly boundary?: Located<string>;
  readonly sun?: boolean;
  readonly wind?: boolean;
  readonly details: Located<DetailsInput>;
  readonly openings: readonly PlacedOpening[];
}

export interface SurfaceReferences {
  readonly zones: ReadonlyMap<string, number>;
  readonly constructions: ReadonlyMap<string, Construction>;
  readonly glazings: ReadonlyMap<string, Glazing>;
  readonly schedules: ScheduleLibrary;
  /** Whether openings take their area from the surface that holds them. */
  readonly wallAreas: 'net' | 'gross';
}

/** A floor faces within 45° of straight down. */
export function isFloor({ normal }: Polygon): boolean {
  return normal[2] < -Math.SQRT1_2;
}

export function openingsOf({ windows, doors }: FaceInput, facePath: DataPath): Opening[] {
  const opening =
    (kind: Opening['kind']) =>
    (given: Opening['given'], path: DataPath, name: string): Opening => ({
      kind,
      name: name || kind,
      path,
      given,
    });
  return [
    ...mapNamed(windows, [...facePath, 'windows'], opening('window')),
    ...mapNamed(doors, [...facePath, 'doors'], opening('door')),
  ];
}

export function place(opening: Opening, host: Polygon): PlacedOpening {
  return { polygon: placeOpening(opening.given, host, opening.path), ...opening };
}

export function draftSurface(
  given: z.output<typeof surfaceSchema>,
  path: DataPath,
  name: string,
  zone: string,
): SurfaceDraft {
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
    details: { value: given, path },
    openings: openingsOf(given, path).map((opening) => place(opening, polygon)),
  };
}

export function usualBoundary({ polygon, details }: SurfaceDraft): string {
  if (details.value.otherSide) return 'otherSide';
  return details.value.ground || isFloor(polygon) ? 'ground' : OUTDOORS;
}

function resolveBoundary(
  draft: SurfaceDraft,
  zones: ReadonlyMap<string, number>,
): Pick<Surface, 'boundary' | 'otherZone'> {
  const { value, path } = draft.boundary ?? { value: usualBoundary(draft), path: draft.path };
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

function checkOpenings({ openings, polygon: host, name }: SurfaceDraft, boundary: string): void {
  for (const [i, { kind, polygon, path, given }] of openings.entries()) {
    checkOutsideModel(given.convection, boundary, path);
    if (!liesWithin(polygon, host)) {
      throw new InputError(`the ${kind} is not within "${name}". Move it or make it smaller.`, {
        path,
      });
    }
    const other = openings.slice(0, i).find((earlier) => overlaps(earlier.polygon, polygon));
    if (other) throw new InputError(`the ${kind} overlaps "${other.name}". Move one.`, { path });
    if (kind === 'window' && boundary !== OUTDOORS && boundary !== 'zone') {
      throw new InputError(`a window cannot be in a surface whose boundary is ${boundary}.`, {
        path,
      });
    }
  }
}

/** The surface, then its doors. */
export function resolveSurface(draft: SurfaceDraft, references: SurfaceReferences): Surface[] {
  const { zones, constructions, schedules } = references;
  const { construction, polygon, openings, details } = draft;
  const { boundary, otherZone } = resolveBoundary(draft, zones);
  const isOutdoors = boundary === OUTDOORS;
  if (!isOutdoors && (draft.sun || draft.wind)) {
    throw new InputError('applies only outdoors. Remove it, or set boundary: outdoors.', {
      path: [...draft.path, draft.sun ? 'sun' : 'wind'],
    });
  }
  checkOpenings(draft, boundary);
  const name = `${draft.zone}/${draft.name}`;
  const windows = openings.flatMap(({ given, path, polygon, ...window }) =>
    'glazing' in given
      ? resolveWindow(given, { name: `${name}/${window.name}`, path, polygon }, references)
      : [],
  );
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
    area: references.wallAreas === 'gross' ? polygon.area : netArea(draft, windows),
    windows,
    isDoor: false,
    ...resolveDetails(details.value, details.path, boundary, schedules),
  };
  return [surface, ...openings.flatMap((opening) => doorIn(surface, opening, constructions))];
}

function netArea({ polygon, openings, path }: SurfaceDraft, windows: readonly Window[]): number {
  const taken = [
    ...openings.map((it) => it.polygon.area * it.given.multiplier),
    ...windows.map(({ frame }) => frame?.area ?? 0),
  ];
  const left = taken.reduce((rest, area) => rest - area, polygon.area);
  if (left > -0.01 * polygon.area) return left > 1e-9 * polygon.area ? left : 0;
  const fault = 'with their frames and multipliers, the openings are larger than the surface.';
  throw new InputError(`${fault} Make them smaller.`, { path });
}

function doorIn(
  host: Surface,
  { name, path, given, polygon }: PlacedOpening,
  constructions: ReadonlyMap<string, Construction>,
): Surface | [] {
  if (!('construction' in given)) return [];
  const where = [...path, 'construction'];
  return {
    ...host,
    name: `${host.name}/${name}`,
    path,
    construction: lookUp(constructions, 'construction', given.construction, where),
    polygon,
    area: polygon.area * given.multiplier,
    windows: [],
    isDoor: true,
    convection: given.convection,
    groundView: given.groundView ?? host.groundView,
    movableInsulation: undefined,
  };
}
