/** Infiltration, ventilation and mixing. */
import { SECONDS_PER_HOUR } from '../../../../../src/component/index.ts';
import { ZERO_CELSIUS } from '../../../../physics/psychrometrics.ts';
import type { Conversion } from '../conversion.ts';
import { CONSTRUCTION } from '../fabric/constructions.ts';
import { areaOf, levelOf, scenarioName } from '../fabric/faces.ts';
import { MIXING_LIMITS } from '../file/fields/loads.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike, wordsOf } from '../file/layout.ts';
import { compact, rounded, unless, type Data } from '../scenario-data.ts';
import { localWindFactor } from '../site.ts';
import type { Occupancy } from './gains.ts';
import type { Item, Room, Rooms } from './rooms.ts';

/** A conversion that knows the rooms and who is in them. */
export interface Interior extends Conversion {
  readonly rooms: Rooms;
  readonly occupancy: Occupancy;
}

const GRAVITY = 9.81;
const ROOM_TEMPERATURE = ZERO_CELSIUS + 20;
/** What EnergyPlus calculates runs from 0.55 in a head wind to 0 in the lee; this is the mean. */
const MEAN_OPENING_EFFECTIVENESS = 0.15;
/** Its 0.4 + 0.0045·|ΔT| at 10 K. */
const USUAL_DISCHARGE = 0.445;

/** Each limit on ventilation, with its field and the value that means no limit. */
const LIMITS = {
  lowestIndoor: ['minimum_indoor_temperature', -100],
  highestIndoor: ['maximum_indoor_temperature', 100],
  leastDifference: ['delta_temperature', -100],
  lowestOutdoor: ['minimum_outdoor_temperature', -100],
  highestOutdoor: ['maximum_outdoor_temperature', 100],
  highestWind: ['maximum_wind_speed', 40],
} as const;

function designFlow(object: InputObject, room: Room, { occupancy }: Interior): Data {
  const flowFor = (field: string, amount = 1): Data => ({
    flow: rounded(object.number(field, 0) * amount),
  });
  const exterior = room.faces.filter(({ condition }) => condition === 'Outdoors');
  const walls = exterior.filter(({ role }) => role === 'wall');
  const methods = {
    'Flow/Zone': () => flowFor('design_flow_rate'),
    'Flow/Area': () => flowFor('flow_rate_per_floor_area', room.floorArea),
    'Flow/Person': () => flowFor('flow_rate_per_person', occupancy.countIn(room)),
    'Flow/ExteriorArea': () => flowFor('flow_rate_per_exterior_surface_area', areaOf(exterior)),
    'Flow/ExteriorWallArea': () => flowFor('flow_rate_per_exterior_surface_area', areaOf(walls)),
    'AirChanges/Hour': () =>
      room.object === room.zone
        ? { airChanges: object.number('air_changes_per_hour', 0) }
        : flowFor('air_changes_per_hour', room.volume / SECONDS_PER_HOUR),
  };
  return object.choice('design_flow_rate_calculation_method', methods, 'Flow/Zone')();
}

/** `wind` is the ratio of the wind at the zone, which EnergyPlus uses, to the station's, which we do. */
function coefficientsOf(object: InputObject, wind: number): Data | undefined {
  const term = (name: string, factor = 1): number | undefined =>
    unless(0, rounded(factor * object.number(`${name}_term_coefficient`, 0)));
  const constant = object.number('constant_term_coefficient', 1);
  const others = compact({
    temperature: term('temperature'),
    wind: term('velocity', wind),
    windSquared: term('velocity_squared', wind ** 2),
  });
  return constant === 1 && Object.keys(others).length === 0 ? undefined : { constant, ...others };
}

/** Sherman and Grimsrud (1980), in cm² and L/s. It takes the station's wind. */
function throughLeakageArea(object: InputObject): Data {
  const root = (field: string): number => rounded(Math.sqrt(object.number(field)));
  return {
    flow: rounded(object.number('effective_air_leakage_area') / 1000),
    quadrature: { stack: root('stack_coefficient'), wind: root('wind_coefficient') },
  };
}

/** AIM-2 (Walker and Wilson 1998). */
function byFlowCoefficient(object: InputObject, wind: number): Data {
  const exponent = object.number('pressure_exponent', 0.67);
  const sheltered = (wind * object.number('shelter_factor')) ** (2 * exponent);
  return {
    flow: object.number('flow_coefficient'),
    quadrature: {
      stack: object.number('stack_coefficient'),
      wind: rounded(sheltered * object.number('wind_coefficient')),
      exponent,
    },
  };
}

function throughOpening(object: InputObject, wind: number): Data {
  const effectiveness = object.optionalNumber('opening_effectiveness');
  const discharge = object.optionalNumber('discharge_coefficient_for_opening');
  if (effectiveness === undefined || discharge === undefined) {
    object.warn('what it autocalculates is taken as constant, whichever way the wind blows.');
  }
  const buoyancy = (2 * GRAVITY * object.number('height_difference', 0)) / ROOM_TEMPERATURE;
  return {
    flow: object.number('opening_area', 0),
    quadrature: {
      stack: rounded((discharge ?? USUAL_DISCHARGE) * Math.sqrt(buoyancy)),
      wind: rounded((effectiveness ?? MEAN_OPENING_EFFECTIVENESS) * wind),
    },
  };
}

