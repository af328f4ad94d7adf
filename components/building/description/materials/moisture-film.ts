/** Vapour between air and a face. */
import {
  DRY_AIR_GAS_CONSTANT,
  DRY_AIR_SPECIFIC_HEAT,
  MOLAR_MASS_RATIO,
} from '../../../physics/air/psychrometrics.ts';

/** J/(kg·K) */
export const VAPOUR_GAS_CONSTANT = DRY_AIR_GAS_CONSTANT / MOLAR_MASS_RATIO;

/** The drops that a face holds before they run down, kg/m² (Barringer and McGugan 1989, for glass). */
export const MOST_ON_FACE = 0.26;

/** The Lewis relation: kg/(m²·s·Pa) from the convection coefficient, at the air's whole pressure. */
export function vapourFilm(convection: number, pressure: number): number {
  return (MOLAR_MASS_RATIO * convection) / (DRY_AIR_SPECIFIC_HEAT * pressure);
}

/** d(vapour pressure)/d(humidity ratio), Pa. */
export function vapourPressureSlope(humidityRatio: number, pressure: number): number {
  return (pressure * MOLAR_MASS_RATIO) / (MOLAR_MASS_RATIO + humidityRatio) ** 2;
}
