import { SECONDS_PER_HOUR, type Memory, type Phase, type Step } from '../../src/component/index.ts';
import type { Scheduled, Timetable } from '../building/calendar/timetable.ts';
import { monthAt, monthsOf, MOST_MONTHS, type Month } from './months.ts';
import { scheduleOf, seasonOf } from './periods.ts';
import type { Tariff } from './tariff.ts';

/** What the meter shows for one bill, by period, in the tariff's unit and that per hour. */
export interface MeterReading extends Month {
  readonly bought: readonly number[];
  readonly exported: readonly number[];
  readonly peak: readonly number[];
  /** The share of the bill's days on which the period can occur. */
  readonly season: readonly number[];
}

/** Clocks this close are the same instant, s. */
const CLOCK_ROUNDING = 1e-5;

const [WINDOW_ENERGY, WINDOW_SECONDS] = [0, 1];

/**
 * A utility's meter. It sums energy by bill and by period, and keeps the highest mean power over
 * windows that are fixed to the clock. A window counts for the periods that cover half of it.
 */
export class Register {
  private readonly tariff: Tariff;
  private readonly periods: readonly Scheduled[];
  private readonly seasons: readonly Scheduled[];
  /** By bill and then period: J, J, W and s. */
  private readonly bought: Float64Array;
  private readonly exported: Float64Array;
  private readonly peak: Float64Array;
  private readonly inSeason: Float64Array;
  private readonly window: Float64Array;
  private readonly windowInPeriod: Float64Array;
  private readonly piece = { clock: 0, seconds: 0 };
  private months: readonly Month[] = [];
  private month = 0;

  constructor(tariff: Tariff, timetable: Timetable, memory: Memory) {
    const { periods } = tariff;
    this.tariff = tariff;
    this.periods = periods.map((period) => timetable.follow(scheduleOf(period)));
    this.seasons = periods.map((period) => timetable.follow(scheduleOf(seasonOf(period))));
    this.bought = memory.totals('bought', { length: MOST_MONTHS * periods.length, unit: 'J' });
    this.exported = memory.totals('exported', { length: MOST_MONTHS * periods.length, unit: 'J' });
    this.peak = memory.totals('peak', { length: MOST_MONTHS * periods.length, unit: 'W' });
    this.inSeason = memory.totals('inSeason', { length: MOST_MONTHS * periods.length, unit: 's' });
    this.window = memory.totals('window', { slots: { energy: 'J', seconds: 's' } });
    this.windowInPeriod = memory.totals('windowInPeriod', { length: periods.length, unit: 's' });
  }

  beginPhase(phase: Phase): void {
    const { bought, exported, peak, inSeason, window, windowInPeriod } = this;
    for (const sums of [bought, exported, peak, inSeason, window, windowInPeriod]) sums.fill(0);
    this.months = monthsOf(phase, this.tariff.billingDay);
    this.month = 0;
  }

  /** Takes in an accepted step's mean power, W. */
  add(step: Step, power: number): void {
    const { piece, months } = this;
    const { demandWindow } = this.tariff;
    const end = step.clock + step.seconds;
    for (
      piece.clock = step.clock;
      piece.clock < end - CLOCK_ROUNDING;
      piece.clock += piece.seconds
    ) {
      const now = piece.clock + CLOCK_ROUNDING;
      const windowEnd = (Math.floor(now / demandWindow) + 1) * demandWindow;
      piece.seconds = Math.min(windowEnd, end) - piece.clock;
      this.month = monthAt(months, now, this.month);
      this.addPiece(power);
      if (end > Math.min(windowEnd, months[this.month].end) - CLOCK_ROUNDING) this.closeWindow();
    }
  }

  readings(): MeterReading[] {
    const count = this.periods.length;
    const { joulesPerUnit } = this.tariff;
    return this.months.map((month, i) => {
      const read = (sums: Float64Array, per: number): number[] =>
        Array.from(sums.subarray(i * count, (i + 1) * count), (sum) => sum / per);
      return {
        ...month,
        bought: read(this.bought, joulesPerUnit),
        exported: read(this.exported, joulesPerUnit),
        peak: read(this.peak, joulesPerUnit / SECONDS_PER_HOUR),
        season: read(this.inSeason, month.end - month.start),
      };
    });
  }

  private addPiece(power: number): void {
    const { piece, periods, seasons } = this;
    const energies = power > 0 ? this.bought : this.exported;
    const first = this.month * periods.length;
    for (let i = 0; i < periods.length; i++) {
      periods[i].means.update(piece);
      seasons[i].means.update(piece);
      const seconds = periods[i].value * piece.seconds;
      energies[first + i] += Math.abs(power) * seconds;
      this.windowInPeriod[i] += seconds;
      this.inSeason[first + i] += seasons[i].value * piece.seconds;
    }
    this.window[WINDOW_ENERGY] += power * piece.seconds;
    this.window[WINDOW_SECONDS] += piece.seconds;
  }

  private closeWindow(): void {
    const { window, windowInPeriod, peak } = this;
    const first = this.month * windowInPeriod.length;
    const demand = window[WINDOW_ENERGY] / window[WINDOW_SECONDS];
    for (let i = 0; i < windowInPeriod.length; i++) {
      if (2 * windowInPeriod[i] >= window[WINDOW_SECONDS])
        peak[first + i] = Math.max(peak[first + i], demand);
      windowInPeriod[i] = 0;
    }
    window[WINDOW_ENERGY] = window[WINDOW_SECONDS] = 0;
  }
}
