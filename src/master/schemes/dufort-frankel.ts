import { singlePass, type Scheme } from './scheme.ts';

/**
 * Exchangers step, then stores, with no repeats:
 *
 *     b = w·g,  a = F + b·y + B/h,  and afterwards  B += h·(F − flow applied).
 *
 * B is what the store withheld, and is repaid in the next step. With w = ½ this is the stencil of
 * DuFort and Frankel (1953) applied to the junction; a larger w damps its ringing.
 *
 * An air system steps after its zones, which so get its F a step late. B then also repays the last
 * change of F, and the store is offered 2·Fₙ − Fₙ₋₁. A mode with F = −λ·g·y grows by the roots of
 *
 *     c·z·(z − 1) + λ·(2z − 1) + w·(z − 1)² = 0,  c = C/(h·g),
 *
 * and is stable only while 3λ < 4w + 2c. Air that goes back and forth between rooms and their plenum
 * has λ up to 2, which needs w ≥ 3/2 where the stencil needs ½. So a late exchanger takes w + 1.
 */
export const dufortFrankel: Scheme = {
  name: 'dufort-frankel',
  repeats: false,
  couple: ({ waves, settings: { weight } }) =>
    singlePass(waves, { weight, lateWeight: weight + 1, carriesRemainder: true }),
};
