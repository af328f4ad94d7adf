/** Prescribed flows of air: infiltration, ventilation and mixing between zones. */
import {
  InputError,
  parseInput,
  quantity,
  SECONDS_PER_HOUR,
  z,
  type DataPath,
} from '../../../src/component/index.ts';
import type { ZoneBasis } from './gains.ts';
import { mapNamed, oneOrNamed } from '../names.ts';
import {
  AIR_LIMIT_RANGE,
  FLOW_PER_AREA_RANGE,
  FLOW_PER_PERSON_RANGE,
  SHARE,
  temperatureWithin,
} from '../quantities.ts';
import {
  MULTIPLIER,
  scheduleSchema,
  type Measure,
  type Schedule,
  type ScheduleInput,
} from '../calendar/schedules.ts';
import { doubtAirChanges, MOST_AIR_CHANGES } from '../air-changes.ts';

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

interface Ventilation extends OutdoorAir {
  readonly limits: FlowLimits;
  /** The zone, such as an attic, through which the air leaves. */
  readonly exhaustZone?: number;
  readonly fan?: VentilationFan;
}

/** An upper and a lower opening, m², whose centres lie `height` apart, m. */
export type Vents = Readonly<z.output<typeof ventsSchema>>;

/** Equal masses of air pass each way, unless it is `oneWay`. */
interface Mixing extends ScheduledFlow {
  readonly oneWay: boolean;
  /** With these, `flow` is their effective area, m², which the stack's velocity multiplies. */
  readonly vents?: Vents;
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
  flow: quantity('m3/s', { min: 0 })
    .optional()
    .describe('A fixed rate. The rates that are given add up.'),
  airChanges: quantity('1/h', { min: 0 }).optional().describe('Zone volumes in unit time.'),
  flowPerArea: quantity('m3/s m2', { min: 0, plausible: FLOW_PER_AREA_RANGE })
    .optional()
    .describe('For each square metre of floor.'),
  flowPerExteriorArea: quantity('m3/s m2', { min: 0, plausible: FLOW_PER_AREA_RANGE })
    .optional()
    .describe('For each square metre of outdoor walls and roofs, with their openings.'),
  flowPerPerson: quantity('m3/s', { min: 0, plausible: FLOW_PER_PERSON_RANGE })
    .optional()
    .describe("For each of the zone's people at full occupancy."),
  schedule: scheduleSchema.default(1).describe('Multiplies the flow.'),
});

const coefficientsSchema = z.strictObject({
  constant: quantity('1').default(0).describe('a, the share that always flows.'),
  temperature: quantity('1/K').default(0).describe('b, for the stack effect.'),
  wind: quantity('s/m').default(0).describe('c, for the wind speed.'),
  windSquared: quantity('s2/m2').default(0).describe('d, for its square.'),
});

const quadratureSchema = z.strictObject({
  stack: quantity('1', { min: 0 }).default(0).describe('s, for the stack effect.'),
  wind: quantity('1', { min: 0 }).default(0).describe('w, for the wind.'),
  exponent: quantity('1', { min: 0.5, max: 1 })
    .default(0.5)
    .describe('n, of the pressure in the flow.'),
});

const outdoorAirSchema = rateSchema
  .extend({
    coefficients: coefficientsSchema
      .optional()
      .describe('Multiply the flow by a + b·|ΔT| + c·V + d·V².'),
    quadrature: quadratureSchema
      .optional()
      .describe('In place of `coefficients`, multiplies it by √((s·|ΔT|ⁿ)² + (w·V²ⁿ)²).'),
  })
  .meta({
    id: 'infiltration',
    title: 'infiltration',
    description:
      'Outdoor air at a prescribed rate. ΔT is between the zone and outdoors, and V is the wind speed at the station.',
  });

const AIR_LIMIT: Measure = { value: temperatureWithin(AIR_LIMIT_RANGE), off: NaN };