function outdoorFlow(object: InputObject, room: Room, interior: Interior): Data {
  const wind = localWindFactor(interior.model, levelOf(interior.rooms.whole(room.zone).faces));
  if (object.type.endsWith('LeakageArea')) return throughLeakageArea(object);
  if (object.type.endsWith('FlowCoefficient')) return byFlowCoefficient(object, wind);
  if (object.type.endsWith('OpenArea')) return throughOpening(object, wind);
  if (!object.is('density_basis', '', 'Outdoor')) {
    object.warn('its air is weighed at the outdoor density.');
  }
  if (!object.is('ventilation_type', '', 'Natural') && object.number('fan_pressure_rise', 0) > 0) {
    object.warn("its fan's heat and electricity are left out.");
  }
  return { ...designFlow(object, room, interior), coefficients: coefficientsOf(object, wind) };
}

function limitsOf(object: InputObject, { schedules }: Interior): Data {
  const limits = Object.entries(LIMITS).map(([key, [field, none]]) => {
    const schedule = `${field}_schedule_name`;
    const limit = object.has(schedule)
      ? schedules.use(object, schedule)
      : object.number(field, none);
    return [key, unless<unknown>(none, limit)];
  });
  return Object.fromEntries(limits);
}

function outdoorAir(object: InputObject, interior: Interior): Item[] {
  const key = object.type.startsWith('ZoneInfiltration') ? 'infiltration' : 'ventilation';
  const field = object.type.endsWith('OpenArea')
    ? 'opening_area_fraction_schedule_name'
    : 'schedule_name';
  return interior.rooms.named(object).map((room) => {
    const data = {
      ...outdoorFlow(object, room, interior),
      schedule: interior.schedules.factor(object, field),
      ...limitsOf(object, interior),
    };
    return { zone: room.zone, key, object, data };
  });
}

/** A one-way flow that has a like one coming back is half of an exchange. */
function shareOfExchange(object: InputObject, { model }: Interior): number {
  if (object.type === 'ZoneCrossMixing') return 1;
  const isReturned = model
    .all('ZoneMixing')
    .some(
      (other) =>
        other.is('zone_name', object.text('source_zone_name')) &&
        other.is('source_zone_name', object.text('zone_name')),
    );
  if (!isReturned) object.warn('as much air flows back, so it affects its source zone too.');
  return isReturned ? 0.5 : 1;
}

function mixing(object: InputObject, interior: Interior): Item[] {
  const { rooms, schedules } = interior;
  const [[room], [source]] = ['zone_name', 'source_zone_name'].map((field) =>
    rooms.named(object, field),
  );
  if (!room || !source || room.zone === source.zone) return [];
  const difference = object.number('delta_temperature', 0);
  if (difference < 0 || wordsOf(MIXING_LIMITS).some((field) => object.has(field))) {
    object.warn('of its temperature limits, only a constant difference above 0 is kept.');
  }
  const [[unit, rate]] = Object.entries(designFlow(object, room, interior));
  const data = {
    with: scenarioName(source.zone),
    [unit]: Number(rate) * (difference > 0 ? 1 : shareOfExchange(object, interior)),
    schedule: schedules.factor(object, 'schedule_name'),
    leastDifference: difference > 0 ? difference : undefined,
  };
  return [{ zone: room.zone, key: 'mixing', object, data }];
}

/** An air boundary mixes each pair of zones once, by the volume of the smaller one. */
function acrossAirBoundaries(room: Room, { model, rooms, schedules }: Interior): Item[] {
  const boundaries = new Map<InputObject, InputObject>();
  for (const { object, neighbour } of room.faces) {
    const construction = model.follow(object, 'construction_name', CONSTRUCTION);
    const mixes = construction.is('air_exchange_method', 'SimpleMixing');
    if (mixes && neighbour && room.zone.name < neighbour.name)
      boundaries.set(neighbour, construction);
  }
  return [...boundaries].map(([neighbour, object]) => {
    const volume = Math.min(room.volume, rooms.whole(neighbour).volume);
    const data = {
      with: scenarioName(neighbour),
      flow: rounded(
        (volume * object.number('simple_mixing_air_changes_per_hour', 0.5)) / SECONDS_PER_HOUR,
      ),
      schedule: schedules.factor(object, 'simple_mixing_schedule_name'),
    };
    return { zone: room.zone, key: 'mixing', object, data };
  });
}

export function convertAirExchange(interior: Interior): Item[] {
  const { model, rooms } = interior;
  return [
    ...model
      .all(...typesLike(/^Zone(Infiltration|Ventilation):/))
      .flatMap((it) => outdoorAir(it, interior)),
    ...model.all('ZoneMixing', 'ZoneCrossMixing').flatMap((it) => mixing(it, interior)),
    ...rooms.zones.flatMap((room) => acrossAirBoundaries(room, interior)),
  ];
}
