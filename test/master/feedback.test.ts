import { expect, it } from 'vitest';
import { defineComponent, exchanger, input, output } from '../../src/component/index.ts';
import { collect, HEAT } from './mocks.ts';

const coil = (lag, flowAt, conductanceAt) =>
  defineComponent({
    name: 'test/coil',
    ports: () => ({ heat: exchanger(HEAT, { lag }) }),
    create: ({ ports: { heat } }) => ({
      step({ time }) {
        heat.flow[0] = flowAt(heat.potential[0], time);
        heat.conductance[0] = conductanceAt(heat.potential[0], time);
      },
    }),
  });

const heat = (definition) =>
  collect(
    {
      time: { step: 600, duration: 6000 },
      components: {
        air: { use: 'test/air', capacity: 1e5, start: 10 },
        coil: { use: 'test/coil' },
      },
    },
    { components: [definition] },
  );

it('settles a steady linear exchanger that steps after its store in one pass', async () => {
  const { ofType, summary } = await heat(
    coil(
      true,
      (y) => 50 * (40 - y),
      () => 50,
    ),
  );
  expect(summary.links.find(({ feedback }) => feedback).kind).toBe('flow');
  expect(ofType('step').map(({ passes }) => passes)).toEqual([2, ...Array(9).fill(1)]);
});

it('gives the same result whichever side of a junction steps first', async () => {
  const law = [(y, time) => (1 + time / 600) * (1600 - y * y), (y, time) => (2 + time / 300) * y];
  const [first, after] = [await heat(coil(false, ...law)), await heat(coil(true, ...law))];
  after.rows.forEach(({ values }, n) => expect(values[0]).toBeCloseTo(first.rows[n].values[0], 2));
  expect(after.summary.run.iterationsMax).toBeLessThanOrEqual(5);
});

it.each(['gauss-seidel', 'iterative'])('delays an input by one step under %s', async (scheme) => {
  const sensor = defineComponent({
    name: 'test/sensor',
    ports: () => ({ x: input('1', { delayed: true }), y: output('1') }),
    create: ({ ports }) => ({ step: () => ports.y.set(ports.x) }),
  });
  const { rows, summary } = await collect(
    {
      time: { step: 1, duration: 3 },
      coupling: { scheme },
      components: {
        counter: { use: 'test/affine', from: 'y', to: 'x', offset: 1 },
        sensor: { use: 'test/sensor' },
      },
      record: ['counter.x'],
    },
    { components: [sensor] },
  );
  expect(rows.map(({ values }) => values[0])).toEqual([1, 2, 3]);
  expect(summary.run.iterationsMax).toBe(1);
});
