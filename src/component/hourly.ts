import { SECONDS_PER_HOUR } from './calendar.ts';
import type { Memory, Step } from './define.ts';

/** Clocks this close are the same instant, s. */
const CLOCK_ROUNDING = 1e-5;

const [IN_ALL, IN_HOUR] = [0, 1];

/**
 * Integrals of a vector over time, and the extremes of its means over clock hours. Call `reset` in
 * `beginPhase` and `add` in `commit`. An unfinished last hour counts with the part that was run.
 */
export class HourlyStatistics {
  private readonly integrals: Float64Array;
  private readonly inHour: Float64Array;
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  private readonly elapsed: Float64Array;

  constructor(owner: Memory, length: number, unit?: string) {
    const memory = owner.within('hourly');
    const sums = { length, unit: unit && `${unit} s` };
    this.integrals = memory.totals('integrals', sums);
    this.inHour = memory.totals('inHour', sums);
    this.lowest = memory.totals('lowest', { length, unit, initial: Infinity });
    this.highest = memory.totals('highest', { length, unit, initial: -Infinity });
    this.elapsed = memory.totals('elapsed', { slots: { inAll: 's', inHour: 's' } });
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
      elapsed[IN_ALL] += seconds;
      elapsed[IN_HOUR] += seconds;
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
    return this.integrals[index] / this.elapsed[IN_ALL];
  }

  min(index: number): number {
    const open = this.elapsed[IN_HOUR];
    return Math.min(this.lowest[index], open > 0 ? this.inHour[index] / open : Infinity);
  }

  max(index: number): number {
    const open = this.elapsed[IN_HOUR];
    return Math.max(this.highest[index], open > 0 ? this.inHour[index] / open : -Infinity);
  }

  private closeHour(): void {
    for (let i = 0; i < this.inHour.length; i++) {
      this.lowest[i] = this.min(i);
      this.highest[i] = this.max(i);
      this.inHour[i] = 0;
    }
    this.elapsed[IN_HOUR] = 0;
  }
}
