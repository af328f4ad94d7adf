/** Conduction transfer functions against the coefficients that TARP prints (Walton 1983). */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { modesOf } from '../../../components/envelope/conduction/modes.ts';
import { wallBy } from '../../components/envelope/methods/methods.ts';
import { within, type Suite } from '../check.ts';
import { layersOf } from './tarp-walls.ts';

const HOUR = 3600;
const TERMS = 10;

/** The first terms of the product of two series in z⁻¹. */
const times = (left, right) =>
  left.map((_, m) => right.reduce((sum, term, k) => sum + term * (left[m - k] ?? 0), 0));

/** The fluxes each hour from the peak of a triangular pulse of 1 K on one face. */
function pulse(layers, outside, inside) {
  const step = wallBy('transfer-functions', layers);
  return Array.from({ length: TERMS }, (_, m) =>
    m ? step(HOUR, 0, 0) : step(HOUR, outside, inside),
  );
}

/** Our figures, by how the names of the published ones start. */
function figuresOf(wall) {
  const layers = layersOf(wall);
  const { rates, transmittance } = modesOf(layers);
  const denominator = [...rates.subarray(0, wall.flux_order)].reduce(
    (product, rate) => times([...product, 0], [1, -Math.exp(-rate * HOUR)]),
    [1],
  );
  const x = pulse(layers, 1, 0).map(({ outside }) => outside);
  const y = pulse(layers, 1, 0).map(({ inside }) => -inside);
  const z = pulse(layers, 0, 1).map(({ inside }) => inside);
  return Object.entries({
    'X[1..]': times(x, denominator).slice(1),
    'Y[1..]': times(y, denominator).slice(1),
    'Z[1..]': times(z, denominator).slice(1),
    'J[1..]': denominator.slice(1).map((term) => -term),
    'X[0], Y[0], Z[0]': [x[0], y[0], z[0]],
    'U surface': [transmittance],
    'square roots of the poles': [...rates].map(Math.sqrt),
    'response factors X': x,
    'response factors Y': y,
  });
}

const suite: Suite = function* (shared) {
  const file = join(shared, 'cases/envelope/conduction_ctf.json');
  for (const wall of JSON.parse(readFileSync(file, 'utf8')).cases) {
    const figures = figuresOf(wall);
    // Figures that the scan garbled are null.
    const misses = wall.checks.flatMap(({ name, published, tol_abs, tol_rel }) => {
      const [, ours] = figures.find(([start]) => name.startsWith(start));
      return [published]
        .flat()
        .flatMap((value, i) =>
          value === null ? [] : Math.abs(ours[i] - value) / (tol_abs + tol_rel * Math.abs(value)),
        );
    });
    const name = `${wall.construction}: worst of ${misses.length} figures, over its tolerance`;
    yield within(name, Math.max(...misses), 0, 1);
  }
};

export default suite;
