import { quantity, z } from '../../../../src/component/index.ts';
import { PERMEABILITY_RANGE, SHARE } from '../../quantities.ts';
import { isothermSchema } from './moisture-isotherms.ts';
import { pointsSchema } from './moisture-points.ts';

const PERMEABILITY = quantity('kg/m s Pa', { above: 0, plausible: PERMEABILITY_RANGE });
const DIFFUSIVITY = quantity('m2/s', { above: 0, plausible: { max: 1e-2 } });
const WATER_CONTENT = quantity('kg/m3', { min: 0, plausible: { max: 1000 } });

export const propertiesSchema = z
  .strictObject({
    isotherm: isothermSchema
      .optional()
      .describe(
        'Its water against the relative humidity φ, in one of three forms. A layer without one holds none, and takes only `airThickness`.',
      ),
    vapourResistance: quantity('1', { above: 0 })
      .optional()
      .describe('μ: the permeability of still air over its own.'),
    permeability: z
      .union([PERMEABILITY, pointsSchema(SHARE, PERMEABILITY)])
      .optional()
      .describe('For vapour: one value, or rows of relative humidity and value.'),
    airThickness: quantity('m', { above: 0 })
      .optional()
      .describe('Of still air that resists vapour as the whole layer does.'),
    poreShape: quantity('1', { above: 0, max: 1 })
      .optional()
      .describe(
        'p in d/((1 − p)·d² + p), by which vapour slows as the empty share d of the pores falls. It does not if left out.',
      ),
    liquidDiffusivity: z
      .union([DIFFUSIVITY, pointsSchema(WATER_CONTENT, DIFFUSIVITY)])
      .optional()
      .describe(
        'One value, or rows of water content and value. No liquid moves without this or `liquidConductivity`.',
      ),
    liquidConductivity: z
      .strictObject({
        logPolynomial: z
          .array(z.number())
          .min(1, 'needs at least one coefficient.')
          .describe('Its coefficients, the constant first.'),
        centre: WATER_CONTENT.default(0).describe('The water content at which its argument is 0.'),
        scale: quantity('kg/m3', { above: 0 })
          .default(1)
          .describe('The change of water content that adds 1 to its argument.'),
      })
      .optional()
      .describe(
        'Under suction, in s: the exponential of a polynomial in (water content − centre)/scale.',
      ),
    conductivityPerWater: quantity('W m2/kg K', { min: 0 })
      .optional()
      .describe('What each kg/m³ of water adds to the thermal conductivity; 0 if left out.'),
    porosity: SHARE.optional().describe(
      'The share of its volume that holds vapour; 0 if left out.',
    ),
  })
  .meta({
    id: 'moisture',
    title: 'moisture',
    description:
      'How a material holds and passes water. It needs one of `vapourResistance`, `permeability` and `airThickness`.',
  });

export type MoistureProperties = z.output<typeof propertiesSchema>;
