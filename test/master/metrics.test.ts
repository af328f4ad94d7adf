import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defineComponent, output } from '../../src/component/index.ts';
import { combine, joinPeriods, mergeMetrics } from '../../src/master/accounts/metrics.ts';
import { WarningLog } from '../../src/master/accounts/warnings.ts';
import { collect, failure } from './mocks.ts';

const HOUR = 3600;
const RULES = ['sum', 'mean', 'least', 'largest', 'last'] as const;
const SUM = { overComponents: 'sum', overTime: 'sum' };

/** Merges the metrics of each role over an hour. */
function merge(byRole) {
  const log = new WarningLog(() => undefined);
  const shares = Object.entries(byRole).flatMap(([role, metrics]) =>
    Object.entries(metrics).map(([name, metric]) => ({ name, roles: [role], metric })),
  );
  const figures = mergeMetrics(shares, HOUR, log);
  const values = Object.entries(figures.metrics).map(([name, { value }]) => [name, value]);
  const warnings = log.all().map(({ message }) => message);
  return { ...figures, values: Object.fromEntries(values), warnings };
}

const x = (value, rest = {}) => ({ x: { value, unit: 'kWh', ...rest } });

describe('metrics of several components', () => {
  it.each([
    ['sum', 9],
    ['mean', 3],
    ['least', 1],
    ['largest', 6],
    ['last', 2],
  ])('combine by %s, and keep their own under a prefix', (overComponents, whole) => {
    const [a, b, c] = [1, 6, 2].map((value) => x(value, { overComponents }));
    expect(merge({ a, b, c }).values).toEqual({ x: whole, 'a.x': 1, 'b.x': 6, 'c.x': 2 });
  });

  it('give the ratio of the sums, not the mean of the ratios', () => {
    const ratio = (over, under) => x(over / under, { overComponents: 'mean', weight: under });
    expect(merge({ a: ratio(1, 10), b: ratio(27, 90) }).values.x).toBeCloseTo(28 / 100, 14);
  });

  it('add up across units', () => {
    const { values } = merge({ a: x(1, SUM), b: x(7.2, { ...SUM, unit: 'MJ' }) });
    expect(values.x).toBeCloseTo(3, 12);
  });

  it('keep the names that they had without declarations', () => {
    expect(merge({ a: x(1), b: x(2) })).toMatchObject({ values: { x: 1, 'b.x': 2 }, warnings: [] });
    const added = x(2, { additive: true });
    expect(merge({ a: added, b: added }).values).toEqual({ x: 4 });
    expect(merge({ a: x(1), b: added }).values.x).toBe(3);
  });

  it('warn of one that the whole leaves out', () => {
    const { values, warnings } = merge({ a: x(1, SUM), b: x(2) });
    expect(values).toEqual({ x: 1, 'b.x': 2 });
    expect(warnings).toEqual([expect.stringContaining('x leaves out b.x')]);
  });

  it('warn of a peak that leaves out a part of its sum', () => {
    const peak = { 'x.peak': { value: 1, unit: 'kW', overTime: 'largest' } };
    expect(merge({ a: { ...x(1, SUM), ...peak }, b: x(2, SUM) }).warnings).toEqual([
      'It adds to x, but x.peak leaves it out.',
    ]);
  });

  it('do not claim that a sum of peaks joins over time', () => {
    const peak = x(1, { overComponents: 'sum', overTime: 'largest' });
    expect(Object.keys(merge({ a: peak, b: peak }).joins)).toEqual(['a.x', 'b.x']);
  });
});

describe('metrics of several periods', () => {
  it('join to those of the whole, however it is cut and grouped', () => {
    const series = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 3, maxLength: 12 });
    const property = fc.property(series, fc.constantFrom(...RULES), fc.nat(), (all, rule, n) => {
      const period = (part) =>
        merge({ a: x(combine(rule, part), { overTime: rule, weight: part.length }) });
      const cut = 2 + (n % (all.length - 2));
      const early = joinPeriods([period(all.slice(0, 1)), period(all.slice(1, cut))]);
      const { metrics } = joinPeriods([early, period(all.slice(cut))]);
      expect(metrics.x.value).toBeCloseTo(combine(rule, all), 10);
    });
    fc.assert(property, { seed: 15 });
  });

  it("take the worst zone's sum, not the sum of the worst zones", () => {
    const period = (...largestOf) =>
      merge({ a: x(Math.max(...largestOf), { overTime: 'sum', largestOf }) });
    expect(joinPeriods([period(5, 1), period(0, 3)]).metrics.x.value).toBe(5);
  });

  it('name what does not join', () => {
    const period = merge({ a: x(1) });
    expect(joinPeriods([period, period])).toMatchObject({ metrics: {}, unjoined: ['x'] });
  });
});

/** Writes the value of each half hour in turn. */
function source(name, port, values, metrics?) {
  return defineComponent({
    name,
    ports: () => port,
    create: ({ ports }) => ({
      step: ({ time }) => void Object.values(ports)[0].fill(values[time / 1800]),
      endPhase: () => ({ metrics }),
    }),
  });
}

