/** The models of heating and cooling coil. docs/hvac-parts.md is their manual. */
import { quantity, z } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { SHARE } from '../../building/quantities.ts';
import { curveSchema } from '../../physics/numerics/curves.ts';
import {
  AIR_TEMPERATURE,
  CAPACITY,
  EFFICIENCY,
  HUMIDITY_RATIO,
  model,
  POWER,
  RATED_FLOW,
  PART_TEMPERATURE,
  WATER_FLOW,
} from '../parts/quantities.ts';
import { finnedTubesSchema } from './finned-tubes.ts';

const schedule = scheduleSchema.default(1).describe('It may run while this is 0.5 or more.');
const capacity = CAPACITY.optional().describe(
  'The most heat that it gives. Sized from the design days if left out.',
);
const COP = quantity('1', { above: 0, max: 20, plausible: { max: 8, slips: ['Btu/Wh'] } });

const waterRating = {
  airFlow: RATED_FLOW.describe('Of standard air, 1.2 kg/m³.'),
  airTemperature: AIR_TEMPERATURE.describe('Of the entering air.'),
  waterFlow: WATER_FLOW.describe('Also the most that its valve passes.'),
  waterTemperature: PART_TEMPERATURE.describe('Of the entering water.'),
  capacity: CAPACITY.describe('The total heat that passes.'),
};

const curves = {
  capacityCurve: curveSchema
    .optional()
    .describe(
      'Capacity against the entering air (its wet bulb, for cooling) and the source, in °C. Estimated if left out.',
    ),
  inputCurve: curveSchema
    .optional()
    .describe('Power over capacity, against the same two. It follows the lift if left out.'),
};

const flowCurves = {
  capacityFlowCurve: curveSchema
    .optional()
    .describe('Multiplies the capacity, against the share of the rated flow.'),
  inputFlowCurve: curveSchema
    .optional()
    .describe('Multiplies power over capacity, against the same share.'),
};
const ratedFlow = RATED_FLOW.optional().describe(
  'The rated flow of standard air. Sized from the design days if left out.',
);
const waterFlow = WATER_FLOW.optional().describe(
  'The most that its valve passes. It carries the design load if left out.',
);
const cyclingCurve = curveSchema
  .optional()
  .describe('Output over steady output against the part load, as cycling lowers it; 0.7 at least.');
const fit = (count: number, what: string): z.ZodType<number[]> =>
  z.array(z.number()).length(count).describe(what);
const linearFit = {
  capacity: fit(
    5,
    'The factors of 1, the entering air and the water in K over 283.15, and the shares of the rated air and water flows.',
  ),
  power: fit(5, 'The same for the power.'),
};
const LINEAR_FIT =
  'In place of the curves: multiples of the rated figures, linear in four variables.';

const cyclingLoss = quantity('1', { min: 0, max: 0.5 })
  .default(0.15)
  .describe('At a part load x it runs for x/(1 − loss·(1 − x)) of the time.');
const compressor = {
  schedule,
  capacity: capacity.describe(
    'Gross, at the rating point. Sized from the design days if left out.',
  ),
  cop: COP.default(3.3).describe('At the rating point, without the supply fan.'),
  flow: ratedFlow,
  ...curves,
  ...flowCurves,
  cyclingLoss,
  cyclingCurve: cyclingCurve.describe(
    'In place of `cyclingLoss`: output over steady output against the part load; 0.7 at least.',
  ),
  crankcaseHeater: z
    .strictObject({
      power: POWER.describe('Electric.'),
      below: PART_TEMPERATURE.default(10).describe('It is off in warmer outdoor air.'),
    })
    .optional()
    .describe('Runs while the compressor rests.'),
  loop: z
    .string()
    .optional()
    .describe("The plant's loop that is its source. Outdoor air if left out."),
  outdoorUnit: z
    .string()
    .optional()
    .describe('The loop of that type whose compressor it shares, in place of its own.'),
  waterFlow: waterFlow.describe('Drawn from that loop. It carries the rated heat if left out.'),
  valve: z
    .boolean()
    .default(true)
    .describe(
      'Whether the water cycles with the compressor, or flows in all of a step in which it runs.',
    ),
};

const ideal = model('coil/ideal', 'No limit, no bypass and no fuel.', { schedule });

const electric = model('coil/electric', 'A resistance.', {
  schedule,
  capacity,
  efficiency: EFFICIENCY.default(1).describe('Heat over electricity.'),
});

