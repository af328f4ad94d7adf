/** How much each part of a building leaks, after Grot (1991). */
import { InputError, SECONDS_PER_HOUR, sumOver } from '../../../../src/component/index.ts';
import type { Building } from '../../../building/description/building.ts';
import type { BlowerDoor, LeakageType } from '../../../building/description/leakage.ts';
import { mapNamed, requireOneOf } from '../../../building/names.ts';
import type { Schedule } from '../../../building/calendar/schedules.ts';
import { ELEMENT_DENSITY } from '../../../physics/air/densities.ts';
import { facesOutdoors, LEAKAGE, requireKnown, type Part } from './parts.ts';
import { doubtAirChanges } from '../../../building/air-changes.ts';

export interface Leak {
  readonly part: Part;
  /** The effective leakage area at 4 Pa, m². */
  readonly area: number;
  readonly exponent: number;
}

/** m² of leak per m² of surface, which Grot (1991) gives for an average wall. */
const AVERAGE_LEAKINESS = 2e-4;
const CRACK_EXPONENT = 0.65;
/** A blower door at 50 Pa moves about this many times the mean infiltration (Sherman, 1987). */
const TEST_OVER_NATURAL = 20;
const REFERENCE_PRESSURE = 4;

/** The volume flow of standard air through each m² of effective leakage area, m/s. */
function speedAt(pressure: number, exponent: number): number {
  const atReference = Math.sqrt((2 * REFERENCE_PRESSURE) / ELEMENT_DENSITY);
  return atReference * (pressure / REFERENCE_PRESSURE) ** exponent;
}

/** The types, by the names that they apply to. */
function typesByName(building: Building, parts: readonly Part[]): Map<string, LeakageType> {
  const known = new Set(parts.flatMap(({ name, madeOf }) => [madeOf, name]));
  const types = new Map<string, LeakageType>();
  mapNamed(
    building.leakage?.types ?? new Map<string, LeakageType>(),
    [...LEAKAGE, 'types'],
    (type, path) => {
      if ((type.area ?? type.areaPerArea ?? type.areaPerLength) === undefined) {
        throw new InputError('needs one or more of area, areaPerArea, areaPerLength.', { path });
      }
      type.appliesTo.forEach((name, i) => {
        const where = [...path, 'appliesTo', i];
        requireKnown(name, known, where);
        if (types.has(name))
          throw new InputError(`"${name}" already has a type. Keep one.`, { path: where });
        types.set(name, type);
      });
    },
  );
  return types;
}

function leakOf(part: Part, type: LeakageType): Leak {
  const { area = 0, areaPerArea = 0, areaPerLength = 0, exponent } = type;
  const ofEach = area + areaPerLength * part.polygon.perimeter;
  return { part, area: part.count * ofEach + areaPerArea * part.area, exponent };
}

function evenly(parts: readonly Part[], areaPerArea: number, exponent = CRACK_EXPONENT): Leak[] {
  return parts.map((part) => ({ part, area: areaPerArea * part.area, exponent }));
}

/** Spreads a flow in m³/s at a test's pressure over some parts, by area. */
function spread(parts: readonly Part[], flow: number, pressure: number, exponent: number): Leak[] {
  const area = sumOver(parts, (part) => part.area);
  return evenly(parts, flow / speedAt(pressure, exponent) / area, exponent);
}

/** What the test found, less what the types explain, goes to the parts that have no type. */
function fromBlowerDoor(
  test: BlowerDoor,
  building: Building,
  typed: readonly Leak[],
  rest: readonly Part[],
): Leak[] {
  const path = [...LEAKAGE, 'blowerDoor'];
  const { airChanges = 0, pressure, exponent } = test;
  requireOneOf(test, ['airChanges', 'flow'], path);
  const volume = sumOver(building.zones, (zone) => zone.volume);
  doubtAirChanges(test.flow ?? 0, volume, 'blowerDoor', [...path, 'flow']);
  const measured = test.flow ?? (airChanges * volume) / SECONDS_PER_HOUR;
  const outer = typed.filter(({ part }) => facesOutdoors(part));
  const explained = sumOver(outer, (leak) => leak.area * speedAt(pressure, leak.exponent));
  if (explained > measured) {
    const flows = `${explained.toPrecision(3)} m³/s, more than the test's ${measured.toPrecision(3)}`;
    throw new InputError(`the leakage types alone pass ${flows}. Make them tighter.`, { path });
  }
  if (!rest.some(({ area }) => area > 0)) {
    throw new InputError('no outer surface is left without a type to take this. Remove one.', {
      path,
    });
  }
  return spread(rest, measured - explained, pressure, exponent);
}

function peakOf({ weeks }: Schedule): number {
  return Math.max(...[...new Set(weeks)].flat(2).map(({ first, last }) => Math.max(first, last)));
}

/** For a building that says nothing of its leaks. */
function estimated(
  building: Building,
  outer: readonly Part[],
  warn: (text: string) => void,
): Leak[] {
  if (outer.length === 0) return [];
  const terms = building.zones.flatMap(({ infiltration }) => infiltration);
  const natural = sumOver(terms, (it) => (it.quadrature ? 0 : it.flow * peakOf(it.schedule)));
  const basis =
    natural > 0
      ? `${TEST_OVER_NATURAL} times its infiltration at 50 Pa`
      : `that of average walls, ${AVERAGE_LEAKINESS * 1e4} cm²/m²`;
  warn(`The building's leakage is taken as ${basis}. Give building.leakage a blowerDoor or types.`);
  if (natural === 0) return evenly(outer, AVERAGE_LEAKINESS);
  return spread(outer, TEST_OVER_NATURAL * natural, 50, CRACK_EXPONENT);
}

/** A window without a type counts as more of the surface that holds it. */
function withPlainWindowsMerged(parts: readonly Part[], isTyped: (part: Part) => boolean): Part[] {
  const isPlain = (part: Part): boolean => part.polygon !== part.surface.polygon && !isTyped(part);
  const added = new Map<string, number>();
  for (const { surface, area } of parts.filter(isPlain)) {
    added.set(surface.name, (added.get(surface.name) ?? 0) + area);
  }
  return parts
    .filter((part) => !isPlain(part))
    .map((part) => ({ ...part, area: part.area + (added.get(part.name) ?? 0) }));
}

export function leaksOf(
  building: Building,
  all: readonly Part[],
  warn: (text: string) => void,
): Leak[] {
  const types = typesByName(building, all);
  const typeOf = ({ name, madeOf }: Part): LeakageType | undefined =>
    types.get(name) ?? types.get(madeOf);
  const parts = withPlainWindowsMerged(all, (part) => typeOf(part) !== undefined);
  const typed = parts.flatMap((part) => {
    const type = typeOf(part);
    return type ? leakOf(part, type) : [];
  });
  const untyped = parts.filter((part) => !typeOf(part));
  const outer = untyped.filter(facesOutdoors);
  const inner = evenly(
    untyped.filter((part) => !facesOutdoors(part)),
    AVERAGE_LEAKINESS,
  );
  const test = building.leakage?.blowerDoor;
  const isDescribed = typed.some(({ part }) => facesOutdoors(part));
  const rest = test
    ? fromBlowerDoor(test, building, typed, outer)
    : isDescribed
      ? []
      : estimated(building, outer, warn);
  return [...typed, ...rest, ...inner].filter(({ area }) => area > 0);
}