function scenarioOf(...components) {
  const roles = Object.fromEntries(components.map(({ name }) => [name, { use: name }]));
  return [{ time: { duration: '2 h', step: '30 min' }, components: roles }, { components }];
}

const summaryOf = async (...components) => (await collect(...scenarioOf(...components))).summary;

describe('the totals of ports', () => {
  it.each([
    ['sum', 'sum', 'Wh', 13],
    ['sum', 'mean', 'W', 6.5],
    ['sum', 'least', 'W', 6],
    ['sum', 'largest', 'kW', 0.007],
    ['sum', 'last', 'W', 10],
    ['largest', 'sum', 'Wh', 11.5],
  ])('take the %s in each step, then the %s', async (overComponents, overTime, unit, value) => {
    const totals = [{ name: 'x', unit, overComponents, overTime }];
    const { metrics } = await summaryOf(
      source('a', { p: output('W', { totals }) }, [8, 2, 0, 1]),
      source('b', { q: output('kW', { totals }) }, [0, 0.002, 0.004, 0.009]),
    );
    expect(metrics).toEqual({ x: { value: expect.closeTo(value, 10), unit } });
  });

  it('refuse a unit or a rule that does not fit', async () => {
    const port = (rest) => ({
      p: output('W', { totals: [{ name: 'x', unit: 'kWh', ...SUM, ...rest }] }),
    });
    const run = (...parts) => failure(...scenarioOf(...parts));
    expect(await run(source('a', port({ unit: 'kg' }), []))).toMatch(/a.p cannot feed the total/);
    expect(await run(source('a', port({ overTime: 'max' }), []))).toMatch(/overTime .* one of sum/);
    const misspelt = source('a', port({}), [0, 0, 0, 0], x(1, { overComponents: 'add' }));
    expect(await run(misspelt)).toMatch(/overComponents of its metric "x" must be one of/);
  });
});

describe('meters', () => {
  const KILOWATT = [1, 1, 1, 1];
  const meter = (unit = 'kW', labels = ['electricity/pumps']) => ({
    meter: output(unit, { labels }),
  });
  const own = (value, rest = { additive: true }) => ({
    'energy.electricity': { value, unit: 'kWh', ...rest },
  });

  it('go by their attributes, or else their labels', async () => {
    const attributes = [{ fuel: 'gas', use: 'cooking' }];
    const { metrics, joins } = await summaryOf(
      source('a', meter('kW', ['electricity/pumps', 'gas']), KILOWATT),
      source('b', { meter: output('kW', { attributes }) }, KILOWATT),
    );
    const values = Object.entries(metrics).map(([name, { value }]) => [name, +value.toFixed(9)]);
    expect(Object.fromEntries(values)).toEqual({
      'energy.electricity': 2,
      'energy.electricity.pumps': 2,
      'energy.gas': 4,
      'energy.gas.other': 2,
      'energy.gas.cooking': 2,
    });
    expect(joins['energy.gas']).toEqual({ overTime: 'sum' });
  });

  it.each([[{ additive: true }], [{}]])('count once beside a metric with %o', async (rest) => {
    const { metrics, warnings } = await summaryOf(
      source('a', meter(), KILOWATT, own(2, rest)),
      source('b', meter(), KILOWATT),
      source('unmetered', { p: output('W') }, KILOWATT, own(10)),
    );
    expect(metrics['energy.electricity'].value).toBeCloseTo(14, 10);
    expect(metrics['energy.electricity.pumps'].value).toBeCloseTo(4, 10);
    expect(warnings).toEqual([]);
  });

  it("prevail over a component's other figure, with a warning", async () => {
    const { metrics, warnings } = await summaryOf(source('a', meter(), KILOWATT, own(5)));
    expect(metrics['energy.electricity'].value).toBeCloseTo(2, 10);
    expect(metrics['a.energy.electricity'].value).toBe(5);
    expect(warnings[0].message).toMatch(/as 5 kWh, but its ports give 2 kWh/);
  });

  it.each([
    [meter('m3/s'), /Give it as a power/],
    [meter('W', ['']), /Label it with a fuel/],
  ])('warn if they cannot count', async (port, remedy) => {
    const { metrics, warnings } = await summaryOf(source('a', port, KILOWATT));
    expect([metrics, warnings[0].message]).toEqual([{}, expect.stringMatching(remedy)]);
  });

  it.each(['10 min', '1 h'])('count all that a component draws at a step of %s', async (step) => {
    const follower = {
      use: 'equations',
      step,
      inputs: { p: { unit: 'W' } },
      outputs: { meter: { unit: 'W', value: { 'gas/heating': 'p' } } },
    };
    const [scenario, options] = scenarioOf(source('a', { p: output('kW') }, [8, 2, 0, 1]));
    scenario.components.follower = follower;
    const { summary } = await collect(scenario, options);
    expect(summary.metrics['energy.gas'].value).toBeCloseTo(5.5, 10);
  });
});
