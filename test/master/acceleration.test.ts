import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defineComponent, input, output } from '../../src/component/index.ts';
import { collect, failure } from './mocks.ts';

const LEARNERS = ['aitken', 'iqn-ils', 'newton'];

/** The loop x = map(x, time) over two black boxes, as the arguments of `collect`. */
function loop(size, map, coupling, { unit = 'degC', duration = 20 } = {}) {
  const labels = Array.from({ length: size }, (_, i) => String(i));
  const box = (from, to, apply) =>
    defineComponent({
      name: `test/${to}`,
      ports: () => ({ [from]: input(unit, { labels }), [to]: output(unit, { labels }) }),
      create: ({ ports }) => ({ step: (step) => ports[to].set(apply([...ports[from]], step)) }),
    });
  const components = [box('x', 'y', map), box('y', 'x', (y) => y)];
  const roles = { map: { use: 'test/y' }, echo: { use: 'test/x' } };
  const time = { step: 1, duration };
  return [{ time, coupling, components: roles, record: ['echo.x'] }, { components }];
}

const solve = (...args) => collect(...loop(...args));

describe.each(LEARNERS)('%s', (acceleration) => {
  it('starts from rest and stays in a steady state, where plain passes diverge', async () => {
    const map = ([x], { time }) => [(time >= 5 ? 8 : 0) - 3 * x];
    const { rows, ofType } = await solve(1, map, { acceleration }, { unit: 'W' });
    const passes = ofType('step').map((step) => step.passes);
    rows.forEach(({ values }, n) => expect(values[0]).toBeCloseTo(n >= 5 ? 2 : 0, 6));
    expect(passes.toSpliced(5, 1)).toEqual(Array(19).fill(1));
  });

  it('settles on zero under a relative tolerance', async () => {
    const map = ([x], { time }) => [(time < 2 ? 1.3 : 0.3) - 0.1 - 0.2 - 3 * x];
    const { last, summary } = await solve(1, map, { acceleration }, { unit: 'W' });
    expect(Math.abs(last[0])).toBeLessThan(1e-9);
    expect(summary.run.unconvergedSteps).toBe(0);
  });

  it("finds the narrow band between a controller's limits", async () => {
    const map = ([x], { time }) => [2.5 * Math.sin(time) - Math.max(-3, Math.min(3, 20 * x))];
    const { rows } = await solve(1, map, { acceleration, reuse: 0 });
    rows.forEach(({ values }, n) => expect(values[0]).toBeCloseTo((2.5 * Math.sin(n)) / 21, 2));
  });

  it('solves the fan and duct exactly', async () => {
    const set = { 'coupling.acceleration': acceleration };
    const { rows } = await collect('scenarios/coupling/nonlinear-loop.yaml', { set });
    for (const { time, values } of rows) {
      expect(values[0] / (Math.min(time / 600, 1) * Math.sqrt(1.5))).toBeCloseTo(1, 3);
    }
  });

  it('keeps two passes on a linear junction', async () => {
    const { ofType } = await collect({
      time: { step: 900, duration: 2700 },
      coupling: { acceleration, reuse: 4 },
      components: {
        air: { use: 'test/air', capacity: 1.5e5, start: 30 },
        wall: { use: 'test/wall', capacity: 1.5e6, conductance: 1500, start: 20 },
      },
    });
    expect(
      ofType('step')
        .map(({ passes }) => passes)
        .slice(1),
    ).toEqual([2, 2]);
  });

  it('never hands a component a negative mass flow', async () => {
    const map = ([x]) => [0.01 + Math.exp(-8 * Math.sqrt(x))];
    const { last } = await solve(1, map, { acceleration }, { unit: 'kg/s' });
    expect(last[0] / map(last)[0]).toBeCloseTo(1, 3);
  });
});

it('iqn-ils takes under half the passes of plain iteration on the black-box pair', async () => {
  const passes = async (acceleration) => {
    const set = { 'coupling.acceleration': acceleration, 'coupling.maxPasses': 200 };
    const { run } = (await collect('scenarios/coupling/black-box-pair.yaml', { set })).summary;
    expect(run.unconvergedSteps).toBe(0);
    return run.iterationsMean;
  };
  expect(await passes('iqn-ils')).toBeLessThan((await passes('none')) / 2);
});

it('iqn-ils solves a random linear loop of n values in n + 4 passes, then in 2 by reuse', async () => {
  const entry = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100);
  const row = fc.record({ own: entry(-8, -1), next: entry(-1, 1), drive: entry(1, 9) });
  const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 5 }), async (rows) => {
    const map = (x, { time }) =>
      rows.map(({ own, next, drive }, i) => own * x[i] + next * x.at(i - 1) + drive * (time + 1));
    const { ofType, summary } = await solve(rows.length, map, { reuse: 20 }, { duration: 4 });
    expect(summary.run.iterationsMax).toBeLessThanOrEqual(rows.length + 4);
    expect(ofType('step').at(-1).passes).toBeLessThanOrEqual(2);
  });
  await fc.assert(property, { seed: 5, numRuns: 30 });
});

it('iqn-ils without reuse sees a chain of switches through as fast as plain passes', async () => {
  const map = (x, { time }) => x.map((_, i) => (i > 0 ? 5 * Math.sign(x[i - 1]) : Math.cos(time)));
  const passes = async (acceleration) =>
    (await solve(6, map, { acceleration, reuse: 0 })).summary.run;
  expect((await passes('iqn-ils')).iterationsMean).toBe((await passes('none')).iterationsMean);
});

it('constant relaxation by 1/(1 − gain) is exact', async () => {
  const coupling = { acceleration: 'constant', relaxation: 0.25 };
  const { summary, last } = await solve(1, ([x], { time }) => [4 * time - 3 * x], coupling);
  expect(summary.run.iterationsMax).toBe(2);
  expect(last).toEqual([19]);
});

it('repeats each loop only as often as it needs', async () => {
  const pair = (name, gain) => ({
    [`${name}1`]: { use: 'test/affine', from: `${name}y`, to: `${name}x`, offset: 1 },
    [`${name}2`]: { use: 'test/affine', from: `${name}x`, to: `${name}y`, gain },
  });
  const { summary } = await collect({
    time: { step: 1, duration: 1 },
    coupling: { acceleration: 'none' },
    components: { ...pair('a', 0.001), ...pair('b', 0.5) },
  });
  expect(summary.components.map(({ calls }) => calls)).toEqual([3, 3, 14, 14]);
});

describe('a step that does not converge', () => {
  /** It has no fixed point unless the step is short. */
  const map = ([x], { seconds }) => [seconds > 0.3 ? (x > 0 ? -1 : 1) : 7];

  it('stops the run if asked to', async () => {
    expect(await failure(...loop(1, map, { onNonConvergence: 'stop' }))).toMatch(
      /^RunError: echo\.x had not settled after 30 passes of a step of 1 s at 1 s\./,
    );
  });

  it('is halved until it does', async () => {
    const { summary, last } = await solve(1, map, { onNonConvergence: 'halve' }, { duration: 1 });
    expect(last[0]).toBeCloseTo(7, 9);
    expect(summary.run.unconvergedSteps).toBe(0);
    expect(summary.run.rejectedSteps).toBeGreaterThan(1);
  });

  it('stops the run once halving has failed ten times', async () => {
    const hopeless = loop(1, ([x]) => [x > 0 ? -1 : 1], { onNonConvergence: 'halve' });
    expect(await failure(...hopeless)).toMatch(/of a step of 0.0009765625 s/);
  });
});
