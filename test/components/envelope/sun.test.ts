import { describe, expect, test } from 'vitest';
import { clockOf } from '../../../src/component/index.ts';
import { drive, room, SUNNY_NOON } from './drive.ts';

const BEAM_ONLY = { ...SUNNY_NOON, diffuseHorizontal: 0, globalHorizontal: 0 };
const OVERCAST = { ...SUNNY_NOON, directNormal: 0, globalHorizontal: 0 };
const WINDOW = 'room/south/window';
const SCREEN = [
  [-900, -1, -1],
  [900, -1, -1],
  [900, -1, 900],
  [-900, -1, 900],
];

const withWindow = (fittings = {}, glazing = 'double') => ({
  room: room('massless', {
    south: { windows: { glazing, size: [6, 2], at: [1, 0.2], ...fittings } },
  }),
});

async function after(inputs, zones, options = {}) {
  const envelope = await drive(zones, options);
  envelope.run(8, inputs);
  return envelope;
}

const sunOn = async (label, ...setting) => (await after(...setting)).read('incidentSun', label);

describe('shadows', () => {
  const overhang = { depth: 1, left: 300, right: 300 };

  test('an overhang takes its share of beam and sky, as far as shadows are asked for', async () => {
    const share = async (inputs, shadows) => {
      const options = { parameters: { shadows, sky: 'uniform' } };
      const shaded = await sunOn(WINDOW, inputs, withWindow({ overhang }), options);
      return shaded / (await sunOn(WINDOW, inputs, withWindow(), options));
    };
    expect(await share(BEAM_ONLY, true)).toBeCloseTo(1 - 0.75 / 2, 2);
    // By crossed strings, a window of height 2 sees (2 + 1 − √5)/4 of the overhang.
    expect(await share(OVERCAST, true)).toBeCloseTo(1 - (3 - Math.sqrt(5)) / 2, 1.7);
    expect([await share(OVERCAST, 'beam'), await share(BEAM_ONLY, false)]).toEqual([1, 1]);
  });

  test('a fin shades only from its own side, also in a rotated building', async () => {
    const morning = { ...BEAM_ONLY, sunEast: -0.6, sunNorth: -0.6, sunUp: Math.sqrt(0.28) };
    const turned = { site: { rotation: 90 } };
    const [left, right] = await Promise.all(
      ['left', 'right'].map((sides) =>
        sunOn(WINDOW, morning, withWindow({ fins: { depth: 1, sides, above: 9 } }), turned),
      ),
    );
    expect(left).toBeCloseTo(480, 3);
    expect(right / left).toBeCloseTo(5 / 6, 2);
  });

  test('a shade passes what its schedule says', async () => {
    const transmittance = {
      default: 0.7,
      seasons: { leaves: { from: '05-01', to: '10-15', default: 0.2 } },
    };
    const envelope = await after(BEAM_ONLY, withWindow(), {
      shades: { tree: { vertices: SCREEN, transmittance } },
    });
    expect(envelope.read('incidentSun', WINDOW)).toBeCloseTo(0.7 * 640, 3);
    envelope.begin(clockOf(2017, 7, 1));
    envelope.run(1);
    expect(envelope.read('incidentSun', WINDOW)).toBeCloseTo(0.2 * 640, 3);
  });

  test('a tower shades the room behind it, and hides the cold sky from it', async () => {
    const tower = room('massless', { size: [8, 6, 30], origin: [0, -7, 0] });
    const inputs = { ...BEAM_ONLY, skyTemperature: -30 };
    const [open, hidden] = [
      await after(inputs, withWindow()),
      await after(inputs, { ...withWindow(), tower }),
    ];
    expect(hidden.read('incidentSun', 'room/roof')).toBe(0);
    const [chilled, sheltered] = [open, hidden].map((envelope) => {
      envelope.run(8, { directNormal: 0 });
      return envelope.read('outsideSurfaceTemperature', 'room/roof');
    });
    expect(sheltered).toBeGreaterThan(chilled + 1);
  });
});

