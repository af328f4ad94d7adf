import { SECONDS_PER_HOUR } from './calendar.ts';
import type { Memory, Step } from './define.ts';

/** Clocks this close are the same instant, s. */
const CLOCK_ROUNDING = 1e-5;

/**
 * Integrals of a vector over time, and the extremes of its means over clock hours. Call `reset` in
 * `beginPhase` and `add` in `commit`. An unfinished last hour counts with the part that was run.
 */
export class HourlyStatistics {
  private readonly integrals: Float64Array;
  private readonly inHour: Float64Array;
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  /** Seconds in all, then seconds in the open hour. */
  private readonly elapsed: Float64Array;

  constructor(memory: Memory, length: number) {
    this.integrals = memory.totals(length);
    this.inHour = memory.totals(length);
    this.lowest = memory.totals(length, Infinity);
    this.highest = memory.totals(length, -Infinity);
    this.elapsed = memory.totals(2);
  }

  reset(): void {
    for (const sums of [this.integrals, this.inHour, this.elapsed]) sums.fill(0);
    this.lowest.fill(Infinity);
    this.highest.fill(-Infinity);
  }

  add(step: Step, values: Float64Array): void {
    const { integrals, inHour, elapsed } = this;
    let clock = step.clock;
    let left = step.seconds;
    while (left > 0) {
      const hourEnd =
        (Math.floor((clock + CLOCK_ROUNDING) / SECONDS_PER_HOUR) + 1) * SECONDS_PER_HOUR;
      const seconds = left < hourEnd - clock + CLOCK_ROUNDING ? left : hourEnd - clock;
      for (let i = 0; i < inHour.length; i++) {
        integrals[i] += values[i] * seconds;
        inHour[i] += values[i] * seconds;
      }
      elapsed[0] += seconds;
      elapsed[1] += seconds;
      clock += seconds;
      left -= seconds;
      if (clock > hourEnd - CLOCK_ROUNDING) this.closeHour();
    }
  }

  /** In the values' unit times seconds. */
  integral(index: number): number {
    return this.integrals[index];
  }

  mean(index: number): number {
    return this.integrals[index] / this.elapsed[0];
  }

  min(index: number): number {
    const open = this.elapsed[1];
    return Math.min(this.lowest[index], open > 0 ? this.inHour[index] / open : Infinity);
  }

  max(index: number): number {
    const open = this.elapsed[1];
    return Math.max(this.highest[index], open > 0 ? this.inHour[index] / open : -Infinity);
  }

  private closeHour(): void {
    for (let i = 0; i < this.inHour.length; i++) {
      this.lowest[i] = this.min(i);
      this.highest[i] = this.max(i);
      this.inHour[i] = 0;
    }
    this.elapsed[1] = 0;
  }
}
