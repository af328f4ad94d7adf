import {
  ADDS_UP,
  SECONDS_PER_HOUR,
  type Memory,
  type Metric,
  type Phase,
} from '../../../src/component/index.ts';
import { JOULES_PER_KILOWATT_HOUR } from '../../building/ports/meters.ts';
import { totalLoopDemand, type LoopDemand } from '../../building/ports/water-loops.ts';
import type { PlantLoop } from './loop.ts';

/** Water further than this from its set point counts as unmet, K. */
const UNMET_TOLERANCE = 1;

const [HEATING_ENERGY, COOLING_ENERGY, UNMET_TIME, PEAK_HEATING, PEAK_COOLING, PEAK_FLOW] = [
  0, 1, 2, 3, 4, 5,
];
const SLOTS = {
  heating: 'J',
  cooling: 'J',
  unmet: 's',
  peakHeating: 'W',
  peakCooling: 'W',
  peakFlow: 'kg/s',
};

/** What one loop did over a phase. */
export class LoopTotals {
  private readonly loop: PlantLoop;
  private readonly figures: Float64Array;
  private readonly peakPrefix: string;

  constructor(loop: PlantLoop, role: string, memory: Memory) {
    this.loop = loop;
    this.figures = memory.within('loop', loop.settings.name).totals('totals', { slots: SLOTS });
    this.peakPrefix = `loopPeak ${JSON.stringify([role, loop.settings.name])} `;
  }

  reset(): void {
    this.figures.fill(0);
  }

  commit(seconds: number): void {
    const { figures } = this;
    const { supplied, shortfall, massFlow } = this.loop;
    figures[supplied > 0 ? HEATING_ENERGY : COOLING_ENERGY] += Math.abs(supplied) * seconds;
    if (shortfall > UNMET_TOLERANCE) figures[UNMET_TIME] += seconds;
    figures[PEAK_HEATING] = Math.max(figures[PEAK_HEATING], supplied);
    figures[PEAK_COOLING] = Math.max(figures[PEAK_COOLING], -supplied);
    figures[PEAK_FLOW] = Math.max(figures[PEAK_FLOW], massFlow);
  }

  /** For later phases. Each repeat of a sizing period replaces the one before it. */
  peaks({ name }: Phase): Phase['values'] {
    return { [this.peakPrefix + name]: [...this.figures.subarray(PEAK_HEATING)] };
  }

  /** What the coils' owners asked for, or failing that the peaks of the sizing periods. */
  demand(values: Phase['values']): LoopDemand {
    // The peaks of a loop with taps include the draw, which sizing counts by itself.
    const seen = Object.keys(values).filter(
      (key) => !this.loop.draw && key.startsWith(this.peakPrefix),
    );
    const peak = (index: number): number => Math.max(0, ...seen.map((key) => values[key][index]));
    const asked = totalLoopDemand(values, this.loop.settings.name);
    return asked ?? { heating: peak(0), cooling: peak(1), massFlow: peak(2) };
  }

  metrics(): Record<string, Metric> {
    const { figures } = this;
    const { name, type } = this.loop.settings;
    const energy = (index: number): Metric => ({
      value: figures[index] / JOULES_PER_KILOWATT_HOUR,
      unit: 'kWh',
      ...ADDS_UP,
    });
    const unmet: Metric = {
      value: figures[UNMET_TIME] / SECONDS_PER_HOUR,
      unit: 'h',
      overTime: 'sum',
    };
    return {
      ...(type !== 'chilled' &&
        type !== 'condenser' && { [`loop.${name}.heating`]: energy(HEATING_ENERGY) }),
      ...(type !== 'hot' &&
        type !== 'domestic' && { [`loop.${name}.cooling`]: energy(COOLING_ENERGY) }),
      // A tower is meant to float above its set point in warm weather.
      ...(type !== 'condenser' && { [`loop.${name}.unmet`]: unmet }),
    };
  }
}
