import fc from 'fast-check';
import { expect, it } from 'vitest';
import { approach } from '../../../../components/physics/numerics/approach.ts';

it('is 1 − e^−x to 1e-14 of its value', () => {
  const sizes = fc.oneof(
    fc.double({ min: 1e-300, max: 50, noNaN: true }),
    fc.integer({ min: -5000, max: 50_000 }).map((i) => (i + 0.5) / 1000),
  );
  fc.assert(
    fc.property(sizes, (x) => Math.abs(approach(x) / -Math.expm1(-x) - 1) < 1e-14),
    { seed: 1, numRuns: 5000 },
  );
  expect([0, Infinity, NaN].map(approach)).toEqual([0, 1, NaN]);
});
