/** The parameters and the building, checked and with every name followed. */
import { InputError, type DataPath, type Setup } from '../../src/component/index.ts';
import { readBuilding, type Building } from '../building/description/building.ts';
import type { Calendar } from '../building/calendar/calendar.ts';
import { lookUp, mapNamed, resolveNamed } from '../building/names.ts';
import { OUTDOORS } from '../building/ports/ports.ts';
import { ScheduleLibrary } from '../building/calendar/schedules.ts';
import type { Modulation } from './levels.ts';
import { Names } from './names.ts';
import { resolvePerson, type Person } from './people.ts';
import { resolveReactions, type Reaction } from './reactions.ts';
import type { ContaminantParameters, SpeciesInput } from './schema.ts';
import { resolveSource, type ZoneSource } from './sources.ts';
import { Species } from './species.ts';

/** Concentrations are kg/kg. */
interface SpeciesPlan {
  readonly name: string;
  readonly unit: string;
  readonly unitFraction: number;
  readonly relativeDensity: number | undefined;
  readonly outdoor: number;
  readonly outdoorLevel: number;
  /** In each zone, and in the nodes of air systems. */
  readonly initial: readonly number[];
  readonly initialElsewhere: number;
  /** kg/s from each of a zone's `occupants`. */
  readonly perPerson: number;
  readonly limit: number | undefined;
}

export interface ContaminantPlan {
  readonly zones: readonly string[];
  /** How many of the zones, from the first, may have occupants. */
  readonly roomCount: number;
  /** m³ */
  readonly volumes: readonly number[];
  readonly species: readonly SpeciesPlan[];
  readonly sources: readonly ZoneSource[];
  /** The efficiency for each species. */
  readonly filters: ReadonlyMap<string, readonly number[]>;
  readonly reactions: readonly Reaction[];
  readonly people: readonly Person[];
  readonly calendar: Calendar;
  readonly modulations: readonly Modulation[];
  readonly controls: readonly string[];
  readonly pressureZones: readonly string[];
}

const ROOT: DataPath = ['parameters'];

/** The building's zones, and then those that only the parameters have. */
function volumesOf(
  { zones }: ContaminantParameters,
  building: Building | undefined,
): Map<string, number> {
  const volumes = new Map(building?.zones.map(({ name, volume }) => [name, volume]));
  mapNamed(zones, [...ROOT, 'zones'], ({ volume }, path, name) => {
    if (name === OUTDOORS) throw new InputError('names no zone. Choose another name.', { path });
    if (volume === undefined && !building) throw new InputError('needs a volume.', { path });
    volumes.set(name, volume ?? lookUp(volumes, 'zone', name, path));
  });
  if (volumes.size > 0) return volumes;
  throw new InputError('there are no zones. List them here, or give the scenario a building.', {
    path: [...ROOT, 'zones'],
  });
}

function schedulesOf(
  { schedules }: ContaminantParameters,
  building: Building | undefined,
): ScheduleLibrary {
  const path = [...ROOT, 'schedules'];
  if (!building) return new ScheduleLibrary(schedules, path);
  if (schedules.size === 0) return building.schedules;
  throw new InputError('with a building, its schedules are used. Move these there.', { path });
}

function speciesOf({ species }: ContaminantParameters): Species[] {
  if (species.size === 0) {
    const message = 'needs at least one, such as CO2: { outdoor: 420 ppm }.';
    throw new InputError(message, { path: [...ROOT, 'species'] });
  }
  return mapNamed(
    species,
    [...ROOT, 'species'],
    (given, path, name) => new Species(name, given, path),
  );
}

function planSpecies(
  given: SpeciesInput,
  path: DataPath,
  species: Species,
  names: Names,
): Omit<SpeciesPlan, 'initial'> {
  const { outdoor, initial, perPerson = 0, limit } = given;
  const outside = typeof outdoor === 'object' ? outdoor : { concentration: outdoor };
  const isScaled = 'schedule' in outside || 'control' in outside;
  const keys = typeof outdoor === 'object' ? ['outdoor', 'concentration'] : ['outdoor'];
  const concentration = species.level(outside.concentration, [...path, ...keys], isScaled);
  return {
    name: species.name,
    unit: species.unit,
    unitFraction: species.unitFraction,
    relativeDensity: species.relativeDensity,
    outdoor: concentration,
    outdoorLevel: names.level(typeof outdoor === 'object' ? outdoor : {}, [...path, 'outdoor']),
    initialElsewhere:
      initial === undefined ? concentration : species.level(initial, [...path, 'initial']),
    perPerson: species.emission(perPerson, [...path, 'perPerson']),
    limit: limit === undefined ? undefined : species.level(limit, [...path, 'limit']),
  };
}

function planAllSpecies(
  given: ContaminantParameters,
  zones: readonly string[],
  names: Names,
): SpeciesPlan[] {
  const plans = mapNamed(given.species, [...ROOT, 'species'], (it, path, name) => {
    const plan = planSpecies(it, path, names.species[names.speciesIndex(name, path)], names);
    return { ...plan, initial: zones.map(() => plan.initialElsewhere) };
  });
  mapNamed(given.zones, [...ROOT, 'zones'], ({ initial }, zonePath, zone) =>
    mapNamed(initial, [...zonePath, 'initial'], (amount, path, name) => {
      const index = names.speciesIndex(name, path);
      const concentration = names.species[index].level(amount, path);
      plans[index].initial[names.zone(zone, zonePath)] = concentration;
    }),
  );
  return plans;
}

function filtersOf({ filters }: ContaminantParameters, names: Names): ContaminantPlan['filters'] {
  return resolveNamed(filters, [...ROOT, 'filters'], (efficiencies, path) => {
    mapNamed(efficiencies, path, (_, where, name) => names.speciesIndex(name, where));
    return names.species.map(({ name }) => efficiencies.get(name) ?? 0);
  });
}

export function planOf({
  parameters: given,
  building: data,
}: Setup<ContaminantParameters>): ContaminantPlan {
  const building = data === undefined ? undefined : readBuilding(data);
  const volumes = volumesOf(given, building);
  const zones = [...volumes.keys()];
  const names = new Names(zones, speciesOf(given), schedulesOf(given, building));
  const soilGas = [...given.sources.values()].filter(({ type }) => type === 'pressureDriven');
  return {
    zones,
    roomCount: building?.zones.length ?? zones.length,
    volumes: [...volumes.values()],
    species: planAllSpecies(given, zones, names),
    sources: mapNamed(given.sources, [...ROOT, 'sources'], (it, path) =>
      resolveSource(it, path, names),
    ).flat(),
    filters: filtersOf(given, names),
    reactions: resolveReactions(given, ROOT, names),
    people: mapNamed(given.people, [...ROOT, 'people'], (it, path, name) =>
      resolvePerson(it, path, name, names),
    ),
    calendar: building?.calendar ?? { holidays: [] },
    modulations: names.modulations,
    controls: names.controls,
    pressureZones: [...new Set(soilGas.flatMap(({ zone }) => zone))],
  };
}
