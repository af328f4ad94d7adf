import {
  suggest,
  z,
  type Memory,
  type Metric,
  type Phase,
  type PhaseResult,
  type Step,
  type Table,
} from '../../src/component/index.ts';
import { named, resolveNamed } from '../building/names.ts';
import type { Timetable } from '../building/calendar/timetable.ts';
import { billTable } from './bill-table.ts';
import { billsOf } from './billing.ts';
import { Consumption, fuelSchema } from './consumption.ts';
import {
  selectBilled,
  selectSubMeter,
  subMeterSchema,
  type Feed,
  type MeterSelection,
} from './metering.ts';
import { Register } from './register.ts';
import { tariffSchema } from './tariff-schema.ts';
import type { Tariff } from './tariff.ts';

export const economicsSchema = z.strictObject({
  currency: z.string().min(1).default('$').describe('Only a label.'),
  tariffs: named(tariffSchema).describe('Each bills one fuel, or one sub-meter.'),
  subMeters: named(subMeterSchema).describe("Parts of a fuel's use, to report or to bill apart."),
  fuels: named(fuelSchema).describe('Factors for the net use of each fuel.'),
});

interface Setting extends Memory {
  readonly parameters: z.output<typeof economicsSchema>;
  readonly prepared: { readonly tariffs: readonly Tariff[]; readonly timetable: Timetable };
  warn(message: string): void;
}

/** Meters a run, and bills it when it ends. */
export class Accounts {
  readonly subMeters: ReadonlyMap<string, MeterSelection>;
  /** One for each tariff. */
  readonly billed: readonly MeterSelection[];
  private readonly setting: Setting;
  private readonly feeds: readonly Feed[];
  private readonly registers: readonly Register[];
  private readonly consumption: Consumption;

  constructor(setting: Setting, feeds: readonly Feed[]) {
    const { tariffs, timetable } = setting.prepared;
    this.setting = setting;
    this.feeds = feeds;
    this.subMeters = resolveNamed(
      setting.parameters.subMeters,
      ['parameters', 'subMeters'],
      (it, path) => selectSubMeter(it, feeds, path),
    );
    this.billed = selectBilled(tariffs, this.subMeters, feeds);
    this.registers = tariffs.map(
      (tariff, i) => new Register(tariff, timetable, setting.within('tariff', i)),
    );
    this.consumption = new Consumption(feeds, setting);
  }

  beginPhase(phase: Phase): void {
    this.setting.prepared.timetable.beginPhase(phase);
    for (const sums of [this.consumption, ...this.registers]) sums.beginPhase(phase);
  }

  add(step: Step, power: Float64Array): void {
    const { registers, billed } = this;
    this.consumption.add(step, power);
    for (let i = 0; i < registers.length; i++) registers[i].add(step, billed[i].sum(power));
  }

  results(): PhaseResult {
    const { consumption, subMeters, setting } = this;
    const { currency, fuels } = setting.parameters;
    const metrics = new Map<string, Metric>(consumption.impacts(fuels));
    const tables = new Map<string, Table>([['energy', consumption.table(subMeters)]]);
    const notes = new Set<string>();
    for (const [name, it] of subMeters)
      metrics.set(`meter.${name}`, { value: consumption.total(it), unit: 'kWh', overTime: 'sum' });
    setting.prepared.tariffs.forEach((tariff, i) => {
      const bills = billsOf(tariff, this.registers[i].readings());
      const charge = (name: string, amounts: readonly number[]): void => {
        const value = amounts.reduce((sum, amount) => sum + amount, metrics.get(name)?.value ?? 0);
        // It has no `overTime`: with blocks, demand and ratchets, bills for parts do not add up.
        metrics.set(name, { value, unit: currency });
      };
      const { fuel } = this.billed[i];
      charge(
        `cost.${fuel}`,
        bills.map(({ total }) => total),
      );
      if (tariff.demand.length > 0)
        charge(
          `cost.${fuel}.demand`,
          bills.map(({ charges }) => charges.demand),
        );
      tables.set(`bills.${tariff.name}`, billTable(tariff, bills, currency));
      if (bills.some(({ reading }) => reading.share < 1)) {
        notes.add('A part of a month is billed as that share of a whole month of the same use.');
      }
      if (tariff.export === undefined && bills.some(({ reading }) => reading.exported[0] > 0)) {
        setting.warn(
          `The tariff "${tariff.name}" has no \`export\`, so what was exported earns nothing.`,
        );
      }
    });
    for (const warning of this.gaps()) setting.warn(warning);
    return {
      metrics: Object.fromEntries(metrics),
      tables: Object.fromEntries(tables),
      notes: [...notes],
    };
  }

  /** Energy that has no price or factor, and prices and factors that have no energy. */
  private gaps(): Set<string> {
    const { feeds, billed } = this;
    const { fuels } = this.setting.parameters;
    const metered = new Set(feeds.map(({ fuel }) => fuel));
    const unbilled = feeds.filter(
      (_, i) => billed.length > 0 && !billed.some(({ indices }) => indices.includes(i)),
    );
    const unrated = [...metered].filter((fuel) => fuels.size > 0 && !fuels.has(fuel));
    const unused = [...billed.map(({ fuel }) => fuel), ...fuels.keys()].filter(
      (fuel) => !metered.has(fuel),
    );
    return new Set([
      ...unbilled.map(
        ({ fuel, use }) => `No tariff covers ${fuel}/${use}, so the costs leave it out.`,
      ),
      ...unrated.map(
        (fuel) => `\`fuels\` lacks ${fuel}, so source energy and emissions leave it out.`,
      ),
      ...unused.map((fuel) => `Nothing uses the fuel "${fuel}". ${suggest(fuel, metered)}`),
    ]);
  }
}
