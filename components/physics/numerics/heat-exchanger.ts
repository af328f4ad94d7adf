/**
 * Heat exchangers by effectiveness and number of transfer units (Kays and London, 1984):
 * Q = ε·C_min·ΔT_in, with N = UA/C_min and r = C_min/C_max.
 */
import { approach } from './approach.ts';
import { FixedPower } from './fixed-power.ts';
import { findRoot } from './roots.ts';

export type Arrangement = (units: number, ratio: number) => number;

export const counterflow: Arrangement = (units, ratio) => {
  if (ratio > 1 - 1e-9) return units / (1 + units);
  const rise = approach(units * (1 - ratio));
  return rise / (1 - ratio + ratio * rise);
};

export const parallelFlow: Arrangement = (units, ratio) =>
  approach(units * (1 + ratio)) / (1 + ratio);

const CROSSFLOW_POWER = new FixedPower(0.22);

/** Both streams unmixed. */
export const crossflow: Arrangement = (units, ratio) => {
  const root = CROSSFLOW_POWER.of(units);
  return approach((approach((ratio * units) / root) * root) / ratio);
};

/** ε·C_min: what passes per unit of inlet difference, given UA and the two capacity rates. */
export function transferRate(
  arrangement: Arrangement,
  conductance: number,
  first: number,
  second: number,
): number {
  const least = Math.min(first, second);
  if (!(least > 0 && conductance > 0)) return 0;
  return least * arrangement(conductance / least, least / Math.max(first, second));
}

const MOST_UNITS = 1000;

/** The UA that gives this `transferRate`; undefined if no exchanger is large enough. */
export function conductanceFor(
  arrangement: Arrangement,
  rate: number,
  first: number,
  second: number,
): number | undefined {
  const largest = MOST_UNITS * Math.min(first, second);
  const excess = (conductance: number): number =>
    transferRate(arrangement, conductance, first, second) - rate;
  return rate > 0 && excess(largest) > 0
    ? findRoot(excess, 0, largest, 1e-12 * largest)
    : undefined;
}
