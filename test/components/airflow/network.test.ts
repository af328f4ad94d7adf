import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { source } from '../bench-top.ts';
import { densityAt, GRAVITY, resultOf, solve, start } from './solve.ts';

const DENSITY = densityAt(20);
const room = { temperature: 20 };
const orifice = (area) => ({ type: 'orifice', area });
const blow = (from, to, massFlow, rest = {}) => ({
  from,
  to,
  element: { type: 'constantFlow', massFlow },
  ...rest,
});
const leak = (to, rest = {}) => ({ from: 'outdoors', to, element: orifice(0.01), ...rest });
const dropAt = (flow) => (flow / 0.006) ** 2 / (2 * DENSITY);

describe('wind', () => {
  const pressureBehind = async (windDirection, wind, windProfiles = {}, path = leak('room')) => {
    const parameters = { nodes: { room }, windProfiles, paths: { wall: { ...path, wind } } };
    const { pressure } = await solve(parameters, { windSpeed: 4, windDirection });
    return pressure.room / (8 * DENSITY);
  };

  test('presses on the outdoor end, whichever that is', async () => {
    const wind = { azimuth: 90, modifier: 0.5 };
    expect(await pressureBehind(90, wind)).toBeCloseTo(0.375, 6);
    const reversed = { from: 'room', to: 'outdoors', element: orifice(0.01) };
    expect(await pressureBehind(270, wind, {}, reversed)).toBeCloseTo(-0.075, 6);
  });

  test('profiles wrap round, and pass through their points', async () => {
    const points = Array.from({ length: 12 }, (_, i) => [30 * i, Math.cos((i * Math.PI) / 6)]);
    const at = (angle, fit) => pressureBehind(angle, { profile: 'own' }, { own: { points, fit } });
    expect(await at(345, 'linear')).toBeCloseTo((1 + Math.sqrt(0.75)) / 2, 6);
    expect(await at(345, 'spline')).toBeCloseTo(Math.cos(Math.PI / 12), 3);
    for (const fit of ['spline', 'harmonic']) expect(await at(180, fit)).toBeCloseTo(-1, 6);
  });
});

test('a chimney draws with the weight of the air in it', async () => {
  const { flow } = await solve({
    nodes: { room: { temperature: 60 } },
    paths: {
      inlet: leak('room'),
      flue: { from: 'room', to: 'outdoors', element: orifice(0.01), toHeight: 8 },
    },
  });
  const stack = GRAVITY * 8 * (DENSITY - densityAt(60));
  expect(flow.flue).toBeCloseTo(
    0.006 * Math.sqrt((2 * stack) / (1 / DENSITY + 1 / densityAt(60))),
    7,
  );
});

test('schedules and controls multiply a path, and a negative flow runs backwards', async () => {
  const schedule = { until: { '01:00': 0.5, '24:00': 0 } };
  const fan = blow('outdoors', 'room', -0.1, { schedule, control: 'speed', multiplier: 2 });
  const airflow = await start(
    { nodes: { room }, paths: { fan, wall: leak('room') } },
    { control: 0.3 },
  );
  airflow.advance(3600);
  const { flow, pathFlow, pressure } = resultOf(airflow);
  expect([flow.fan, pathFlow.fan]).toEqual([-0.03, 0.03]);
  expect(airflow.port('pathFlow').attributes.at(-1)).toEqual({ from: 'room', to: 'outdoors' });
  expect(pressure.room).toBeCloseTo(-dropAt(0.03), 4);
  airflow.advance(3600);
  expect(resultOf(airflow).flow.wall).toBeCloseTo(0, 9);
});

