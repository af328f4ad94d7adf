import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SparseLU } from '../../../../components/physics/numerics/sparse-lu.ts';

const system = fc.integer({ min: 1, max: 25 }).chain((size) => {
  const index = fc.nat(size - 1);
  const value = fc.integer({ min: -100, max: 100 });
  return fc.record({
    entries: fc.array(fc.tuple(index, index, value), { maxLength: 80, size: 'max' }),
    solution: fc.array(value, { minLength: size, maxLength: size }),
  });
});

test('solves unsymmetric dominant systems, again and again on one pattern', () => {
  fc.assert(
    fc.property(system, ({ entries, solution }) => {
      const matrix = new SparseLU(solution.length, entries);
      for (const margin of [1, 7]) {
        const vector = new Float64Array(solution.length);
        const add = (row, column, value) => {
          matrix.values[matrix.slot(row, column)] += value;
          vector[row] += value * solution[column];
        };
        matrix.values.fill(0);
        solution.forEach((_, i) => add(i, i, margin));
        for (const [row, column, value] of entries) {
          add(row, column, value);
          add(row, row, Math.abs(value));
        }
        expect(matrix.factor()).toBe(true);
        matrix.solve(vector);
        solution.forEach((value, i) => expect(vector[i]).toBeCloseTo(value, 8));
      }
    }),
    { seed: 1 },
  );
});

test('orders a star so that it has no fill, and a grid so that it has little', () => {
  const spokes = Array.from({ length: 1999 }, (_, i) => [0, i + 1]);
  expect(new SparseLU(2000, spokes).values.length).toBe(2000 + 2 * 1999);
  const side = 50;
  const grid = Array.from({ length: side * side }, (_, i) => i).flatMap((i) =>
    [i % side > 0 ? i - 1 : i, i >= side ? i - side : i].map((j) => [i, j]),
  );
  const banded = side * side * (2 * side + 1);
  expect(new SparseLU(side * side, grid).values.length).toBeLessThan(banded / 3);
});

test('reports a singular matrix and an entry outside the pattern', () => {
  const matrix = new SparseLU(3, [[0, 1]]);
  matrix.values.fill(1);
  expect(matrix.factor()).toBe(false);
  expect(() => matrix.slot(0, 2)).toThrow('not linked');
});
