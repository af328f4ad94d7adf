/** Conduction and window optics against the sample run of TARP (Walton 1983). */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GlazingOptics } from '../../../components/physics/optics/glazing-optics.ts';
import { barePane } from '../../../components/physics/optics/pane-optics.ts';
import { loneWall } from '../../components/envelope/lone-wall.ts';
import { near, within, type Suite } from '../check.ts';
import { layersOf } from './tarp-walls.ts';

const HOUR = 3600;
const STEP = 1;
/** Of the largest response factor: the case file's rule for finite differences. */
const RESPONSE_TOLERANCE = 0.01;

const readCase = (shared, name) =>
  JSON.parse(readFileSync(join(shared, 'cases/envelope', name), 'utf8'));
const checkNamed = ({ checks }, start) => checks.find(({ name }) => name.startsWith(start));

/** Heat into the pulsed face and out of the far one, each hour from the peak of a 1 K triangle. */
function responseFactors(layers, count) {
  const step = loneWall(layers);
  const factors = { near: [], far: [] };
  for (let time = STEP; time <= count * HOUR; time += STEP) {
    const { outside, inside } = step(STEP, Math.max(0, 1 - Math.abs(time / HOUR - 1)), 0);
    if (time % HOUR !== 0) continue;
    factors.near.push(outside);
    factors.far.push(-inside);
  }
  return factors;
}

const sum = (terms) => terms.reduce((total, term) => total + term, 0);

/**
 * The response factors of a transfer function: its coefficients over 1 − ΣJ·z⁻ᵐ. The coefficient of
 * order 0 is not printed, and follows from the U-value.
 */
function expand(coefficients, fluxTerms, uValue) {
  const factors = [];
  for (const term of [uValue * (1 - sum(fluxTerms)) - sum(coefficients), ...coefficients]) {
    factors.push(term + sum(fluxTerms.map((j, k) => j * (factors.at(-1 - k) ?? 0))));
  }
  return factors;
}

/** Published figures that the scan garbled are null, and the recomputed ones stand in. */
const figuresOf = ({ published, recomputed }) =>
  published.map((value, i) => value ?? recomputed[i]);

function* conduction(wall) {
  const layers = layersOf(wall);
  const fluxTerms = figuresOf(checkNamed(wall, 'J['));
  const uValue = 1 / sum(layers.map((layer) => layer.resistance));
  const count = figuresOf(checkNamed(wall, 'X[1')).length + 1;
  const fromOutside = responseFactors(layers, count);
  const fromInside = responseFactors(layers.toReversed(), count);
  const largest = Math.max(fromOutside.near[0], fromInside.near[0]);
  const series = { X: fromOutside.near, Y: fromOutside.far, Z: fromInside.near };
  const errors = Object.entries(series).flatMap(([letter, factors]) => {
    const published = expand(figuresOf(checkNamed(wall, `${letter}[1`)), fluxTerms, uValue);
    return published.map((value, i) => Math.abs(factors[i] - value));
  });
  const name = `${wall.construction}: worst response factor, of the largest`;
  yield within(name, Math.max(...errors) / largest, 0, RESPONSE_TOLERANCE);
}

function* optics(window) {
  const { pane_normal_transmittance, refractive_index, cos_incidence } = window.inputs;
  const [pane] = barePane(pane_normal_transmittance, refractive_index, 1);
  const glazing = new GlazingOptics([pane, pane]);
  const byAngle = {
    transmittance: (cosine) => glazing.beamTransmittance(cosine),
    'outer pane absorptance': (cosine) => glazing.beamAbsorptance(0, cosine),
    'inner pane absorptance': (cosine) => glazing.beamAbsorptance(1, cosine),
  };
  for (const [name, ours] of Object.entries(byAngle)) {
    const { published, tol_abs } = checkNamed(window, name);
    const errors = cos_incidence.map((cosine, i) => Math.abs(ours(cosine) - published[i]));
    yield within(`double glazing: ${name}, worst of 16 angles`, Math.max(...errors), 0, tol_abs);
  }
  const { published, tol_abs } = checkNamed(window, 'diffuse');
  const { transmittance, reflectance, absorptances } = glazing.frontDiffuse;
  const diffuse = {
    transmittance,
    reflectance,
    'outer absorptance': absorptances[0],
    'inner absorptance': absorptances[1],
  };
  for (const [i, [name, ours]] of Object.entries(diffuse).entries()) {
    yield near(`double glazing: diffuse ${name}`, ours, published[i], { absolute: tol_abs });
  }
}

const suite: Suite = function* (shared) {
  for (const wall of readCase(shared, 'conduction_ctf.json').cases) yield* conduction(wall);
  yield* optics(readCase(shared, 'window_double_clear.json'));
};

export default suite;
