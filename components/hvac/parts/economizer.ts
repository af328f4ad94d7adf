import { quantity, z } from '../../../src/component/index.ts';
import { saturationHumidityRatio, SEA_LEVEL_PRESSURE } from '../../physics/air/psychrometrics.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import type { Air } from '../air/air.ts';
import { AIR_LIMIT, COOL_AIR, model } from './quantities.ts';

const lockouts = {
  differential: z
    .boolean()
    .default(true)
    .describe('Whether it is locked out unless outdoor air is better than return air.'),
  maximumTemperature: AIR_LIMIT.optional().describe('It is locked out in warmer outdoor air.'),
  maximumEnthalpy: quantity('J/kg', { plausible: { min: 1000, slips: ['kJ/kg'] } })
    .optional()
    .describe('It is locked out in outdoor air of a higher enthalpy.'),
  minimumTemperature: COOL_AIR.optional().describe('It is locked out in colder outdoor air.'),
  maximumDewPoint: AIR_LIMIT.optional().describe('It is locked out in damper outdoor air.'),
  modulates: z
    .boolean()
    .default(true)
    .describe(
      'Whether it opens the dampers, or only stops a recovery core that has `bypass: unlocked`.',
    ),
  integrated: z
    .boolean()
    .default(true)
    .describe('Whether it also runs when outdoor air alone is too warm, beside the cooling coil.'),
};

export const economizerSchema = z
  .discriminatedUnion('use', [
    model('economizer/dry-bulb', 'Compares outdoor and return air by temperature.', lockouts),
    model('economizer/enthalpy', 'Compares them by enthalpy.', lockouts),
    model('economizer/dual', 'Compares them by both.', lockouts),
  ])
  .meta({
    id: 'economizer',
    title: 'economizer',
    description: 'Takes more than the least outdoor air where that cools.',
  });

export type EconomizerInput = z.output<typeof economizerSchema>;

/** Whether no lockout keeps the economizer at its minimum. */
export function mayEconomize(
  given: EconomizerInput,
  outdoor: Air,
  returned: Air,
  pressure = SEA_LEVEL_PRESSURE,
): boolean {
  const isBetter =
    (given.use === 'economizer/enthalpy' || outdoor.temperature < returned.temperature) &&
    (given.use === 'economizer/dry-bulb' || outdoor.enthalpy() < returned.enthalpy());
  const { maximumDewPoint } = given;
  return (
    (isBetter || !given.differential) &&
    outdoor.temperature <= (given.maximumTemperature ?? Infinity) &&
    outdoor.temperature >= (given.minimumTemperature ?? -Infinity) &&
    outdoor.enthalpy() <= (given.maximumEnthalpy ?? Infinity) &&
    (maximumDewPoint === undefined ||
      outdoor.humidityRatio <= saturationHumidityRatio(maximumDewPoint, pressure))
  );
}

/**
 * The share of outdoor air that cools the mixture towards `target`: x = a/(a + b), with
 * a = c_r·(T_r − T_target) and b = c_o·(T_target − T_o). It is 0 if the return air needs no cooling.
 */
export function outdoorShareFor(target: number, outdoor: Air, returned: Air): number {
  const excess = returned.specificHeat() * (returned.temperature - target);
  const margin = outdoor.specificHeat() * (target - outdoor.temperature);
  if (!(excess > 0)) return 0;
  return margin > 0 ? clamp(excess / (excess + margin), 0, 1) : 1;
}
