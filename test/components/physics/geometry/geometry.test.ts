import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  contains,
  crossesItself,
  overlapArea,
  pointWithin,
  polygonOf,
  reversed,
} from '../../../../components/physics/geometry/geometry.ts';

const level = (...points) => points.map(([x, y]) => [x, y, 0]);
const rectangle = (x, y, width, depth) =>
  polygonOf(level([x, y], [x + width, y], [x + width, y + depth], [x, y + depth]));
// prettier-ignore
const horseshoe = polygonOf(level([0, 0], [5, 0], [5, 5], [4, 5], [4, 1], [1, 1], [1, 5], [0, 5]));

test('measures a concave polygon', () => {
  expect(horseshoe.area).toBeCloseTo(13);
  expect(horseshoe.perimeter).toBeCloseTo(28);
  expect(horseshoe.centroid[1]).toBeCloseTo((5 * 0.5 + 8 * 3) / 13);
  expect(contains(horseshoe, horseshoe.centroid)).toBe(false);
  expect(contains(horseshoe, pointWithin(horseshoe))).toBe(true);
});

test('tells a bow tie from a concave outline', () => {
  expect(crossesItself(level([0, 0], [1, 1], [1, 0], [0, 1]))).toBe(true);
  expect(crossesItself(horseshoe.vertices)).toBe(false);
});

test('the overlap with a concave polygon is the sum over its convex parts', () => {
  const parts = [
    [0, 0, 5, 1],
    [0, 1, 1, 4],
    [4, 1, 1, 4],
  ];
  const common = (a, lengthA, b, lengthB) =>
    Math.max(0, Math.min(a + lengthA, b + lengthB) - Math.max(a, b));
  const [corner, length] = [fc.integer({ min: -2, max: 6 }), fc.integer({ min: 1, max: 7 })];
  fc.assert(
    fc.property(corner, corner, length, length, (x, y, width, depth) => {
      const areas = parts.map(
        (it) => common(x, width, it[0], it[2]) * common(y, depth, it[1], it[3]),
      );
      const exact = areas.reduce((a, b) => a + b);
      const other = rectangle(x, y, width, depth);
      expect(overlapArea(horseshoe, other)).toBeCloseTo(exact, 9);
      expect(overlapArea(reversed(other), horseshoe)).toBeCloseTo(exact, 9);
    }),
    { seed: 1 },
  );
});
