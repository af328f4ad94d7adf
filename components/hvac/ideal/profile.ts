import type { SetPoints } from '../set-points.ts';

export const IDEAL_POINTS_PER_ZONE = 4;

/** W, both positive. */
export interface Capacity {
  readonly heating: number;
  readonly cooling: number;
}

/** Where the points of a zone lie while both its set points are off, °C. It has no effect. */
const IDLE_TEMPERATURE = 20;

/**
 * Writes the profiles of ideal thermostats: full heat below the heating set point, nothing between
 * the set points, full cooling above, and at each set point whatever holds the air there.
 */
export function writeProfiles(
  { heating, cooling }: SetPoints,
  capacities: readonly Capacity[],
  temperatures: Float64Array,
  heats: Float64Array,
): void {
  for (let zone = 0; zone < capacities.length; zone++) {
    const heatingIsOn = !Number.isNaN(heating[zone]);
    const coolingIsOn = !Number.isNaN(cooling[zone]);
    const low = heatingIsOn ? heating[zone] : coolingIsOn ? cooling[zone] : IDLE_TEMPERATURE;
    const point = IDEAL_POINTS_PER_ZONE * zone;
    temperatures[point] = temperatures[point + 1] = low;
    temperatures[point + 2] = temperatures[point + 3] = coolingIsOn ? cooling[zone] : low;
    heats[point] = heatingIsOn ? capacities[zone].heating : 0;
    heats[point + 1] = heats[point + 2] = 0;
    heats[point + 3] = coolingIsOn ? -capacities[zone].cooling : 0;
  }
}
