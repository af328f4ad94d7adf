/** The rating point of a direct-expansion coil, by AHRI 210/240 and ISO 13256-1. */
import { SEA_LEVEL_PRESSURE } from '../../physics/air/psychrometrics.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import { Air } from '../air/air.ts';
import type { PartPlace } from '../parts/place.ts';
import { ratedBypassFactor } from './coil-surface.ts';

export const AIR_RATING = { entering: 19.44, source: 35 };
export const WATER_RATING = { entering: 19, source: 30 };
export const RATED_AIR = { temperature: 26.67, humidityRatio: 0.01118 };

/** The flows in m³/s per W between which the ratio below was fitted. */
const FITTED_FLOWS = [4.027e-5, 6.041e-5];
const RATIO_STEP = 0.001;

/** That of a typical coil with this flow per capacity (EnergyPlus Engineering Reference). */
export function usualSensibleRatio(capacity: number, flow: number): number {
  return 0.431 + 6086 * clamp(flow / capacity, FITTED_FLOWS[0], FITTED_FLOWS[1]);
}

interface Rating {
  /** W and m³/s */
  readonly capacity: number;
  readonly flow: number;
  readonly sensibleRatio: number;
  /** Whether an impossible ratio gives way to the nearest possible one. */
  readonly isPliant: boolean;
}

/** The transfer units of the coil's surface, −ln(bypass factor), at its rating. */
export function ratedUnitsOf(rating: Rating, place: PartPlace): number {
  const { capacity, flow, sensibleRatio, isPliant } = rating;
  const { temperature, humidityRatio } = RATED_AIR;
  const density = place.services.ratedDensity(temperature, humidityRatio, SEA_LEVEL_PRESSURE);
  const air = new Air().set(density * flow, temperature, humidityRatio);
  const bypassAt = (ratio: number): number | string =>
    ratedBypassFactor(air, capacity, ratio * capacity, SEA_LEVEL_PRESSURE);
  const bypass = bypassAt(sensibleRatio);
  if (typeof bypass === 'number') return -Math.log(bypass);
  const fault = `is impossible for ${capacity.toFixed(0)} W and ${flow.toPrecision(3)} m³/s: ${bypass}.`;
  for (let change = RATIO_STEP; isPliant && change < 1; change += RATIO_STEP) {
    for (const ratio of [sensibleRatio - change, sensibleRatio + change]) {
      const found = ratio > 0 && ratio < 1 ? bypassAt(ratio) : '';
      if (typeof found === 'string') continue;
      if (change > 10 * RATIO_STEP) {
        place.services.doubts.add(
          `The sensibleHeatRatio of "${place.name}" ${fault} It is taken as ${ratio.toFixed(3)}.`,
        );
      }
      return -Math.log(found);
    }
  }
  throw place.refusal(`${fault} Change it, the capacity or the flow.`, 'sensibleHeatRatio');
}