const gas = model('coil/gas', 'A burner.', {
  schedule,
  capacity,
  efficiency: EFFICIENCY.default(0.8).describe('Heat over fuel at full load.'),
  partLoadCurve: curveSchema
    .optional()
    .describe('Fuel against load, as shares of their maxima. Proportional if left out.'),
  draftFanPower: POWER.default(0).describe('Of a fan that cycles with the burner.'),
  cyclingCurve,
  pilotPower: POWER.default(0).describe('Fuel that it burns while it gives no heat.'),
  electricPower: POWER.default(0).describe('While it burns; metered as heating.'),
  fuel: z.string().min(1).default('gas').describe('The meter that counts its fuel.'),
});

const hotWater = model('coil/hot-water', 'Crossflow, on water from the plant.', {
  schedule,
  loop: z.string().default('hotWater').describe("The plant's loop that feeds it."),
  rating: z
    .strictObject(waterRating)
    .optional()
    .describe('One point of its performance. Sized from the design days if left out.'),
  capacity: CAPACITY.optional().describe(
    'Without a rating: its heat with the design air and water.',
  ),
  waterFlow,
  conductance: quantity('W/K', { above: 0 })
    .optional()
    .describe('Without a rating: its UA at the design flows.'),
  filmRatio: quantity('1', { above: 0 })
    .optional()
    .describe(
      'The conductance of the air side over that of the water side. With it, UA follows both flows.',
    ),
});

export const defrostSchema = z.strictObject({
  method: z
    .enum(['reverse', 'heater'])
    .default('reverse')
    .describe('Whether it reverses its cycle, or melts the frost electrically.'),
  below: PART_TEMPERATURE.default(5).describe('No frost forms in warmer outdoor air.'),
  timeFraction: SHARE.optional().describe(
    'Of its running time, by a timer. On demand if left out.',
  ),
  heaterPower: POWER.optional().describe('Of the heater. The rated capacity if left out.'),
  inputCurve: curveSchema
    .optional()
    .describe(
      'Power over capacity when reversed, against the indoor wet bulb and the outdoor air. 1 if left out.',
    ),
});

const sourceCurves = {
  capacitySourceCurve: curveSchema.optional().describe('Capacity against the source alone, in °C.'),
  inputSourceCurve: curveSchema.optional().describe('Power over capacity, against the same.'),
};

const heatingSpeed = z
  .strictObject({
    capacityRatio: SHARE.describe('Its share of the full capacity.'),
    flowRatio: EFFICIENCY.default(1).describe('Its rated air flow, as a share of the full one.'),
    cop: COP.optional().describe('At the rating point. That of full speed if left out.'),
    ...curves,
    ...flowCurves,
    ...sourceCurves,
  })
  .meta({ id: 'heatingSpeed', title: 'speed of a heat pump' });

const heatPump = model(
  'coil/heat-pump',
  'A heat pump, rated for air of 21.1 °C with 8.3 °C outdoors, or 20 °C with water of 20 °C.',
  {
    ...compressor,
    minimumTemperature: quantity('degC', { min: -60, max: 100, plausible: { max: 16 } })
      .default(-15)
      .describe('Of the source; it stops below this.'),
    capacityRatio: quantity('1', { above: 0 })
      .optional()
      .describe("Sizes it to this multiple of the cooling coil's capacity, and not to the load."),
    ...sourceCurves,
    lowerSpeeds: z
      .array(heatingSpeed)
      .optional()
      .describe('It cycles at the lowest, and modulates between any two.'),
    linearFit: z.strictObject(linearFit).optional().describe(LINEAR_FIT),
    defrost: defrostSchema
      .optional()
      .describe('How its outdoor coil is cleared. It loses up to 10 % below 5 °C if left out.'),
  },
);

const chilledWater = model(
  'coil/chilled-water',
  'Counterflow, dry or wet, on water from the plant.',
  {
    schedule,
    loop: z.string().default('chilledWater').describe("The plant's loop that feeds it."),
    rating: z
      .strictObject({
        ...waterRating,
        humidityRatio: quantity('kg/kg', { above: 0, max: 0.05 }).describe('Of the entering air.'),
        sensibleCapacity: CAPACITY.describe('The part of `capacity` that lowers the temperature.'),
      })
      .optional()
      .describe('One point of its performance. Sized from the design days if left out.'),
    waterFlow,
    design: z
      .strictObject({
        airFlow: RATED_FLOW.describe('Of standard air.'),
        airTemperature: AIR_TEMPERATURE.describe('Of the entering air.'),
        humidityRatio: HUMIDITY_RATIO.describe('Of the entering air.'),
        leavingTemperature: AIR_TEMPERATURE.describe('Of the air.'),
        leavingHumidityRatio: HUMIDITY_RATIO.describe('Of the air.'),
        waterTemperature: PART_TEMPERATURE.describe('Of the entering water.'),
        waterRise: quantity('deltaK', { above: 0 }).describe('Sets the water flow.'),
      })
      .partial()
      .optional()
      .describe(
        'Without a rating: figures of the point that it is sized for, in place of those of its loops.',
      ),
    tubes: finnedTubesSchema
      .optional()
      .describe('Without a rating: its tubes and fins, which then set what it can do.'),
  },
);

