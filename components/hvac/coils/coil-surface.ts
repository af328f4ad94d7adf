/**
 * Air that passes a cold surface moves a share ε, one less the bypass factor, of the way to the
 * surface's state. The surface is wet, and its air saturated, if it is below the air's dew point
 * (Brandemuehl, 1993, HVAC 2 Toolkit).
 */
import {
  enthalpy,
  humidityRatioFromEnthalpy,
  saturationHumidityRatio,
  temperatureFromEnthalpy,
} from '../../physics/air/psychrometrics.ts';
import { saturatedAt } from '../../physics/air/saturation-line.ts';
import { between } from '../../physics/numerics/interpolation.ts';
import { findRoot } from '../../physics/numerics/roots.ts';
import type { Air } from '../air/air.ts';

/** Cools the air to a temperature. */
export function coolTo(air: Air, target: number, effectiveness: number, pressure: number): void {
  const surface = between(air.temperature, target, 1 / effectiveness);
  const wetted = saturationHumidityRatio(surface, pressure);
  if (wetted < air.humidityRatio) {
    const leaving = between(air.enthalpy(), enthalpy(surface, wetted), effectiveness);
    air.humidityRatio = Math.min(
      humidityRatioFromEnthalpy(target, leaving),
      saturationHumidityRatio(target, pressure),
      air.humidityRatio,
    );
  }
  air.temperature = target;
}

/** Takes an enthalpy in J/kg out of the air. */
export function coolBy(air: Air, drop: number, effectiveness: number, pressure: number): void {
  const { temperature, humidityRatio } = air;
  const leaving = air.enthalpy() - drop;
  const surface = saturatedAt(air.enthalpy() - drop / effectiveness, pressure);
  const ifDry = temperatureFromEnthalpy(leaving, humidityRatio);
  air.temperature = Math.max(between(temperature, surface, effectiveness), ifDry);
  if (air.temperature === ifDry) return;
  air.humidityRatio = humidityRatioFromEnthalpy(air.temperature, leaving);
  if (air.humidityRatio <= saturationHumidityRatio(air.temperature, pressure)) return;
  air.temperature = saturatedAt(leaving, pressure);
  air.humidityRatio = Math.min(humidityRatioFromEnthalpy(air.temperature, leaving), humidityRatio);
}

/** K */
const SEARCH_STEP = 0.25;
const COLDEST_SURFACE = -10;

/**
 * The bypass factor of a wet rating point, from where the line through the entering and the leaving
 * air meets saturation. Returns the reason instead if there is none.
 */
export function ratedBypassFactor(
  entering: Air,
  total: number,
  sensible: number,
  pressure: number,
): number | string {
  if (sensible > total) return 'its sensible capacity is above its total capacity';
  const { temperature, humidityRatio, massFlow } = entering;
  const dried = humidityRatioFromEnthalpy(
    temperature,
    entering.enthalpy() - (total - sensible) / massFlow,
  );
  const leavingEnthalpy = entering.enthalpy() - total / massFlow;
  const leaving = temperatureFromEnthalpy(leavingEnthalpy, dried);
  const lineAt = (trial: number): number =>
    between(humidityRatio, dried, (temperature - trial) / (temperature - leaving));
  const margin = (trial: number): number =>
    saturationHumidityRatio(trial, pressure) - lineAt(trial);
  if (!(margin(leaving) > 0)) {
    return `the air would leave at ${leaving.toFixed(1)} °C with more water than it can hold`;
  }
  for (let low = leaving - SEARCH_STEP; low > COLDEST_SURFACE; low -= SEARCH_STEP) {
    if (margin(low) > 0) continue;
    const dewPoint = findRoot(margin, low, low + SEARCH_STEP);
    const surface = enthalpy(dewPoint, lineAt(dewPoint));
    return (leavingEnthalpy - surface) / (entering.enthalpy() - surface);
  }
  return 'no surface is cold enough to take out so much water with so little sensible heat';
}
