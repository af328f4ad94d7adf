/** Points on the saturation line, by Newton's method: coils need them several times a step. */
import {
  enthalpy,
  MOLAR_MASS_RATIO,
  saturationHumidityRatio,
  specificHeat,
  vapourEnthalpy,
  vapourPressure,
  WATER_SPECIFIC_HEAT,
} from './psychrometrics.ts';

/** ln(p/p₀) = a·T/(b + T), the Magnus form with the constants of Alduchov and Eskridge (1996). */
const MAGNUS = { pressure: 610.94, a: 17.625, b: 243.04 };
/** K. The error that is left after a correction this small is far smaller. */
const LAST_CORRECTION = 1e-3;
const MOST_ITERATIONS = 30;
/** Well short of boiling, where saturated air has no finite enthalpy, °C. */
const HOTTEST = 60;

/** Within 0.05 K from 0 to 50 °C. */
export function approximateDewPoint(humidityRatio: number, pressure: number): number {
  const logarithm = Math.log(
    vapourPressure(Math.max(humidityRatio, 1e-9), pressure) / MAGNUS.pressure,
  );
  return (MAGNUS.b * logarithm) / (MAGNUS.a - logarithm);
}

/** Solves h_s(T) − c·T·(W_s(T) − W) = h, where c is the specific heat of the water that is added. */
function solve(target: number, humidityRatio: number, liquid: number, pressure: number): number {
  // This first guess is within 2 K of the saturation line from −20 to 35 °C.
  let temperature = Math.min(36 * Math.log(Math.max(target + 60e3, 5e3) / 69.4e3), HOTTEST);
  for (let i = 0; i < MOST_ITERATIONS; i++) {
    const saturated = saturationHumidityRatio(temperature, pressure);
    const added = liquid * temperature * (saturated - humidityRatio);
    const growth = (MAGNUS.a * MAGNUS.b) / (MAGNUS.b + temperature) ** 2;
    const moistening = growth * saturated * (1 + saturated / MOLAR_MASS_RATIO);
    const slope =
      specificHeat(saturated) + moistening * (vapourEnthalpy(temperature) - liquid * temperature);
    const correction = (enthalpy(temperature, saturated) - added - target) / slope;
    temperature = Math.min(temperature - correction, HOTTEST);
    if (Math.abs(correction) < LAST_CORRECTION) break;
  }
  return temperature;
}

/** The temperature of saturated air that has this enthalpy, up to 60 °C. */
export function saturatedAt(airEnthalpy: number, pressure: number): number {
  return solve(airEnthalpy, 0, 0, pressure);
}

/** `wetBulb` to within 0.005 K and up to 60 °C, in a few passes. */
export function quickWetBulb(
  { temperature, humidityRatio }: { readonly temperature: number; readonly humidityRatio: number },
  pressure: number,
): number {
  return solve(enthalpy(temperature, humidityRatio), humidityRatio, WATER_SPECIFIC_HEAT, pressure);
}
