import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { chargeFor } from '../../../components/economics/blocks.ts';
import { billed, electricity } from './drive.ts';

const JANUARY = { days: 31, seconds: 86_400 };
const HOURS_IN_JANUARY = 744;
const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));
const costOf = async (tariff, kilowatts, options = JANUARY) =>
  (await billed(electricity(tariff), kilowatts, options)).metric('cost.electricity');

describe('energy charges', () => {
  it('fill blocks in turn, whether they are given by size or by end', () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 1, maxLength: 4 });
    const property = fc.property(sizes, fc.integer({ min: 0, max: 4000 }), (given, amount) => {
      const ends = given.map((_, i) => given.slice(0, i + 1).reduce((sum, size) => sum + size));
      const unitByUnit = Array.from(
        { length: amount },
        (_, unit) => 1 + ends.filter((end) => unit >= end).length,
      );
      const expected = unitByUnit.reduce((sum, price) => sum + price, 0);
      const last = { price: given.length + 1 };
      expect(chargeFor([...given.map((size, i) => ({ size, price: i + 1 })), last], amount)).toBe(
        expected,
      );
      expect(chargeFor([...ends.map((upTo, i) => ({ upTo, price: i + 1 })), last], amount)).toBe(
        expected,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it('size a block by the billing demand', async () => {
    const energy = [{ perDemand: 200, price: 0.1 }, { price: 0.05 }];
    expect(await costOf({ energy }, () => 10)).toBeCloseTo(2000 * 0.1 + 5440 * 0.05, 6);
  });

  it.each([600, 3600, 86_400])('follow the time of use with steps of %i s', async (seconds) => {
    const periods = {
      peak: { days: 'weekdays', hours: '12:20-18:00' },
      night: { hours: '22:00-06:00' },
    };
    const tariff = { periods, energy: { peak: 3, night: 1, otherwise: 2 } };
    const peakHours = 5 * (17 / 3);
    const expected = 3 * peakHours + 56 + 2 * (168 - 56 - peakHours);
    expect(await costOf(tariff, () => 1, { days: 7, seconds })).toBeCloseTo(expected, 6);
  });

  it("keep the building's holidays and daylight saving", async () => {
    const calendar = {
      holidays: { fourth: '07-04' },
      daylightSaving: { from: '03-11', to: '11-04' },
    };
    const tariff = {
      periods: { peak: { days: 'weekdays', hours: '12:00-13:00' } },
      energy: { peak: 1, otherwise: 0 },
    };
    const atEleven = (date) => Number(date.getUTCHours() === 11);
    expect(
      await costOf(tariff, atEleven, { from: [7, 2], days: 7, building: { calendar } }),
    ).toBeCloseTo(4, 9);
  });

  it('are in the unit of the tariff', async () => {
    const tariffs = { gas: { unit: 'therm', energy: 1 } };
    const run = await billed({ tariffs }, () => 29.3071, {
      ...JANUARY,
      feeds: ['plant:gas/heating'],
    });
    expect(run.metric('cost.gas')).toBeCloseTo(HOURS_IN_JANUARY, 2);
  });
});

describe('demand charges', () => {
  it('average over windows that are fixed to the clock', async () => {
    const spike = (date) => (date.getUTCHours() === 9 && date.getUTCMinutes() === 10 ? 90 : 0);
    const run = await billed(electricity({ energy: 0, demand: 1 }), spike, {
      days: 1,
      seconds: 600,
    });
    expect(run.column('Peak demand')).toEqual(closeTo([30]));
  });

  it('add up over periods, each for its own peak and season', async () => {
    const periods = { summerPeak: { from: '06-16', to: '09-30', hours: '12:00-18:00' } };
    const tariff = { periods, energy: 0, demand: { always: 2, summerPeak: 10 } };
    const load = (date) => (date.getUTCHours() === 8 ? 100 : 60);
    const run = await billed(electricity(tariff), load, { from: [5, 1], days: 92 });
    expect(run.column('Demand charge')).toEqual(closeTo([200, 500, 800]));
    expect(run.metric('cost.electricity.demand')).toBeCloseTo(1500, 6);
  });

  it('ratchet over a window that wraps round the year', async () => {
    const tariff = {
      energy: 0,
      demand: 1,
      minimumDemand: 20,
      ratchets: [{ fraction: 0.5, months: 3 }],
    };
    const load = (date) => (date.getUTCMonth() === 11 ? 100 : 10);
    const run = await billed(electricity(tariff), load, { seconds: 86_400 });
    expect(run.column('Billed demand')).toEqual(closeTo([50, 50, ...Array(9).fill(20), 100]));
  });

  it('ratchet on the mean of a season', async () => {
    const periods = { summer: { from: '06-01', to: '07-31' } };
    const tariff = { periods, energy: 0, demand: 1, ratchets: [{ of: 'mean', during: 'summer' }] };
    const run = await billed(electricity(tariff), (date) => date.getUTCMonth(), {
      seconds: 86_400,
    });
    expect(run.column('Billed demand')).toEqual(
      closeTo([...Array(6).fill(5.5), 6, 7, 8, 9, 10, 11]),
    );
  });

  it('include reactive demand beyond the allowance', async () => {
    const reactive = { powerFactor: 0.8, allowance: 0.5, price: 2 };
    expect(await costOf({ energy: 0, reactive }, () => 100)).toBeCloseTo(50, 6);
  });
});

describe('the bill', () => {
  it('is held between its minimum and its cap, with the customer charge and taxes on top', async () => {
    const taxes = { sales: { ofBill: '10 %' }, levy: { perUnit: 0.01 } };
    const tariff = {
      energy: 0.1,
      demand: 100,
      priceCap: 0.2,
      minimumCharge: 50,
      customerCharge: 10,
      taxes,
    };
    expect(await costOf(tariff, () => 0)).toBeCloseTo(66, 6);
    expect(await costOf(tariff, () => 1)).toBeCloseTo(1.1 * (0.2 * 744 + 10) + 7.44, 6);
  });

  it('for part of a month is that share of the whole', async () => {
    const tariff = {
      energy: [{ size: 100, price: 1 }, { price: 0.1 }],
      demand: 5,
      customerCharge: 31,
    };
    const week = await billed(electricity(tariff), () => 2, { days: 7 });
    expect(week.metric('cost.electricity')).toBeCloseTo(
      (7 / 31) * (await costOf(tariff, () => 2)),
      6,
    );
    expect(week.notes).toHaveLength(1);
  });

  it('ends on the billing day', async () => {
    const run = await billed(electricity({ energy: 1, billingDay: 10 }), () => 1, {
      from: [12, 20],
      days: 30,
    });
    expect(run.column('Month')).toEqual(['2019-01', '2019-02']);
    expect(run.column('Bought')).toEqual(closeTo([22 * 24, 8 * 24]));
  });

  // January buys 372 kWh and exports 744; February buys 672.
  const solar = (date) => (date.getUTCMonth() === 1 || date.getUTCHours() < 12 ? 1 : -2);
  it.each([
    ['none', 372 + 672],
    ['retail', 300],
    ['netMonthly', 672],
    ['netYearly', 300],
    [{ price: 0.25 }, 372 + 672 - 186],
  ])('credits exports by the rule %o', async (rule, cost) => {
    expect(await costOf({ energy: 1, export: rule }, solar, { days: 59 })).toBeCloseTo(cost, 6);
  });

  it('pays for a yearly surplus only at retail', async () => {
    expect(await costOf({ energy: 1, export: 'netYearly' }, () => -1)).toBe(0);
    expect(await costOf({ energy: 1, export: 'retail' }, () => -1)).toBeCloseTo(
      -HOURS_IN_JANUARY,
      6,
    );
  });
});

describe('meters', () => {
  const feeds = ['gains:electricity/lighting', 'plant:electricity/cooling', 'plant:gas/heating'];
  const options = { ...JANUARY, feeds };

  it('bill a sub-meter apart from the rest', async () => {
    const parameters = {
      subMeters: { chillers: { uses: ['cooling'] } },
      tariffs: {
        electricity: { energy: 1 },
        cheap: { subMeter: 'chillers', energy: 0.5 },
        gas: { energy: 0 },
      },
    };
    const run = await billed(parameters, () => [1, 2, 4], options);
    expect(run.metric('meter.chillers')).toBeCloseTo(2 * HOURS_IN_JANUARY, 6);
    expect(run.metric('cost.electricity')).toBeCloseTo(2 * HOURS_IN_JANUARY, 6);
    expect(run.column('gas/heating', 'energy')).toEqual(closeTo([4 * HOURS_IN_JANUARY]));
    expect(run.warnings).toEqual([]);
  });

  it('give source energy and emissions by the stated factors', async () => {
    const fuels = {
      electricity: { sourceFactor: 3, emissions: { CO2: 0.4 } },
      gas: { emissions: { CO2: '200 g/kWh' } },
    };
    const run = await billed({ fuels }, () => [1, 2, 4], options);
    expect(run.metric('source.electricity')).toBeCloseTo(9 * HOURS_IN_JANUARY, 6);
    expect(run.metric('source.gas')).toBeUndefined();
    expect(run.metric('emissions.CO2')).toBeCloseTo(2 * HOURS_IN_JANUARY, 6);
  });

  it('say what has no price, and assume none', async () => {
    const run = await billed(
      { tariffs: { electricity: { energy: 1 }, gaz: { energy: 1 } } },
      () => [1, -2, 4],
      options,
    );
    expect(run.metric('cost.gas')).toBeUndefined();
    expect(run.warnings.join('\n')).toMatch(
      /earns nothing.*No tariff covers gas\/heating.*Did you mean "gas"/s,
    );
  });
});

describe('a faulty tariff', () => {
  const day = { days: 'weekdays', hours: '08:00-18:00' };
  it.each([
    [{ demand: 5 }, /electricity.energy: is missing, and no price is assumed/],
    [
      { periods: { day }, energy: { day: 1 } },
      /energy: there is no price for 00:00-08:00 on a sunday/,
    ],
    [
      {
        periods: { work: { days: 'weekdays' }, rest: { days: 'weekend' } },
        energy: { work: 1, rest: 1 },
      },
      /no price for 00:00-24:00 on a holiday/,
    ],
    [
      {
        periods: { day, june: { from: '06-01', to: '06-30' } },
        energy: { day: 1, june: 2, otherwise: 1 },
      },
      /"day" and "june" both cover 08:00-18:00 on a monday, starting with 06-01/,
    ],
    [
      { periods: { day }, energy: { dya: 1 } },
      /energy.dya: period "dya" is not defined. Did you mean "day"/,
    ],
    [{ periods: { day }, energy: 1 }, /periods.day: has no price/],
    [{ periods: { day: { hours: '8-18' } }, energy: 1 }, /hours: "8-18" is not a span of the day/],
    [
      { energy: [{ upTo: 900, price: 1 }, { upTo: 500, price: 2 }, { price: 3 }] },
      /energy\[1\]: ends at 500, and so overlaps/,
    ],
    [{ energy: [{ price: 1 }, { price: 2 }] }, /energy\[0\]: has no end/],
    [{ energy: [{ upTo: 5, price: 1 }] }, /leaves larger amounts unpriced/],
    [
      { energy: 1, demand: [{ perDemand: 5, price: 1 }, { price: 2 }] },
      /demand: only blocks of energy/,
    ],
    [{ energy: 1, unit: 'm3' }, /unit: "m3" is not an amount of energy/],
    [{ energy: 1, demandWindow: '7 min' }, /must divide a day/],
    [
      { periods: { day }, energy: 1, demand: { day: 1 }, ratchets: [{}] },
      /no demand charge for "always"/,
    ],
    [{ energy: 1, subMeter: 'shop' }, /sub-meter "shop" is not defined/],
  ])('is named: %j', async (tariff, message) => {
    await expect(costOf(tariff, () => 1)).rejects.toThrow(message);
  });

  it('may not bill what another does', async () => {
    const tariffs = { electricity: { energy: 1 }, other: { fuel: 'electricity', energy: 2 } };
    await expect(billed({ tariffs }, () => 1, JANUARY)).rejects.toThrow(
      /other: bills energy that "electricity"/,
    );
  });
});
