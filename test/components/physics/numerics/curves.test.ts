import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RATIO, resolveCurve } from '../../../../components/physics/numerics/curves.ts';

const TEMPERATURES = [
  { kind: 'temperature', rated: 10 },
  { kind: 'difference', rated: 20 },
];

describe('a curve', () => {
  it('is scaled to 1 at its rating point', () => {
    const curve = resolveCurve([0.1, 0.2, 0.3, 0.45], [RATIO], []);
    expect(curve.at(1)).toBeCloseTo(1, 14);
    expect(curve.at(0.5)).toBeCloseTo((0.1 + 0.1 + 0.075 + 0.05625) / 1.05, 14);
  });

  it('converts temperatures and their differences from IP', () => {
    const curve = resolveCurve(
      { coefficients: [0.14, 0.01, 0, 0.01, 0, 0], units: 'ip' },
      TEMPERATURES,
      [],
    );
    expect(curve.at(0, 10)).toBeCloseTo(0.14 + 0.32 + 0.18, 12);
  });

  it('limits its arguments and its result', () => {
    const curve = resolveCurve(
      { coefficients: [0, 1], x: [0.2, 3], result: [0, 1.5] },
      [RATIO],
      [],
    );
    expect([0, 0.5, 2].map((x) => curve.at(x))).toEqual([0.2, 0.5, 1.5]);
  });

  it('recovers any quadratic surface from its points, in any unit', () => {
    const slopes = fc.array(fc.double({ min: -1e-3, max: 1e-3, noNaN: true }), {
      minLength: 5,
      maxLength: 5,
    });
    const property = fc.property(slopes, (c) => {
      const exact = (x, y) => 3 + c[0] * x + c[1] * x * x + c[2] * y + c[3] * y * y + c[4] * x * y;
      const points = [5, 9, 14].flatMap((x) => [10, 22, 30].map((y) => [x, y, 70 * exact(x, y)]));
      expect(resolveCurve({ points }, TEMPERATURES, []).at(7, 27)).toBeCloseTo(
        exact(7, 27) / exact(10, 20),
        9,
      );
    });
    fc.assert(property, { seed: 1 });
  });

  it('passes through the first of scattered points', () => {
    const curve = resolveCurve(
      {
        points: [
          [0.5, 6],
          [0, 0],
          [1, 10],
        ],
        degree: 1,
      },
      [RATIO],
      [],
    );
    expect(curve.at(0.5)).toBeCloseTo(6 / 11, 12);
  });

  it.each([
    [[0.5, 1], /gives 1.5 at its rating point \(1\).*units: ip/],
    [[1, 0, 0, 0, 0, 0], /takes 1 to 4 coefficients, not 6/],
    [{}, /needs either coefficients, or points/],
    [
      {
        points: [
          [1, 1],
          [1, 2],
          [0.5, 1],
        ],
      },
      /too few or too alike/,
    ],
    [
      {
        points: [
          [1, 1],
          [1, 2, 3],
        ],
      },
      /must be rows that are all \[x, result\]/,
    ],
    [{ points: [] }, /must be rows/],
  ])('is refused with the reason: %j', (given, message) => {
    expect(() => resolveCurve(given, [RATIO], ['curve'])).toThrow(message);
  });
});
