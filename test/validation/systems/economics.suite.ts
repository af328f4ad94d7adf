/** The worked examples of the DOE-2.2 Dictionary that concern costs, and TWOZONE's sample bill. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseQuantity } from '../../../src/component/index.ts';
import { presentValue } from '../../../src/compare/life-cycle.ts';
import { billed, electricity } from '../../components/economics/drive.ts';
import { near } from '../check.ts';
import { checksOf } from './plant.suite.ts';

const JANUARY = { days: 31, seconds: 86_400 };
const HOURS_IN_JANUARY = 744;
const THERM = parseQuantity('1 therm', 'kWh');

const january = (tariff, kilowattHours: number) =>
  billed(electricity(tariff), () => kilowattHours / HOURS_IN_JANUARY, JANUARY);

/** The last block is open-ended, whatever its size in the case. */
const blocksOf = (key: string, ends: number[], prices: number[]) =>
  prices.map((price, i) => (i < prices.length - 1 ? { [key]: ends[i], price } : { price }));

const byMonth = (tariff, peaks: number[]) =>
  billed(electricity({ energy: 0, ...tariff }), (date) => peaks[date.getUTCMonth()] ?? 0, {
    seconds: 86_400,
  });

async function blockCosts({ price, kWh }, key: string, ends: number[]) {
  const runs = await Promise.all(
    kWh.map((used) => january({ energy: blocksOf(key, ends, price) }, used)),
  );
  return { cost: runs.map((run) => run.metric('cost.electricity')) };
}

/** From each case's inputs to the figures that it expects, by one or more routes. */
const MODELS = {
  'life-cycle-energy-cost': (given) => ({
    present_value_by_year: Array.from({ length: given.years }, (_, i) =>
      ['electric', 'gas']
        .map((fuel) =>
          presentValue(
            given[`${fuel}_base_cost`],
            i + 1,
            given[`${fuel}_escalation_pct`] / 100,
            given.discount_pct / 100,
          ),
        )
        .reduce((sum, cost) => sum + cost),
    ),
  }),
  async 'source-energy'({ site_kWh, efficiency, Btu_per_kWh }) {
    const fuels = { electricity: { sourceFactor: 1 / efficiency } };
    const run = await billed({ fuels }, () => site_kWh / HOURS_IN_JANUARY, JANUARY);
    return { source_Btu: run.metric('source.electricity') * Btu_per_kWh };
  },
  async 'excess-reactive-demand'({ real_kW, power_factor, threshold }) {
    const reactive = { powerFactor: power_factor, allowance: threshold, price: 1 };
    const run = await january({ energy: 0, reactive }, real_kW * HOURS_IN_JANUARY);
    return { excess_kVAR: run.metric('cost.electricity') };
  },
  'block-forms-agree': async (given) => [
    await blockCosts(given, 'size', given.incremental),
    await blockCosts(given, 'upTo', given.cumulative),
  ],
  async 'progressive-tax'({ blocks, pct, bill }) {
    const taxes = {
      tiered: {
        ofBill: blocksOf(
          'size',
          blocks,
          pct.map((rate) => `${rate} %`),
        ),
      },
    };
    const runs = await Promise.all(bill.map((amount) => january({ energy: 1, taxes }, amount)));
    return { tax: runs.flatMap((run) => run.column('Taxes')) };
  },
  async 'one-month-ratchet'({ peak_kW, offset_kW, fraction, price_per_kW }) {
    const run = await byMonth(
      { demand: price_per_kW, ratchets: [{ months: 1, offset: offset_kW, fraction }] },
      peak_kW,
    );
    return { billing_kW: run.column('Billed demand'), cost: run.column('Total') };
  },
  async 'annual-ratchet'({ monthly_peak_kW, months, fraction }) {
    const run = await byMonth({ demand: 1, ratchets: [{ months, fraction }] }, monthly_peak_kW);
    return { billing_kW: run.column('Billed demand') };
  },
  async 'time-of-use-energy'({ constant_load_kW }) {
    const tariff = {
      periods: {
        peak: { days: 'weekdays', hours: '12:00-17:00' },
        shoulder: [
          { days: 'weekdays', hours: ['08:00-12:00', '17:00-22:00'] },
          { days: 'saturday', hours: '08:00-17:00' },
        ],
      },
      energy: { peak: 0.07, shoulder: 0.06, otherwise: 0.05 },
    };
    const costOn = async (day: number) =>
      (
        await billed(electricity(tariff), () => constant_load_kW, { from: [1, day], days: 1 })
      ).metric('cost.electricity');
    return {
      weekday_cost: await costOn(5),
      saturday_cost: await costOn(6),
      sunday_cost: await costOn(7),
    };
  },
};

async function twozoneBill(given) {
  const tariffs = {
    gas: { unit: 'therm', energy: given.gas_usd_per_therm },
    electricity: { energy: given.electricity_usd_per_kWh },
  };
  const burned = (THERM * given.heat_delivered_therm) / given.furnace_efficiency;
  const power = [burned, given.electricity_kWh].map((energy) => energy / HOURS_IN_JANUARY);
  const feeds = ['house:gas/heating', 'house:electricity/equipment'];
  const run = await billed({ tariffs }, () => power, { ...JANUARY, feeds });
  const [[therms], [kilowattHours]] = [run.column('Bought', 'bills.gas'), run.column('Bought')];
  const costs = [run.metric('cost.gas'), run.metric('cost.electricity')];
  return [therms, ...costs, costs[0] + costs[1], 100 * therms + given.kBtu_per_kWh * kilowattHours];
}

async function twozoneCooling({ days, hours_10_to_21_Btu_h: loads }) {
  const kilowatts = (date) => parseQuantity(`${loads[date.getUTCHours() - 9] ?? 0} Btu/h`, 'kW');
  const run = await billed({}, kilowatts, { from: [7, 1], days, feeds: ['house:load/cooling'] });
  return run.column('load/cooling', 'energy').map((energy) => energy / THERM);
}

export default async function* (shared: string) {
  const read = (name: string) => JSON.parse(readFileSync(join(shared, 'cases', name), 'utf8'));
  for (const example of read('doe2/economics-cases.json').cases) {
    for (const results of [await MODELS[example.id](example.inputs)].flat())
      yield* checksOf(example, results);
  }
  const { checks } = read('envelope/twozone_arithmetic.json');
  for (const [start, model] of [
    ['gas use', twozoneBill],
    ['July cooling', twozoneCooling],
  ] as const) {
    const {
      inputs,
      published,
      tol_abs: absolute,
      tol_rel: relative,
    } = checks.find(({ name }) => name.startsWith(start));
    const results = await model(inputs);
    for (const [i, figure] of [published].flat().entries()) {
      yield near(`TWOZONE: ${start}[${i}]`, results[i], figure, { absolute, relative });
    }
  }
}
