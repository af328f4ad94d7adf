import { describe, expect, test } from 'vitest';
import { VentedGap } from '../../../components/envelope/windows/vented-gap.ts';
import { polygonOf } from '../../../components/physics/geometry/geometry.ts';
import { drive, glazed, LIBRARY, room, SUNNY_NOON } from './drive.ts';

const FOREVER = 1e11;
const SHEET = { solarTransmittance: 0.1, solarReflectance: 0.4 };
const SLATS = {
  solarTransmittance: 0,
  solarReflectance: 0.7,
  slats: { width: 0.025, spacing: 0.02 },
};

/** A room with one window, in a steady state. */
async function steady(fittings, inputs = {}, options = {}) {
  const windows = { ...glazed('single').windows, ...fittings };
  const envelope = await drive({ room: room('massless', { south: { windows } }) }, options);
  const [gain] = envelope.run(25, inputs, FOREVER);
  return { envelope, gain, sun: envelope.ports.transmittedSun[0] };
}

describe('a blind as a layer', () => {
  test.each([
    { ...SHEET, longWaveTransmittance: 0.3, resistance: 0.2, deployed: { schedule: 0.6 } },
    { ...SHEET, side: 'outside', longWaveTransmittance: 0.3, resistance: 0.2 },
    SLATS,
    { ...SLATS, side: 'outside', slats: { ...SLATS.slats, angle: 100 } },
  ])('conserves sun and heat: %j', async (blind) => {
    const inputs = { ...SUNNY_NOON, radiantGain: 300, visibleGain: 200, windSpeed: 3 };
    const { envelope, gain } = await steady({ blind }, inputs);
    const inflows = envelope.ports.heat.slice(0, -1).reduce((sum, term) => sum + term);
    expect(inflows).toBeCloseTo(gain, 5);
  });

  test('lets the conductance be the slope of the heat', async () => {
    const { envelope, gain } = await steady({ blind: SHEET }, SUNNY_NOON);
    const [warmer] = envelope.attempt({ air: 21 }, FOREVER);
    expect(gain - warmer).toBeCloseTo(envelope.ports.zoneHeat.conductance[0], 2);
  });

  test('insulates as a pane does, if it is sealed and as bright to long waves', async () => {
    const sealed = {
      ...SHEET,
      openings: {},
      distance: 0.012,
      emittance: 0.84,
      resistance: 0.003048,
    };
    const double = await steady({ glazing: 'double' });
    for (const side of ['inside', 'outside']) {
      const { envelope, gain } = await steady({ blind: { ...sealed, side } });
      expect(gain).toBeCloseTo(double.gain, 1);
      expect(envelope.ports.meanRadiantTemperature[0]).toBeCloseTo(
        double.envelope.ports.meanRadiantTemperature[0],
        2,
      );
    }
  });

  test('insulates less as air or long waves get past it, and more with a bright face', async () => {
    const gains = [];
    const sealed = { ...SHEET, openings: {} };
    for (const blind of [
      { ...SHEET, longWaveTransmittance: 0.5 },
      SHEET,
      sealed,
      { ...sealed, emittance: 0.1 },
    ]) {
      gains.push((await steady({ blind })).gain);
    }
    expect(gains).toEqual([...new Set(gains)].toSorted((a, b) => a - b));
  });

  test('outdoors passes more of its heat inward when it is out of the wind', async () => {
    const inputs = { ...SUNNY_NOON, windSpeed: 5 };
    const windy = await steady({ blind: { ...SHEET, side: 'outside' } }, inputs);
    const sheltered = await steady({ blind: { ...SHEET, side: 'outside', wind: false } }, inputs);
    expect(sheltered.gain).toBeGreaterThan(windy.gain + 50);
  });
});

test('a vented gap meets its balance of pressure, and a sealed one passes no air', () => {
  const window = polygonOf([
    [0, 0, 0],
    [1, 0, 0],
    [1, 0, 2],
    [0, 0, 2],
  ]);
  const [shut, open] = [0, 1].map((share) => {
    const gap = new VentedGap(window, 0.05, {
      top: share,
      bottom: share,
      left: 0,
      right: 0,
      holes: 0,
    });
    gap.update(40, 40, 20, 0, 101_325);
    return gap;
  });
  expect(shut.toAir).toBe(0);
  const h = 2 * open.across + open.toAir;
  const [speed, shortfall] = [(h - 2 * shut.across) / 4, open.toAir / h];
  const density = 1.1644;
  const stack = (density * 9.807 * 2 * (1 - shortfall) * 20) / 303.15;
  const friction = (12 * 1.87e-5 * 2 * speed) / 0.05 ** 2;
  const openings = 0.5 * density * speed ** 2 * (1 + 2 * (1 / 0.6 - 1) ** 2);
  expect((friction + openings) / stack).toBeCloseTo(1, 1);
});