const sensibleHeatRatio = z.union([EFFICIENCY, z.literal('byFlow')]).optional();
const speed = z
  .strictObject({
    capacityRatio: SHARE.default(1 / 3).describe('Its share of the full capacity.'),
    flowRatio: EFFICIENCY.default(1).describe('Its rated air flow, as a share of the full one.'),
    cop: COP.optional().describe('At the rating point.'),
    sensibleHeatRatio: sensibleHeatRatio.describe('At the rating point.'),
    ...curves,
    ...flowCurves,
  })
  .meta({ id: 'compressorSpeed', title: 'compressor speed' });
const FLOW_PER_CAPACITY = z.number().positive();

const directExpansion = model(
  'coil/dx',
  'Direct expansion, rated for a wet bulb of 19.4 °C with 35 °C outdoors, or 19 °C with water of 30 °C.',
  {
    ...compressor,
    sensibleHeatRatio: sensibleHeatRatio.describe(
      'At the rating point. `byFlow` is that of a typical coil with its flow per capacity. That of a bypass factor of 0.1 if left out.',
    ),
    flowPerCapacity: z
      .tuple([FLOW_PER_CAPACITY, FLOW_PER_CAPACITY])
      .optional()
      .describe(
        'The least and the most m³/s per W. A sized capacity is changed to keep within them.',
      ),
    minimumTemperature: PART_TEMPERATURE.optional().describe('Of the source; it stops below this.'),
    linearFit: z
      .strictObject({
        ...linearFit,
        sensible: fit(
          6,
          'The same for the sensible capacity, with the dry bulb before the wet bulb.',
        ).optional(),
      })
      .optional()
      .describe(LINEAR_FIT),
    evaporativeCondenser: z
      .strictObject({
        effectiveness: SHARE.default(0.9).describe(
          'The share of the way to its wet bulb that it takes the air.',
        ),
        pumpPower: POWER.optional().describe(
          'While the compressor runs. 0.4266 % of the capacity if left out.',
        ),
      })
      .optional()
      .describe('Wetted pads that cool the outdoor air before the condenser.'),
    lowSpeed: speed
      .optional()
      .describe(
        'A second speed, at which it cycles and above which it modulates. What it leaves out is as at full speed, but for the curves of flow.',
      ),
    lowerSpeeds: z
      .array(speed)
      .optional()
      .describe('In place of `lowSpeed`, for more than two speeds.'),
  },
);

const tabulated = model(
  'coil/dx-table',
  "Direct expansion at one speed and one air flow, by a maker's table.",
  {
    schedule,
    dryBulbs: z
      .array(AIR_TEMPERATURE)
      .min(2, 'must list two temperatures or more.')
      .describe('Of the entering air, rising: the columns of `sensible`.'),
    rows: z
      .array(
        z.strictObject({
          outdoor: AIR_TEMPERATURE.describe('The dry bulb at the condenser.'),
          wetBulb: AIR_TEMPERATURE.describe('Of the entering air.'),
          capacity: CAPACITY.describe('Total and gross.'),
          power: POWER.describe('Of the compressor.'),
          sensible: z.array(CAPACITY).describe('The sensible capacity at each of the `dryBulbs`.'),
        }),
      )
      .describe('One for each pair of an outdoor temperature and a wet bulb.'),
    condenserFanPower: POWER.default(0).describe('While the compressor runs.'),
    cyclingLoss,
  },
);

export type HeatingCoilInput =
  | z.output<typeof electric>
  | z.output<typeof gas>
  | z.output<typeof hotWater>
  | z.output<typeof heatPump>
  | z.output<typeof ideal>;
export type CoolingCoilInput =
  | z.output<typeof chilledWater>
  | z.output<typeof directExpansion>
  | z.output<typeof tabulated>
  | z.output<typeof ideal>;

export const heatingCoilSchema: z.ZodType<HeatingCoilInput> = z
  .discriminatedUnion('use', [electric, gas, hotWater, heatPump, ideal])
  .meta({
    id: 'heatingCoil',
    title: 'heating coil',
    description: 'Warms the air towards its set point.',
  });
export const coolingCoilSchema: z.ZodType<CoolingCoilInput> = z
  .discriminatedUnion('use', [chilledWater, directExpansion, tabulated, ideal])
  .meta({
    id: 'coolingCoil',
    title: 'cooling coil',
    description: 'Cools the air towards its set point.',
  });

/** The parameters of the model with this name. */
export type CoilInput<Name> = Extract<HeatingCoilInput | CoolingCoilInput, { use: Name }>;
