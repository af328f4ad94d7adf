import { expect, test } from 'vitest';
import { outlineOf, faceOf } from '../../../../components/building/description/fabric/blocks.ts';
import { reversed } from '../../../../components/physics/geometry/geometry.ts';
import {
  directExchangeArea,
  greyExchangeFactors,
} from '../../../../components/physics/geometry/view-factors.ts';
import { sum } from '../../../numbers.ts';

function viewFactorsOfBox(high) {
  const sides = [0, 1, 2]
    .flatMap((axis) => [false, true].map((isPositive) => ({ axis, isPositive })))
    .map((direction) =>
      reversed(outlineOf(faceOf({ low: [0, 0, 0], high }, direction), direction)),
    );
  const factors = sides.map((from) => sides.map((to) => directExchangeArea(from, to) / from.area));
  return { factors, areas: sides.map(({ area }) => area) };
}

test('the faces of a cube see each other as the exact formulas say', () => {
  const [row] = viewFactorsOfBox([1, 1, 1]).factors;
  expect(row.slice(0, 3)).toEqual([0, expect.closeTo(0.199825, 5), expect.closeTo(0.200044, 4)]);
});

test('grey exchange in a room is reciprocal, and adds up to each emittance', () => {
  const { factors, areas } = viewFactorsOfBox([8, 6, 2.7]);
  const emittances = [0.9, 0.1, 0.5, 0.84, 0.03, 1];
  const grey = greyExchangeFactors(factors, emittances);
  grey.forEach((row, i) => {
    expect(sum(factors[i])).toBeCloseTo(1, 4);
    expect(sum(row)).toBeCloseTo(emittances[i], 3);
    row.forEach((factor, j) => expect(areas[i] * factor).toBeCloseTo(areas[j] * grey[j][i], 3));
  });
});

test('two parallel plates exchange 1/(1/ε₁ + 1/ε₂ − 1)', () => {
  const facing = [
    [0, 1],
    [1, 0],
  ];
  expect(greyExchangeFactors(facing, [0.1, 0.05])[0][1]).toBeCloseTo(1 / 29, 12);
});
