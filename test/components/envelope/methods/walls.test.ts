import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { modesOf } from '../../../../components/envelope/conduction/modes.ts';
import { between } from '../../../numbers.ts';
import { slab } from '../lone-wall.ts';
import { METHODS, wallBy } from './methods.ts';

const DAY = 86_400;
const OMEGA = (2 * Math.PI) / DAY;
const concrete = (thickness) => slab(thickness, 1.7, 2240, 840);
const EFFUSIVITY = Math.sqrt(1.7 * 2240 * 840);

const powerOfTen = (min, max) =>
  fc.integer({ min: 100 * min, max: 100 * max }).map((n) => 10 ** (n / 100));
const anyLayers = fc.array(
  fc.record({
    resistance: powerOfTen(-5, 0),
    heatCapacity: fc.oneof(fc.constant(0), powerOfTen(1, 5)),
  }),
  { minLength: 1, maxLength: 6 },
);
const total = (layers, key) => layers.reduce((sum, layer) => sum + layer[key], 0);
const orderOf = (errorAt, seconds) => Math.log2(errorAt(seconds) / errorAt(seconds / 2));

/** The largest error on the last day in the flux into a thick slab whose face swings by 1 K. */
function admittanceError(step, lengths, days = 12) {
  const amplitude = EFFUSIVITY * Math.sqrt(OMEGA);
  let worst = 0;
  for (let time = 0, i = 0; time < days * DAY; time += lengths[i++ % lengths.length]) {
    const seconds = lengths[i % lengths.length];
    const phase = OMEGA * (time + seconds / 2);
    const error =
      step(seconds, 0, Math.sin(phase)).inside / amplitude - Math.sin(phase + Math.PI / 4);
    if (time > (days - 1) * DAY) worst = Math.max(worst, Math.abs(error));
  }
  return worst;
}

describe('the order in time', () => {
  test.each([
    ['implicit-euler', [1], 1],
    ['bdf2', [1], 2],
    // An error of order Δt² that jumps from step to step reaches only √Δt deep, and so drives a
    // flux of order Δt^1.5. Uneven steps make one, and so do the kinks of a broken line.
    ['bdf2', [1, 0.25, 0.75], 1.5],
    ['transfer-functions', [1], 1.5],
  ])('of %s at steps like %j, in the flux into a thick slab, is %d', (method, pattern, order) => {
    const errorAt = (seconds) =>
      admittanceError(
        wallBy(method, [concrete(0.8)], { refinement: 16 }),
        pattern.map((share) => share * seconds),
      );
    expect(Math.abs(orderOf(errorAt, 3600) - order)).toBeLessThan(0.15);
  });

  // One node of 1e5 J/(m²·K) between two conductances of 5 W/(m²·K) decays as e^(−t/1e4 s).
  const oneNode = Array(2).fill({ resistance: 0.2, heatCapacity: 1e5 });
  test.each([
    ['implicit-euler', [1], 1],
    ['explicit-euler', [1], 1],
    ['bdf2', [1], 2],
    ['bdf2', [1, 0.25, 0.75], 2],
    ['dufort-frankel', [1], 2],
  ])(
    'of %s at steps like %j, in the heat that one node takes in, is %d',
    (method, pattern, order) => {
      const errorAt = (seconds) => {
        const step = wallBy(method, oneNode, {
          refinement: 0.01,
          wallStep: seconds,
          fastest: 9000,
        });
        let heat = 0;
        for (let time = 0, i = 0; time < 12_800; i++) {
          const length = seconds * pattern[i % pattern.length];
          heat += length * step(length, 1, 1).inside;
          time += length;
        }
        return Math.abs(heat - 5e4 * (2 - Math.exp(-1.28)));
      };
      expect(Math.abs(orderOf(errorAt, 100) - order)).toBeLessThan(0.15);
    },
  );
});

describe.each(Object.keys(METHODS))('%s', (method) => {
  test('gives a thick slab the admittance e·√ω, leading by an eighth of the day', () => {
    expect(admittanceError(wallBy(method, [concrete(0.8)]), [120], 8)).toBeLessThan(0.01);
  });

  test('accounts for all heat in any wall at any steps, and comes to rest', () => {
    const anySteps = fc.array(fc.tuple(powerOfTen(0, 3.9), between(-30, 60), between(0, 40)));
    fc.assert(
      fc.property(anyLayers, anySteps, powerOfTen(0, 2), (layers, steps, film) => {
        const step = wallBy(method, layers, { film });
        const capacity = total(layers, 'heatCapacity');
        const resistance = total(layers, 'resistance') + 2 / film;
        const rest = Array(Math.ceil((5 * capacity * resistance) / 7200) + 30).fill([7200, 10, 10]);
        let heat = 0;
        for (const [seconds, outer, inner] of [...steps, ...rest]) {
          const { stored, falselyStored, outside, inside } = step(seconds, outer, inner);
          expect(stored + falselyStored).toBeCloseTo(outside + inside, 4);
          heat += seconds * stored;
        }
        expect(Math.abs(heat - 10 * capacity)).toBeLessThan(0.01 * capacity + 1);
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

test('a uniform layer has the modes (nπ)²/RC, each of strength 2/R', () => {
  const { rates, outside, inside } = modesOf([concrete(0.05), concrete(0.15)]);
  const { resistance, heatCapacity } = concrete(0.2);
  expect(rates.length).toBeGreaterThan(50);
  rates.forEach((rate, k) => {
    expect(Math.sqrt(rate * resistance * heatCapacity)).toBeCloseTo((k + 1) * Math.PI, 9);
    expect(outside[k] * inside[k] * resistance).toBeCloseTo(2 * (-1) ** k, 8);
  });
});

test('transfer functions agree with fine finite volumes on any wall, at changing steps', () => {
  fc.assert(
    fc.property(anyLayers, fc.boolean(), (half, isSymmetric) => {
      const layers = isSymmetric ? [...half, ...half.toReversed()] : half;
      const exact = wallBy('transfer-functions', layers);
      const fine = wallBy('bdf2', layers, { refinement: 8 });
      // The finite volumes stand for the middle of their steps, so they start with half of one.
      const faceAt = (time) => Math.min(time, 3600) / 3600;
      let [time, fineTime, reference] = [0, 1, fine(2, faceAt(1), 0)];
      for (const seconds of [3600, 301, 60, 1800]) {
        time += seconds;
        const { outside, inside } = exact(seconds, faceAt(time), 0);
        if (time === 3600) continue;
        while (fineTime < time) reference = fine(2, faceAt((fineTime += 2)), 0);
        const allowed = 1e-3 * (1 + Math.abs(reference.outside));
        expect(Math.abs(outside - reference.outside)).toBeLessThan(allowed);
        expect(Math.abs(inside - reference.inside)).toBeLessThan(allowed);
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('DuFort-Frankel gets worse on a mesh finer than its rule', () => {
  const errorWith = (fastest) =>
    admittanceError(wallBy('dufort-frankel', [concrete(0.8)], { wallStep: 300, fastest }), [300]);
  expect(errorWith(300 / 25)).toBeGreaterThan(5 * errorWith(300));
});
