/** Correlations for what a weather record does not say about the sky. */
import { STEFAN_BOLTZMANN } from '../physics/optics/black-body.ts';
import { ZERO_CELSIUS } from '../physics/air/psychrometrics.ts';

/** The black body, in °C, that sends the given long-wave irradiance, in W/m². */
export function skyTemperatureFromInfrared(horizontalInfrared: number): number {
  return Math.sqrt(Math.sqrt(horizontalInfrared / STEFAN_BOLTZMANN)) - ZERO_CELSIUS;
}

/**
 * T_sky = ε^¼·T_air, with ε = [0.787 + 0.764·ln(T_dew/273)]·(1 + 0.0224N − 0.0035N² + 0.00028N³)
 * in kelvin and N tenths of opaque cloud (Clark and Allen 1978; Walton 1983). Arguments and result
 * are in °C, and the cover runs from 0 to 1.
 */
export function skyTemperatureFromCloud(
  temperature: number,
  dewPoint: number,
  opaqueCover: number,
): number {
  const n = 10 * opaqueCover;
  const clearEmissivity = 0.787 + 0.764 * Math.log((dewPoint + ZERO_CELSIUS) / 273);
  const emissivity = clearEmissivity * (1 + n * (0.0224 + n * (-0.0035 + n * 0.00028)));
  return Math.sqrt(Math.sqrt(emissivity)) * (temperature + ZERO_CELSIUS) - ZERO_CELSIUS;
}

/**
 * The diffuse share of an hour's global horizontal irradiance, from its clearness index: global
 * over extraterrestrial (Erbs, Klein and Duffie 1982).
 */
export function diffuseFraction(clearnessIndex: number): number {
  const k = clearnessIndex;
  if (k <= 0.22) return 1 - 0.09 * k;
  if (k > 0.8) return 0.165;
  return 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)));
}

/**
 * Cloud cover, 0 to 1, as the share of a day without sunshine in the Ångström-Prescott relation:
 * clearness index = 0.25 + 0.5·sunshine (Allen and others 1998).
 */
export function cloudCoverFromClearness(dailyClearnessIndex: number): number {
  return Math.min(Math.max((0.75 - dailyClearnessIndex) / 0.5, 0), 1);
}
