import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fastCubeRoot } from '../../../../components/physics/numerics/cube-root.ts';

test('stays within its stated error from zero to 1e37', () => {
  const anySize = fc.integer({ min: -50_000, max: 37_000 }).map((power) => 10 ** (power / 1000));
  fc.assert(
    fc.property(anySize, (x) => {
      expect(Math.abs(fastCubeRoot(x) - Math.cbrt(x))).toBeLessThan(3e-5 * Math.cbrt(x) + 1e-12);
    }),
    { seed: 1, numRuns: 2000, examples: [[0]] },
  );
});
