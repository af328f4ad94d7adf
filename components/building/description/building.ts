/** The building description that all domains share. docs/building.md is its manual. */
import {
  InputError,
  keptWithDoubts,
  LIMITS,
  parseInput,
  z,
  type DataPath,
} from '../../../src/component/index.ts';
import { draftBoxes } from './fabric/boxes.ts';
import { calendarSchema, type Calendar } from '../calendar/calendar.ts';
import { toCompassAxes, turned } from './fabric/compass.ts';
import {
  constructionSchema,
  materialSchema,
  resolveConstruction,
} from './materials/constructions.ts';
import { checkEnclosure, measureEnclosure } from './fabric/enclosure.ts';
import {
  exteriorEquipmentSchema,
  exteriorLightsSchema,
  resolveExteriorEquipment,
  type Consumer,
  resolveExteriorLights,
  type ExteriorLights,
} from './gains.ts';
import { glazingSchema, paneSchema, resolveGlazing, resolvePane } from './materials/glazings.ts';
import { leakageSchema, type Leakage } from './leakage.ts';
import { mapNamed, named, oneOrNamed, resolveNamed } from '../names.ts';
import { ScheduleLibrary, scheduleSchema } from '../calendar/schedules.ts';
import { resolveShade, shadeSchema, type Shade } from './fabric/shades.ts';
import { siteSchema, type Site } from './site.ts';
import {
  draftSurface,
  OUTER_BOUNDARIES,
  resolveSurface,
  type SurfaceDraft,
  type Surface,
  type SurfaceReferences,
} from './fabric/surfaces.ts';
import { resolveZone, zoneSchema, type Zone, type ZoneInput } from './zones.ts';
import { doubtRaisedFloors } from './fabric/raised-floors.ts';

/** Checked, in SI units, with every reference followed. Axes: x east, y true north, z up. */
export interface Building {
  readonly site: Site;
  readonly calendar: Calendar;
  readonly zones: readonly Zone[];
  readonly surfaces: readonly Surface[];
  /** The detached ones. Overhangs and fins are with their windows. */
  readonly shades: readonly Shade[];
  readonly exteriorLights: readonly ExteriorLights[];
  readonly exteriorEquipment: readonly Consumer[];
  readonly leakage?: Leakage;
  /** For components whose own parameters name the building's schedules. */
  readonly schedules: ScheduleLibrary;
  /** Doubts about the description. The `zones` component passes them on, so that they show once. */
  readonly warnings: readonly string[];
}

const ROOT: DataPath = ['building'];
const ZONES: DataPath = [...ROOT, 'zones'];

export const buildingSchema = z.strictObject({
  site: siteSchema,
  calendar: calendarSchema,
  materials: named(materialSchema).describe('For constructions to name.'),
  constructions: named(constructionSchema).describe('For surfaces and doors to name.'),
  panes: named(paneSchema).describe('For glazings to name.'),
  glazings: named(glazingSchema).describe('For windows to name.'),
  schedules: named(scheduleSchema).describe('For the building and for components to name.'),
  zones: named(zoneSchema).describe(
    'At least one. None may be called `outdoors`, `ground`, `adiabatic` or `otherSide`.',
  ),
  shades: named(shadeSchema).describe(
    'What casts shadows besides the building, such as trees and neighbours.',
  ),
  wallAreas: z
    .enum(['net', 'gross'])
    .default('net')
    .describe("With `gross`, windows and doors do not take their area from their surface's."),
  exteriorLights: oneOrNamed(exteriorLightsSchema).describe(
    'They use electricity, and heat no zone.',
  ),
  exteriorEquipment: oneOrNamed(exteriorEquipmentSchema).describe(
    'It uses fuel, and heats no zone.',
  ),
  leakage: leakageSchema.optional(),
});

function indexZones(zones: ReadonlyMap<string, ZoneInput>): Map<string, number> {
  if (zones.size === 0) throw new InputError('needs at least one zone.', { path: ZONES });
  if (zones.size > LIMITS.zones) {
    const fault = `${zones.size} zones are over the limit of ${LIMITS.zones}.`;
    throw new InputError(`${fault} Let one stand for its like, with \`multiplier\`.`, {
      path: ZONES,
    });
  }
  const reserved = OUTER_BOUNDARIES.find((name) => zones.has(name));
  if (reserved) {
    throw new InputError(`"${reserved}" names a boundary. Call the zone something else.`, {
      path: [...ZONES, reserved],
    });
  }
  return new Map([...zones.keys()].map((name, i) => [name, i]));
}

function resolveReferences(given: z.output<typeof buildingSchema>): SurfaceReferences {
  const panes = resolveNamed(given.panes, [...ROOT, 'panes'], resolvePane);
  return {
    zones: indexZones(given.zones),
    constructions: resolveNamed(given.constructions, [...ROOT, 'constructions'], (it, path, name) =>
      resolveConstruction(it, path, name, given.materials),
    ),
    glazings: resolveNamed(given.glazings, [...ROOT, 'glazings'], (it, path, name) =>
      resolveGlazing(it, path, name, panes),
    ),
    schedules: new ScheduleLibrary(given.schedules, [...ROOT, 'schedules']),
    wallAreas: given.wallAreas,
  };
}

