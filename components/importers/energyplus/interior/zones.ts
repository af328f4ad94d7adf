/** Puts together the building's `zones`. */
import { groupBy, InputError } from '../../../../src/component/index.ts';
import type { IdfConversion } from '../conversion.ts';
import { scenarioName, type IdfFace } from '../fabric/faces.ts';
import {
  byName,
  compact,
  dataFrom,
  rounded,
  unless,
  type Data,
  type Item,
} from '../scenario-data.ts';
import { convertAppliances, convertInternalMass } from './gains.ts';
import { capacitiesOf, outdoorAirOf, readIdealSystems } from './ideal-loads.ts';
import { convertMixing } from './mixing.ts';
import { convertOutdoorAir } from './outdoor-air.ts';
import { convertPeople, Occupancy, type Interior } from './people.ts';
import { Rooms } from './rooms.ts';
import { readThermostats, writeThermostat } from './thermostats.ts';

export interface Zones {
  readonly zones: Data;
  readonly interior: Interior;
  /** For `hvac/ideal`, by zone. Undefined if no zone has a thermostat. */
  readonly capacities?: Data;
}

function collectionsOf(items: readonly Item[]): Data {
  const collections = [...groupBy(items, ({ key }) => key)].map(([key, members]) => [
    key,
    byName(members.map(({ object, data }) => [object.name, dataFrom(object, data)])),
  ]);
  return Object.fromEntries(collections);
}

export function convertZones(
  conversion: IdfConversion,
  faces: readonly IdfFace[],
  surfaces: readonly Item[],
): Zones {
  const { model } = conversion;
  const rooms = new Rooms(model, faces);
  if (rooms.zones.length === 0) {
    throw new InputError('the file has no Zone. Give one that describes a building.', {
      file: model.remarks.file,
    });
  }
  const occupancy = new Occupancy(model, rooms);
  const interior = { ...conversion, rooms, occupancy };
  const thermostats = readThermostats(conversion, rooms);
  const systems = readIdealSystems(model);
  const multipliers = rooms.multipliers();
  const items = [
    ...convertPeople(interior),
    ...convertAppliances(interior),
    ...convertOutdoorAir(interior),
    ...convertMixing(interior),
    ...[...systems].flatMap(([zone, system]) => outdoorAirOf(system, rooms.whole(zone), interior)),
    ...convertInternalMass(interior),
    ...surfaces,
  ];
  const byZone = groupBy(items, ({ zone }) => zone);
  const zones = rooms.zones.map(({ zone, volume, floorArea }) => {
    const thermostat = thermostats.get(zone);
    const data = dataFrom(zone, {
      multiplier: unless(1, multipliers.get(zone)),
      volume: volume > 0 ? rounded(volume) : undefined,
      floorArea: unless(0, rounded(floorArea)),
      thermostat: thermostat && writeThermostat(thermostat, systems.get(zone), conversion),
      ...collectionsOf(byZone.get(zone) ?? []),
    });
    return [scenarioName(zone), data] as const;
  });
  const controlled = [...systems].filter(([zone]) => thermostats.has(zone));
  const capacities = controlled.map(([zone, system]) => [scenarioName(zone), capacitiesOf(system)]);
  return {
    zones: Object.fromEntries(zones),
    interior,
    capacities: thermostats.size > 0 ? compact(Object.fromEntries(capacities)) : undefined,
  };
}
