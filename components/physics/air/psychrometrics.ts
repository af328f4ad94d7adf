/**
 * Moist air as a mixture of ideal gases, after the ASHRAE Handbook of Fundamentals, as given by
 * Wray (2003, LBNL-53410). Valid from −100 to 200 °C.
 *
 * Temperatures are in °C and pressures in Pa. Humidity ratio (kg), enthalpy (J) and specific heat
 * (J/K) are per kg of dry air. Relative humidity runs from 0 to 1. Below 0 °C saturation is over ice.
 */
import { findRoot } from '../numerics/roots.ts';

/** K */
export const ZERO_CELSIUS = 273.15;
/** Pa */
export const SEA_LEVEL_PRESSURE = 101_325;
/** J/(kg·K) */
export const DRY_AIR_SPECIFIC_HEAT = 1006;
/** J/(kg·K) */
export const VAPOUR_SPECIFIC_HEAT = 1805;
/** J/(kg·K) */
export const WATER_SPECIFIC_HEAT = 4186;
/** Of evaporation at 0 °C, J/kg. */
export const LATENT_HEAT = 2_501_000;
/** J/(kg·K) */
export const DRY_AIR_GAS_CONSTANT = 287.055;
/** The molar mass of water over that of dry air. */
export const MOLAR_MASS_RATIO = 0.62198;

const COLDEST = -100;
const HOTTEST = 200;
const TEMPERATURE_TOLERANCE = 1e-9;

const ENTRIES_PER_KELVIN = 16;
/** From one entry below 0 °C up to 50 °C. A cubic through four entries is within 1e-11 of the value. */
const OVER_WATER = new Float64Array(50 * ENTRIES_PER_KELVIN + 3);
OVER_WATER.forEach((_, i) => (OVER_WATER[i] = correlationOverWater((i - 1) / ENTRIES_PER_KELVIN)));

export function specificHeat(humidityRatio: number): number {
  return DRY_AIR_SPECIFIC_HEAT + VAPOUR_SPECIFIC_HEAT * humidityRatio;
}

/** J per kg of vapour, counted from liquid water at 0 °C. */
export function vapourEnthalpy(temperature: number): number {
  return LATENT_HEAT + VAPOUR_SPECIFIC_HEAT * temperature;
}

export function enthalpy(temperature: number, humidityRatio: number): number {
  return DRY_AIR_SPECIFIC_HEAT * temperature + humidityRatio * vapourEnthalpy(temperature);
}

export function temperatureFromEnthalpy(airEnthalpy: number, humidityRatio: number): number {
  return (airEnthalpy - LATENT_HEAT * humidityRatio) / specificHeat(humidityRatio);
}

export function humidityRatioFromEnthalpy(temperature: number, airEnthalpy: number): number {
  return (airEnthalpy - DRY_AIR_SPECIFIC_HEAT * temperature) / vapourEnthalpy(temperature);
}

/** Hyland and Wexler (1983), over liquid water, which is supercooled below 0 °C. */
export function saturationPressureOverWater(temperature: number): number {
  const place = temperature * ENTRIES_PER_KELVIN + 1;
  if (!(place >= 1 && place < OVER_WATER.length - 2)) return correlationOverWater(temperature);
  const i = place | 0;
  const x = place - i;
  const inner = (1 - x) * OVER_WATER[i] + x * OVER_WATER[i + 1];
  const outer = (2 - x) * OVER_WATER[i - 1] + (1 + x) * OVER_WATER[i + 2];
  const bend = x * (1 - x) * 0.5;
  return inner + bend * (inner - outer * (1 / 3));
}

function correlationOverWater(temperature: number): number {
  const k = temperature + ZERO_CELSIUS;
  const polynomial = 1.3914993 + k * (-0.048640239 + k * (4.1764768e-5 - k * 1.4452093e-8));
  return Math.exp(-5800.2206 / k + polynomial + 6.5459673 * Math.log(k));
}

