import {
  ADDS_UP,
  HourlyStatistics,
  output,
  SECONDS_PER_HOUR,
  type Memory,
  type Metric,
  type PortSpec,
  type Step,
} from '../../src/component/index.ts';
import { JOULES_PER_KILOWATT_HOUR } from '../building/ports/meters.ts';
import type { SetPoints } from './set-points.ts';

/** A set point is unmet if the air misses it by more than this, K. */
const UNMET_TOLERANCE = 0.2;

const HEATING = 0;
const COOLING = 1;

export type LoadPorts = Record<'heating' | 'cooling', PortSpec<Float64Array>> &
  Record<'unmetHeating' | 'unmetCooling', PortSpec<Float64Array | undefined>>;

/**
 * The peak of a sum, and the hours in which any zone is unmet, do not follow from each system's own.
 * So a system that has only some of the thermostats has the master total its ports with the others'.
 */
export function loadPorts(labels: readonly string[], isPartial: boolean): LoadPorts {
  const load = (name: string): PortSpec<Float64Array> => {
    const totals = [
      { name, unit: 'kWh', ...ADDS_UP },
      { name: `${name}.peak`, unit: 'kW', overComponents: 'sum', overTime: 'largest' },
    ] as const;
    return output('W', { labels, record: true, ...(isPartial && { totals }) });
  };
  const unmet = (name: string): PortSpec<Float64Array> =>
    output('1', {
      description: '1 while some zone of its own misses its set point',
      totals: [{ name, unit: 'h', overComponents: 'largest', overTime: 'sum' }],
    });
  const unmets = { unmetHeating: unmet('unmet.heating'), unmetCooling: unmet('unmet.cooling') };
  const loads = { heating: load('load.heating'), cooling: load('load.cooling') };
  return { ...loads, ...(isPartial && unmets) } as LoadPorts;
}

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
    const { loads } = this;
    loads[HEATING] = loads[COOLING] = 0;
    for (let zone = 0; zone < heat.length; zone++) {
      loads[heat[zone] > 0 ? HEATING : COOLING] += Math.abs(heat[zone]);
    }
    this.statistics.add(step, loads);
    if (this.isCold(temperature)) this.unmetSeconds[HEATING] += step.seconds;
    if (this.isWarm(temperature)) this.unmetSeconds[COOLING] += step.seconds;
  }

  isCold(temperature: Float64Array): boolean {
    const { heating } = this.setPoints;
    for (let zone = 0; zone < heating.length; zone++)
      if (temperature[zone] < heating[zone] - UNMET_TOLERANCE) return true;
    return false;
  }

  isWarm(temperature: Float64Array): boolean {
    const { cooling } = this.setPoints;
    for (let zone = 0; zone < cooling.length; zone++)
      if (temperature[zone] > cooling[zone] + UNMET_TOLERANCE) return true;
    return false;
  }

  metrics(): Record<string, Metric> {
    const { statistics, unmetSeconds } = this;
    const metrics: Record<string, Metric> = {};
    for (const [name, i] of Object.entries({ heating: HEATING, cooling: COOLING })) {
      const energy = statistics.integral(i) / JOULES_PER_KILOWATT_HOUR;
      metrics[`load.${name}`] = { value: energy, unit: 'kWh', ...ADDS_UP };
      metrics[`load.${name}.peak`] = {
        value: statistics.max(i) / 1000,
        unit: 'kW',
        overTime: 'largest',
      };
      metrics[`unmet.${name}`] = {
        value: unmetSeconds[i] / SECONDS_PER_HOUR,
        unit: 'h',
        overTime: 'sum',
      };
    }
    return metrics;
  }
}
