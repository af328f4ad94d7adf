/** Discomfort glare from windows, by the Cornell formula of Hopkinson (in Winkelmann 1983). */
import type { Vector } from '../../physics/geometry/vector.ts';
import { atIndex } from '../../physics/numerics/interpolation.ts';

/** The formula is fitted in this unit of luminance, cd/m². */
export const FOOT_LAMBERT = 3.426259;

/**
 * The position factor of Petherbridge and Longmore. Rows go up and columns sideways from the line
 * of sight, by `OFFSET_SPACING` times the distance along it.
 */
const POSITION_FACTORS = [
  [1, 0.492, 0.226, 0.128, 0.081, 0.061, 0.057],
  [0.123, 0.119, 0.065, 0.043, 0.029, 0.026, 0.023],
  [0.019, 0.026, 0.019, 0.016, 0.014, 0.011, 0.011],
  [0.008, 0.008, 0.008, 0.008, 0.008, 0.006, 0.006],
  [0, 0, 0.003, 0.003, 0.003, 0.003, 0.003],
];
const OFFSET_SPACING = 0.5;

/** Zero past the end of the table. */
function factorAt(values: readonly number[], offset: number): number {
  const index = Math.abs(offset) / OFFSET_SPACING;
  return index > values.length - 1 ? 0 : atIndex(values, index);
}

/** How much light from a direction disturbs someone with a level `view`: 1 straight ahead. */
export function positionFactor([east, north, up]: Vector, view: Vector): number {
  const ahead = east * view[0] + north * view[1];
  if (ahead <= 0) return 0;
  const sideways = (east * view[1] - north * view[0]) / ahead;
  return factorAt(
    POSITION_FACTORS.map((row) => factorAt(row, sideways)),
    up / ahead,
  );
}

/** A window as someone sees it. */
export interface GlareSource {
  /** L, cd/m² */
  readonly luminance: number;
  /** ω, sr */
  readonly solidAngle: number;
  /** Ω: the solid angle weighted by the position factor, sr. */
  readonly weightedAngle: number;
}

/**
 * 10·log₁₀ Σ L^1.6·Ω^0.8/(B + 0.07·√ω·L), and no less than zero. B is the luminance of the
 * background, in cd/m².
 */
export function glareIndex(sources: readonly GlareSource[], background: number): number {
  let sum = 0;
  for (let i = 0; i < sources.length; i++) {
    const { solidAngle, weightedAngle } = sources[i];
    const luminance = sources[i].luminance / FOOT_LAMBERT;
    const adaptation = background / FOOT_LAMBERT + 0.07 * Math.sqrt(solidAngle) * luminance;
    if (luminance > 0) sum += (luminance * luminance * weightedAngle) ** 0.8 / adaptation;
  }
  return sum > 1 ? 10 * Math.log10(sum) : 0;
}
