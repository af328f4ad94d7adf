import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gradedCells } from '../../../components/envelope/conduction/mesh.ts';
import { between } from '../../numbers.ts';
import { loneWall, slab } from './lone-wall.ts';

const concrete = (thickness) => slab(thickness, 1.7, 2240, 840);
const EFFUSIVITY = Math.sqrt(1.7 * 2240 * 840);

const anyLayers = fc.array(
  fc.record({
    resistance: between(-5, 1).map((power) => 10 ** power),
    heatCapacity: fc.oneof(
      fc.constant(0),
      between(1, 6).map((power) => 10 ** power),
    ),
  }),
  { minLength: 1, maxLength: 6 },
);
const total = (layers, key) => layers.reduce((sum, layer) => sum + layer[key], 0);

test('a thick slab takes in 2·e·√(t/π) after a step in temperature, from an hour to a week', () => {
  const step = loneWall([concrete(3)]);
  let heat = 0;
  for (let time = 30; time <= 7 * 86_400; time += 30) {
    heat += 30 * step(30, 0, 1).inside;
    if (time % 3600 !== 0) continue;
    const exact = 2 * EFFUSIVITY * Math.sqrt(time / Math.PI);
    expect(Math.abs(heat / exact - 1)).toBeLessThan(0.005);
  }
});

test('a thick slab has the admittance e·√ω, leading by an eighth of the day', () => {
  const omega = (2 * Math.PI) / 86_400;
  const step = loneWall([concrete(1)]);
  const amplitude = EFFUSIVITY * Math.sqrt(omega);
  let worst = 0;
  for (let time = 30; time <= 10 * 86_400; time += 30) {
    const { inside } = step(30, 0, Math.sin(omega * time));
    const error = Math.abs(inside - amplitude * Math.sin(omega * time + Math.PI / 4));
    if (time > 9 * 86_400) worst = Math.max(worst, error);
  }
  expect(worst / amplitude).toBeLessThan(0.01);
});

test('the error in space falls with the square of the refinement', () => {
  const flux = (refinement) => {
    const step = loneWall([concrete(0.2)], refinement);
    return Array.from({ length: 6 }, () => step(600, 0, 1).inside).at(-1);
  };
  const [coarse, fine, finest] = [4, 8, 128].map(flux);
  expect(Math.log2((coarse - finest) / (fine - finest))).toBeCloseTo(2, 0.5);
});

test('the mesh keeps resistance and capacity, and stays small', () => {
  fc.assert(
    fc.property(anyLayers, (layers) => {
      const cells = gradedCells(layers, 1);
      expect(total(cells, 'resistance') / total(layers, 'resistance')).toBeCloseTo(1, 10);
      expect(total(cells, 'heatCapacity')).toBeCloseTo(total(layers, 'heatCapacity'), 5);
      expect(cells.length).toBeLessThan(50);
    }),
    { seed: 1 },
  );
});

test('any wall stores what enters it, at changing steps, and settles at its U-value', () => {
  const anySteps = fc.array(fc.tuple(between(1, 7200), between(-30, 60), between(0, 40)));
  fc.assert(
    fc.property(anyLayers, anySteps, (layers, steps) => {
      const step = loneWall(layers);
      for (const [seconds, outer, inner] of steps) {
        const { stored, outside, inside } = step(seconds, outer, inner);
        expect(stored).toBeCloseTo(outside + inside, 6);
      }
      expect(step(1e18, 0, 1).inside * total(layers, 'resistance')).toBeCloseTo(1, 6);
    }),
    { seed: 1 },
  );
});
