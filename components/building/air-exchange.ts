/** Prescribed flows of air: infiltration, ventilation and mixing between zones. */
import {
  InputError,
  quantity,
  SECONDS_PER_HOUR,
  z,
  type DataPath,
} from '../../src/component/index.ts';
import type { ZoneBasis } from './gains.ts';
import { MULTIPLIER, scheduleSchema, type Schedule } from './schedules.ts';

export interface ScheduledFlow {
  /** m³/s */
  readonly flow: number;
  readonly schedule: Schedule;
}

/** The flow is multiplied by constant + temperature·|ΔT| + wind·V + windSquared·V². */
export interface OutdoorAir extends ScheduledFlow {
  readonly coefficients: Readonly<z.output<typeof coefficientsSchema>>;
}

/** Equal masses of air pass each way. */
export interface Mixing extends ScheduledFlow {
  readonly otherZone: number;
}

export interface FlowBasis extends ZoneBasis {
  readonly volume: number;
  readonly exteriorArea: number;
  readonly occupants: number;
}

const RATE_KEYS = [
  'flow',
  'airChanges',
  'flowPerArea',
  'flowPerExteriorArea',
  'flowPerPerson',
] as const;

const rateSchema = z.strictObject({
  flow: quantity('m3/s', { min: 0 }).optional(),
  airChanges: quantity('1/h', { min: 0 }).optional(),
  flowPerArea: quantity('m3/s m2', { min: 0 }).optional(),
  flowPerExteriorArea: quantity('m3/s m2', { min: 0 }).optional(),
  flowPerPerson: quantity('m3/s', { min: 0 }).optional(),
  schedule: scheduleSchema.default(1),
});

const coefficientsSchema = z.strictObject({
  constant: quantity('1').default(0),
  temperature: quantity('1/K').default(0),
  wind: quantity('s/m').default(0),
  windSquared: quantity('s2/m2').default(0),
});

export const outdoorAirSchema = rateSchema.extend({
  coefficients: coefficientsSchema.prefault({ constant: 1 }),
});

export const mixingSchema = rateSchema.extend({ with: z.string() });

/** The rates that are given add up, as a rate per person and one per area do in ASHRAE 62.1. */
export function resolveFlow(
  given: z.output<typeof rateSchema>,
  path: DataPath,
  zone: FlowBasis,
): ScheduledFlow {
  if (RATE_KEYS.every((key) => given[key] === undefined)) {
    throw new InputError(`needs a rate: one or more of ${RATE_KEYS.join(', ')}.`, { path });
  }
  const {
    flow = 0,
    airChanges = 0,
    flowPerArea,
    flowPerExteriorArea = 0,
    flowPerPerson = 0,
  } = given;
  return {
    flow:
      flow +
      (airChanges * zone.volume) / SECONDS_PER_HOUR +
      (flowPerArea ? flowPerArea * zone.floorArea([...path, 'flowPerArea']) : 0) +
      flowPerExteriorArea * zone.exteriorArea +
      flowPerPerson * zone.occupants,
    schedule: zone.schedules.resolve(given.schedule, [...path, 'schedule'], MULTIPLIER),
  };
}
