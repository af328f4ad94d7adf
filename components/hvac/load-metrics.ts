import {
  HourlyStatistics,
  SECONDS_PER_HOUR,
  type Memory,
  type Metric,
  type Step,
} from '../../src/component/index.ts';
import { JOULES_PER_KILOWATT_HOUR } from '../building/ports/meters.ts';
import type { SetPoints } from './set-points.ts';

/** A set point is unmet if the air misses it by more than this, K. */
const UNMET_TOLERANCE = 0.2;

const HEATING = 0;
const COOLING = 1;

/** The building's sensible loads and unmet hours, from the heat that each zone was given. */
export class LoadMetrics {
  private readonly loads = new Float64Array(2);
  private readonly statistics: HourlyStatistics;
  private readonly unmetSeconds: Float64Array;
  private readonly setPoints: SetPoints;

  constructor(memory: Memory, setPoints: SetPoints) {
    this.statistics = new HourlyStatistics(memory.within('loads'), 2, 'W');
    this.unmetSeconds = memory.totals('unmet', { slots: { heating: 's', cooling: 's' } });
    this.setPoints = setPoints;
  }

  reset(): void {
    this.statistics.reset();
    this.unmetSeconds.fill(0);
  }

  /** `heat` (W, negative for cooling) and `temperature` are by controlled zone. */
  commit(step: Step, heat: Float64Array, temperature: Float64Array): void {
    const { loads, setPoints } = this;
    let isCold = false;
    let isWarm = false;
    loads[HEATING] = loads[COOLING] = 0;
    for (let zone = 0; zone < heat.length; zone++) {
      loads[heat[zone] > 0 ? HEATING : COOLING] += Math.abs(heat[zone]);
      isCold ||= temperature[zone] < setPoints.heating[zone] - UNMET_TOLERANCE;
      isWarm ||= temperature[zone] > setPoints.cooling[zone] + UNMET_TOLERANCE;
    }
    this.statistics.add(step, loads);
    if (isCold) this.unmetSeconds[HEATING] += step.seconds;
    if (isWarm) this.unmetSeconds[COOLING] += step.seconds;
  }

  metrics(): Record<string, Metric> {
    const { statistics, unmetSeconds } = this;
    const metrics: Record<string, Metric> = {};
    for (const [name, i] of Object.entries({ heating: HEATING, cooling: COOLING })) {
      const energy = statistics.integral(i) / JOULES_PER_KILOWATT_HOUR;
      metrics[`load.${name}`] = { value: energy, unit: 'kWh' };
      metrics[`load.${name}.peak`] = { value: statistics.max(i) / 1000, unit: 'kW' };
      metrics[`unmet.${name}`] = { value: unmetSeconds[i] / SECONDS_PER_HOUR, unit: 'h' };
    }
    return metrics;
  }
}
