/** People, lights and equipment. Default fractions: Walton (1983), NBSIR 83-2655. */
import { InputError, quantity, z, type DataPath } from '../../src/component/index.ts';
import { requireOneOf } from './names.ts';
import {
  MULTIPLIER,
  scheduleSchema,
  type Measure,
  type Schedule,
  type ScheduleLibrary,
} from './schedules.ts';

export const FUELS = ['electricity', 'gas', 'other'] as const;

export type Fuel = (typeof FUELS)[number];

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
  readonly use: 'lighting' | 'equipment' | 'exteriorLighting';
}

/** Lights or equipment in a zone, with the shares of their power. The remainder is lost. */
export interface Appliance extends Consumer {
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

const ACTIVITY: Measure = { value: quantity('W', { min: 0, max: 2000 }), off: 0 };

const share = quantity('1', { min: 0, max: 1 });
const power = quantity('W', { min: 0 });
const schedule = scheduleSchema.default(1);

export const peopleSchema = z.strictObject({
  count: quantity('1', { min: 0 }).optional(),
  areaPerPerson: quantity('m2', { above: 0 }).optional(),
  schedule,
  activity: scheduleSchema.default(120),
  sensible: share.optional(),
  radiant: share.default(0.5),
});

export const equipmentSchema = z.strictObject({
  power: power.optional(),
  powerPerArea: quantity('W/m2', { min: 0 }).optional(),
  schedule,
  fuel: z.enum(FUELS).default('electricity'),
  radiant: share.default(0.3),
  visible: share.default(0),
  latent: share.default(0),
  lost: share.default(0),
  returnAir: share.default(0),
});

export const lightsSchema = equipmentSchema.extend({
  radiant: share.default(0.2),
  visible: share.default(0.2),
});

export const exteriorLightsSchema = z.strictObject({
  power,
  schedule,
  onlyAtNight: z.boolean().default(true),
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
): Appliance {
  requireOneOf(given, ['power', 'powerPerArea'], path);
  const { power = 0, powerPerArea, schedule, fuel, lost, ...shares } = given;
  const listed = Object.entries({ ...shares, lost }).filter(([, value]) => value > 0);
  const total = listed.reduce((sum, [, value]) => sum + value, 0);
  if (total > 1 + 1e-9) {
    const terms = listed.map((term) => term.join(' ')).join(', ');
    throw new InputError(`the fractions add up to more than 1: ${terms}. Lower one.`, { path });
  }
  return {
    convective: Math.max(0, 1 - total),
    ...shares,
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
