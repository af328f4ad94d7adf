import { input, type Memory, type PortSpec } from '../../src/component/index.ts';
import type { ScheduleMeans } from '../building/calendar/schedule-means.ts';
import type { Schedule } from '../building/calendar/schedules.ts';
import { inputsIf } from '../building/ports/optional-inputs.ts';

interface SensingZone {
  readonly name: string;
  readonly radiant?: Schedule;
}

export type RadiantPorts = Record<'meanRadiantTemperature', PortSpec<Float64Array | undefined>>;

/** The input of those thermostats that feel their zone's faces. */
export function radiantInputs(zones: readonly SensingZone[]): RadiantPorts {
  const labels = zones.filter(({ radiant }) => radiant).map(({ name }) => name);
  return inputsIf(labels.length > 0, {
    meanRadiantTemperature: input('degC', { labels, delayed: true, stage: 'offer' }),
  });
}

/**
 * Thermostats that hold (1 − f)·Ta + f·Tr, with the mean radiant temperature Tr. For the air, a set
 * point Ts then is (Ts − f·Tr)/(1 − f).
 *
 * Tr is a step old, and follows the air, so light walls would make that swing. The sensor therefore
 * moves only (1 − f)/(1 − f/2) of the way to Tr in a step, which settles for any wall and any f.
 */
export class RadiantSensors {
  /** The place of each among all the zones, and that of its weight among the means. */
  private readonly places: Int32Array;
  private readonly weights: Int32Array;
  private readonly means: ScheduleMeans;
  private readonly port: Float64Array;
  /** °C, after the last accepted step and in this one. */
  private readonly last: Float64Array;
  private readonly sensed: Float64Array;
  private readonly hasRead: Float64Array;

  constructor(
    zones: readonly SensingZone[],
    means: ScheduleMeans,
    port: Float64Array,
    memory: Memory,
  ) {
    this.places = Int32Array.from(zones.keys()).filter((i) => zones[i].radiant);
    this.weights = this.places.map((i) => means.indexOf(zones[i].radiant!));
    this.means = means;
    this.port = port;
    this.last = memory.state('sensed', { length: port.length, unit: 'degC', committed: true });
    this.hasRead = memory.state('hasRead', { committed: true });
    this.sensed = new Float64Array(port.length);
  }

  /** Turns the set points into those of the air. */
  shift(heating: Float64Array, cooling: Float64Array): void {
    const { places, port, last, sensed } = this;
    for (let i = 0; i < places.length; i++) {
      const f = this.means.values[this.weights[i]];
      const kept = this.hasRead[0] * (1 - (1 - f) / (1 - f / 2));
      sensed[i] = port[i] + kept * (last[i] - port[i]);
      heating[places[i]] = (heating[places[i]] - f * sensed[i]) / (1 - f);
      cooling[places[i]] = (cooling[places[i]] - f * sensed[i]) / (1 - f);
    }
  }

  commit(): void {
    this.last.set(this.sensed);
    this.hasRead[0] = 1;
  }
}
