import fc from 'fast-check';
import { expect, test } from 'vitest';
import { windowElementsOf } from '../../../components/daylight/interior/elements.ts';
import { polygonOf } from '../../../components/physics/geometry/geometry.ts';
import { between } from '../../numbers.ts';
import { FABRIC } from '../building/samples.ts';
import { BLIND, lit, office, OVERCAST, SUNNY, WINDOW } from './drive.ts';

const BLACK = { constructions: { wall: { layers: ['brick'], inside: { visibleReflectance: 0 } } } };
const AIR = { thickness: 0.003, solarTransmittance: 1, solarReflectance: 0 };
/** Neither its faces nor its glass reflect, so only the direct light is left. */
const DIRECT_ONLY = { ...BLACK, panes: { clear: AIR } };

const south = (keys) => ({ south: { windows: { ...WINDOW, ...keys } } });
const pointAt = (at, rest = {}) => ({ zones: { room: { points: { at, ...rest } } } });
const lightIn = async (building, weather, parameters = {}) =>
  (await lit(building, parameters)).under(weather)[0];

test('the elements of any window add up to its exact solid angle', () => {
  const sizes = [between(0.3, 60), between(0.3, 4), between(0.02, 10)] as const;
  const property = fc.property(...sizes, (a, b, distance) => {
    const glass = polygonOf([
      [0, 0, 0],
      [a, 0, 0],
      [a, 0, b],
      [0, 0, b],
    ]);
    const sum = windowElementsOf(glass, [0, distance, 0]).reduce(
      (all, it) => all + it.solidAngle,
      0,
    );
    const exact = Math.atan((a * b) / (distance * Math.hypot(a, b, distance)));
    expect(Math.abs(sum / exact - 1)).toBeLessThan(0.01);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test.each([
  ['overcast', OVERCAST],
  ['clear', { ...SUNNY, directNormal: 0 }],
])('just under a roof of open glass, a point has all the light of the %s sky', async (_, sky) => {
  const roof = { construction: 'wall', windows: { glazing: 'single', ratio: 0.99 } };
  const room = await lit(office({ roof }, DIRECT_ONLY), pointAt([4, 3, 2.95]));
  expect(room.under(sky)[0] / room.output('outdoorIlluminance')[0]).toBeCloseTo(1, 1.7);
});

test('a drawn blind shines as an even diffuser does', async () => {
  const blind = { solarTransmittance: 0.5, solarReflectance: 0 };
  const roof = { construction: 'wall', windows: { glazing: 'single', size: [2, 2], blind } };
  const room = await lit(office({ roof }, DIRECT_ONLY), pointAt([4, 3, 1]));
  const [inside] = room.under({ ...SUNNY, blindDeployed: 1 });
  const viewFactor = (4 / Math.PI) * (Math.atan(1 / Math.sqrt(5)) / Math.sqrt(5));
  expect(inside / (0.5 * viewFactor * room.output('outdoorIlluminance')[0])).toBeCloseTo(1, 1.7);
});

test('turning the building and the sun together changes nothing', async () => {
  const parameters = { ...pointAt([2, 2], { view: 150 }), sunGridRefinement: 10 };
  const shaded = south({ fins: { depth: 0.5, sides: 'left' } });
  const rooms = [0, 135].map((rotation) => lit(office(shaded, { site: { rotation } }), parameters));
  const [plain, turned] = await Promise.all(rooms);
  const [expected] = plain.under({ ...SUNNY, azimuth: 220 });
  expect(turned.under({ ...SUNNY, azimuth: 355 })[0] / expected).toBeCloseTo(1, 2);
  expect(turned.output('glareIndex')[0]).toBeCloseTo(plain.output('glareIndex')[0], 1);
});

test('the usual grid of clear skies is within 3 % of the finest, at any latitude', async () => {
  const [usual, finest] = [await lit(office()), await lit(office(), { sunGridRefinement: 20 })];
  const property = fc.property(
    between(1, 90),
    between(0, 360),
    between(-70, 70),
    (altitude, azimuth, latitude) => {
      const weather = { ...SUNNY, altitude, azimuth, latitude };
      expect(Math.abs(usual.under(weather)[0] / finest.under(weather)[0] - 1)).toBeLessThan(0.03);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('an overhang and a reveal each take light away', async () => {
  const open = await lightIn(office(), SUNNY);
  expect(await lightIn(office(south({ overhang: { depth: 1 } })), SUNNY)).toBeLessThan(0.8 * open);
  expect(await lightIn(office(south({ reveal: 0.4 })), SUNNY)).toBeLessThan(0.9 * open);
});

test('a screen across the whole view passes its scheduled share of the light', async () => {
  const vertices = [
    [-900, -1, 0],
    [900, -1, 0],
    [900, -1, 900],
    [-900, -1, 900],
  ];
  const site = { groundReflectance: 0 };
  const transmittance = { until: { '00:10': 0.25, '24:00': 0 } };
  const room = await lit(
    office(undefined, { site, shades: { tree: { vertices, transmittance } } }),
  );
  expect(room.under(SUNNY)[0] / (await lightIn(office(undefined, { site }), SUNNY))).toBeCloseTo(
    0.25,
    3,
  );
  expect(room.under(SUNNY)[0]).toBeCloseTo(0, 3);
});

test('in an L-shaped room, a window round the corner gives no direct light', async () => {
  const plan = [
    [0, 0],
    [8, 0],
    [8, 2],
    [2, 2],
    [2, 8],
    [0, 8],
  ];
  const level = (z) => plan.map((corner) => [...corner, z]);
  const walls = plan.map((from, i) => {
    const to = plan[(i + 1) % plan.length];
    const vertices = [
      [...from, 0],
      [...to, 0],
      [...to, 3],
      [...from, 3],
    ];
    const windows = i === 1 ? { glazing: 'single', ratio: 0.5 } : {};
    return [`wall${i}`, { construction: 'wall', vertices, windows }];
  });
  const surfaces = {
    ...Object.fromEntries(walls),
    floor: { construction: 'wall', vertices: level(0).reverse() },
    roof: { construction: 'wall', vertices: level(3) },
  };
  const building = { ...FABRIC, ...DIRECT_ONLY, zones: { room: { surfaces } } };
  const points = { seen: { at: [5, 1] }, hidden: { at: [1, 6] }, usual: {} };
  const [seen, hidden] = (await lit(building, { zones: { room: { points } } })).under(OVERCAST);
  expect(seen).toBeGreaterThan(100);
  expect(hidden).toBeLessThan(1e-3 * seen);
  await expect(lit(building, pointAt([5, 5]))).rejects.toThrow('is not inside');
});

test('a blind that is half drawn gives the mean of up and down', async () => {
  const room = await lit(office(south({ blind: { ...BLIND, deployed: {} } })));
  const [up, half, down] = [0, 0.5, 1].map(
    (blindDeployed) => room.under({ ...SUNNY, blindDeployed })[0],
  );
  expect(down).toBeLessThan(up / 2);
  expect(half).toBeCloseTo((up + down) / 2, 6);
});

test('a modelled sky follows the cloud cover and not the irradiance', async () => {
  const room = await lit(office(), { sky: 'modelled' });
  room.under({ diffuseHorizontal: 0, cloudCover: 1, altitude: 30 });
  expect(room.output('outdoorIlluminance')[0]).toBeCloseTo(((7 * Math.PI) / 9) * 4423, 6);
});

test('every allowed atmosphere gives some light, and none runs away', async () => {
  const property = fc.asyncProperty(
    between(0, 0.3),
    between(0, 0.07),
    between(0.01, 90),
    async (turbidity, precipitableWater, altitude) => {
      const room = await lit(office(), { sky: 'modelled', turbidity, precipitableWater });
      expect(room.under({ ...SUNNY, altitude })[0]).toBeGreaterThan(0);
      expect(room.output('outdoorIlluminance')[0]).toBeLessThan(200_000);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
});
