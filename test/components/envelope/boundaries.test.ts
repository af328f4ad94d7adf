import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { floorTransfer } from '../../../components/envelope/foundations/iso-13370.ts';
import { clockOf } from '../../../src/component/index.ts';
import { sum } from '../../numbers.ts';
import { drive, glazed, room, SUNNY_NOON } from './drive.ts';

const FOREVER = 1e11;
const filmsOf = (inside) => ({ parameters: { surfaceCoefficients: { inside, outside: 25 } } });

/** The steady heat that a room at 20 °C gains through one kind of surface, W. */
async function steadyGain(path, box, options = filmsOf(8), inputs = {}) {
  const envelope = await drive({ room: room('massless', box) }, options);
  envelope.run(4, inputs, FOREVER);
  return envelope.read('zoneGain', `room/${path}`);
}

describe('the ground', () => {
  const slab = (ground, construction = 'massless') => ({ floor: { construction, ground } });
  const soil = { conductivity: 2, heatCapacity: 2e6 };
  const climate = { monthlyTemperature: 10 };

  test('a slab has the transmittance of ISO 13370, whether it is bare or insulated', () => {
    const bare = { characteristicSize: 5, depth: 0, wallThickness: 0.3, resistance: 0 };
    expect(floorTransfer(bare, soil).transmittance).toBeCloseTo(
      (4 * Math.log(15.708 / 0.72 + 1)) / 16.428,
      4,
    );
    expect(floorTransfer({ ...bare, resistance: 2.5 }, soil).transmittance).toBeCloseTo(
      2 / 8.005,
      4,
    );
    const edged = floorTransfer(
      { ...bare, edgeInsulation: { resistance: 2, width: 0, depth: 0.5 } },
      soil,
    );
    const psi = (2 / Math.PI) * Math.log((1 / 0.72 + 1) / (1 / 4.72 + 1));
    expect(floorTransfer(bare, soil).transmittance - edged.transmittance).toBeCloseTo(0.4 * psi, 9);
  });

  test('rooms side by side share one slab', async () => {
    const box = slab({ method: 'iso13370' });
    const zones = {
      room: room('massless', box),
      next: room('massless', { ...box, origin: [8, 1, 0] }),
    };
    const envelope = await drive(zones, filmsOf(1 / 0.17));
    envelope.run(4, climate, FOREVER);
    const transmittance = 2 / (0.457 * (96 / 23) + 0.3 + 2 * 2.21);
    expect(envelope.read('zoneGain', 'room/floor')).toBeCloseTo(-48 * 10 * transmittance, 2);
  });

  test('a slab loses most a month after the coldest one, and swings less than the air', async () => {
    const monthlyTemperature = Array.from(
      { length: 12 },
      (_, i) => 10 - 10 * Math.cos((i * Math.PI) / 6),
    );
    const envelope = await drive({ room: room('massless', slab({ method: 'iso13370' })) });
    envelope.set({ monthlyTemperature });
    const below = monthlyTemperature.map((_, month) => {
      envelope.begin(clockOf(2017, month + 1, 15));
      return envelope.read('outsideSurfaceTemperature', 'room/floor');
    });
    expect(below.indexOf(Math.min(...below))).toBe(1);
    expect(sum(below) / 12).toBeCloseTo(10, 9);
    expect(below[1]).toBeGreaterThan(2);
  });

  test('a basement wall takes its depth from its place', async () => {
    const walls = { construction: 'massless', ground: { method: 'iso13370' } };
    const gain = await steadyGain(
      'walls',
      { walls, origin: [0, 0, -2.7] },
      filmsOf(1 / 0.13),
      climate,
    );
    const transmittance = (4 / (Math.PI * 2.7)) * (1 + 2.17 / 7.04) * Math.log(2.7 / 4.34 + 1);
    expect(gain).toBeCloseTo(-75.6 * 10 * transmittance, 2);
    await expect(steadyGain('walls', { walls })).rejects.toThrow(
      /walls.ground|does not reach below/,
    );
  });

  test.each(['massless', 'thin'])(
    'an F-factor sets the loss of a %s floor',
    async (construction) => {
      const ground = { method: 'fFactor', fFactor: 1.2, exposedPerimeter: 28, temperature: 5 };
      expect(await steadyGain('floor', slab(ground, construction), filmsOf(1 / 0.17))).toBeCloseTo(
        -15 * 1.2 * 28,
        4,
      );
    },
  );

  test('a C-factor adds the soil, and another side mixes its temperatures', async () => {
    const walls = { construction: 'thin', ground: { method: 'cFactor', cFactor: 0.5, depth: 2 } };
    expect(await steadyGain('walls', { walls }, undefined, climate)).toBeCloseTo(-756 / 2.8815, 3);
    const otherSide = {
      temperature: 2,
      outdoors: 0.5,
      ground: 0.25,
      zone: 0.1,
      wind: 0.1,
      coefficient: 4,
    };
    const inputs = { outdoorTemperature: 4, windSpeed: 5 };
    const gain = await steadyGain(
      'roof',
      { roof: { construction: 'massless', otherSide } },
      undefined,
      inputs,
    );
    expect(gain).toBeCloseTo((48 * (12.5 - 20)) / 2.375, 6);
  });
});

