import { quantity, z } from '../../../src/component/index.ts';
import { curveSchema } from '../../physics/numerics/curves.ts';
import { cyclingKeys } from '../cycling.ts';
import type { Given } from '../equipment.ts';
import { efficiency, fraction, waterFlow, waterTemperature } from '../plant-room.ts';
import { COMPRESSORS } from './chiller-curves.ts';
import { curveArgumentKeys, performanceKeys } from './performance.ts';

const sizingPoint = z.enum(['design', 'rating']).default('design');

export const chillerKeys = {
  compressor: z
    .enum(COMPRESSORS)
    .default('screw')
    .describe('Picks the curves and the COP that are left out.'),
  condenser: z
    .string()
    .optional()
    .describe('The loop that takes its heat. It is air-cooled if left out.'),
  cop: quantity('1', { above: 0, plausible: { min: 1, max: 12, slips: ['Btu/Wh'] } })
    .optional()
    .describe(
      'At the rating point. If left out, 2.82 with air, 4.95 with water, or 5.69 if centrifugal.',
    ),
  ratedPartLoad: efficiency
    .default(1)
    .describe('The part load at which `capacity` and `cop` are stated.'),
  capacityCurve: performanceKeys.capacityCurve.optional(),
  inputCurve: performanceKeys.inputCurve.optional(),
  partLoadCurve: performanceKeys.partLoadCurve.optional(),
  ...curveArgumentKeys,
  condenserTemperature: z
    .enum(['entering', 'leaving', 'wetBulb'])
    .default('entering')
    .describe(
      'What the curves follow: the air or water that enters, the water that leaves, or the outdoor wet bulb of an evaporative condenser.',
    ),
  condenserFlow: waterFlow.optional().describe('While it runs. Sized for its heat if left out.'),
  stopsWithCondenser: z
    .boolean()
    .default(false)
    .describe('Whether it stops while its condenser loop may not run.'),
  capacitySizedAt: sizingPoint.describe(
    "It meets its design load at its loops' design temperatures, or its rating is that load.",
  ),
  condenserSizedAt: sizingPoint.describe('Where the heat is taken that sizes the condenser flow.'),
  maximumLoad: quantity('1', { above: 0, plausible: { max: 2 } })
    .optional()
    .describe(
      'The most that it carries, over the lesser of its rating and its present capacity. That capacity if left out.',
    ),
  fanPowerRatio: fraction
    .default(0)
    .describe("Of its condenser's fans while it runs, over its rating, unless `cop` counts them."),
  rejectedShare: fraction
    .default(1)
    .describe("The share of the compressor's power that reaches the condenser."),
  ...cyclingKeys,
  hotGasBypass: fraction
    .default(0)
    .describe('Below this part load the compressor unloads no further.'),
  minimumCondenserTemperature: waterTemperature
    .default(18.3)
    .describe('Head pressure control keeps the condenser at least this warm.'),
  engine: z
    .strictObject({
      fuel: z.string().min(1).default('gas').describe("The meter's name for what it burns."),
      copCurve: curveSchema.describe(
        'Cooling over fuel, against the part load. It is taken as it is.',
      ),
    })
    .optional()
    .describe(
      "Drives the compressor in place of a motor. `cop` then sets only the condenser's heat.",
    ),
  heatRecovery: z
    .strictObject({
      loop: z.string().describe('A hot or a domestic loop.'),
      maximumTemperature: waterTemperature.describe(
        'The warmest that this heat can make the loop.',
      ),
    })
    .optional()
    .describe("Gives a loop what it needs of the condenser's heat."),
};

export type ChillerInput = Given<typeof chillerKeys>;