test('slats follow their schedule, and turn to stop the beam', async () => {
  const beam = { ...SUNNY_NOON, diffuseHorizontal: 0, globalHorizontal: 0 };
  const sunThrough = async (slats) => {
    const blind = { ...SLATS, solarReflectance: 0, slats: { ...SLATS.slats, ...slats } };
    return (await steady({ blind }, beam)).sun;
  };
  const alongBeam = 90 + Math.atan2(0.6, 0.8) * (180 / Math.PI);
  expect(await sunThrough({ angle: alongBeam })).toBeCloseTo((await steady({}, beam)).sun, 6);
  expect(await sunThrough({ angle: alongBeam, blockBeam: true })).toBeCloseTo(0, 6);
  expect(await sunThrough({ angle: alongBeam, blockBeam: 'cutOff' })).toBeCloseTo(0, 6);
  expect(await sunThrough({ angle: 90, orientation: 'vertical' })).toBeGreaterThan(400);
});

test('switchable glass darkens in proportion to the sun between its set points', async () => {
  const tinted = { thickness: 0.003048, solarTransmittance: 0.1, solarReflectance: 0.1 };
  const options = { glazings: { ...LIBRARY.glazings, dark: { panes: [tinted] } } };
  const clear = await steady({}, SUNNY_NOON);
  const dark = await steady({ glazing: 'dark' }, SUNNY_NOON, options);
  const incident = clear.envelope.read('incidentSun', 'room/south/window');
  const deployed = { sunAbove: incident - 100, sunFull: incident + 300 };
  const { sun } = await steady({ switchable: { glazing: 'dark', deployed } }, SUNNY_NOON, options);
  expect(sun).toBeCloseTo(0.75 * clear.sun + 0.25 * dark.sun, 6);
  await expect(steady({ switchable: { glazing: 'double' } })).rejects.toThrow(/same number/);
});

test('transparent insulation passes the sun to the wall behind it', async () => {
  const movableInsulation = { resistance: 1, solarTransmittance: 0.8, solarAbsorptance: 0.2 };
  const parameters = { surfaceCoefficients: { inside: 1e6, outside: 1e6 } };
  const zones = { room: room('white', { south: { construction: 'massless', movableInsulation } }) };
  const envelope = await drive(zones, { parameters });
  const [gain] = envelope.run(3, { ...SUNNY_NOON, outdoorTemperature: 20 }, FOREVER);
  // A third of what the face absorbs goes through the wall's 2 m²·K/W, and the rest back out.
  const absorbed = 0.8 * 0.7 * 21.6 * envelope.read('incidentSun', 'room/south');
  expect(gain).toBeCloseTo(absorbed / 3, 1);
  expect(envelope.ports.heat.slice(0, -1).reduce((sum, term) => sum + term)).toBeCloseTo(gain, 3);
});

test('an opening between two black cubes passes long waves as their walls would across it', async () => {
  const black = { layers: [{ resistance: 1e-4, emittance: 1 }] };
  const constructions = { black, opening: { ...black, open: true } };
  const cube = (x, temperature, rest = {}) => {
    const side = { construction: 'black', otherSide: { temperature } };
    const sides = { walls: side, roof: side, floor: side };
    return { box: { size: [2, 2, 2], origin: [x, 0, 0], ...sides, ...rest } };
  };
  const still = { inside: 1e-9, outside: 1e-9 };
  const east = { construction: 'opening', boundary: 'cool', convection: still };
  const envelope = await drive(
    { warm: cube(0, 21, { east }), cool: cube(2, 19) },
    { constructions },
  );
  envelope.run(10, { air: [21, 19] }, FOREVER);
  const exact = 4 * 5.670374e-8 * (294.15 ** 4 - 292.15 ** 4);
  expect(envelope.read('zoneGain', 'cool/partitions') / exact).toBeCloseTo(1, 1);
});

test('slats at the cut-off open as far as keeps the beam out', async () => {
  const sunThrough = async (keys) => {
    const blind = { ...SLATS, side: 'outside', slats: { ...SLATS.slats, ...keys } };
    const sun = { ...SUNNY_NOON, sunEast: 0, sunNorth: -0.6, sunUp: 0.8 };
    return (await steady({ blind }, sun)).sun;
  };
  const angle = (Math.atan2(0.8, 0.6) + Math.acos((0.6 * 0.02) / 0.025)) * (180 / Math.PI);
  const atCutOff = await sunThrough({ blockBeam: 'cutOff' });
  expect(atCutOff).toBeCloseTo(await sunThrough({ angle }), 3);
  expect(atCutOff).toBeGreaterThan(1.2 * (await sunThrough({ blockBeam: true })));
});
