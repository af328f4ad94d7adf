import { describe, expect, it } from 'vitest';
import { defineComponent, exchanger, output, store } from '../../src/component/index.ts';
import { collect, failure, HEAT } from './mocks.ts';

const SCHEMES = ['jacobi', 'gauss-seidel', 'dufort-frankel', 'iterative'];
const [AIR, WALL, CONDUCTANCE] = [1.5e5, 1.5e6, 1500];
const SETTLED = (30 * AIR + 20 * WALL) / (AIR + WALL);
const exact = (time) =>
  SETTLED + (30 - SETTLED) * Math.exp(-CONDUCTANCE * (1 / AIR + 1 / WALL) * time);

const pair = (scheme, step, duration, coupling = {}) => ({
  time: { step, duration },
  coupling: { scheme, ...coupling },
  components: {
    air: { use: 'test/air', capacity: AIR, start: 30 },
    wall: { use: 'test/wall', capacity: WALL, conductance: CONDUCTANCE, start: 20 },
  },
});

async function largestError(scheme, step) {
  const { rows } = await collect(pair(scheme, step, 400, { tolerance: { temperature: 1e-9 } }));
  return Math.max(...rows.map(({ time, values }) => Math.abs(values[0] - exact(time))));
}

describe.each(SCHEMES)('%s', (scheme) => {
  it('converges to the exact solution of two capacities at first order', async () => {
    const [coarse, fine] = [await largestError(scheme, 1), await largestError(scheme, 0.5)];
    expect(fine).toBeLessThan(0.03);
    expect(Math.log2(coarse / fine)).toBeCloseTo(1, 1);
  });

  it('finds the fixed point of a loop of signals', async () => {
    const { last } = await collect({
      time: { step: 1, duration: 100 },
      coupling: { scheme },
      components: {
        a: { use: 'test/affine', from: 'y', to: 'x', gain: 0.5, offset: 1 },
        b: { use: 'test/affine', from: 'x', to: 'y', gain: -0.8, offset: 3 },
      },
    });
    expect(last[0]).toBeCloseTo(2.5 / 1.4, 8);
  });
});

describe('at ten times the stable explicit step', () => {
  it.each(['jacobi', 'gauss-seidel'])(
    '%s is reported unstable, with the remedy',
    async (scheme) => {
      expect(await failure(pair(scheme, 900, 90_000))).toMatch(
        /^InstabilityError: air\.heat diverged at \d+ s\. .*--scheme iterative.*--step 180s/,
      );
    },
  );

  it.each(['dufort-frankel', 'iterative'])(
    '%s ends at the exact mean temperature',
    async (scheme) => {
      const { last, summary } = await collect(pair(scheme, 900, 180_000));
      expect(last[0]).toBeCloseTo(SETTLED, 6);
      expect(Math.abs(summary.balances.heat.netDefect)).toBeLessThan(1);
    },
  );
});

it('iterative equals implicit Euler on the whole system, in two passes', async () => {
  const { rows, summary } = await collect(pair('iterative', 900, 1800));
  const decay = 1 / (1 + 900 * CONDUCTANCE * (1 / AIR + 1 / WALL));
  rows.forEach(({ values }, n) =>
    expect(values[0]).toBeCloseTo(SETTLED + (30 - SETTLED) * decay ** (n + 1), 10),
  );
  expect(summary.run.iterationsMax).toBe(2);
  expect(summary.balances.heat.relativeDefect).toBeLessThan(1e-12);
});

it('dufort-frankel with w = 0.5 is the DuFort-Frankel stencil', async () => {
  const scenario = pair('dufort-frankel', 300, 3000, { weight: 0.5 });
  scenario.components.wall.capacity = 1e30;
  const y = (await collect(scenario)).rows.map(({ values }) => values[0]);
  for (let n = 1; n < y.length - 1; n++) {
    expect((AIR * (y[n + 1] - y[n])) / 300).toBeCloseTo(
      CONDUCTANCE * (20 - (y[n + 1] + y[n - 1]) / 2),
      6,
    );
  }
});

