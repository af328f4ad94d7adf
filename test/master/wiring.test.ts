import { expect, it } from 'vitest';
import { defineComponent, exchanger, input } from '../../src/component/index.ts';
import { collect, failure, HEAT } from './mocks.ts';

const time = { step: 1, duration: 1 };
const rooms = { use: 'test/constant', to: 'x', unit: 'degF', values: { north: 32, south: 212 } };
const reader = (labels, unit = 'degC', from = 'x') => ({
  use: 'test/affine',
  from,
  to: 'y',
  unit,
  labels,
});
const wired = (components, connections = []) => ({
  time,
  components,
  connections,
  record: ['reader.y'],
});
const closeTo = (values) => values.map((value) => expect.closeTo(value, 10));

it('joins by name and label, converting units, whatever the order of the components', async () => {
  const { last, columns } = await collect(wired({ reader: reader(['south', 'north']), rooms }));
  expect(columns).toEqual(['reader.y[south]', 'reader.y[north]']);
  expect(last).toEqual(closeTo([100, 0]));
});

it('lets connections override one element, and give a constant', async () => {
  const { last } = await collect(
    wired({ rooms, reader: reader(['south', 'north', 'attic']) }, [
      { from: 'rooms.x[north]', to: 'reader.u[south]' },
      { value: '300 K', to: 'reader.u[attic]' },
    ]),
  );
  expect(last).toEqual(closeTo([0, 0, 26.85]));
});

it('holds the default of an input that nothing feeds', async () => {
  const lonely = defineComponent({
    name: 'test/lonely',
    ports: () => ({ y: input('W', { default: 7 }) }),
    create: () => ({ step() {} }),
  });
  expect(
    (await collect(wired({ reader: { use: 'test/lonely' } }), { components: [lonely] })).last,
  ).toEqual([7]);
});

it('converts the potential, flow and conductance of a junction', async () => {
  const imperial = defineComponent({
    name: 'test/imperial',
    ports: () => ({ heat: exchanger({ ...HEAT, flowUnit: 'kW', potentialUnit: 'degF' }) }),
    create: ({ ports: { heat } }) => ({
      step() {
        heat.conductance[0] = 1;
        heat.flow[0] = 50 - heat.potential[0];
      },
    }),
  });
  const components = {
    air: { use: 'test/air', capacity: 1800, start: 20 },
    wall: { use: 'test/imperial' },
  };
  const { last, summary } = await collect({ time, components }, { components: [imperial] });
  expect(last[0]).toBeCloseTo(15, 10);
  expect(summary.run.iterationsMax).toBe(2);
});

it.each([
  [
    'units',
    { rooms, reader: reader(['north'], 'W') },
    [],
    /rooms\.x cannot feed reader\.u: "degF" does not convert to "W"/,
  ],
  ['a label', { rooms, reader: reader(['nrth']) }, [], /no label "nrth"\. Did you mean "north"\?/],
  [
    'a name',
    { rooms, reader: reader(['north'], 'degC', 'other') },
    [],
    /nothing feeds reader\.u\[north\].*"other"/,
  ],
  [
    'a rival',
    { rooms, more: rooms, reader: reader(['north']) },
    [],
    /both rooms\.x\[north\] and more\.x\[north\]/,
  ],
  [
    'a role',
    { rooms, reader: reader(['north']) },
    [{ from: 'room.x', to: 'reader.u' }],
    /connections\[0\]\.from.*"rooms"/,
  ],
  [
    'a direction',
    { rooms, reader: reader(['north']) },
    [{ from: 'reader.u', to: 'rooms.x' }],
    /takes no signal/,
  ],
  [
    'no match',
    { rooms, reader: reader(['attic']) },
    [{ from: 'rooms.x', to: 'reader.u' }],
    /no label in common/,
  ],
])('refuses a fault in %s', async (_, components, connections, message) => {
  const text = await failure(wired(components, connections));
  expect(text).toMatch(/^InputError/);
  expect(text).toMatch(message);
});
