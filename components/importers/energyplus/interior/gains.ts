/** Lights, equipment and internal mass. */
import type { IdfConversion } from '../conversion.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike } from '../file/layout.ts';
import { byName, dataFrom, rounded, unless, type Data, type Item } from '../scenario-data.ts';
import { valuesIn } from '../schedules/timetable.ts';
import type { Interior, Occupancy } from './people.ts';
import type { IdfRoom } from './rooms.ts';

const LEVELS = {
  EquipmentLevel: 'whole',
  LightingLevel: 'whole',
  'Watts/Area': 'area',
  'Power/Area': 'area',
  'Watts/Person': 'person',
  'Power/Person': 'person',
} as const;

export function powerOf(
  object: InputObject,
  room: IdfRoom,
  occupancy: Occupancy,
): Record<string, number> {
  const level = object.choice('design_level_calculation_method', LEVELS, 'EquipmentLevel');
  if (level === 'whole') {
    return {
      power: object.number(object.type === 'Lights' ? 'lighting_level' : 'design_level', 0),
    };
  }
  if (level === 'person') {
    return { power: rounded(object.number('power_per_person', 0) * occupancy.countIn(room)) };
  }
  const powerPerArea = object.number('power_per_floor_area', 0);
  if (room.object === room.zone && room.floorArea > 0) return { powerPerArea };
  if (room.floorArea === 0) object.warn('it is given per floor area where there is no floor.');
  return { power: rounded(powerPerArea * room.floorArea) };
}

function fuelOf(object: InputObject): string {
  if (/^(Lights|Electric)/.test(object.type) || object.is('fuel_type', 'Electricity')) {
    return 'electricity';
  }
  return object.type === 'GasEquipment' || object.is('fuel_type', 'NaturalGas') ? 'gas' : 'other';
}

function sharesOf(object: InputObject): Data {
  const share = (field: string): number => object.number(field, 0);
  const radiant = share('fraction_radiant');
  return object.type === 'Lights'
    ? {
        radiant,
        visible: share('fraction_visible'),
        returnAir: unless(0, share('return_air_fraction')),
      }
    : {
        radiant,
        latent: unless(0, share('fraction_latent')),
        lost: unless(0, share('fraction_lost')),
      };
}

/** Equipment of negative power takes sensible heat only, since the air might run out of water. */
function sinkOf(object: InputObject): Data {
  const latent = object.number('fraction_latent', 0);
  if (latent > 0) object.warn('it takes no water out of the air.');
  const lost = rounded(latent + object.number('fraction_lost', 0));
  return { fuel: 'other', radiant: object.number('fraction_radiant', 0), lost: unless(0, lost) };
}

function applianceIn(
  object: InputObject,
  room: IdfRoom,
  { occupancy, schedules }: Interior,
): Item[] {
  const power = powerOf(object, room, occupancy);
  const isOther = object.type === 'OtherEquipment';
  if (isOther && [...valuesIn(schedules.timetable(object, 'schedule_name'))].some((it) => it < 0)) {
    object.warn('its schedule falls below 0, so it is left out.');
    return [];
  }
  const takesHeat = isOther && Object.values(power).some((it) => it < 0);
  const data = {
    ...power,
    schedule: unless<unknown>(1, schedules.use(object, 'schedule_name')),
    ...(takesHeat
      ? sinkOf(object)
      : { fuel: unless('electricity', fuelOf(object)), ...sharesOf(object) }),
  };
  return [
    { zone: room.zone, key: object.type === 'Lights' ? 'lights' : 'equipment', object, data },
  ];
}

function baseboardsOf({ model, rooms, schedules }: Interior): Item[] {
  return model.all('ZoneBaseboard:OutdoorTemperatureControlled').flatMap((object) => {
    const power = object.positive('capacity_at_low_temperature');
    const data = {
      power,
      schedule: unless<unknown>(1, schedules.use(object, 'schedule_name')),
      radiant: object.number('fraction_radiant', 0),
      inColdWeather: {
        fullBelow: object.number('low_temperature'),
        offAbove: object.number('high_temperature'),
        lastShare: rounded(object.number('capacity_at_high_temperature') / power),
      },
    };
    return rooms.named(object).map(({ zone }) => ({ zone, key: 'equipment', object, data }));
  });
}

export function convertAppliances(interior: Interior): Item[] {
  const { model, rooms } = interior;
  const appliances = model
    .all(...typesLike(/^(Lights|\w+Equipment)$/))
    .flatMap((object) =>
      rooms.named(object).flatMap((room) => applianceIn(object, room, interior)),
    );
  return [...appliances, ...baseboardsOf(interior)];
}

/** Call it once the zones have their plenums. */
export function warnOfReturnAir({ remarks }: IdfConversion['model'], zones: readonly Data[]): void {
  const isKept = ({ lights = {}, returnPlenum }: Data): boolean =>
    !returnPlenum &&
    Object.values(lights as Record<string, Data>).some(({ returnAir }) => returnAir);
  if (!zones.some(isKept)) return;
  remarks.warn("The lights' return-air heat goes to their own zone, not to a plenum or duct.");
}

export function convertInternalMass({ model, constructions, rooms }: Interior): Item[] {
  return model.all('InternalMass').flatMap((object) => {
    const data = { construction: constructions.of(object), area: object.number('surface_area') };
    return rooms
      .named(object, object.has('space_name') ? 'space_name' : 'zone_name')
      .map(({ zone }) => ({ zone, key: 'internalMass', object, data }));
  });
}

export function convertExteriorLights({ model, schedules }: IdfConversion): Data {
  const controls = { AstronomicalClock: undefined, ScheduleNameOnly: false };
  return byName(
    model.all('Exterior:Lights').map((object) => [
      object.name,
      dataFrom(object, {
        power: object.number('design_level'),
        schedule: schedules.factor(object, 'schedule_name'),
        onlyAtNight: object.choice('control_option', controls, 'ScheduleNameOnly'),
      }),
    ]),
  );
}