it('shows errors that cancel in the absolute defect, and the energy in transit in the net', async () => {
  const { heat } = (await collect(pair('dufort-frankel', 900, 4500))).summary.balances;
  expect(heat.absoluteDefect).toBeGreaterThan(2 * Math.abs(heat.netDefect));
  expect(heat.netDefect).toBeCloseTo(heat.junctions[0].inTransit, 4);
});

describe('a thermostat that keeps an unstable room bounded', () => {
  const clamped = defineComponent({
    name: 'test/clamped',
    ports: () => ({ heat: store(HEAT, { start: 21 }) }),
    create({ ports: { heat }, state }) {
      const temperature = state(1, 21);
      return {
        step({ seconds }) {
          temperature[0] = Math.min(
            27,
            Math.max(15, temperature[0] + (seconds * heat.source[0]) / AIR),
          );
          heat.potential[0] = temperature[0];
        },
      };
    },
  });
  const scenario = (scheme, coupling = {}) => {
    const base = pair(scheme, 600, 86_400, coupling);
    return { ...base, components: { ...base.components, air: { use: 'test/clamped' } } };
  };

  it.each(['jacobi', 'gauss-seidel'])('does not hide the oscillation under %s', async (scheme) => {
    expect(await failure(scenario(scheme), { components: [clamped] })).toMatch(
      /air\.heat oscillates .* at \d+ s/,
    );
  });

  it('only warns if asked to', async () => {
    const { summary } = await collect(scenario('jacobi', { onOscillation: 'warn' }), {
      components: [clamped],
    });
    expect(summary.warnings[0].message).toMatch(/oscillates/);
  });
});

it('does not take a heater that cycles for an instability of dufort-frankel', async () => {
  const heater = defineComponent({
    name: 'test/heater',
    ports: () => ({ heat: exchanger(HEAT, { dependsOn: [] }) }),
    create: ({ ports }) => ({
      step: ({ time }) => void (ports.heat.flow[0] = time % 1800 < 900 ? 3000 : -3000),
    }),
  });
  const scenario = pair('dufort-frankel', 300, 30_000);
  scenario.components.heater = { use: 'test/heater' };
  expect(await failure(scenario, { components: [heater] })).toBe('it ran');
});

it('names the component, port and time of a NaN', async () => {
  const broken = defineComponent({
    name: 'test/broken',
    ports: () => ({ fine: output('1'), ratio: output('1', { labels: ['a', 'b'] }) }),
    create: ({ ports }) => ({ step: ({ time }) => void (ports.ratio[1] = Math.sqrt(4000 - time)) }),
  });
  const scenario = {
    time: { from: '03-01', to: '03-01', warmup: false },
    components: { odd: { use: 'test/broken' } },
  };
  expect(await failure(scenario, { components: [broken] })).toMatch(
    /odd\.ratio\[b\] is not a number \(NaN\) at 2017-03-01T01:20:00\. Try a shorter step/,
  );
});

it('counts steps that do not converge, and goes on', async () => {
  const { summary } = await collect({
    time: { step: 1, duration: 5 },
    coupling: { maxPasses: 4, acceleration: 'none' },
    components: {
      a: { use: 'test/affine', from: 'y', to: 'x', offset: 1 },
      b: { use: 'test/affine', from: 'x', to: 'y', gain: -1 },
      after: { use: 'test/affine', from: 'y', to: 'z' },
    },
  });
  expect(summary.run).toMatchObject({ steps: 5, unconvergedSteps: 5, iterationsMax: 4 });
  expect(summary.warnings).toMatchObject([
    { message: expect.stringMatching(/b\.y had not settled/), count: 5 },
  ]);
  expect(summary.components.map(({ calls }) => calls)).toEqual([20, 20, 5]);
});

it('refuses to iterate on a component that cannot repeat, naming the schemes that work', async () => {
  const oneWay = defineComponent({
    name: 'test/one-way',
    capabilities: { canRepeat: false },
    ports: () => ({ heat: exchanger(HEAT) }),
    create: () => ({ step() {} }),
  });
  const scenario = pair('iterative', 10, 100);
  scenario.components.wall = { use: 'test/one-way' };
  expect(await failure(scenario, { components: [oneWay] })).toMatch(
    /InputError.*wall cannot do\. Use one of jacobi, gauss-seidel, dufort-frankel/,
  );
});
