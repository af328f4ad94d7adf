/** The models of heating and cooling coil. docs/hvac-parts.md is their manual. */
import { quantity, z } from '../../../src/component/index.ts';
import { scheduleSchema } from '../../building/schedules.ts';
import { curveSchema } from '../../physics/curves.ts';
import {
  CAPACITY,
  EFFICIENCY,
  model,
  POWER,
  RATED_FLOW,
  SHARE,
  TEMPERATURE,
  WATER_FLOW,
} from '../parts/quantities.ts';

const schedule = scheduleSchema.default(1).describe('When the coil may run.');
const capacity = CAPACITY.optional();
const COP = quantity('1', { above: 0, max: 20 });

const waterRating = {
  airFlow: RATED_FLOW.describe('Of standard air, 1.2 kg/m³.'),
  airTemperature: TEMPERATURE,
  waterFlow: WATER_FLOW,
  waterTemperature: TEMPERATURE,
  capacity: CAPACITY,
};

const curves = {
  capacityCurve: curveSchema.optional().describe('Of the entering air, then the source.'),
  inputCurve: curveSchema.optional().describe('For power over capacity, of the same two.'),
};

const cyclingLoss = quantity('1', { min: 0, max: 0.5 }).default(0.15);
const compressor = {
  schedule,
  capacity,
  cop: COP.default(3.3).describe('Gross, without the supply fan.'),
  ...curves,
  cyclingLoss,
  loop: z.string().optional().describe('The water loop that is its source, in place of outdoors.'),
};

const ideal = model('coil/ideal', { schedule });

const electric = model('coil/electric', { schedule, capacity, efficiency: EFFICIENCY.default(1) });

const gas = model('coil/gas', {
  schedule,
  capacity,
  efficiency: EFFICIENCY.default(0.8),
  partLoadCurve: curveSchema.optional().describe('Fuel against load, as shares of their maxima.'),
  draftFanPower: POWER.default(0),
});

const hotWater = model('coil/hot-water', {
  schedule,
  loop: z.string().default('hotWater'),
  rating: z.strictObject(waterRating).optional(),
});

const heatPump = model('coil/heat-pump', {
  ...compressor,
  minimumTemperature: TEMPERATURE.default(-15).describe('Of the source; it stops below this.'),
});

const chilledWater = model('coil/chilled-water', {
  schedule,
  loop: z.string().default('chilledWater'),
  rating: z
    .strictObject({
      ...waterRating,
      humidityRatio: quantity('kg/kg', { above: 0, max: 0.05 }),
      sensibleCapacity: CAPACITY,
    })
    .optional(),
});

const directExpansion = model('coil/dx', {
  ...compressor,
  flow: RATED_FLOW.optional(),
  sensibleHeatRatio: EFFICIENCY.optional().describe('By default that of a bypass factor of 0.1.'),
  capacityFlowCurve: curveSchema.default([1]),
  inputFlowCurve: curveSchema.default([1]),
  lowSpeed: z
    .strictObject({
      capacityRatio: SHARE.default(1 / 3),
      cop: COP.optional(),
      ...curves,
    })
    .optional(),
});

const tabulated = model('coil/dx-table', {
  schedule,
  dryBulbs: z.array(TEMPERATURE).min(2, 'must list two temperatures or more.'),
  rows: z.array(
    z.strictObject({
      outdoor: TEMPERATURE,
      wetBulb: TEMPERATURE,
      capacity: CAPACITY,
      power: POWER,
      sensible: z.array(CAPACITY).describe('At each of the dry bulbs.'),
    }),
  ),
  condenserFanPower: POWER.default(0),
  cyclingLoss,
});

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

export const heatingCoilSchema: z.ZodType<HeatingCoilInput> = z.discriminatedUnion('use', [
  electric,
  gas,
  hotWater,
  heatPump,
  ideal,
]);
export const coolingCoilSchema: z.ZodType<CoolingCoilInput> = z.discriminatedUnion('use', [
  chilledWater,
  directExpansion,
  tabulated,
  ideal,
]);

/** The parameters of the model with this name. */
export type CoilInput<Name> = Extract<HeatingCoilInput | CoolingCoilInput, { use: Name }>;