function draftSurfaces(
  zones: ReadonlyMap<string, ZoneInput>,
  references: SurfaceReferences,
): SurfaceDraft[] {
  const boxes = mapNamed(zones, ZONES, ({ box }, path, zone) =>
    box ? [{ value: box, path: [...path, 'box'], zone }] : [],
  );
  const polygons = mapNamed(zones, ZONES, ({ surfaces }, zonePath, zone) =>
    mapNamed(surfaces, [...zonePath, 'surfaces'], (it, path, name) =>
      draftSurface(it, path, name, zone),
    ),
  );
  return [...draftBoxes(boxes.flat(), references.constructions), ...polygons.flat()];
}

/** For each zone, the surfaces that bound it from either side, without doors. */
export function surfacesByZone(zoneCount: number, surfaces: readonly Surface[]): Surface[][] {
  const bounding = Array.from({ length: zoneCount }, (): Surface[] => []);
  for (const surface of surfaces.filter(({ isDoor }) => !isDoor)) {
    bounding[surface.zone].push(surface);
    if (surface.boundary === 'zone') bounding[surface.otherZone].push(surface);
  }
  return bounding;
}

function openZoneWarning(name: string, gap: number, hasVolume: boolean): string {
  const fault = `at least ${gap.toFixed(1)} m² of its surfaces are missing or reversed`;
  const estimate = hasVolume ? '' : ' Its volume is taken as floor area times height.';
  return `Zone "${name}" is not closed: ${fault}.${estimate}`;
}

/** Light that passes between unequal numbers of rooms would not be conserved. */
function checkInnerWindows(surfaces: readonly Surface[], zones: readonly Zone[]): void {
  for (const { zone, otherZone, windows } of surfaces) {
    if (otherZone < 0 || windows.length === 0) continue;
    if (zones[zone].multiplier === zones[otherZone].multiplier) continue;
    const fault = 'a window cannot join zones of different multipliers.';
    throw new InputError(`${fault} Make them equal, or make it a door.`, { path: windows[0].path });
  }
}

function resolveBuilding(given: z.output<typeof buildingSchema>): Building {
  const references = resolveReferences(given);
  const drafts = draftSurfaces(given.zones, references);
  const surfaces = drafts.flatMap((draft) => resolveSurface(draft, references));
  const bounding = surfacesByZone(given.zones.size, surfaces);
  doubtRaisedFloors(drafts, [...given.zones.keys()], bounding);
  const isSideOfBox = ({ path }: Surface): boolean => path[ZONES.length + 1] === 'box';
  const warnings: string[] = [];
  const zones = [...given.zones].map(([name, zone], i) => {
    // Boxes alone are sound by construction.
    if (!zone.box || !bounding[i].every(isSideOfBox))
      warnings.push(...checkEnclosure(i, bounding[i]));
    const enclosure = measureEnclosure(i, bounding[i]);
    if (enclosure.gap > 0) warnings.push(openZoneWarning(name, enclosure.gap, 'volume' in zone));
    return resolveZone(zone, [...ZONES, name], name, enclosure, references);
  });
  checkInnerWindows(surfaces, zones);
  return {
    site: given.site,
    calendar: given.calendar,
    leakage: given.leakage,
    schedules: references.schedules,
    zones,
    surfaces: surfaces.map((surface) => toCompassAxes(surface, given.site.rotation)),
    shades: mapNamed(given.shades, [...ROOT, 'shades'], (it, path, name) =>
      turned(resolveShade(it, path, name, references.schedules), given.site.rotation),
    ),
    exteriorLights: mapNamed(given.exteriorLights, [...ROOT, 'exteriorLights'], (it, path) =>
      resolveExteriorLights(it, path, references.schedules),
    ),
    exteriorEquipment: mapNamed(
      given.exteriorEquipment,
      [...ROOT, 'exteriorEquipment'],
      (it, path) => resolveExteriorEquipment(it, path, references.schedules),
    ),
    warnings,
  };
}

/** The components of one process are given the same data, which a large building is slow to read. */
const alreadyRead = new WeakMap<object, { text: string; read: () => Building }>();

/** Reads a scenario's `building`. Throws an InputError whose paths start with `building`. */
export function readBuilding(data: unknown): Building {
  const earlier = alreadyRead.get(data as object);
  if (earlier && earlier.text === JSON.stringify(data)) return earlier.read();
  const read = keptWithDoubts(() => resolveBuilding(parseInput(buildingSchema, data, ROOT)));
  alreadyRead.set(data as object, { text: JSON.stringify(data), read });
  return read();
}
