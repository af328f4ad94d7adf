/** The models of heating and cooling coil. docs/hvac-parts.md is their manual. */
import { quantity, z } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/calendar/schedules.ts';
import { SHARE } from '../../building/quantities.ts';
import { curveSchema } from '../../physics/numerics/curves.ts';
import {
  AIR_TEMPERATURE,
  CAPACITY,
  EFFICIENCY,
  model,
  POWER,
  RATED_FLOW,
  PART_TEMPERATURE,
  WATER_FLOW,
} from '../parts/quantities.ts';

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

const cyclingLoss = quantity('1', { min: 0, max: 0.5 })
  .default(0.15)
  .describe('At a part load x it runs for x/(1 − loss·(1 − x)) of the time.');
const compressor = {
  schedule,
  capacity: capacity.describe(
    'Gross, at the rating point. Sized from the design days if left out.',
  ),
  cop: COP.default(3.3).describe('At the rating point, without the supply fan.'),
  ...curves,
  cyclingLoss,
  loop: z
    .string()
    .optional()
    .describe("The plant's loop that is its source. Outdoor air if left out."),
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
});

const hotWater = model('coil/hot-water', 'Crossflow, on water from the plant.', {
  schedule,
  loop: z.string().default('hotWater').describe("The plant's loop that feeds it."),
  rating: z
    .strictObject(waterRating)
    .optional()
    .describe('One point of its performance. Sized from the design days if left out.'),
});

const heatPump = model(
  'coil/heat-pump',
  'A single-speed heat pump, rated for air of 21.1 °C with 8.3 °C outdoors, or 20 °C with water of 20 °C.',
  {
    ...compressor,
    minimumTemperature: quantity('degC', { min: -60, max: 100, plausible: { max: 16 } })
      .default(-15)
      .describe('Of the source; it stops below this.'),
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
  },
);

const directExpansion = model(
  'coil/dx',
  'Direct expansion, rated for a wet bulb of 19.4 °C with 35 °C outdoors, or 19 °C with water of 30 °C.',
  {
    ...compressor,
    flow: RATED_FLOW.optional().describe(
      'The rated flow of standard air. Sized from the design days if left out.',
    ),
    sensibleHeatRatio: EFFICIENCY.optional().describe(
      'At the rating point. That of a bypass factor of 0.1 if left out.',
    ),
    capacityFlowCurve: curveSchema
      .default([1])
      .describe('Multiplies the capacity, against the share of the rated flow.'),
    inputFlowCurve: curveSchema
      .default([1])
      .describe('Multiplies power over capacity, against the same share.'),
    lowSpeed: z
      .strictObject({
        capacityRatio: SHARE.default(1 / 3).describe('Its share of the full capacity.'),
        cop: COP.optional().describe('At the rating point.'),
        ...curves,
      })
      .optional()
      .describe(
        'A second speed, at which it cycles and above which it modulates. What it leaves out is as at full speed.',
      ),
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