test('a low beam is traced onto the far wall, unless it is told to land on the floor', async () => {
  const lowSun = { ...BEAM_ONLY, sunNorth: -Math.cos(0.02), sunUp: Math.sin(0.02) };
  for (const [beam, hottest, other] of [
    ['traced', 'north', 'floor'],
    ['floor', 'floor', 'north'],
  ]) {
    const envelope = await after(lowSun, withWindow(), { parameters: { beam } });
    const inside = (side) => envelope.read('insideSurfaceTemperature', `room/${side}`);
    expect(inside(hottest)).toBeGreaterThan(inside(other) + 5);
  }
});

describe('blinds', () => {
  const blind = { solarTransmittance: 0.2, solarReflectance: 0.5 };
  const heatWith = async (fittings) =>
    (
      await after(
        { ...SUNNY_NOON, outdoorTemperature: 20, skyTemperature: 20 },
        withWindow(fittings),
      )
    ).ports.zoneHeat.flow[0];

  test('one outside keeps out more heat than one inside, and a clear one none', async () => {
    const [bare, inside] = [await heatWith({}), await heatWith({ blind })];
    expect(inside).toBeLessThan(0.8 * bare);
    expect(await heatWith({ blind: { ...blind, side: 'outside' } })).toBeLessThan(0.6 * inside);
    expect(
      (await heatWith({ blind: { solarTransmittance: 1, solarReflectance: 0 } })) / bare,
    ).toBeCloseTo(1, 1);
  });

  test.each([
    [{ sunAbove: 300 }, {}, 1],
    [{ sunAbove: 900 }, {}, 0],
    [{ during: 'night' }, {}, 0],
    [{ during: 'day', outdoorsBelow: 5, schedule: 0.5 }, {}, 0.5],
    [{ outdoorsAbove: 5 }, {}, 0],
    [{ zoneAbove: 24 }, { air: 25 }, 1],
    [{ zoneAbove: 24 }, {}, 0],
    [{ schedule: 0 }, { blindRequest: 0.4 }, 0.4],
  ])('%o with %o draws %d', async (deployed, inputs, drawn) => {
    const envelope = await after(
      { ...SUNNY_NOON, ...inputs },
      withWindow({ blind: { ...blind, deployed } }),
    );
    expect(envelope.read('blindDeployed', WINDOW)).toBe(drawn);
  });
});

test.each([
  [1.2, 0.3],
  [2.8, 0.4],
  [3.9, 0.55],
  [5.8, 0.8],
])('a window rated U = %d and SHGC = %d performs so', async (uValue, solarHeatGain) => {
  const zones = { room: room('black', { south: { windows: { glazing: 'rated', size: [1, 1] } } }) };
  const setting = {
    glazings: { rated: { uValue, solarHeatGain } },
    constructions: { black: { layers: [{ resistance: 1e6, solarAbsorptance: 1 }] } },
  };
  const heatAt = async (outside, inputs) => {
    zones.room.box.south.windows.convection = { outside };
    const skyTemperature = inputs.outdoorTemperature;
    return (await after({ skyTemperature, ...inputs }, zones, setting)).ports.zoneHeat.flow[0];
  };
  expect((await heatAt(26, { air: 21, outdoorTemperature: -18 })) / -39 / uValue).toBeCloseTo(1, 1);
  const summer = { air: 24, outdoorTemperature: 32 };
  const gained = await heatAt(15, { ...summer, directNormal: 783, sunNorth: -1, sunUp: 1e-6 });
  expect(Math.abs((gained - (await heatAt(15, summer))) / 783 - solarHeatGain)).toBeLessThan(0.015);
});

test('the summary has every polygon, to draw the building from', async () => {
  const envelope = await drive(withWindow({ overhang: { depth: 1 } }));
  const { rows } = envelope.instance.endPhase().tables.geometry;
  expect(rows.map((row) => row[2]).join()).toBe('wall,wall,wall,window,shade,wall,floor,roof');
  expect(rows[3]).toEqual([
    'room',
    WINDOW,
    'window',
    'outdoors',
    '1 0 0.2, 7 0 0.2, 7 0 2.2, 1 0 2.2',
  ]);
});
