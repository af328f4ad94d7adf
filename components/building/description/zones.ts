/** A zone: a body of air, with what is in it. */
import { InputError, quantity, z, type DataPath } from '../../../src/component/index.ts';
import { airExchangeShape, resolveAirExchange, type AirExchange } from './air-exchange.ts';
import { boxSchema } from './fabric/box-settings.ts';
import type { Construction } from './materials/constructions.ts';
import type { Enclosure } from './fabric/enclosure.ts';
import {
  equipmentSchema,
  lightsSchema,
  peopleSchema,
  resolveAppliance,
  resolvePeople,
  type Appliance,
  type People,
  type ZoneBasis,
} from './gains.ts';
import { lookUp, mapNamed, named, oneOrNamed } from '../names.ts';
import { surfaceSchema, type SurfaceReferences } from './fabric/surfaces.ts';
import { resolveThermostat, thermostatSchema, type Thermostat } from './thermostat.ts';

/** Furniture or partitions: an adiabatic surface without a place. */
export interface InternalMass {
  /** `zone/mass` */
  readonly name: string;
  readonly construction: Construction;
  /** Of the inside face, m². */
  readonly area: number;
}

/** Its volume, areas, people, powers and flows are those of all its copies together. */
export interface Zone extends AirExchange {
  readonly name: string;
  readonly path: DataPath;
  /** How many like rooms it stands for. */
  readonly multiplier: number;
  /** m³ */
  readonly volume: number;
  /** m²; zero if it has no floor and none was given. */
  readonly floorArea: number;
  /** The mean height of its surfaces, m. */
  readonly level: number;
  readonly internalMass: readonly InternalMass[];
  /** The top of each layer of air but the highest, m above its lowest point. */
  readonly airLayers: readonly number[];
  readonly people: readonly People[];
  readonly appliances: readonly Appliance[];
  /** The index of the zone whose air takes the `returnAir` heat: its plenum, or itself. */
  readonly returnZone: number;
  readonly thermostat?: Thermostat;
}

export const zoneSchema = z
  .strictObject({
    box: boxSchema.optional().describe('Its shape, in short.'),
    surfaces: named(surfaceSchema).describe('Its shape, or what it has besides a box.'),
    multiplier: quantity('1', { min: 1 })
      .default(1)
      .describe('How many like rooms it stands for. Describe one.'),
    volume: quantity('m3', { above: 0 })
      .optional()
      .describe('Of its air. What its surfaces enclose if left out.'),
    floorArea: quantity('m2', { above: 0 })
      .optional()
      .describe('For loads and flows by area. That of its floors if left out.'),
    internalMass: oneOrNamed(
      z
        .strictObject({
          construction: z
            .string()
            .describe('One of `constructions`. No heat passes its outside face.'),
          area: quantity('m2', { above: 0 }).describe('Of its inside face.'),
        })
        .meta({ id: 'internalMass', title: 'internal mass' }),
    ).describe('Furniture or partitions that store heat.'),
    airLayers: z
      .array(quantity('m', { above: 0 }))
      .default([])
      .describe(
        'Heights above its floor that part its air into stacked layers. It is well mixed if left out.',
      ),
    people: oneOrNamed(peopleSchema).describe('They give off heat and vapour.'),
    lights: oneOrNamed(lightsSchema).describe('They give off heat, and daylight can dim them.'),
    equipment: oneOrNamed(equipmentSchema).describe('Whatever else gives off heat or vapour.'),
    returnPlenum: z
      .string()
      .optional()
      .describe('The zone through which its air returns to an air handler.'),
    ...airExchangeShape,
    thermostat: thermostatSchema
      .optional()
      .describe('The set points that `hvac` holds. The zone floats if left out.'),
  })
  .meta({
    id: 'zone',
    title: 'zone',
    description:
      'A body of air. Its shape is a `box`, `surfaces`, or only a `volume`. Gains and flows take one item, or several by name.',
  });

export type ZoneInput = z.output<typeof zoneSchema>;

function resolveGains(
  given: ZoneInput,
  zonePath: DataPath,
  basis: ZoneBasis,
): Pick<Zone, 'people' | 'appliances'> {
  const appliances = (key: 'lights' | 'equipment', use: Appliance['use']): Appliance[] =>
    mapNamed(given[key], [...zonePath, key], (it, path, name) => ({
      name,
      ...resolveAppliance(it, path, basis, use),
    }));
  return {
    people: mapNamed(given.people, [...zonePath, 'people'], (it, path) =>
      resolvePeople(it, path, basis),
    ),
    appliances: [...appliances('lights', 'lighting'), ...appliances('equipment', 'equipment')],
  };
}

function resolveInternalMass(
  given: ZoneInput,
  zonePath: DataPath,
  zone: string,
  constructions: ReadonlyMap<string, Construction>,
): InternalMass[] {
  return mapNamed(given.internalMass, [...zonePath, 'internalMass'], (mass, path, name) => ({
    name: `${zone}/${name || 'internalMass'}`,
    construction: lookUp(constructions, 'construction', mass.construction, [
      ...path,
      'construction',
    ]),
    area: mass.area,
  }));
}

/** Like rooms behave as one room in which everything that has a size is multiplied. */
function multiplied(zone: Zone): Zone {
  const { multiplier } = zone;
  const scaled = <Key extends string, Item extends Record<Key, number>>(
    items: readonly Item[],
    key: Key,
  ): Item[] => items.map((item) => ({ ...item, [key]: item[key] * multiplier }));
  return {
    ...zone,
    volume: zone.volume * multiplier,
    floorArea: zone.floorArea * multiplier,
    internalMass: scaled(zone.internalMass, 'area'),
    people: scaled(zone.people, 'count'),
    appliances: scaled(zone.appliances, 'power'),
    infiltration: scaled(zone.infiltration, 'flow'),
    ventilation: scaled(zone.ventilation, 'flow'),
    mixing: scaled(zone.mixing, 'flow'),
  };
}

export function resolveZone(
  given: ZoneInput,
  path: DataPath,
  name: string,
  enclosure: Enclosure,
  { zones, constructions, schedules }: SurfaceReferences,
): Zone {
  const { volume = enclosure.volume, floorArea = enclosure.floorArea, returnPlenum } = given;
  if (!(volume > 0)) {
    throw new InputError('the zone has no volume. Give a box, closed surfaces or a volume.', {
      path,
    });
  }
  const findOtherZone = (other: string, path: DataPath): number => {
    if (other === name) throw new InputError('must name another zone.', { path });
    return lookUp(zones, 'zone', other, path);
  };
  const basis: ZoneBasis = {
    schedules,
    floorArea(path) {
      if (floorArea > 0) return floorArea;
      throw new InputError('the zone has no floor. Give it a floorArea.', { path });
    },
  };
  const gains = resolveGains(given, path, basis);
  const occupants = gains.people.reduce((sum, { count }) => sum + count, 0);
  const flowBasis = { volume, occupants, exteriorArea: enclosure.exteriorArea, ...basis };
  return multiplied({
    name,
    path,
    multiplier: given.multiplier,
    volume,
    floorArea,
    level: enclosure.level,
    internalMass: resolveInternalMass(given, path, name, constructions),
    airLayers: given.airLayers,
    ...gains,
    returnZone:
      returnPlenum === undefined
        ? lookUp(zones, 'zone', name, path)
        : findOtherZone(returnPlenum, [...path, 'returnPlenum']),
    ...resolveAirExchange(given, path, flowBasis, findOtherZone),
    thermostat:
      given.thermostat && resolveThermostat(given.thermostat, [...path, 'thermostat'], schedules),
  });
}