describe('fittings', () => {
  test.each(['inside', 'outside'])(
    'movable insulation %s adds its resistance while drawn',
    async (side) => {
      const movableInsulation = { side, resistance: 3, deployed: { during: 'night' } };
      const box = { roof: { construction: 'heavy', movableInsulation } };
      const bare = 2.165 + 0.15 / 1.7;
      expect(await steadyGain('roof', box)).toBeCloseTo(-960 / (bare + 3), 3);
      expect(await steadyGain('roof', box, undefined, { sunUp: 0.5 })).toBeCloseTo(-960 / bare, 3);
    },
  );

  test('a shutter and a frame conduct as they should, and the frame comes out of the wall', async () => {
    // A gap of 1 mm between faces that do not radiate is 0.0412 m²·K/W of still air, at 1 °C.
    const shutter = { resistance: 1, distance: 0.001, emittance: 1e-9 };
    const blind = { solarTransmittance: 0, solarReflectance: 0.5, ...shutter };
    const windows = { ...glazed('single').windows, blind, frame: { width: 0.1, conductance: 2 } };
    const box = { south: { windows } };
    expect(await steadyGain('windows', box)).toBeCloseTo(-20 * (12 / 1.2092 + 1.64 / 0.665), 0);
    expect(await steadyGain('walls', box)).toBeCloseTo((-20 * (75.6 - 13.64)) / 2.165, 5);
    expect(await steadyGain('walls', box, { ...filmsOf(8), wallAreas: 'gross' })).toBeCloseTo(
      -1512 / 2.165,
      5,
    );
  });

  test('fixed convection holds on its own surface, and long waves still pass', async () => {
    const roof = { construction: 'massless', convection: { inside: 3, outside: 10 } };
    const envelope = await drive({ room: room('massless', { roof }) });
    envelope.run(9, { windSpeed: 9 });
    const [outer, inner] = ['outside', 'inside'].map((it) =>
      envelope.read(`${it}SurfaceTemperature`, 'room/roof'),
    );
    const radiated = 0.9 * 5.670374e-8 * ((outer + 273.15) ** 4 - 273.15 ** 4);
    expect(10 * outer + radiated).toBeCloseTo((inner - outer) / 2, 4);
    expect(envelope.read('insideConvection', 'room/roof')).toBe(3);
  });
});

test('a multiplied zone gains that many times the heat', async () => {
  const flowOf = async (multiplier) => {
    const rest = { multiplier, internalMass: { construction: 'heavy', area: 20 } };
    const envelope = await drive({ room: room('heavy', { south: glazed('double') }, rest) });
    return envelope.run(5, { ...SUNNY_NOON, radiantGain: 100 * multiplier })[0];
  };
  expect((await flowOf(7)) / (await flowOf(1))).toBeCloseTo(7, 9);
});

test('with view factors, a cold end wall chills the side walls more than the far end', async () => {
  const zones = { room: room('massless', { size: [20, 3, 3], west: 'thin' }) };
  const chillOf = async (longWave) => {
    const envelope = await drive(zones, { parameters: { longWave } });
    envelope.run(30);
    const inside = (side) => envelope.read('insideSurfaceTemperature', `room/${side}`);
    return inside('east') - inside('north');
  };
  expect(await chillOf('viewFactors')).toBeGreaterThan(0.05 + Math.abs(await chillOf('network')));
});

test('the ledger closes with every fitting, in any sun', async () => {
  const angle = (min, max) => fc.integer({ min, max }).map((it) => (it * Math.PI) / 180);
  const sun = fc.tuple(angle(1, 89), angle(0, 359)).map(([altitude, azimuth]) => ({
    sunEast: Math.cos(altitude) * Math.sin(azimuth),
    sunNorth: Math.cos(altitude) * Math.cos(azimuth),
    sunUp: Math.sin(altitude),
  }));
  const zonesWith = (side) => {
    const deployed = { sunAbove: 200, schedule: 0.6 };
    const blind = { side, solarTransmittance: 0.3, solarReflectance: 0.4, resistance: 0.2 };
    const fitted = {
      glazing: 'double',
      size: [4, 2],
      reveal: 0.2,
      frame: { width: 0.05, conductance: 3 },
    };
    const walls = { construction: 'heavy', windows: { ...fitted, blind: { ...blind, deployed } } };
    const north = {
      boundary: 'back',
      construction: 'thin',
      windows: { ...fitted, blind: { ...blind, deployed: { schedule: 0.5 } } },
    };
    const roof = { construction: 'heavy', movableInsulation: { side, resistance: 2, deployed } };
    return {
      front: room(
        'heavy',
        { walls, north, roof },
        { internalMass: { construction: 'heavy', area: 50 } },
      ),
      back: room('heavy', {
        origin: [0, 6, 0],
        floor: { construction: 'heavy', ground: { method: 'iso13370' } },
      }),
      above: room('heavy', { origin: [0, 6, 2.7], floor: 'thin', walls }, { multiplier: 4 }),
    };
  };
  const property = fc.asyncProperty(
    fc.constantFrom('inside', 'outside'),
    fc.constantFrom(
      {},
      { longWave: 'viewFactors' },
      { beam: 'floor', insideConvection: 'constant' },
    ),
    fc.array(sun, { minLength: 4 }),
    async (side, parameters, suns) => {
      const envelope = await drive(zonesWith(side), { parameters });
      for (const position of suns) {
        const toAir = sum(envelope.run(1, { ...SUNNY_NOON, ...position, visibleGain: 100 }));
        const terms = [...envelope.ports.heat];
        const stored = terms.pop();
        expect(sum(terms) - stored - toAir).toBeCloseTo(0, 5);
        expect(sum(envelope.ports.zoneGain)).toBeCloseTo(toAir, 5);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 8 });
});
