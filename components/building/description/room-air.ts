import { dryAirDensity } from '../../physics/air/psychrometrics.ts';

/** °C */
const ROOM_TEMPERATURE = 20;

/** The nominal density of indoor air at a pressure in Pa, kg/m³. It ignores the zone's state. */
export function roomAirDensity(pressure: number): number {
  return dryAirDensity(ROOM_TEMPERATURE, 0, pressure);
}
