import { quantity, z } from '../../../../src/component/index.ts';
import { SHARE } from '../../../building/quantities.ts';
import { curveSchema } from '../../../physics/numerics/curves.ts';
import { defrostSchema } from '../../coils/schema.ts';
import { CAPACITY, EFFICIENCY, PART_TEMPERATURE, POWER } from '../../parts/quantities.ts';
import { zonesOf } from './handler.ts';
import { schedule } from './outdoor-air.ts';

const FACTOR = quantity('1', { above: 0 });
const curve = (description: string): z.ZodOptional<typeof curveSchema> =>
  curveSchema.optional().describe(description);

const byTemperature = z
  .strictObject({
    curve: curve('Against the air at the coils (its wet bulb, for cooling) and outdoors, in °C.'),
    boundary: curve(
      'The outdoor temperature above which `warmCurve` holds, against the air at the coils.',
    ),
    warmCurve: curve('In place of `curve`, above the boundary.'),
  })
  .meta({ id: 'twoRangeCurve', title: 'curve of two ranges' });

const modeSchema = z.strictObject({
  capacity: CAPACITY.optional().describe('Rated. The sum of its coils if left out.'),
  cop: quantity('1', { above: 0, max: 20 }).default(3.3).describe('Rated.'),
  lowest: PART_TEMPERATURE.default(-20).describe('It stops in colder weather.'),
  highest: PART_TEMPERATURE.default(45).describe('It stops in warmer weather.'),
  capacityCurves: byTemperature.optional().describe('Multiply the capacity.'),
  inputCurves: byTemperature.optional().describe('Multiply power over capacity.'),
  partLoadCurve: curve(
    'Power against the part load, as shares of full load. Proportional if left out.',
  ),
  overloadCurve: curve('The same above full load.'),
  combinationCurve: curve("Multiplies the capacity, against the coils' capacity over its own."),
  cyclingCurve: curve('Output over steady output, against the share of the time that it must run.'),
  piping: EFFICIENCY.default(1).describe('The share of its output that reaches the coils.'),
});

export const outdoorUnitSchema = z.strictObject({
  type: z
    .literal('outdoorUnit')
    .describe(
      'The compressor of a variable refrigerant flow, for the coils that name it as their `outdoorUnit`.',
    ),
  zones: zonesOf(z.strictObject({})).describe(
    'Those whose summed needs choose between heating and cooling.',
  ),
  schedule,
  cooling: modeSchema.prefault({}).describe('How it cools.'),
  heating: modeSchema.prefault({}).describe('How it heats.'),
  heatsByWetBulb: z
    .boolean()
    .default(true)
    .describe('Whether the curves of heating take the outdoor wet bulb.'),
  minimumLoad: SHARE.default(0.15).describe('It cycles below this part load.'),
  recovery: z
    .strictObject({
      capacity: FACTOR.default(0.9).describe('Multiplies that of the larger duty.'),
      input: FACTOR.default(1.1).describe('Multiplies its power over capacity.'),
    })
    .optional()
    .describe('Lets it heat some zones while it cools others. The smaller duty is then free.'),
  defrost: defrostSchema
    .optional()
    .describe('How its coil is cleared. No frost forms if left out.'),
  crankcaseHeater: z
    .strictObject({
      power: POWER.describe('Electric.'),
      below: PART_TEMPERATURE.default(5).describe('It is off in warmer outdoor air.'),
    })
    .optional()
    .describe('Runs while the compressor rests.'),
  terminalPower: z
    .tuple([POWER, POWER])
    .default([0, 0])
    .describe("Of all the indoor units' controls, at rest and at full load."),
});

export type OutdoorUnitInput = z.output<typeof outdoorUnitSchema>;
