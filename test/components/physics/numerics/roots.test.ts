import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findRoot } from '../../../../components/physics/numerics/roots.ts';

test('finds the root of a smooth function in a few evaluations', () => {
  let calls = 0;
  const root = findRoot((x) => (calls++, Math.cos(x) - x), 0, 1, 1e-14);
  expect(root).toBeCloseTo(0.7390851332151607, 13);
  expect(calls).toBeLessThan(12);
});

test('meets the tolerance from either end, at steep, flat and broken roots', () => {
  const shapes = fc.constantFrom(Math.cbrt, Math.sign, Math.expm1, (x) => x ** 5);
  const reach = fc.double({ min: 1e-3, max: 100, noNaN: true });
  fc.assert(
    fc.property(shapes, reach, reach, fc.constantFrom(1, -1), (shape, a, b, sense) => {
      const residual = (x) => {
        expect(Math.abs(x - 3)).toBeLessThanOrEqual(Math.max(a, b) + 1e-12);
        return shape(x - 3);
      };
      const root = findRoot(residual, 3 - sense * a, 3 + sense * b, 1e-8);
      expect(Math.abs(root - 3)).toBeLessThanOrEqual(1.1e-8);
    }),
    { seed: 1 },
  );
});

test('returns an end that is a root', () => {
  expect(findRoot((x) => x - 2, 2, 5)).toBe(2);
  expect(findRoot((x) => x - 5, 2, 5)).toBe(5);
});

test('refuses a bracket without a root, and NaN', () => {
  expect(() => findRoot((x) => x * x + 1, -1, 1)).toThrow(/No root is bracketed/);
  expect(() => findRoot((x) => (x === 0 ? NaN : x), -1, 1)).toThrow(/NaN at 0/);
});
