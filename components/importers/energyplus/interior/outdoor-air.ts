/** Infiltration and ventilation. */
import { SECONDS_PER_HOUR } from '../../../../src/component/index.ts';
import { ZERO_CELSIUS } from '../../../physics/air/psychrometrics.ts';
import { areaOf, levelOf } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike } from '../file/layout.ts';
import { compact, rounded, unless, type Data, type Item } from '../scenario-data.ts';
import { localWindFactor } from '../site.ts';
import type { Interior } from './people.ts';
import type { IdfRoom } from './rooms.ts';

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

/** The one key that gives an object's rate in a room. */
export function designFlow(object: InputObject, room: IdfRoom, { occupancy }: Interior): Data {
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

/** Balanced ventilation has two fans, of which one is in the air that comes in. */
function fanOf(object: InputObject): Data | undefined {
  const kinds = { Natural: [0, 0], Exhaust: [1, 0], Intake: [1, 1], Balanced: [2, 0.5] };
  const rise = object.number('fan_pressure_rise', 0);
  const [count, intake] = rise > 0 ? object.choice('ventilation_type', kinds, 'Natural') : [0, 0];
  if (count === 0) return undefined;
  const efficiency = object.positive('fan_total_efficiency', 1);
  return compact({ pressureRise: count * rise, efficiency, intake: unless(0, intake) });
}

function outdoorFlow(object: InputObject, room: IdfRoom, wind: number, interior: Interior): Data {
  if (object.type.endsWith('LeakageArea')) return throughLeakageArea(object);
  if (object.type.endsWith('FlowCoefficient')) return byFlowCoefficient(object, wind);
  if (object.type.endsWith('OpenArea')) return throughOpening(object, wind);
  if (!object.is('density_basis', '', 'Outdoor')) {
    object.warn('its air is weighed at the outdoor density.');
  }
  const coefficients = coefficientsOf(object, wind);
  return { ...designFlow(object, room, interior), coefficients, fan: fanOf(object) };
}

function limitsOf(object: InputObject, wind: number, { schedules }: Interior): Data {
  const limits = Object.entries(LIMITS).map(([key, [field, none]]) => {
    const schedule = `${field}_schedule_name`;
    const limit = object.has(schedule)
      ? schedules.use(object, schedule)
      : object.number(field, none);
    return [key, unless<unknown>(none, limit)];
  });
  const { highestWind, ...others } = Object.fromEntries(limits);
  // The file limits the wind at the zone's height.
  return {
    ...others,
    highestWind: wind > 0 ? highestWind && rounded(highestWind / wind) : undefined,
  };
}

function outdoorAir(object: InputObject, interior: Interior): Item[] {
  const key = object.type.startsWith('ZoneInfiltration') ? 'infiltration' : 'ventilation';
  const field = object.type.endsWith('OpenArea')
    ? 'opening_area_fraction_schedule_name'
    : 'schedule_name';
  return interior.rooms.named(object).map((room) => {
    const wind = localWindFactor(interior.model, levelOf(interior.rooms.whole(room.zone).faces));
    const data = {
      ...outdoorFlow(object, room, wind, interior),
      schedule: interior.schedules.factor(object, field),
      ...limitsOf(object, wind, interior),
    };
    return { zone: room.zone, key, object, data };
  });
}

export function convertOutdoorAir(interior: Interior): Item[] {
  return interior.model
    .all(...typesLike(/^Zone(Infiltration|Ventilation):/))
    .flatMap((it) => outdoorAir(it, interior));
}
