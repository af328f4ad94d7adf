/** The metrics that the master works out itself, since they span components or none gives them. */
import type { PortTotal } from '../../component/contract.ts';
import type { Memory } from '../../component/define.ts';
import { HourlyStatistics } from '../../component/hourly.ts';
import { draftMemory } from '../../component/memory.ts';
import type { Conversion } from '../../component/units.ts';
import type { Keeper } from '../network/carried.ts';
import type { Timing } from '../network/ticks.ts';
import { combine, type Share } from './metrics.ts';

/** One element of an output, and its conversion to the total's unit, or to that per second. */
export interface Term extends Conversion {
  readonly role: string;
  readonly values: Float64Array;
  readonly index: number;
}

export interface Tally extends PortTotal {
  readonly terms: readonly Term[];
}

/** Such a total may be taken for each role apart, and added at the end. */
export function addsUp({ overTime, overComponents }: PortTotal): boolean {
  return overTime === 'sum' && overComponents === 'sum';
}

/** Memory whose totals are saved with the master's state. */
function carriedBy(keeper: Keeper): Memory {
  const draft = draftMemory();
  const memory: Memory = {
    ...draft,
    totals: (...shape: unknown[]) => keeper.keep(Reflect.apply(draft.totals, draft, shape)),
    within: () => memory,
  };
  return memory;
}

/** Follows the tallies through the period. */
export class PortTotals {
  private readonly tallies: readonly Tally[];
  private readonly timing: Timing;
  /** The value of each term, and of each tally, in the last step. */
  private readonly terms: readonly Float64Array[];
  private readonly latest: Float64Array;
  private readonly statistics: HourlyStatistics;
  private readonly step = { seconds: NaN, time: NaN, clock: NaN, repeat: false };

  constructor(tallies: readonly Tally[], timing: Timing, keeper: Keeper) {
    this.tallies = tallies;
    this.timing = timing;
    this.terms = tallies.map(({ terms }) => new Float64Array(terms.length));
    this.latest = keeper.array(tallies.length);
    this.statistics = new HourlyStatistics(carriedBy(keeper), tallies.length);
  }

  take({ ticks, elapsedTicks }: { ticks: number; elapsedTicks: number }): void {
    const { tallies, latest, step, timing } = this;
    for (let k = 0; k < tallies.length; k++) {
      const { terms, overComponents } = tallies[k];
      const now = this.terms[k];
      for (let i = 0; i < now.length; i++) {
        const { values, index, scale, offset } = terms[i];
        now[i] = values[index] * scale + offset;
      }
      latest[k] = combine(overComponents, now);
    }
    step.seconds = ticks / timing.ticksPerSecond;
    step.time = (elapsedTicks - ticks) / timing.ticksPerSecond;
    step.clock = timing.startClock + step.time;
    this.statistics.add(step, latest);
  }

  shares(): Share[] {
    const { statistics, latest } = this;
    return this.tallies.map((tally, k) => {
      const { name, unit, overTime, terms } = tally;
      const value = {
        sum: statistics.integral(k),
        mean: statistics.mean(k),
        least: statistics.min(k),
        largest: statistics.max(k),
        last: latest[k],
      }[overTime];
      const roles = [...new Set(terms.map(({ role }) => role))];
      const metric = { value, unit, overTime, additive: addsUp(tally) };
      return { name, roles, metric, isMeasured: true };
    });
  }
}
