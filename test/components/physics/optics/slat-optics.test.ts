import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  beamOnSlats,
  blockingAngle,
  diffuseOnSlats,
} from '../../../../components/physics/optics/slat-optics.ts';

const DEGREE = Math.PI / 180;
const slatsOf = (reflectance, rest = {}) => ({
  width: 1,
  thickness: 0,
  transmittance: 0,
  reflectance,
  ...rest,
});
const between = (min, max) => fc.double({ min, max, noNaN: true });
const SEEDED = { seed: 17, numRuns: 200 };

test('black, open slats pass what the crossed strings give, and shut ones only reflect', () => {
  expect(diffuseOnSlats(slatsOf(0), 90 * DEGREE).transmittance).toBeCloseTo(Math.SQRT2 - 1, 3);
  const shut = diffuseOnSlats(slatsOf(0.6), 0);
  expect([shut.transmittance, shut.reflectance]).toEqual(
    [0, 0.6].map((it) => expect.closeTo(it, 9)),
  );
});

test('slats with the outer edge down pass a beam from the ground, and stop one from the sky', () => {
  expect(beamOnSlats(slatsOf(0), 45 * DEGREE, -45 * DEGREE).direct).toBeCloseTo(1, 12);
  expect(beamOnSlats(slatsOf(0), 45 * DEGREE, 45 * DEGREE).direct).toBe(0);
  expect(beamOnSlats(slatsOf(0), 90 * DEGREE, 30 * DEGREE).direct).toBeCloseTo(1 - 3 ** -0.5, 12);
  expect(beamOnSlats(slatsOf(0, { thickness: 0.1 }), 90 * DEGREE, 0).direct).toBeCloseTo(0.9, 12);
});

test('a high beam lights the outer edge, so most of what a slat reflects goes back', () => {
  const { transmittance, reflectance } = beamOnSlats(slatsOf(0.01), 90 * DEGREE, 89.9 * DEGREE);
  expect(reflectance / 0.01).toBeCloseTo(0.5, 2);
  expect(transmittance / 0.01).toBeCloseTo((1 - Math.SQRT1_2) / 2, 2);
});

test('slats that absorb nothing lose no light', () => {
  const cases = [between(0.3, 3), between(0, 1), between(0, Math.PI), between(-1.5, 1.5)];
  const conserves = (width, transmittance, angle, profile) => {
    const slats = slatsOf(1 - transmittance, { width, transmittance });
    const shares = Object.values(beamOnSlats(slats, angle, profile));
    expect(Math.min(...shares)).toBeGreaterThan(-1e-9);
    expect(shares[0] + shares[1] + shares[2]).toBeCloseTo(1, 7);
  };
  fc.assert(fc.property(...cases, conserves), SEEDED);
});

test('overlapping slats can always be turned to stop the beam', () => {
  const blocks = (width, wanted, profile) => {
    const slats = slatsOf(0, { width });
    const angle = blockingAngle(slats, wanted, profile);
    expect(beamOnSlats(slats, angle, profile).direct).toBeLessThan(1e-7);
    if (beamOnSlats(slats, wanted, profile).direct === 0) expect(angle).toBeCloseTo(wanted, 6);
  };
  fc.assert(fc.property(between(1.01, 2), between(0, Math.PI), between(0, 1.5), blocks), SEEDED);
});
