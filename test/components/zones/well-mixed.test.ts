import fc from 'fast-check';
import { expect, test } from 'vitest';
import { saturationHumidityRatio } from '../../../components/physics/air/psychrometrics.ts';
import wellMixed from '../../../components/zones/component.ts';
import { sum } from '../../numbers.ts';
import { mount, source } from '../bench-top.ts';

const DENSITY = 101_325 / (287.055 * 293.15);
const CAPACITY = 100 * DENSITY * 1006;

/** Zones of 100 m³. Paths are [from, to, flow]; profiles are lists of [temperature, heat] by zone. */
async function mountZones(names, paths = [], profiles = {}) {
  const points = Object.entries(profiles).flatMap(([zone, list]) =>
    list.map((point, i) => ({ point, source: source(`${zone}/${i}`, { zone }) })),
  );
  const wiring = {
    airPaths: paths.map(([from, to]) => source('path', { from, to })),
    profileTemperature: points.map((it) => it.source),
    profileHeat: points.map((it) => it.source),
    outdoorTemperature: [source()],
  };
  const building = { zones: Object.fromEntries(names.map((name) => [name, { volume: 100 }])) };
  const zones = await mount(wellMixed, building, { wiring });
  zones.input('airPaths').set(paths.map((path) => path[2]));
  zones.input('profileTemperature').set(points.map(({ point }) => point[0]));
  zones.input('profileHeat').set(points.map(({ point }) => point[1]));
  return zones;
}

const thermostat = (low, high, capacity = 1e12) => [
  [low, capacity],
  [low, 0],
  [high, 0],
  [high, -capacity],
];

test('a ventilated zone converges on the exact decay at first order', async () => {
  const errors = [];
  for (const seconds of [20, 10]) {
    const zones = await mountZones(
      ['a'],
      [
        ['outdoors', 'a', 0.1],
        ['a', 'outdoors', 0.1],
      ],
    );
    for (let time = 0; time < 1200; time += seconds) zones.advance(seconds);
    const decay = Math.exp((-0.1 * 1200) / (100 * DENSITY));
    errors.push(zones.output('temperature')[0] - 20 * decay);
    expect(zones.output('humidityRatio')[0]).toBeCloseTo(0.006 * decay, 4);
  }
  expect(errors[1]).toBeLessThan(0.04);
  expect(errors[0] / errors[1]).toBeCloseTo(2, 1);
});

test('air at 1650 m holds 18 % less heat, and a repeated step starts afresh', async () => {
  const zones = await mountZones(['a']);
  zones.input('zoneHeat')[0] = CAPACITY / 600;
  zones.attempt(600);
  expect(zones.output('temperature')[0]).toBeCloseTo(21, 10);
  zones.input('elevation')[0] = 1650;
  zones.attempt(600);
  expect(1 / (zones.output('temperature')[0] - 20)).toBeCloseTo(0.82, 2);
});

test.each([
  [-500, 20, 500],
  [700, 20, -700],
  [-1000 - CAPACITY / 600, 19, 1000],
])('equal set points with 1 kW meet a gain of %d W', async (gain, temperature, heat) => {
  const zones = await mountZones(['a'], [], { a: thermostat(20, 20, 1000) });
  zones.input('zoneHeat')[0] = gain;
  zones.advance(600);
  expect(zones.output('temperature')[0]).toBeCloseTo(temperature, 10);
  expect(zones.output('controlHeat')[0]).toBeCloseTo(heat, 9);
});

/** The least and the most heat that a profile gives within 1e-7 K of a temperature. */
function heatRange(points, temperature) {
  return [1e-7, -1e-7].map((shift) => {
    const next = points.findIndex(([at]) => at > temperature + shift);
    if (next <= 0) return points.at(next)?.[1] ?? 0;
    const [[t0, q0], [t1, q1]] = [points[next - 1], points[next]];
    return q0 + ((q1 - q0) * (temperature + shift - t0)) / (t1 - t0);
  });
}

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];
const perZone = (item) => fc.array(item, { minLength: NAMES.length, maxLength: NAMES.length });
const profile = fc
  .array(fc.tuple(fc.integer({ min: 16, max: 24 }), fc.integer({ min: -5, max: 5 })), {
    maxLength: 8,
  })
  .map((points) => {
    const heats = points.map(([, level]) => 1000 * level ** 3).sort((a, b) => b - a);
    return points
      .map(([at]) => at)
      .sort()
      .map((at, i) => [at, heats[i]]);
  });
