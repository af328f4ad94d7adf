/** How a component reports the fuel that it uses. */
import {
  energyTotals,
  output,
  type EndUse,
  type Memory,
  type Metric,
  type PortSpec,
  type Step,
} from '../../../src/component/index.ts';

export const JOULES_PER_KILOWATT_HOUR = 3.6e6;

function labelOf({ fuel, use }: EndUse): string {
  return `${fuel}/${use}`;
}

function distinct(uses: readonly EndUse[]): EndUse[] {
  return [
    ...new Map(uses.map(({ fuel, use }) => [labelOf({ fuel, use }), { fuel, use }])).values(),
  ];
}

/** The output to name `meter`: one element for each different fuel and use. */
export function meterPort(uses: readonly EndUse[]): PortSpec<Float64Array> {
  const meters = distinct(uses);
  return output('W', {
    labels: meters.map(labelOf),
    attributes: meters.map((meter) => ({ ...meter })),
    record: true,
    // `Meters` totals it within the component, whose saved state then holds the sums.
    totals: [],
    description: 'Fuel used, by fuel and end use',
  });
}

/** Totals a `meterPort` of the same uses into `energy.<fuel>` and `energy.<fuel>.<use>`. */
export class Meters {
  private readonly meters: readonly EndUse[];
  private readonly power: Float64Array;
  private readonly energy: Float64Array;

  constructor(memory: Memory, uses: readonly EndUse[], port: Float64Array) {
    this.meters = distinct(uses);
    this.power = port;
    this.energy = memory.totals('metered', { length: port.length, unit: 'J' });
  }

  /** The element of the port that counts this use. */
  indexOf(use: EndUse): number {
    return this.meters.findIndex((meter) => labelOf(meter) === labelOf(use));
  }

  reset(): void {
    this.energy.fill(0);
  }

  commit({ seconds }: Step): void {
    for (let i = 0; i < this.energy.length; i++) this.energy[i] += this.power[i] * seconds;
  }

  metrics(): Record<string, Metric> {
    const metrics: Record<string, Metric> = {};
    this.meters.forEach((meter, i) => {
      for (const { name, unit, overTime } of energyTotals(meter)) {
        const value = (metrics[name]?.value ?? 0) + this.energy[i] / JOULES_PER_KILOWATT_HOUR;
        metrics[name] = { value, unit, overTime, additive: true };
      }
    });
    return metrics;
  }
}