const LIMITS = {
  coolTo: AIR_LIMIT,
  heatTo: AIR_LIMIT,
  leastDifference: { value: quantity('deltaK'), off: NaN },
  warmerBy: { value: quantity('deltaK', { min: 0 }), off: NaN },
  lowestSource: AIR_LIMIT,
  highestSource: AIR_LIMIT,
  lowestIndoor: AIR_LIMIT,
  highestIndoor: AIR_LIMIT,
  lowestOutdoor: AIR_LIMIT,
  highestOutdoor: AIR_LIMIT,
  highestWind: { value: quantity('m/s', { min: 0 }), off: NaN },
} as const;

const limit = scheduleSchema.optional();

const fanSchema = z.strictObject({
  pressureRise: quantity('Pa', { min: 0, plausible: { max: 5000 } }).describe(
    'Of all its fans together.',
  ),
  efficiency: quantity('1', { above: 0, max: 1 })
    .default(0.6)
    .describe('Air power over electric power.'),
  intake: SHARE.default(0).describe('The share of the power that warms the air on its way in.'),
});

export type VentilationFan = Readonly<z.output<typeof fanSchema>>;

const ventilationSchema = outdoorAirSchema
  .extend({
    coolTo: limit.describe(
      'It runs as far as cools the zone to this, but no nearer than 0.5 K to the heating set point.',
    ),
    leastDifference: limit.describe(
      'By which the zone must be warmer than outdoors; 2 K with `coolTo` if left out.',
    ),
    lowestIndoor: limit.describe(
      'It stops at this, and runs above it even while the zone is heated.',
    ),
    highestIndoor: limit.describe('Nothing flows while the zone is warmer.'),
    lowestOutdoor: limit.describe('Nothing flows in colder weather.'),
    highestOutdoor: limit.describe('Nothing flows in warmer weather.'),
    highestWind: limit.describe('Nothing flows in stronger wind.'),
    fan: fanSchema.optional().describe('Counts its electricity. Without it, the flow is natural.'),
    exhaustThrough: z
      .string()
      .optional()
      .describe('The zone, such as an attic, by which the air leaves.'),
  })
  .meta({
    id: 'ventilation',
    title: 'ventilation',
    description:
      'As infiltration, within limits in °C, K and m/s. One that is `off` or left out sets none.',
  });

const ventArea = quantity('m2', { above: 0, plausible: { max: 20 } });

const ventsSchema = z.strictObject({
  upper: ventArea.describe('The free area of the upper vents.'),
  lower: ventArea.describe('That of the lower ones.'),
  height: quantity('m', { above: 0, plausible: { max: 30 } }).describe('Between their centres.'),
  discharge: quantity('1', { above: 0, max: 1 })
    .default(0.816)
    .describe("Their discharge coefficient. The default is DOE-2's."),
});

const mixingSchema = rateSchema
  .extend({
    with: z.string().describe('The other zone.'),
    heatTo: limit.describe('It warms this zone no further than this, in °C.'),
    leastDifference: limit.describe('By which this zone must be cooler than the other, in K.'),
    warmerBy: limit.describe('Or by which it must be warmer, for air that is to cool it.'),
    lowestIndoor: limit.describe('Nothing flows while this zone is colder, in °C.'),
    highestIndoor: limit.describe('Nor while it is warmer.'),
    lowestSource: limit.describe('Nor while the other zone is colder.'),
    highestSource: limit.describe('Nor while that is warmer.'),
    lowestOutdoor: limit.describe('Nor in colder weather.'),
    highestOutdoor: limit.describe('Nor in warmer weather.'),
    oneWay: z
      .boolean()
      .default(false)
      .describe('Whether air only comes from the other zone, which then is not affected.'),
    vents: ventsSchema
      .optional()
      .describe('In place of a rate: buoyancy drives the air through them, as in a Trombe wall.'),
  })
  .meta({
    id: 'mixing',
    title: 'mixing',
    description: 'Equal masses of air that pass to and from another zone, or air from it alone.',
  });

