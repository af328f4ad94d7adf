/** The exact solution for a wall of uniform layers between given face temperatures. */
import { findRoot } from '../../physics/numerics/roots.ts';
import { depthOf, type Slab } from './mesh.ts';

/** 1/s. Faster modes die within a step of 10 s. */
const FASTEST_RATE = 2;
/** Enough for 4 m of concrete. */
const MOST_MODES = 2000;

/** A symmetric matrix over the two faces. */
export interface FacePairs {
  outside: number;
  across: number;
  inside: number;
}

/**
 * In Laplace's s, the heat into the two faces at the temperatures T is
 *
 *     q = U·[1, −1; −1, 1]·T + Σ v·(v·T)·s/(s + β)
 *
 * over modes that decay at the rates β (Stephenson and Mitalas 1971).
 */
export interface Modes {
  /** U, W/(m²·K). */
  readonly transmittance: number;
  /** Σ v·v/β over all modes, even those not listed, J/(m²·K). It adds up to the wall's capacity. */
  readonly capacity: Readonly<FacePairs>;
  /** β, slowest first, 1/s. */
  readonly rates: Float64Array;
  /** The two elements of v, √(W/(m²·K)). */
  readonly outside: Float64Array;
  readonly inside: Float64Array;
}

interface Shot {
  /** Prüfer's angle at the far face. It passes n·π at the nth mode, so no close pair is missed. */
  readonly angle: number;
  /** ∫ ρ·c·T² dx of each layer. */
  readonly weights: readonly number[];
}

/** Follows a shape that decays at the rate `root`² from a face at zero with a unit flux. */
function shoot(layers: readonly Slab[], root: number): Shot {
  let [temperature, flux, halfTurns] = [0, 1, 0];
  const weights = layers.map((layer) => {
    if (layer.heatCapacity === 0) {
      temperature += layer.resistance * flux;
      if (temperature < 0) [temperature, flux, halfTurns] = [-temperature, -flux, halfTurns + 1];
      return 0;
    }
    const admittance = root * Math.sqrt(layer.heatCapacity / layer.resistance);
    const amplitude = Math.hypot(temperature, flux / admittance);
    const turn = root * depthOf(layer);
    const from = Math.atan2(temperature, flux / admittance);
    const to = (from + turn) % Math.PI;
    halfTurns += Math.round((from + turn - to) / Math.PI);
    temperature = amplitude * Math.sin(to);
    flux = amplitude * admittance * Math.cos(to);
    const meanSquare = (1 - (Math.cos(2 * from + turn) * Math.sin(turn)) / turn) / 2;
    return layer.heatCapacity * amplitude ** 2 * meanSquare;
  });
  return { angle: halfTurns * Math.PI + Math.atan2(temperature, flux), weights };
}

/**
 * The sizes of a mode's v. A shot loses its digits beyond the layer that holds most of the mode, so
 * one comes from each face and they meet there.
 */
function strengthsOf(layers: readonly Slab[], root: number): [outside: number, inside: number] {
  const inward = shoot(layers, root).weights;
  const outward = shoot(layers.toReversed(), root).weights.toReversed();
  const products = inward.map((weight, i) => weight * outward[i]);
  const meeting = products.indexOf(Math.max(...products));
  const scale = inward[meeting] / outward[meeting];
  const norm = inward.reduce((sum, own, i) => sum + (i <= meeting ? own : scale * outward[i]), 0);
  const outside = 1 / (root * Math.sqrt(norm));
  return [outside, outside * Math.sqrt(scale)];
}

/** ∫ ρ·c·φ·φ′ dx over the two steady profiles that are 1 K on one face and zero on the other. */
function steadyCapacity(layers: readonly Slab[], total: number): FacePairs {
  const capacity = { outside: 0, across: 0, inside: 0 };
  let from = 0;
  for (const { resistance, heatCapacity } of layers) {
    const to = from + resistance / total;
    const mean = (from + to) / 2;
    const meanSquare = (from * from + from * to + to * to) / 3;
    capacity.outside += heatCapacity * (1 - 2 * mean + meanSquare);
    capacity.across += heatCapacity * (mean - meanSquare);
    capacity.inside += heatCapacity * meanSquare;
    from = to;
  }
  return capacity;
}

/** Layers run from the outside in. */
export function modesOf(layers: readonly Slab[]): Modes {
  const resistance = layers.reduce((sum, layer) => sum + layer.resistance, 0);
  const highest = Math.sqrt(FASTEST_RATE);
  const count = Math.min(MOST_MODES, Math.floor(shoot(layers, highest).angle / Math.PI));
  const roots = Array.from({ length: count }, (_, k) =>
    findRoot((root) => shoot(layers, root).angle - (k + 1) * Math.PI, 1e-12, highest, 0),
  );
  const strengths = roots.map((root) => strengthsOf(layers, root));
  return {
    transmittance: 1 / resistance,
    capacity: steadyCapacity(layers, resistance),
    rates: Float64Array.from(roots, (root) => root ** 2),
    outside: Float64Array.from(strengths, ([outside]) => outside),
    inside: Float64Array.from(strengths, ([, inside], k) => (k % 2 === 0 ? inside : -inside)),
  };
}
