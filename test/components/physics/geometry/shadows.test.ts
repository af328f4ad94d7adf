import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  contains,
  heightAbove,
  polygonOf,
} from '../../../../components/physics/geometry/geometry.ts';
import {
  around,
  convexPieces,
  totalArea,
} from '../../../../components/physics/geometry/outlines-in-plane.ts';
import {
  castersOf,
  Obstructions,
  OPAQUE,
  Receiver,
} from '../../../../components/physics/geometry/shadows.ts';
import { directionAt, SunGrid } from '../../../../components/physics/geometry/sun-grid.ts';
import { RoomView } from '../../../../components/physics/geometry/sun-patches.ts';
import { add, dot, scale } from '../../../../components/physics/geometry/vector.ts';

const DEGREE = Math.PI / 180;
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((it) => it / 100);
const southernSun = fc
  .tuple(between(3, 80), between(100, 260))
  .map(([altitude, azimuth]) => directionAt(altitude * DEGREE, azimuth * DEGREE));

const upright = (y, points) => polygonOf(points.map(([x, z]) => [x, y, z]));
const level = (z, points) => polygonOf(points.map(([x, y]) => [x, y, z]));
const rectangle = (left, low, right, high) => [
  [left, low],
  [right, low],
  [right, high],
  [left, high],
];
const ELL = [
  [0, 0],
  [6, 0],
  [6, 2],
  [2, 2],
  [2, 6],
  [0, 6],
];
const WINDOW = upright(0, rectangle(0, 0, 3, 2));

const receiverOf = (face, ...casters) =>
  new Receiver(face, new Obstructions(casters.flatMap((it) => castersOf(it, OPAQUE))));
const sunlitShare = (receiver, sun) => totalArea(receiver.sunlit(sun)[OPAQUE]) / receiver.area;

test('a concave outline splits into pieces that cover it, and a hole comes out of them', () => {
  expect(totalArea(convexPieces(ELL))).toBeCloseTo(20, 12);
  expect(totalArea(around(convexPieces(ELL), rectangle(1, 1, 3, 3)))).toBeCloseTo(17, 12);
});

test('a long overhang shades down to its depth times the tangent of the profile angle', () => {
  const receiver = receiverOf({ polygon: WINDOW }, level(2.5, rectangle(-500, -1, 500, 0)));
  const property = fc.property(southernSun, (sun) => {
    const shaded = Math.min(2, Math.max(0, sun[2] / -sun[1] - 0.5));
    expect(sunlitShare(receiver, sun)).toBeCloseTo(1 - shaded / 2, 9);
  });
  fc.assert(property, { seed: 1 });
});

test('a reveal leaves a rectangle of sun', () => {
  const receiver = receiverOf(
    { polygon: WINDOW, reveal: 0.3 },
    upright(0, rectangle(-9, -9, 9, 9)),
  );
  const property = fc.property(southernSun, (sun) => {
    const lit = (length, axis) => Math.max(0, 1 - (0.3 * Math.abs(sun[axis] / sun[1])) / length);
    expect(sunlitShare(receiver, sun)).toBeCloseTo(lit(3, 0) * lit(2, 2), 9);
  });
  fc.assert(property, { seed: 1 });
});

test('overlapping and concave casters, some through the wall, shade what rays say they do', () => {
  const shift = fc.tuple(between(-5, 2), between(-4, -1), between(0.5, 4));
  const property = fc.property(
    southernSun,
    fc.array(shift, { minLength: 1, maxLength: 3 }),
    (sun, shifts) => {
      const casters = shifts.map((by) =>
        polygonOf(level(0, ELL).vertices.map((it) => add(it, by))),
      );
      const isLit = (point) =>
        casters.every((it) => {
          const distance = -heightAbove(it, point) / dot(it.normal, sun);
          return distance < 0 || !contains(it, add(point, scale(sun, distance)));
        });
      const points = Array.from({ length: 610 }, (_, i) => [
        (3 * (i + 0.5)) / 610,
        0,
        2 * (((i + 0.5) * 0.618034) % 1),
      ]);
      const share = sunlitShare(receiverOf({ polygon: WINDOW }, ...casters), sun);
      expect(Math.abs(share - points.filter(isLit).length / points.length)).toBeLessThan(0.015);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test('what lies behind a face, in its plane or below it cannot shade it', () => {
  const harmless = [upright(2, ELL), upright(0, ELL), level(0, rectangle(0, -5, 5, 0))];
  expect(receiverOf({ polygon: WINDOW }, ...harmless).canBeShaded).toBe(false);
});

test('the beam in an L-shaped room lands once, and not round the corner', () => {
  const walls = ELL.map(([x, y], i) => {
    const [u, v] = ELL[(i + 1) % ELL.length];
    return polygonOf([
      [x, y, 0],
      [u, v, 0],
      [u, v, 3],
      [x, y, 3],
    ]);
  });
  const sides = [...walls, level(0, ELL.toReversed()), level(3, ELL)].map((polygon) => ({
    polygon,
    openings: [],
  }));
  const window = receiverOf({ polygon: upright(0, rectangle(4.5, 1, 5.5, 2)) });
  const view = new RoomView(window.screen, sides);
  const trace = (sun) => view.trace(window.sunlit(sun)[OPAQUE], sun);
  const property = fc.property(southernSun, (sun) => {
    expect(trace(sun).reduce((sum, area) => sum + area)).toBeCloseTo(1, 6);
  });
  fc.assert(property, { seed: 1 });
  expect(trace(directionAt(2 * DEGREE, 135 * DEGREE))[2]).toBeCloseTo(1, 9);
});

test('the grid interpolates across north, and works out each node once', () => {
  let calls = 0;
  const grid = new SunGrid((sun) => (calls++, Float32Array.from(sun)), 5);
  for (const azimuth of [-2, 2, -3]) {
    const sun = directionAt(33 * DEGREE, azimuth * DEGREE);
    grid.moveTo(...sun);
    sun.forEach((part, axis) => expect(grid.valueOf(axis)).toBeCloseTo(part, 2));
  }
  expect(calls).toBe(6);
});
