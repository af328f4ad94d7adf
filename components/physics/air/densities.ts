/** Nominal densities, kg/m³. Standard air is dry, at 20 °C and sea level. */
import { dryAirDensity, SEA_LEVEL_PRESSURE } from './psychrometrics.ts';

/** °C */
const ROOM_TEMPERATURE = 20;

/** The nominal density of indoor air at a pressure in Pa, kg/m³. It ignores the zone's state. */
export function roomAirDensity(pressure: number): number {
  return dryAirDensity(ROOM_TEMPERATURE, 0, pressure);
}

/** Amounts of a contaminant by volume refer to this. */
export const STANDARD_DENSITY = roomAirDensity(SEA_LEVEL_PRESSURE);
/** Standard air as AIRNET and CONTAM round it. The coefficients of flow elements refer to this. */
export const ELEMENT_DENSITY = 1.2041;
/** Standard air as makers round it. The ratings of equipment refer to this. */
export const RATING_DENSITY = 1.2;

export const WATER_DENSITY = 1000;