/** Hyland and Wexler (1983). */
export function saturationPressure(temperature: number): number {
  if (temperature >= 0) return saturationPressureOverWater(temperature);
  const k = temperature + ZERO_CELSIUS;
  const polynomial =
    6.3925247 + k * (-9.677843e-3 + k * (6.2215701e-7 + k * (2.0747825e-9 - k * 9.484024e-13)));
  return Math.exp(-5674.5359 / k + polynomial + 4.1635019 * Math.log(k));
}

export function vapourPressure(humidityRatio: number, pressure: number): number {
  return (pressure * humidityRatio) / (MOLAR_MASS_RATIO + humidityRatio);
}

/** Infinite once the vapour alone makes up the whole pressure, as it does at the boiling point. */
export function humidityRatioFromVapourPressure(partialPressure: number, pressure: number): number {
  if (partialPressure >= pressure) return Infinity;
  return (MOLAR_MASS_RATIO * partialPressure) / (pressure - partialPressure);
}

/** Also the humidity ratio of air whose dew point is `temperature`. */
export function saturationHumidityRatio(temperature: number, pressure: number): number {
  return humidityRatioFromVapourPressure(saturationPressure(temperature), pressure);
}

export function humidityRatioFromRelativeHumidity(
  temperature: number,
  relative: number,
  pressure: number,
): number {
  return humidityRatioFromVapourPressure(relative * saturationPressure(temperature), pressure);
}

/** The balance of adiabatic saturation with liquid water. Negative if no air has this wet bulb. */
export function humidityRatioFromWetBulb(
  temperature: number,
  wetBulbTemperature: number,
  pressure: number,
): number {
  const liquidEnthalpy = WATER_SPECIFIC_HEAT * wetBulbTemperature;
  const latent =
    (vapourEnthalpy(wetBulbTemperature) - liquidEnthalpy) *
    saturationHumidityRatio(wetBulbTemperature, pressure);
  const sensible = DRY_AIR_SPECIFIC_HEAT * (temperature - wetBulbTemperature);
  return (latent - sensible) / (vapourEnthalpy(temperature) - liquidEnthalpy);
}

/** Above 1 for supersaturated air. */
export function relativeHumidity(
  temperature: number,
  humidityRatio: number,
  pressure: number,
): number {
  return vapourPressure(humidityRatio, pressure) / saturationPressure(temperature);
}

/** kg of dry air per m³ of moist air. */
export function dryAirDensity(
  temperature: number,
  humidityRatio: number,
  pressure: number,
): number {
  const dryAirPressure = pressure - vapourPressure(humidityRatio, pressure);
  return dryAirPressure / (DRY_AIR_GAS_CONSTANT * (temperature + ZERO_CELSIUS));
}

export function saturationEnthalpy(temperature: number, pressure: number): number {
  return enthalpy(temperature, saturationHumidityRatio(temperature, pressure));
}

/** Where a rising function of temperature reaches `target`, held to the range of validity. */
function temperatureAt(rising: (temperature: number) => number, target: number): number {
  if (Number.isNaN(target)) return NaN;
  if (target <= rising(COLDEST)) return COLDEST;
  if (target >= rising(HOTTEST)) return HOTTEST;
  return findRoot((trial) => rising(trial) - target, COLDEST, HOTTEST, TEMPERATURE_TOLERANCE);
}

/** The inverse of `saturationPressure`. */
export function saturationTemperature(partialPressure: number): number {
  // The logarithm is nearly linear, which halves the search.
  const target = Math.log(Math.max(partialPressure, 0));
  return temperatureAt((trial) => Math.log(saturationPressure(trial)), target);
}

/** The frost point below 0 °C, and −100 °C for dry air. */
export function dewPoint(humidityRatio: number, pressure: number): number {
  return saturationTemperature(vapourPressure(humidityRatio, pressure));
}

export function wetBulb(temperature: number, humidityRatio: number, pressure: number): number {
  if (Number.isNaN(temperature + pressure)) return NaN;
  return temperatureAt(
    (trial) => humidityRatioFromWetBulb(temperature, trial, pressure),
    humidityRatio,
  );
}

/** The standard atmosphere at an elevation in m; valid to 11 km. */
export function standardPressure(elevation: number): number {
  return SEA_LEVEL_PRESSURE * (1 - 2.25577e-5 * elevation) ** 5.2559;
}
