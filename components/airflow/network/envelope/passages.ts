/** Makes a network's nodes and paths from a building's zones and surfaces. */
import { InputError, type DataPath } from '../../../../src/component/index.ts';
import { surfacesByZone, type Building } from '../../../building/description/building.ts';
import type { AirOpening } from '../../../building/description/leakage.ts';
import { mapNamed } from '../../../building/names.ts';
import { MULTIPLIER } from '../../../building/calendar/schedules.ts';
import { LENGTH_TOLERANCE } from '../../../physics/geometry/geometry.ts';
import { windFactor } from '../../../physics/air/wind-profile.ts';
import { powerLawOfArea, type LawLibrary, type PressureElement } from '../laws/library.ts';
import type { Node, Passage } from '../layout.ts';
import type { WindProfile } from '../wind-profiles.ts';
import { leaksOf, type Leak } from './leaks.ts';
import { facesOutdoors, LEAKAGE, levelsOf, partsOf, requireKnown, type Part } from './parts.ts';

export interface BuildingSetting {
  /** The index of the outdoor node. */
  readonly outdoors: number;
  readonly wallProfile: WindProfile;
  readonly roofProfile: WindProfile;
  /** Multiplies all wind pressures. */
  readonly modifier: number;
}

const DEGREES = 180 / Math.PI;
/** A surface that is tilted less than this is a roof, degrees. */
const STEEPEST_ROOF = 60;
/**
 * Two halves of a leak this share of its height from its middle pass what an even spread would, if
 * the exponent is ½ and the neutral level is in the middle (Walton, 1983).
 */
const HALF_LEAK_OFFSET = 2 / 9;
/**
 * A leak is many holes a few millimetres across, m², which turn laminar below some hundredths of a
 * pascal. As one large hole it would stay turbulent almost to rest, which also slows the solver.
 */
const HOLE_AREA = 1e-5;

/** Each zone's pressure holds at its lowest point. */
export function zoneNodesOf({ zones, surfaces }: Building): Node[] {
  const bounding = surfacesByZone(zones.length, surfaces);
  return zones.map(({ name, path }, zone) => {
    const bottoms = bounding[zone].map(({ polygon }) => levelsOf(polygon).bottom);
    const height = bottoms.length > 0 ? Math.min(...bottoms) : 0;
    return { name, path, height, temperature: 'input', volume: 0 };
  });
}

/** One of the holes of which a leak is made. */
function holeElement({ part, exponent }: Leak): PressureElement {
  const { bottom, top } = levelsOf(part.polygon);
  const leak = { type: 'leakageArea', dischargeCoefficient: 1, referencePressure: 4 } as const;
  if (top - bottom < LENGTH_TOLERANCE) return { ...leak, area: HOLE_AREA, exponent };
  const half = powerLawOfArea({ ...leak, area: HOLE_AREA / 2, exponent });
  return { type: 'twoOpenings', ...half, offset: HALF_LEAK_OFFSET * (top - bottom) };
}

/** In an upright part, one with an area is a vent, and any other takes the whole height. */
function openingElement(
  given: AirOpening,
  { polygon, surface }: Part,
  path: DataPath,
): PressureElement {
  const { fraction = 1, area = fraction * polygon.area, dischargeCoefficient } = given;
  const { bottom, top } = levelsOf(polygon);
  const refuse = (key: string, message: string): never => {
    throw new InputError(message, { path: [...path, key] });
  };
  if (given.area && given.fraction) refuse('fraction', 'cannot go with area. Keep one.');
  if (!given.area && given.height !== undefined)
    refuse('height', 'is only for a vent. Give its area.');
  if (area > polygon.area) refuse('area', `is more than all of "${given.in}". Make it smaller.`);
  if (top - bottom < LENGTH_TOLERANCE) {
    const thickness = surface.construction.layers.reduce((sum, it) => sum + it.thickness, 0);
    const upper = surface.polygon.normal[2] > 0 ? 'from' : 'to';
    return { type: 'floorOpening', area, thickness, upper, dischargeCoefficient };
  }
  if (given.area) return { type: 'orifice', area, dischargeCoefficient, exponent: 0.5 };
  const height = top - bottom;
  return { type: 'doorway', width: area / height, height, dischargeCoefficient, oneWayBelow: 0 };
}

/** The wind is that at the top of the surface. */
function windOn({ surface }: Part, { site }: Building, around: BuildingSetting): Passage['wind'] {
  if (!surface.wind) return undefined;
  const [east, north, up] = surface.polygon.normal;
  const tilt = Math.acos(Math.min(Math.max(up, -1), 1)) * DEGREES;
  return {
    profile: tilt < STEEPEST_ROOF ? around.roofProfile : around.wallProfile,
    azimuth: Math.atan2(east, north) * DEGREES,
    tilt,
    modifier: around.modifier * windFactor(site.terrain, levelsOf(surface.polygon).top) ** 2,
  };
}

/** A path for each leak and each opening. It runs from the surface's outside face to its zone. */
export function envelopePassagesOf(
  building: Building,
  around: BuildingSetting,
  laws: LawLibrary,
  warn: (message: string) => void,
): Passage[] {
  const parts = partsOf(building);
  const through = (part: Part, element: PressureElement, height?: number): Passage => {
    const { bottom, top } = levelsOf(part.polygon);
    const level = bottom + (height ?? (top - bottom) / 2);
    return {
      name: part.name,
      from: facesOutdoors(part) ? around.outdoors : part.surface.otherZone,
      to: part.surface.zone,
      law: laws.lawOf(element, LEAKAGE),
      multiplier: 1,
      height: level,
      toHeight: level,
      wind: windOn(part, building, around),
      windPressure: 0,
    };
  };
  const names = parts.map(({ name }) => name);
  const opening = (given: AirOpening, path: DataPath, name: string): Passage => {
    requireKnown(given.in, new Set(names), [...path, 'in']);
    const part = parts[names.indexOf(given.in)];
    const schedule =
      given.schedule === undefined
        ? undefined
        : building.schedules.resolve(given.schedule, [...path, 'schedule'], MULTIPLIER);
    const passage = through(part, openingElement(given, part, path), given.height);
    return { ...passage, name, multiplier: part.count, schedule, control: given.control };
  };
  return [
    ...leaksOf(building, parts, warn).map((leak) => ({
      ...through(leak.part, holeElement(leak)),
      multiplier: leak.area / HOLE_AREA,
    })),
    ...mapNamed(building.leakage?.openings ?? new Map(), [...LEAKAGE, 'openings'], opening),
  ];
}