test.each([
  [0.2, 0, 0.9, [0.2, 0.8, 0.1]],
  [0.2, 0.5, 0.9, [0.5, 0.5, 0.4]],
  [0.2, 0, 0.3, [0.7, 0.3, 0]],
  [0.2, 5, 0.9, [1, 0, 0.9]],
])(
  'an air handler at share %d, minimum %d and return %d',
  async (share, minimum, returned, flows) => {
    const { flow, air } = await solve({
      nodes: { room, cold: room, warm: room },
      airHandlers: {
        unit: {
          supply: 'cold',
          return: 'warm',
          outdoorAirFraction: share,
          minimumOutdoorAir: minimum,
        },
      },
      paths: {
        wall: leak('room'),
        supply: blow('cold', 'room', 1),
        grille: blow('room', 'warm', returned),
      },
    });
    const inner = ['outdoorAir', 'recirculation', 'exhaust'].map((it) => flow[`unit/${it}`]);
    expect(inner).toEqual(flows.map((it) => expect.closeTo(it, 12)));
    expect(air.in + air.out).toBeCloseTo(0, 5);
  },
);

test("an HVAC system's surplus leaves through the leaks", async () => {
  const ductFlows = [
    source('in', { from: 'unit', to: 'room' }),
    source('out', { from: 'room', to: 'unit' }),
  ];
  const parameters = { nodes: { room }, paths: { wall: leak('room') } };
  const { flow, air } = await solve(
    parameters,
    { ductFlows: [0.5, 0.45] },
    { wiring: { ductFlows } },
  );
  expect([flow.wall, air.ducts]).toEqual([expect.closeTo(-0.05, 6), expect.closeTo(0.05, 12)]);
});

test.each([false, true])(
  'air that warms leaves its node (compressible: %s)',
  async (compressible) => {
    const parameters = {
      compressible,
      nodes: { room: { volume: 100 } },
      paths: { wall: leak('room') },
    };
    const airflow = await start(parameters, { temperature: 20 });
    airflow.input('temperature')[0] = 30;
    airflow.advance(60);
    const { flow, density, pressure, air } = resultOf(airflow);
    expect(density.room).toBeCloseTo(
      densityAt(30) * (1 + (compressible ? pressure.room / 101_325 : 0)),
      12,
    );
    expect(flow.wall).toBeCloseTo((100 * (density.room - DENSITY)) / 60, 6);
    expect(air.nodes).toBeCloseTo(air.out, 6);
  },
);

test('a room whose openings shut holds still, and a fan into it is reported', async () => {
  const paths = {
    window: leak('room', { control: 'window' }),
    fan: blow('outdoors', 'room', 0.1, { control: 'fan' }),
  };
  const airflow = await start({ nodes: { room }, paths }, { control: [0, 0] });
  airflow.advance(60);
  expect([resultOf(airflow).flow.window, airflow.instance.report.warnings]).toEqual([0, []]);
  airflow.input('control')[1] = 1;
  airflow.advance(60);
  expect(airflow.instance.report.warnings).toEqual([
    expect.stringMatching(/"room" has no open path/),
  ]);
});

test('a pressure too far off for relaxed steps is found by the line search', async () => {
  const paths = { fan: blow('outdoors', 'room', 3), wall: leak('room') };
  const { pressure, iterations } = await solve({ nodes: { room }, paths });
  expect(pressure.room / dropAt(3)).toBeCloseTo(1, 5);
  expect(iterations).toBeGreaterThan(20);
});

