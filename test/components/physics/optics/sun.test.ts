import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ephemerisAt,
  relativeAirMass,
  SunPath,
} from '../../../../components/physics/optics/sun.ts';
import { clockOf } from '../../../../src/component/index.ts';

const degrees = (radians) => (radians * 180) / Math.PI;
const sun = { east: 0, north: 0, up: 0 };

test("agrees with the worked example of NREL's solar position algorithm", () => {
  // Reda and Andreas (2004): zenith 50.112°, with 0.016° of refraction, and azimuth 194.340°.
  const golden = { latitude: 39.742476, longitude: -105.1786, timeZone: -7, elevation: 1830 };
  new SunPath(golden, clockOf(2003, 10, 17)).directionAt(12.5 * 3600 + 30, sun);
  expect(degrees(Math.acos(sun.up))).toBeCloseTo(50.128, 1);
  expect(degrees(Math.atan2(sun.east, sun.north)) + 360).toBeCloseTo(194.34, 1);
});

test('the solstice, the extremes of the equation of time and the perihelion', () => {
  expect(degrees(Math.asin(ephemerisAt(clockOf(2017, 6, 21)).sinDeclination))).toBeCloseTo(
    23.44,
    1,
  );
  expect(ephemerisAt(clockOf(2017, 11, 3)).equationOfTime / 60).toBeCloseTo(16.43, 1);
  expect(ephemerisAt(clockOf(2017, 2, 11)).equationOfTime / 60).toBeCloseTo(-14.22, 1);
  expect(ephemerisAt(clockOf(2017, 1, 4)).extraterrestrialNormal).toBeCloseTo(
    1367 / 0.9833 ** 2,
    0,
  );
});

test('the vector has unit length and meets the horizon at sunset', () => {
  const latitudes = fc.integer({ min: -65, max: 65 });
  fc.assert(
    fc.property(latitudes, fc.integer({ min: 1, max: 365 }), (latitude, day) => {
      const site = { latitude, longitude: 10, timeZone: 1, elevation: 0 };
      const path = new SunPath(site, clockOf(2017, 1, day));
      path.directionAt(path.noon + path.halfDay, sun);
      expect(sun.up).toBeCloseTo(0, 10);
      expect(sun.east).toBeLessThan(0);
      expect(Math.hypot(sun.east, sun.north, sun.up)).toBeCloseTo(1, 12);
    }),
    { seed: 1 },
  );
});

test('polar night, midnight sun, and a zone across the date line', () => {
  const svalbard = { latitude: 78, longitude: 15, timeZone: 1, elevation: 0 };
  expect(new SunPath(svalbard, clockOf(2017, 12, 21)).halfDay).toBe(0);
  expect(new SunPath(svalbard, clockOf(2017, 6, 21)).halfDay).toBe(43_200);
  const samoa = { latitude: -14, longitude: -172, timeZone: 13, elevation: 0 };
  expect(new SunPath(samoa, clockOf(2017, 4, 15)).noon / 3600).toBeCloseTo(12.47, 1);
});

test('air mass runs from 1 overhead to 38 at the horizon', () => {
  expect(relativeAirMass(1)).toBeCloseTo(1, 3);
  expect(relativeAirMass(0)).toBeCloseTo(37.92, 2);
});