/** The keys of a zone that prescribe flows of air. */
export const airExchangeShape = {
  infiltration: oneOrNamed(outdoorAirSchema).describe(
    'Air that leaks in. `airflow/network` replaces it by what its leaks pass.',
  ),
  ventilation: oneOrNamed(ventilationSchema).describe(
    'Outdoor air that is let in on purpose, apart from any HVAC system.',
  ),
  mixing: oneOrNamed(mixingSchema).describe('Air that is traded with other zones.'),
};

/** The rates that are given add up, as a rate per person and one per area do in ASHRAE 62.1. */
function resolveFlow(
  given: z.output<typeof rateSchema>,
  path: DataPath,
  zone: FlowBasis,
  kind: keyof AirExchange,
  isNominal = false,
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
  if (!isNominal) {
    doubtAirChanges(flow, zone.volume, kind, [...path, 'flow']);
    const plausible = { max: MOST_AIR_CHANGES[kind] };
    parseInput(quantity('1/h', { plausible }), airChanges, [...path, 'airChanges']);
  }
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
  kind: keyof AirExchange,
): OutdoorAir {
  const { coefficients = { constant: 1, temperature: 0, wind: 0, windSquared: 0 } } = given;
  if (given.coefficients && given.quadrature) {
    throw new InputError('cannot go with coefficients. Keep one.', {
      path: [...path, 'quadrature'],
    });
  }
  // Under small coefficients, the rate is only a scale.
  const isNominal = given.quadrature !== undefined || coefficients.constant < 0.5;
  const rate = resolveFlow(given, path, zone, kind, isNominal);
  return { coefficients, quadrature: given.quadrature, ...rate };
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

/** Two orifices in series pass as much as one of the area Cd/√(1/A₁² + 1/A₂²). */
function resolveMixingFlow(
  given: z.output<typeof mixingSchema>,
  path: DataPath,
  zone: FlowBasis,
): ScheduledFlow {
  const { vents } = given;
  if (given.warmerBy !== undefined && (given.leastDifference ?? given.heatTo) !== undefined) {
    throw new InputError('cannot go with heatTo or leastDifference. Give two items of mixing.', {
      path: [...path, 'warmerBy'],
    });
  }
  if (!vents) return resolveFlow(given, path, zone, 'mixing');
  if (RATE_KEYS.some((key) => given[key] !== undefined)) {
    throw new InputError('cannot go with a rate. Keep one.', { path: [...path, 'vents'] });
  }
  return {
    flow: vents.discharge / Math.hypot(1 / vents.upper, 1 / vents.lower),
    schedule: zone.schedules.resolve(given.schedule, [...path, 'schedule'], MULTIPLIER),
  };
}

export function resolveAirExchange(
  given: z.output<z.ZodObject<typeof airExchangeShape>>,
  zonePath: DataPath,
  zone: FlowBasis,
  findOtherZone: (name: string, path: DataPath) => number,
): AirExchange {
  return {
    infiltration: mapNamed(given.infiltration, [...zonePath, 'infiltration'], (it, path) =>
      resolveOutdoorAir(it, path, zone, 'infiltration'),
    ),
    ventilation: mapNamed(given.ventilation, [...zonePath, 'ventilation'], (it, path) => ({
      ...resolveOutdoorAir(it, path, zone, 'ventilation'),
      limits: resolveLimits(it, path, zone),
      fan: it.fan,
      exhaustZone:
        it.exhaustThrough === undefined
          ? undefined
          : findOtherZone(it.exhaustThrough, [...path, 'exhaustThrough']),
    })),
    mixing: mapNamed(given.mixing, [...zonePath, 'mixing'], (it, path) => ({
      otherZone: findOtherZone(it.with, [...path, 'with']),
      oneWay: it.oneWay,
      vents: it.vents,
      ...resolveMixingFlow(it, path, zone),
      limits: resolveLimits(it, path, zone),
    })),
  };
}
