import fc from 'fast-check';
import { expect, it } from 'vitest';
import { referenceOf } from '../../src/study/reference.ts';

it('finds the order, and does not understate its own error', () => {
  const factor = fc.integer({ min: 1, max: 9 });
  const property = fc.property(fc.constantFrom(1, 2), factor, factor, (order, leading, next) => {
    const at = (h) => Float64Array.of(5 + leading * h ** order - next * h ** (order + 1));
    const reference = referenceOf([0.001, 0.002, 0.004].map(at));
    expect(reference.order).toBe(order);
    expect(Math.abs(reference.values[0] - 5)).toBeLessThan(reference.error);
  });
  fc.assert(property, { seed: 3 });
});

it('does not extrapolate noise', () => {
  const runs = [1.1, 1.0, 1.1].map((value) => Float64Array.of(value));
  expect(referenceOf(runs)).toMatchObject({ values: runs[0], order: null });
});
