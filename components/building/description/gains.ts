/** People, lights and equipment. Default fractions: Walton (1983), NBSIR 83-2655. */
import { InputError, quantity, z, type DataPath } from '../../../src/component/index.ts';
import { requireOneOf } from '../names.ts';
import { AIR_LIMIT_RANGE, SHARE, temperatureWithin } from '../quantities.ts';
import {
  MULTIPLIER,
  scheduleSchema,
  type Measure,
  type Schedule,
  type ScheduleLibrary,
} from '../calendar/schedules.ts';

const FUELS = ['electricity', 'gas', 'other'] as const;

type Fuel = (typeof FUELS)[number];

export interface People {
  readonly count: number;
  readonly schedule: Schedule;
  /** Metabolic heat, W per person. */
  readonly activity: Schedule;
  /** The sensible share of that heat; undefined if it follows the air temperature. */
  readonly sensible?: number;
  /** The long-wave share of the sensible heat. */
  readonly radiant: number;
}

/** Something that uses fuel. */
export interface Consumer {
  /** W */
  readonly power: number;
  readonly schedule: Schedule;
  readonly fuel: Fuel;
  readonly use: 'lighting' | 'equipment' | 'exteriorLighting' | 'exteriorEquipment';
}

/** Lights or equipment in a zone, with the shares of their power. The remainder is lost. */
export interface Appliance extends Consumer {
  /** Empty for the only one of its kind in a zone. */
  readonly name: string;
  readonly inColdWeather?: Readonly<z.output<typeof coldWeatherSchema>>;
  readonly convective: number;
  readonly radiant: number;
  readonly visible: number;
  readonly latent: number;
  readonly returnAir: number;
}

/** What a zone's loads are measured against. */
export interface ZoneBasis {
  readonly schedules: ScheduleLibrary;
  /** Refuses, at `path`, a zone that has none. */
  floorArea(path: DataPath): number;
}

const ACTIVITY: Measure = {
  value: quantity('W', { min: 0, max: 2000, plausible: { min: 10, max: 1000, slips: ['Btu/h'] } }),
  off: 0,
};

const schedule = scheduleSchema.default(1).describe('Multiplies the gain.');

export const peopleSchema = z
  .strictObject({
    count: quantity('1', { min: 0 }).optional().describe('At full occupancy.'),
    areaPerPerson: quantity('m2', { above: 0, plausible: { min: 0.2 } })
      .optional()
      .describe('Of floor, at full occupancy.'),
    schedule,
    activity: scheduleSchema.default(120).describe('Metabolic heat, in W for each person.'),
    sensible: SHARE.optional().describe(
      'The share of that heat which is not vapour. It follows the air temperature if left out.',
    ),
    radiant: SHARE.default(0.5).describe('The long-wave share of the sensible heat.'),
  })
  .meta({
    id: 'people',
    title: 'people',
    description: 'A group of people, with a `count` or an `areaPerPerson`.',
  });

const coldWeatherSchema = z.strictObject({
  fullBelow: temperatureWithin(AIR_LIMIT_RANGE).describe('It has all its power up to this.'),
  offAbove: temperatureWithin(AIR_LIMIT_RANGE).describe('It has none from this on.'),
  lastShare: quantity('1', { min: 0 })
    .default(0)
    .describe('Between the two, its power runs in a straight line to this share.'),
});

export const equipmentSchema = z
  .strictObject({
    power: quantity('W')
      .optional()
      .describe('In all. A negative one takes sensible heat away, and needs `fuel: other`.'),
    powerPerArea: quantity('W/m2', { plausible: { max: 10_000 } })
      .optional()
      .describe('For each square metre of floor.'),
    schedule,
    fuel: z.enum(FUELS).default('electricity').describe('The meter that counts it.'),
    inColdWeather: coldWeatherSchema
      .optional()
      .describe('For a heater that follows the outdoor temperature, not a thermostat.'),
    radiant: SHARE.default(0.3).describe('The share given off as long-wave radiation.'),
    visible: SHARE.default(0).describe('The share given off as light.'),
    latent: SHARE.default(0).describe('The share that evaporates water.'),
    lost: SHARE.default(0).describe('The share that leaves the building.'),
    returnAir: SHARE.default(0).describe(
      "The share that heats the zone's `returnPlenum`, or else its own air.",
    ),
  })
  .meta({
    id: 'zoneEquipment',
    title: 'zone equipment',
    description:
      'It has a `power` or a `powerPerArea`. What the shares leave of that heats the air.',
  });

