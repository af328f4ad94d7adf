import { expect, it } from 'vitest';
import { collect } from './mocks.ts';

const exact = (time) => 230 / 11 + (100 / 11) * Math.exp(-0.011 * time);

async function largestError(name, scheme, extrapolation, step) {
  const set = {
    'time.duration': 400,
    'coupling.extrapolation': extrapolation,
    'coupling.tolerance': { temperature: 1e-9, relative: 1e-9 },
  };
  const { rows } = await collect(`scenarios/coupling/${name}.yaml`, { scheme, step, set });
  return Math.max(...rows.map(({ time, values }) => Math.abs(values[0] - exact(time))));
}

it.each([
  ['stiff-pair', 'jacobi', 'none', 1],
  ['stiff-pair', 'gauss-seidel', 'none', 1],
  ['stiff-pair', 'dufort-frankel', 'none', 1],
  ['stiff-pair', 'iterative', 'none', 2],
  ['stiff-pair', 'jacobi', 'linear', 2],
  ['stiff-pair', 'gauss-seidel', 'linear', 2],
  ['stiff-pair', 'dufort-frankel', 'linear', 2],
  ['black-box-pair', 'jacobi', 'none', 1],
  ['black-box-pair', 'gauss-seidel', 'none', 1],
  ['black-box-pair', 'iterative', 'none', 1],
  ['black-box-pair', 'jacobi', 'linear', 2],
  ['black-box-pair', 'gauss-seidel', 'linear', 2],
  ['black-box-pair', 'iterative', 'linear', 2],
])('%s under %s with extrapolation %s has order %i', async (name, scheme, extrapolation, order) => {
  const coarse = await largestError(name, scheme, extrapolation, 2);
  const fine = await largestError(name, scheme, extrapolation, 1);
  expect(Math.abs(Math.log2(coarse / fine) - order)).toBeLessThan(0.15);
});
