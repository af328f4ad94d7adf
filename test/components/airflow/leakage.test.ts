import { expect, test } from 'vitest';
import { densityAt, GRAVITY, resultOf, solve, start } from './solve.ts';

const DENSITY = densityAt(20);
const window = { glazing: 'glass', size: [2, 1], at: [1, 1] };
const box = {
  size: [5, 4, 3],
  walls: 'wall',
  roof: 'roof',
  floor: 'roof',
  south: { windows: window },
};

function house(leakage, room = {}, zones = {}) {
  return {
    constructions: { wall: { layers: [{ resistance: 2 }] }, roof: { layers: [{ resistance: 3 }] } },
    glazings: { glass: { uValue: 2, solarHeatGain: 0.6 } },
    zones: { room: { box, ...room }, ...zones },
    leakage,
  };
}

/** The flow through each path with the room held at a pressure, m³/s. */
async function pressurise(building, pressure) {
  const { flow } = await solve(
    { nodes: { room: { pressure, temperature: 20 } } },
    {},
    { building },
  );
  return Object.fromEntries(Object.entries(flow).map(([name, it]) => [name, -it / DENSITY]));
}

const total = (flows) => Object.values(flows).reduce((sum, it) => sum + it, 0);
const sash = { appliesTo: ['glass'], areaPerLength: '1 cm2/m' };

test('a blower door finds the result that was given, whatever the types take of it', async () => {
  const flows = await pressurise(house({ blowerDoor: { airChanges: 6 }, types: { sash } }), 50);
  expect(total(flows)).toBeCloseTo((6 * 60) / 3600, 5);
  expect(flows['room/south'] / flows['room/north']).toBeCloseTo(13 / 15, 9);
  expect(flows['room/floor']).toBeUndefined();
});

test('types are leakage areas at 4 Pa, and a name wins over a construction', async () => {
  const types = {
    sash,
    average: { appliesTo: ['wall'], areaPerArea: '2 cm2/m2' },
    hole: { appliesTo: ['room/east'], area: '10 cm2' },
  };
  const flows = await pressurise(house({ types }, { multiplier: 2 }), 4);
  const areas = {
    'room/west': 24,
    'room/east': 10,
    'room/south': 26,
    'room/south/window': 6,
    'room/north': 30,
  };
  const flowOf = (area) => expect.closeTo(2e-4 * area * Math.sqrt(8 / DENSITY), 10);
  expect(flows).toEqual(
    Object.fromEntries(Object.entries(areas).map(([name, it]) => [name, flowOf(it)])),
  );
});

test('one leaky wall breathes in at the bottom and out at the top', async () => {
  const types = { wall: { appliesTo: ['room/north'], area: 0.01, exponent: 0.5 } };
  const { pathFlow } = await solve(
    {},
    { temperature: 20, outdoorTemperature: 18 },
    { building: house({ types }) },
  );
  const evenly = (0.01 / 3) * Math.sqrt(DENSITY * GRAVITY * (densityAt(18) - DENSITY) * 3);
  expect(pathFlow['room/north'] / evenly).toBeCloseTo(1, 2);
  expect(pathFlow['room/north/reverse']).toBeCloseTo(pathFlow['room/north'], 7);
});

test('the wind blows in on its own side, at its speed at the top of the wall', async () => {
  const building = house({
    openings: { vent: { in: 'room/east', area: 0.01 } },
    types: { tight: { appliesTo: ['wall'], area: 0 } },
  });
  const { pressure } = await solve(
    {},
    { temperature: 20, windSpeed: 5, windDirection: 90 },
    { building },
  );
  expect(pressure.room).toBeCloseTo(0.75 * 0.5 * DENSITY * (5 * 0.3 ** 0.15) ** 2, 5);
});

test('an open window lets air in and out, by its schedule', async () => {
  const schedule = { until: { '01:00': 1, '24:00': 0 } };
  const openings = { airing: { in: 'room/south/window', fraction: 0.5, schedule } };
  const building = house({ openings, blowerDoor: { airChanges: 0.01 } });
  const airflow = await start({}, { temperature: 20, outdoorTemperature: 18 }, { building });
  const exchange = 0.2 * Math.sqrt(DENSITY * GRAVITY * (densityAt(18) - DENSITY));
  expect(resultOf(airflow).pathFlow.airing / exchange).toBeCloseTo(1, 2);
  airflow.advance(3600);
  airflow.advance(3600);
  expect(resultOf(airflow).pathFlow.airing).toBe(0);
});

test('a thermal model gets leaks for its infiltration, is told so, and keeps its other flows', async () => {
  const room = {
    infiltration: { airChanges: 0.5 },
    ventilation: { flow: 0.1 },
    mixing: { with: 'store', flow: 0.2 },
  };
  const building = house(undefined, room, { store: { volume: 10 } });
  const airflow = await start(
    { nodes: { room: { pressure: 50 } } },
    { temperature: [20, 20] },
    { building },
  );
  const { flow } = resultOf(airflow);
  const leaks = ['west', 'east', 'south', 'north', 'roof'].map((side) => flow[`room/${side}`]);
  expect(-total(leaks) / DENSITY).toBeCloseTo((10 * 60) / 3600, 5);
  expect(flow['room/infiltration']).toBeUndefined();
  expect([flow['room/ventilation'], flow['room/to/store']]).toEqual(
    [0.1, 0.2].map((it) => expect.closeTo(it * DENSITY, 12)),
  );
  expect(airflow.instance.report.warnings).toEqual([
    expect.stringMatching(/20 times its infiltration/),
    expect.stringMatching(/replace the infiltration of room/),
  ]);
});

test.each([
  [
    { types: { it: { appliesTo: ['wal'], area: 1 } } },
    /types.it.appliesTo\[0\]: .*Did you mean "wall"/,
  ],
  [{ types: { it: { appliesTo: ['wall'] } } }, /needs one or more of area/],
  [{ types: { sash, again: sash } }, /"glass" already has a type/],
  [{ types: { sash }, blowerDoor: { flow: 0.001 } }, /the leakage types alone pass/],
  [{ blowerDoor: {} }, /needs one of airChanges, flow/],
  [{ openings: { it: { in: 'room/floor' } } }, /names nothing that has air on both sides/],
  [{ openings: { it: { in: 'room/east', area: 80 } } }, /more than all of "room\/east"/],
])('faulty leakage is refused: %#', async (leakage, message) => {
  await expect(solve({}, {}, { building: house(leakage) })).rejects.toThrow(message);
});
