import { expect, it } from 'vitest';
import {
  atIndex,
  extrapolate,
  interpolate,
} from '../../../../components/physics/numerics/interpolation.ts';

const [AXIS, VALUES] = [
  [0, 2, 6],
  [10, 20, 0],
];
const POINTS = AXIS.map((x, i) => [x, VALUES[i]]);

it.each([
  [-2, 10, 0],
  [0, 10, 10],
  [0.5, 12.5, 12.5],
  [2, 20, 20],
  [5, 5, 5],
  [6, 0, 0],
  [8, 0, -10],
])(
  'at %d, a table gives %d if it is level beyond its ends, and %d if it runs on',
  (x, level, runningOn) => {
    expect(interpolate(POINTS, x)).toBe(level);
    expect(extrapolate(AXIS, VALUES, x)).toBe(runningOn);
  },
);

it('reads between indices, up to the last', () => {
  expect([0, 0.25, 1, 1.75, 2].map((index) => atIndex(VALUES, index))).toEqual([
    10, 12.5, 20, 5, 0,
  ]);
});

it('is level everywhere with one point', () => {
  expect(interpolate([[3, 7]], 5)).toBe(7);
});
