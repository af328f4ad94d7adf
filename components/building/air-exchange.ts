/** Prescribed flows of air: infiltration, ventilation and mixing between zones. */
import {
  InputError,
  quantity,
  SECONDS_PER_HOUR,
  z,
  type DataPath,
} from '../../src/component/index.ts';
import type { ZoneBasis } from './gains.ts';
import { mapNamed, oneOrNamed } from './names.ts';
import {
  MULTIPLIER,
  scheduleSchema,
  type Measure,
  type Schedule,
  type ScheduleInput,
} from './schedules.ts';

export interface ScheduledFlow {
  /** m³/s */
  readonly flow: number;
  readonly schedule: Schedule;
}

/** The flow is multiplied by one of two functions of |ΔT| and the wind speed V. */
export interface OutdoorAir extends ScheduledFlow {
  /** constant + temperature·|ΔT| + wind·V + windSquared·V² */
  readonly coefficients: Readonly<z.output<typeof coefficientsSchema>>;
  /** In their place, √((stack·|ΔT|ⁿ)² + (wind·V²ⁿ)²) */
  readonly quadrature?: Readonly<z.output<typeof quadratureSchema>>;
}

/** When a flow runs. Each is in °C, K or m/s, and one that is off or left out sets no limit. */
export type FlowLimits = { readonly [Key in keyof typeof LIMITS]?: Schedule };

export interface Ventilation extends OutdoorAir {
  readonly limits: FlowLimits;
  /** The zone, such as an attic, through which the air leaves. */
  readonly exhaustZone?: number;
}

/** Equal masses of air pass each way. */
export interface Mixing extends ScheduledFlow {
  readonly otherZone: number;
  readonly limits: FlowLimits;
}

export interface AirExchange {
  readonly infiltration: readonly OutdoorAir[];
  readonly ventilation: readonly Ventilation[];
  readonly mixing: readonly Mixing[];
}

interface FlowBasis extends ZoneBasis {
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

const quadratureSchema = z.strictObject({
  stack: quantity('1', { min: 0 }).default(0),
  wind: quantity('1', { min: 0 }).default(0),
  exponent: quantity('1', { min: 0.5, max: 1 }).default(0.5),
});

const outdoorAirSchema = rateSchema.extend({
  coefficients: coefficientsSchema.optional(),
  quadrature: quadratureSchema.optional(),
});

const TEMPERATURE: Measure = { value: quantity('degC', { min: -100, max: 200 }), off: NaN };

const LIMITS = {
  coolTo: TEMPERATURE,
  heatTo: TEMPERATURE,
  leastDifference: { value: quantity('deltaK'), off: NaN },
  lowestIndoor: TEMPERATURE,
  highestIndoor: TEMPERATURE,
  lowestOutdoor: TEMPERATURE,
  highestOutdoor: TEMPERATURE,
  highestWind: { value: quantity('m/s', { min: 0 }), off: NaN },
} as const;

const limit = scheduleSchema.optional();

const ventilationSchema = outdoorAirSchema.extend({
  coolTo: limit,
  leastDifference: limit,
  lowestIndoor: limit,
  highestIndoor: limit,
  lowestOutdoor: limit,
  highestOutdoor: limit,
  highestWind: limit,
  exhaustThrough: z.string().optional(),
});

const mixingSchema = rateSchema.extend({ with: z.string(), heatTo: limit, leastDifference: limit });

/** The keys of a zone that prescribe flows of air. */
export const airExchangeShape = {
  infiltration: oneOrNamed(outdoorAirSchema),
  ventilation: oneOrNamed(ventilationSchema),
  mixing: oneOrNamed(mixingSchema),
};

/** The rates that are given add up, as a rate per person and one per area do in ASHRAE 62.1. */
function resolveFlow(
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

function resolveOutdoorAir(
  given: z.output<typeof outdoorAirSchema>,
  path: DataPath,
  zone: FlowBasis,
): OutdoorAir {
  const { coefficients = { constant: 1, temperature: 0, wind: 0, windSquared: 0 } } = given;
  if (given.coefficients && given.quadrature) {
    throw new InputError('cannot go with coefficients. Keep one.', {
      path: [...path, 'quadrature'],
    });
  }
  return { coefficients, quadrature: given.quadrature, ...resolveFlow(given, path, zone) };
}

function resolveLimits(
  given: Partial<Record<keyof FlowLimits, ScheduleInput>>,
  path: DataPath,
  { schedules }: FlowBasis,
): FlowLimits {
  const entries = Object.entries(LIMITS).flatMap(([key, measure]) => {
    const schedule = given[key as keyof FlowLimits];
    return schedule === undefined
      ? []
      : [[key, schedules.resolve(schedule, [...path, key], measure)]];
  });
  return Object.fromEntries(entries) as FlowLimits;
}

export function resolveAirExchange(
  given: z.output<z.ZodObject<typeof airExchangeShape>>,
  zonePath: DataPath,
  zone: FlowBasis,
  findOtherZone: (name: string, path: DataPath) => number,
): AirExchange {
  return {
    infiltration: mapNamed(given.infiltration, [...zonePath, 'infiltration'], (it, path) =>
      resolveOutdoorAir(it, path, zone),
    ),
    ventilation: mapNamed(given.ventilation, [...zonePath, 'ventilation'], (it, path) => ({
      ...resolveOutdoorAir(it, path, zone),
      limits: resolveLimits(it, path, zone),
      exhaustZone:
        it.exhaustThrough === undefined
          ? undefined
          : findOtherZone(it.exhaustThrough, [...path, 'exhaustThrough']),
    })),
    mixing: mapNamed(given.mixing, [...zonePath, 'mixing'], (it, path) => ({
      otherZone: findOtherZone(it.with, [...path, 'with']),
      ...resolveFlow(it, path, zone),
      limits: resolveLimits(it, path, zone),
    })),
  };
}
