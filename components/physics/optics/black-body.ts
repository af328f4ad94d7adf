import { ZERO_CELSIUS } from '../air/psychrometrics.ts';

/** W/(m²·K⁴) */
export const STEFAN_BOLTZMANN = 5.670374419e-8;

/** σ·T⁴ in W/m², for a temperature in °C. */
export function emissivePower(temperature: number): number {
  const kelvin = temperature + ZERO_CELSIUS;
  return STEFAN_BOLTZMANN * kelvin * kelvin * (kelvin * kelvin);
}
