/** The exponent α and the factor β of each terrain. */
const TERRAINS = {
  sea: [0.1, 1.3],
  open: [0.15, 1],
  rural: [0.2, 0.85],
  urban: [0.25, 0.67],
  city: [0.35, 0.47],
} as const;

export type Terrain =
  keyof typeof TERRAINS | { readonly exponent: number; readonly factor: number };

/** The power law fails at the ground, so lower points take the wind of this height, m. */
const LOWEST = 0.5;

/**
 * The wind at a height z, in m, over that at a station 10 m above open country: β·(z/10)^α (Walton 1983).
 */
export function windFactor(terrain: Terrain, height: number): number {
  const [exponent, factor] =
    typeof terrain === 'string' ? TERRAINS[terrain] : [terrain.exponent, terrain.factor];
  return factor * (Math.max(LOWEST, height) / 10) ** exponent;
}
