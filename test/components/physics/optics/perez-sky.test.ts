import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PerezSky } from '../../../../components/physics/optics/perez-sky.ts';
import { between } from '../../../numbers.ts';

function skyOf(direct, diffuse, sunUp) {
  const sky = new PerezSky();
  sky.update(direct, diffuse, 1367, sunUp);
  return sky;
}

test('a horizontal plane gets back the diffuse irradiance, and no part of it is negative', () => {
  fc.assert(
    fc.property(between(0, 1100), between(0, 600), between(0.09, 1), (direct, diffuse, sunUp) => {
      const { dome, circumsolar } = skyOf(direct, diffuse, sunUp);
      expect(dome + circumsolar * sunUp).toBeCloseTo(diffuse, 9);
      expect(Math.min(dome, circumsolar)).toBeGreaterThanOrEqual(0);
    }),
    { seed: 1 },
  );
});

test('a clear sky with the sun at 30° matches the published table', () => {
  // Clearness 4.64 is class 7; brightness is 100 · 1.994 / 1367 = 0.146; the zenith is 1.047 rad.
  const sky = skyOf(800, 100, 0.5);
  expect((sky.circumsolar * 0.5) / 100).toBeCloseTo(1.06 - 1.6 * 0.146 - 0.359 * 1.047, 2);
  expect(sky.horizon / 100).toBeCloseTo(0.264 - 1.127 * 0.146 + 0.131 * 1.047, 2);
});

test('an overcast horizon is dark, and twilight is uniform', () => {
  expect(skyOf(0, 150, 0.6).horizon).toBeLessThan(0);
  expect({ ...skyOf(0, 8, -0.02) }).toEqual({ dome: 8, circumsolar: 0, horizon: 0 });
});