export const lightsSchema = equipmentSchema
  .extend({
    radiant: SHARE.default(0.2).describe('The share given off as long-wave radiation.'),
    visible: SHARE.default(0.2).describe('The share given off as light.'),
  })
  .meta({
    id: 'lights',
    title: 'lights',
    description:
      'They have a `power` or a `powerPerArea`. What the shares leave of that heats the air.',
  });

export const exteriorLightsSchema = z
  .strictObject({
    power: quantity('W', { min: 0 }).describe('In all.'),
    schedule,
    onlyAtNight: z
      .boolean()
      .default(true)
      .describe('Whether they are off while the sun is up, whatever the schedule.'),
  })
  .meta({
    id: 'exteriorLights',
    title: 'exterior lights',
    description: 'Lights outside the zones.',
  });

export const exteriorEquipmentSchema = z
  .strictObject({
    power: quantity('W', { min: 0 }).describe('In all.'),
    schedule,
    fuel: z.enum(FUELS).default('electricity').describe('The meter that counts it.'),
  })
  .meta({
    id: 'exteriorEquipment',
    title: 'exterior equipment',
    description: 'Equipment outside the zones, such as lifts.',
  });

export interface ExteriorLights extends Consumer {
  /** Off while the sun is up, whatever the schedule. */
  readonly onlyAtNight: boolean;
}

export function resolvePeople(
  given: z.output<typeof peopleSchema>,
  path: DataPath,
  zone: ZoneBasis,
): People {
  requireOneOf(given, ['count', 'areaPerPerson'], path);
  const { count = 0, areaPerPerson, sensible, radiant } = given;
  return {
    count: areaPerPerson ? zone.floorArea([...path, 'areaPerPerson']) / areaPerPerson : count,
    schedule: zone.schedules.resolve(given.schedule, [...path, 'schedule'], MULTIPLIER),
    activity: zone.schedules.resolve(given.activity, [...path, 'activity'], ACTIVITY),
    sensible,
    radiant,
  };
}

export function resolveAppliance(
  given: z.output<typeof equipmentSchema>,
  path: DataPath,
  zone: ZoneBasis,
  use: Appliance['use'],
): Omit<Appliance, 'name'> {
  requireOneOf(given, ['power', 'powerPerArea'], path);
  const { power = 0, powerPerArea, schedule, fuel, lost, inColdWeather, ...shares } = given;
  if (inColdWeather && inColdWeather.offAbove < inColdWeather.fullBelow) {
    throw new InputError('must not be below fullBelow. Swap the two.', {
      path: [...path, 'inColdWeather', 'offAbove'],
    });
  }
  if ((powerPerArea ?? power) < 0 && (fuel !== 'other' || shares.latent + shares.visible > 0)) {
    const rule = 'must be at least 0. Only sensible heat can be taken away, with fuel: other.';
    throw new InputError(rule, { path: [...path, powerPerArea ? 'powerPerArea' : 'power'] });
  }
  const listed = Object.entries({ ...shares, lost }).filter(([, value]) => value > 0);
  const total = listed.reduce((sum, [, value]) => sum + value, 0);
  if (total > 1 + 1e-9) {
    const terms = listed.map((term) => term.join(' ')).join(', ');
    throw new InputError(`the fractions add up to more than 1: ${terms}. Lower one.`, { path });
  }
  return {
    convective: Math.max(0, 1 - total),
    ...shares,
    inColdWeather,
    power: powerPerArea ? powerPerArea * zone.floorArea([...path, 'powerPerArea']) : power,
    schedule: zone.schedules.resolve(schedule, [...path, 'schedule'], MULTIPLIER),
    fuel,
    use,
  };
}

export function resolveExteriorLights(
  given: z.output<typeof exteriorLightsSchema>,
  path: DataPath,
  schedules: ScheduleLibrary,
): ExteriorLights {
  const schedule = schedules.resolve(given.schedule, [...path, 'schedule'], MULTIPLIER);
  return { fuel: 'electricity', use: 'exteriorLighting', ...given, schedule };
}

export function resolveExteriorEquipment(
  given: z.output<typeof exteriorEquipmentSchema>,
  path: DataPath,
  schedules: ScheduleLibrary,
): Consumer {
  const schedule = schedules.resolve(given.schedule, [...path, 'schedule'], MULTIPLIER);
  return { ...given, use: 'exteriorEquipment', schedule };
}
