import type { Memory } from '../../../src/component/index.ts';
import { SECONDS_PER_YEAR } from '../../building/ports/climate.ts';
import { approach } from '../../physics/numerics/approach.ts';
import { TIME_CONSTANTS, type Modes } from './modes.ts';

const MONTHS = 12;

/**
 * How far all past heat has raised the wall of a pipe or hole: the sum of modes that each follow
 * τ·dz/dt = w·q/(2π·λ) − z, exactly for a rate q, in W/m, that holds over a step.
 */
export class SoilMemory {
  /** At the end of the step, the wall has risen by `unloadedRise` + `resistance`·q. */
  unloadedRise = 0;
  resistance = 0;
  private readonly rises: Float64Array;
  private readonly resistances: Float64Array;
  private readonly shares = new Float64Array(TIME_CONSTANTS.length);
  private seconds = 0;

  constructor({ weights }: Modes, conductivity: number, memory: Memory) {
    this.rises = memory.state('soil', { length: weights.length, unit: 'deltaK' });
    this.resistances = weights.map((weight) => weight / (2 * Math.PI * conductivity));
  }

  /** Sets the state that so many years of these monthly rates leave at `clock`. */
  recall(years: number, monthlyRates: readonly number[], clock: number): void {
    const month = SECONDS_PER_YEAR / MONTHS;
    const now = clock / month;
    TIME_CONSTANTS.forEach((tau, k) => {
      const left = (months: number): number =>
        Math.exp((-Math.min(Math.max(now - months, 0), MONTHS) * month) / tau);
      let lastYear = 0;
      for (let m = Math.floor(now) - MONTHS; m <= now; m++) {
        lastYear += monthlyRates[((m % MONTHS) + MONTHS) % MONTHS] * (left(m + 1) - left(m));
      }
      const repeats = approach((years * SECONDS_PER_YEAR) / tau) / approach(SECONDS_PER_YEAR / tau);
      this.rises[k] = this.resistances[k] * lastYear * repeats;
    });
  }

  /** Looks ahead by a step. One of no length leaves the soil as it is. */
  plan(seconds: number): void {
    const { rises, shares, resistances } = this;
    if (seconds !== this.seconds) {
      this.seconds = seconds;
      this.resistance = 0;
      for (let k = 0; k < shares.length; k++) {
        shares[k] = approach(seconds / TIME_CONSTANTS[k]);
        this.resistance += shares[k] * resistances[k];
      }
    }
    let rise = 0;
    for (let k = 0; k < rises.length; k++) rise += rises[k] * (1 - shares[k]);
    this.unloadedRise = rise;
  }

  advance(rate: number): void {
    const { rises, shares, resistances } = this;
    for (let k = 0; k < rises.length; k++)
      rises[k] += shares[k] * (resistances[k] * rate - rises[k]);
  }
}
