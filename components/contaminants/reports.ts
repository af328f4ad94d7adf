import {
  SECONDS_PER_HOUR,
  type Memory,
  type Metric,
  type PhaseResult,
  type Table,
} from '../../src/component/index.ts';
import { STANDARD_DENSITY } from '../physics/air/densities.ts';
import type { ContaminantPlan } from './plan.ts';

const [INTEGRAL, SECONDS] = [0, 1];

/** The mean, the peak and the time above a limit of each species in some places. */
class Statistics {
  private readonly limits: Float64Array;
  private readonly seconds: Float64Array;
  readonly integrals: Float64Array;
  readonly peaks: Float64Array;
  readonly secondsAbove: Float64Array;

  constructor(memory: Memory, places: number, { species }: ContaminantPlan) {
    this.limits = Float64Array.from(species, ({ limit }) => limit ?? Infinity);
    this.seconds = memory.totals('seconds', { length: places, unit: 's' });
    this.integrals = memory.totals('integrals', {
      length: places * species.length,
      unit: 's kg/kg',
    });
    this.peaks = memory.totals('peaks', { length: places * species.length, unit: 'kg/kg' });
    this.secondsAbove = memory.totals('secondsAbove', {
      length: places * species.length,
      unit: 's',
    });
  }

  reset(): void {
    for (const sums of [this.seconds, this.integrals, this.peaks, this.secondsAbove]) sums.fill(0);
  }

  /** `values` are means over the step, to which each place adds only for its share of it. */
  add(values: Float64Array, shares: Float64Array, seconds: number): void {
    const { limits, integrals, peaks, secondsAbove } = this;
    for (let place = 0; place < shares.length; place++) {
      const share = shares[place];
      if (share === 0) continue;
      this.seconds[place] += share * seconds;
      for (let s = 0, cell = place * limits.length; s < limits.length; s++, cell++) {
        const value = values[cell] / share;
        integrals[cell] += values[cell] * seconds;
        if (value > peaks[cell]) peaks[cell] = value;
        if (value > limits[s]) secondsAbove[cell] += share * seconds;
      }
    }
  }

  mean(cell: number): number {
    return this.integrals[cell] / (this.secondsOf(cell) || 1);
  }

  /** For how long the cell's place has counted. */
  secondsOf(cell: number): number {
    return this.seconds[Math.floor(cell / this.limits.length)];
  }
}

/** What the summary says of the zones and the people, gathered at every step. */
export class ContaminantReports {
  private readonly plan: ContaminantPlan;
  private readonly zones: Statistics;
  private readonly people: Statistics;
  private readonly always: Float64Array;
  /** The integral of the air change rate, and the time. */
  private readonly airChanges: Float64Array;

  constructor(memory: Memory, plan: ContaminantPlan) {
    this.plan = plan;
    this.zones = new Statistics(memory.within('zones'), plan.zones.length, plan);
    this.people = new Statistics(memory.within('people'), plan.people.length, plan);
    this.always = new Float64Array(plan.zones.length).fill(1);
    this.airChanges = memory.totals('airChanges', { slots: { integral: 's/h', seconds: 's' } });
  }

  reset(): void {
    this.zones.reset();
    this.people.reset();
    this.airChanges.fill(0);
  }

  addZones(concentration: Float64Array, airChangeRate: number, seconds: number): void {
    this.zones.add(concentration, this.always, seconds);
    this.airChanges[INTEGRAL] += airChangeRate * seconds;
    this.airChanges[SECONDS] += seconds;
  }

  addPeople(exposure: Float64Array, presence: Float64Array, seconds: number): void {
    this.people.add(exposure, presence, seconds);
  }

  result(): PhaseResult {
    const { zones, people } = this.plan;
    const persons = people.map(({ name }) => name);
    const airChangeRate: Metric = {
      value: this.airChanges[INTEGRAL] / (this.airChanges[SECONDS] || 1),
      unit: '1/h',
      overTime: 'mean',
    };
    return {
      metrics: Object.fromEntries([
        ['airChangeRate.mean', airChangeRate],
        ...this.concentrationMetrics(),
        ...this.exposureMetrics(),
      ]),
      tables: {
        zones: this.table('Concentrations', 'zone', zones, this.zones),
        ...(people.length > 0 && {
          people: this.table('Exposure', 'person', persons, this.people),
        }),
      },
    };
  }

  /** Over the zones that hold air, with the mean weighted by volume. */
  private concentrationMetrics(): [string, Metric][] {
    const { species, volumes } = this.plan;
    const total = volumes.reduce((sum, volume) => sum + volume, 0) || 1;
    return species.flatMap(({ name, unit, unitFraction }, s): [string, Metric][] => {
      let [mean, peak] = [0, 0];
      volumes.forEach((volume, zone) => {
        mean += (this.zones.mean(zone * species.length + s) * volume) / total;
        if (volume > 0) peak = Math.max(peak, this.zones.peaks[zone * species.length + s]);
      });
      return [
        [`concentration.${name}.mean`, { value: mean / unitFraction, unit, overTime: 'mean' }],
        [`concentration.${name}.max`, { value: peak / unitFraction, unit, overTime: 'largest' }],
      ];
    });
  }

  private exposureMetrics(): [string, Metric][] {
    const { species, people } = this.plan;
    return people.flatMap(({ name: person, breathing }, p) =>
      species.flatMap(({ name, unit, unitFraction }, s) => {
        const [cell, key] = [p * species.length + s, `exposure.${person}.${name}`];
        const [value, weight] = [
          this.people.mean(cell) / unitFraction,
          this.people.secondsOf(cell),
        ];
        const metrics: [string, Metric][] = [
          [`${key}.mean`, { value, unit, overTime: 'mean', weight }],
        ];
        if (breathing === undefined) return metrics;
        const dose = this.people.integrals[cell] * STANDARD_DENSITY * breathing;
        return metrics.concat([[`${key}.dose`, { value: dose, unit: 'kg', overTime: 'sum' }]]);
      }),
    );
  }

  private table(title: string, kind: string, places: readonly string[], sums: Statistics): Table {
    const { species } = this.plan;
    const columns = species.flatMap(({ name, unit, limit }) => [
      { name: `${name} mean`, unit },
      { name: `${name} peak`, unit },
      ...(limit === undefined ? [] : [{ name: `${name} above its limit`, unit: 'h' }]),
    ]);
    const rows = places.map((place, p) => [
      place,
      ...species.flatMap(({ unitFraction, limit }, s) => {
        const cell = p * species.length + s;
        const hours = limit === undefined ? [] : [sums.secondsAbove[cell] / SECONDS_PER_HOUR];
        return [sums.mean(cell) / unitFraction, sums.peaks[cell] / unitFraction, ...hours];
      }),
    ]);
    return { title, columns: [{ name: kind }, ...columns], rows };
  }
}
