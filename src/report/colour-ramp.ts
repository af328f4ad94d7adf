/** From low to high, as red, green and blue; after ColorBrewer's RdYlBu (Brewer, 2003). */
export const RAMP = [
  [49, 54, 149],
  [116, 173, 209],
  [255, 255, 191],
  [244, 109, 67],
  [165, 0, 38],
];

/** The colour at a share of the ramp, from 0 to 1. */
export function colourAt(share: number): number[] {
  const position = Math.min(share * (RAMP.length - 1), RAMP.length - 1 - 1e-9);
  const [low, high] = RAMP.slice(Math.floor(position));
  return low.map((own, i) => own + (high[i] - own) * (position % 1));
}
