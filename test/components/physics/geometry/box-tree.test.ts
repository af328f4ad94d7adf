import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoxTree } from '../../../../components/physics/geometry/box-tree.ts';

const vector = (most) =>
  fc.array(fc.integer({ min: -most, max: most }), { minLength: 3, maxLength: 3 });

function sweep(points, start, direction) {
  const met = [];
  const tree = new BoxTree(points.map((point) => ({ corners: [point] })));
  tree.sweep(start, direction, ({ corners }) => void met.push(corners[0]));
  return met;
}

test('a sweep meets every point that the box passes over, also along an axis or a side', () => {
  const start = [
    [0, 0, 0],
    [2, 2, 0],
  ];
  const points = fc.array(vector(4), { minLength: 1, maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(points, vector(2), (points, [x, y]) => {
      const isOver = (offset) => offset >= 0 && offset <= 2;
      const passed = points.filter(
        (p) => p[2] > 0 && isOver(p[0] - x * p[2]) && isOver(p[1] - y * p[2]),
      );
      expect(sweep(points, start, [x, y, 1]).sort()).toEqual(passed.sort());
    }),
    { seed: 1 },
  );
});
