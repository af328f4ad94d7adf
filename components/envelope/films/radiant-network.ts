import { findRoot } from '../../physics/numerics/roots.ts';

/** A face as large as all others together is, in effect, the radiant node. */
const LARGEST_WEIGHT = 0.99;

/** Keeps the factor of an opening finite where it is half of its room. */
const LEAST_OPEN_RESISTANCE = 0.02;

/**
 * The factor of a black sheet that stands for an opening. Its two faces are two resistances in
 * series where the opening has one, so each gives up half of that one.
 */
export function openFactor(factor: number): number {
  return 1 / Math.max(LEAST_OPEN_RESISTANCE, 1 / factor - 0.5);
}

/**
 * The mean radiant temperature network of Carroll (1980): each face of a room exchanges long-wave
 * radiation with one node only, which costs time in proportion to the faces and conserves energy.
 * A face is part of the node with the weight x = A·F/Σ(A·F), which F = 1/(1 − x) makes up for.
 *
 * Returns, for each face, the factor 1/(1/F + (1 − ε)/ε) on σ·(Tr⁴ − T⁴). It is exact for two
 * parallel plates and for the faces of a cube, and needs no closed geometry.
 */
export function radiantFactors(areas: readonly number[], emittances: readonly number[]): number[] {
  const weights = nodeWeights(areas);
  return emittances.map((emittance, i) => emittance / (1 - emittance * weights[i]));
}

/** x·(1 − x) is in proportion to area and Σx = 1. Only the largest face can have x above ½. */
function nodeWeights(areas: readonly number[]): number[] {
  const largest = areas.reduce((best, area, i) => (area > areas[best] ? i : best), 0);
  const weightsFor = (x: number): number[] =>
    areas.map((area, i) => {
      const product = (x * (1 - x) * area) / areas[largest];
      return i === largest ? x : 0.5 - Math.sqrt(Math.max(0, 0.25 - product));
    });
  const excess = (x: number): number => weightsFor(x).reduce((sum, weight) => sum + weight, -1);
  if (excess(LARGEST_WEIGHT) <= 0) return weightsFor(LARGEST_WEIGHT);
  return weightsFor(findRoot(excess, 0, LARGEST_WEIGHT, 1e-12));
}
