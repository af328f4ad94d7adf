/** The claims of docs/coupling.md on air that goes round a loop, and reaches its zones a step late. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { defineComponent, exchanger, store } from '../../src/component/index.ts';
import { collect, failure, HEAT } from './mocks.ts';

const share = fc.integer({ min: 0, max: 100 }).map((n) => n / 100);
const size = (low, high) => share.map((part) => 10 ** (low + (high - low) * part));

/** Zones by implicit Euler, and an air system that steps after them. `rates[to][from]` is in W/K. */
function network(capacities, rates, outflows, step, coupling) {
  const labels = capacities.map((_, i) => String(i));
  const zones = defineComponent({
    name: 'test/zones',
    ports: () => ({ heat: store(HEAT, { labels, start: 20 }) }),
    create({ ports: { heat }, state }) {
      const y = state(labels.length, 20);
      y[0] = 21;
      return {
        step: ({ seconds }) =>
          capacities.forEach((capacity, i) => {
            const inertia = capacity / seconds;
            y[i] = (inertia * y[i] + heat.source[i]) / (inertia + heat.conductance[i]);
            heat.potential[i] = y[i];
          }),
      };
    },
  });
  const system = defineComponent({
    name: 'test/system',
    ports: () => ({ heat: exchanger(HEAT, { labels, lag: true }) }),
    create: ({ ports: { heat } }) => ({
      step: () =>
        rates.forEach((row, i) => {
          const brought = row.reduce((sum, rate, k) => sum + rate * (heat.potential[k] - 20), 0);
          heat.flow[i] = brought - outflows[i] * (heat.potential[i] - 20);
          heat.conductance[i] = outflows[i] - row[i];
        }),
    }),
  });
  const components = { zones: { use: zones.name }, system: { use: system.name } };
  const time = { step, duration: 300 * step };
  return [{ time, coupling, components }, { components: [zones, system] }];
}

const swing = (rows) =>
  Math.max(...rows.flatMap(({ values }) => values.map((y) => Math.abs(y - 20))));

it('dufort-frankel is stable at any step on rooms that return through a plenum, or straight', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.record({ capacity: size(4, 7), flow: size(1, 4) }), { minLength: 1, maxLength: 5 }),
    fc.option(size(4, 7), { freq: 4 }),
    // What outdoor air and a coil leave of a change in the return air.
    fc.oneof(share, fc.constant(1)),
    fc.constantFrom(60, 600, 3600, 86_400),
    fc.oneof(size(-0.3, 0.3), fc.constantFrom(0.5, 0.75)),
    async (rooms, plenum, echo, step, weight) => {
      const flows = rooms.map(({ flow }) => flow);
      const total = flows.reduce((sum, flow) => sum + flow);
      const returned = plenum ? [...flows.map(() => 0), 1] : flows.map((flow) => flow / total);
      const rates = flows.map((flow) => returned.map((part) => echo * flow * part));
      const capacities = rooms.map(({ capacity }) => capacity);
      const coupling = { scheme: 'dufort-frankel', weight };
      const parts = plenum
        ? [
            [...capacities, plenum],
            [...rates, [...flows, 0]],
            [...flows, total],
          ]
        : [capacities, rates, flows];
      const { rows } = await collect(...network(...parts, step, coupling));
      expect(swing(rows.slice(0, 10))).toBeGreaterThan(0);
      expect(swing(rows.slice(150))).toBeLessThan(1.01 * swing(rows.slice(0, 150)));
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 60, endOnFailure: true });
});

it('a ring of three zones stops dufort-frankel at long steps, but not iterative', async () => {
  const ring = [
    [0, 0, 1000],
    [1000, 0, 0],
    [0, 1000, 0],
  ];
  const at = (step, scheme) => network([1e5, 1e5, 1e5], ring, [1000, 1000, 1000], step, { scheme });
  expect(swing((await collect(...at(100, 'dufort-frankel'))).rows.slice(-10))).toBeLessThan(1);
  expect(await failure(...at(3600, 'dufort-frankel'))).toMatch(/^InstabilityError/);
  expect(swing((await collect(...at(3600, 'iterative'))).rows.slice(-10))).toBeLessThan(1);
});

it('the vapour of the medium office travels no further than under iterative, as it would by ringing', async () => {
  const travel = async (scheme) => {
    const { rows } = await collect('scenarios/reference/medium-office.yaml', {
      from: '01-01',
      to: '01-01',
      step: '20 min',
      reportStep: '20 min',
      scheme,
      record: ['zones.humidityRatio'],
      set: { 'time.warmup': false },
    });
    const moves = rows
      .slice(1)
      .flatMap(({ values }, n) => values.map((y, i) => y - rows[n].values[i]));
    return moves.reduce((sum, move) => sum + Math.abs(move), 0);
  };
  expect((await travel('dufort-frankel')) / (await travel('iterative'))).toBeLessThan(1.5);
});