describe('any network', () => {
  const size = fc.double({ min: -4.5, max: 0.7, noNaN: true }).map((log) => 10 ** log);
  const element = fc.oneof(
    size.map(orifice),
    size.map((area) => ({ type: 'leakageArea', area })),
    size.map((width) => ({ type: 'doorway', width, height: 2 })),
    size.map((it) => ({ type: 'duct', length: 5, diameter: Math.sqrt(it) })),
    size.map((it) => ({
      type: 'fan',
      points: [
        { flow: 0, rise: 200 },
        { flow: it, rise: 0 },
      ],
    })),
  );
  const link = fc.record({
    element,
    height: fc.nat(30),
    other: fc.nat(),
    wind: fc.record({ azimuth: fc.nat(359) }),
  });
  const nodes = fc.array(
    fc.record({
      temperature: fc.integer({ min: -10, max: 40 }),
      links: fc.array(link, { minLength: 1, maxLength: 4 }),
    }),
    { minLength: 1, maxLength: 15 },
  );

  /** Each node is joined to earlier ones, so all reach the outdoors. */
  function networkOf(given) {
    const paths = given.flatMap(({ links }, to) =>
      links.map(({ other, ...rest }) => ({
        from: other % (to + 1) === to ? 'outdoors' : other % (to + 1),
        to,
        ...rest,
      })),
    );
    return { nodes: { ...given.map(({ temperature }) => ({ temperature })) }, paths: { ...paths } };
  }

  function expectBalanced(airflow) {
    const [net, gross] = [new Map(), new Map()];
    airflow.port('pathFlow').attributes.forEach(({ from, to }, i) => {
      const flow = airflow.output('pathFlow')[i];
      expect(flow).toBeGreaterThanOrEqual(0);
      for (const [node, sign] of [
        [from, -1],
        [to, 1],
      ]) {
        net.set(node, (net.get(node) ?? 0) + sign * flow);
        gross.set(node, (gross.get(node) ?? 0) + flow);
      }
    });
    net.delete('outdoors');
    for (const [node, sum] of net)
      expect(Math.abs(sum)).toBeLessThan(1e-6 * gross.get(node) + 1e-6);
  }

  test('balances, from cold and after the weather jumps', async () => {
    const balances = async (given) => {
      const airflow = await start(networkOf(given), { outdoorTemperature: -20 });
      expectBalanced(airflow);
      airflow.input('windSpeed')[0] = 15;
      airflow.advance(600);
      expectBalanced(airflow);
      expect(airflow.instance.report.warnings.filter((it) => !it.includes('implausible'))).toEqual(
        [],
      );
    };
    await fc.assert(fc.asyncProperty(nodes, balances), { seed: 3, numRuns: 150 });
  });

  test('gives the same bits after a discarded step, and from saved state', async () => {
    const repeats = async (given) => {
      const parameters = { ...networkOf(given), compressible: true };
      const [first, second] = [await start(parameters), await start(parameters)];
      first.input('windSpeed')[0] = 5;
      first.advance(600);
      second.instance.loadState(first.instance.saveState());
      first.input('windDirection')[0] = 170;
      first.attempt(600);
      for (const airflow of [first, second]) {
        airflow.input('windSpeed')[0] = 2;
        airflow.input('windDirection')[0] = 40;
        airflow.advance(600);
      }
      expect(resultOf(second)).toEqual(resultOf(first));
    };
    await fc.assert(fc.asyncProperty(nodes, repeats), { seed: 4, numRuns: 20 });
  });
});

test.each([
  [
    {
      nodes: { a: room, b: room, c: room },
      paths: { wall: leak('a'), door: { ...leak('c'), from: 'b' }, fan: blow('a', 'b', 1) },
    },
    /nodes.b: nodes "b", "c" have no path to a known pressure/,
  ],
  [{ nodes: { room }, paths: { wall: leak('rom') } }, /paths.wall.to: .*Did you mean "room"/],
  [
    { nodes: { room }, paths: { wall: leak('room', { element: 'gap' }) } },
    /element "gap" is not defined/,
  ],
  [{ nodes: { room: { temperature: 'off' } } }, /a temperature cannot be off/],
  [{ nodes: { outdoors: room } }, /the outdoors is built in/],
  [{}, /there is no network/],
  [
    {
      nodes: { a: room, b: room },
      airHandlers: { unit: { supply: 'a', return: 'b' } },
      paths: { wall: leak('a') },
    },
    /paths.wall: node "a" is the supply of an air handler/,
  ],
  [
    {
      nodes: { room },
      windProfiles: {
        own: {
          points: [
            [0, 1],
            [360, 2],
          ],
        },
      },
    },
    /must be 1 too/,
  ],
])('a faulty network is refused: %#', async (parameters, message) => {
  await expect(solve(parameters)).rejects.toThrow(message);
});
