/** The energy on every meter by month, and the source energy and emissions behind it. */
import {
  quantity,
  z,
  type Memory,
  type Metric,
  type Phase,
  type Step,
  type Table,
} from '../../src/component/index.ts';
import { JOULES_PER_KILOWATT_HOUR } from '../building/ports/meters.ts';
import { named } from '../building/names.ts';
import { MeterSelection, type Feed } from './metering.ts';
import { monthAt, monthsOf, MOST_MONTHS, type Month } from './months.ts';

export const fuelSchema = z.strictObject({
  sourceFactor: quantity('1', { min: 0, plausible: { max: 10 } })
    .optional()
    .describe('Source energy over site energy.'),
  emissions: named(quantity('kg/kWh', { min: 0, plausible: { max: 5 } })).describe(
    'By species, for the energy used on site.',
  ),
});

type Fuels = ReadonlyMap<string, z.output<typeof fuelSchema>>;

export class Consumption {
  private readonly feeds: readonly Feed[];
  /** By month and then feed, J. */
  private readonly energy: Float64Array;
  private months: readonly Month[] = [];
  private month = 0;

  constructor(feeds: readonly Feed[], memory: Memory) {
    this.feeds = feeds;
    this.energy = memory.totals('consumed', { length: MOST_MONTHS * feeds.length, unit: 'J' });
  }

  beginPhase(phase: Phase): void {
    this.energy.fill(0);
    this.months = monthsOf(phase);
    this.month = 0;
  }

  add({ clock, seconds }: Step, power: Float64Array): void {
    const { months, energy } = this;
    this.month = monthAt(months, clock, this.month);
    for (let k = this.month; k < months.length && months[k].start < clock + seconds; k++) {
      const inMonth = Math.min(months[k].end, clock + seconds) - Math.max(months[k].start, clock);
      for (let i = 0; i < power.length; i++) energy[k * power.length + i] += power[i] * inMonth;
    }
  }

  /** kWh over the phase. */
  total(selection: MeterSelection): number {
    return this.months.reduce((sum, _, month) => sum + this.inMonth(selection, month), 0);
  }

  /** `source.<fuel>`, `emissions.<species>` and `emissions.<species>.<fuel>`, for the factors given. */
  impacts(fuels: Fuels): [string, Metric][] {
    const metrics = new Map<string, Metric>();
    const add = (name: string, value: number, unit: string): void =>
      void metrics.set(name, {
        value: (metrics.get(name)?.value ?? 0) + value,
        unit,
        overTime: 'sum',
      });
    for (const [fuel, { sourceFactor, emissions }] of fuels) {
      const site = this.total(new MeterSelection(fuel, this.feeds, () => true));
      if (sourceFactor !== undefined) add(`source.${fuel}`, sourceFactor * site, 'kWh');
      for (const [species, factor] of emissions) {
        add(`emissions.${species}`, factor * site, 'kg');
        add(`emissions.${species}.${fuel}`, factor * site, 'kg');
      }
    }
    return [...metrics];
  }

  table(subMeters: ReadonlyMap<string, MeterSelection>): Table {
    const uses = this.feeds.map(({ fuel, use }): [string, MeterSelection] => [
      `${fuel}/${use}`,
      new MeterSelection(fuel, this.feeds, (feed) => feed.use === use),
    ]);
    const columns = [...new Map(uses), ...subMeters];
    return {
      title: 'Monthly energy',
      chart: 'stacked',
      columns: [{ name: 'Month' }, ...columns.map(([name]) => ({ name, unit: 'kWh' }))],
      rows: this.months.map(({ name }, month) => [
        name,
        ...columns.map(([, it]) => this.inMonth(it, month)),
      ]),
    };
  }

  private inMonth(selection: MeterSelection, month: number): number {
    return (
      selection.sum(this.energy.subarray(month * this.feeds.length)) / JOULES_PER_KILOWATT_HOUR
    );
  }
}