const node = fc.constantFrom(...NAMES, 'outdoors');
const network = fc.array(fc.tuple(node, node, fc.constantFrom(0, 0.01, 1, 100)), {
  maxLength: 30,
  size: 'max',
});

test('any network meets its balances and its profiles, and its ledgers close', async () => {
  const gainsByZone = perZone(fc.integer({ min: -20_000, max: 20_000 }));
  await fc.assert(
    fc.asyncProperty(network, perZone(profile), gainsByZone, async (paths, profiles, gains) => {
      const byZone = Object.fromEntries(NAMES.map((name, i) => [name, profiles[i]]));
      const zones = await mountZones(NAMES, paths, byZone);
      const vapour = gains.map((gain) => Math.abs(gain) * 1e-7);
      zones.input('zoneHeat').set(gains);
      zones.input('zoneVapour').set(vapour);
      zones.input('outdoorTemperature')[0] = 15;
      zones.advance(600);
      const [temperature, heat] = [zones.output('temperature'), zones.output('controlHeat')];
      NAMES.forEach((name, i) => {
        const rise = (from) => (temperature[NAMES.indexOf(from)] ?? 15) - temperature[i];
        const carried = sum(
          paths.map(([from, to, flow]) => (to === name ? 1006 * flow * rise(from) : 0)),
        );
        expect(gains[i] + carried + heat[i]).toBeCloseTo(
          (CAPACITY * (temperature[i] - 20)) / 600,
          5,
        );
        const [least, most] = heatRange(profiles[i], temperature[i]);
        expect(heat[i]).toBeGreaterThan(least - 1e-4);
        expect(heat[i]).toBeLessThan(most + 1e-4);
        expect(zones.output('relativeHumidity')[i]).toBeLessThan(1 + 1e-9);
      });
      const defect = (given, terms) => sum(given) + sum(terms.subarray(0, 3)) - terms[3];
      expect(defect(gains, zones.output('heatLedger'))).toBeCloseTo(0, 5);
      expect(defect(vapour, zones.output('waterLedger'))).toBeCloseTo(0, 12);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('vapour beyond saturation condenses', async () => {
  const zones = await mountZones(['a']);
  zones.input('zoneVapour')[0] = 1e-3;
  for (let hour = 0; hour < 3; hour++) zones.advance(3600);
  expect(zones.output('humidityRatio')[0]).toBeCloseTo(saturationHumidityRatio(20, 101_325), 12);
  expect(zones.output('waterLedger')[2]).toBeCloseTo(-1e-3, 12);
});

test('temperature metrics are of hourly means', async () => {
  const zones = await mountZones(['a']);
  zones.input('zoneHeat')[0] = CAPACITY / 1800;
  for (let step = 0; step < 4; step++) zones.advance(1800);
  expect(zones.metric('zone.a.temperature.min')).toBeCloseTo(21.5);
  expect(zones.metric('zone.a.temperature.mean')).toBeCloseTo(22.5);
  expect(zones.metric('zone.a.temperature.max')).toBeCloseTo(23.5);
});

test('refuses a path to nowhere, outdoor air without weather, and a rising profile', async () => {
  await expect(mountZones(['hall'], [['hal', 'hall', 1]])).rejects.toThrow('Did you mean "hall"?');
  const wiring = { airPaths: [source('leak', { from: 'outdoors', to: 'a' })] };
  await expect(mount(wellMixed, { zones: { a: { volume: 1 } } }, { wiring })).rejects.toThrow(
    'no weather',
  );
  const zones = await mountZones(['a'], [], { a: thermostat(25, 20) });
  expect(() => zones.advance(600)).toThrow('profile of zone "a" is out of order');
});
