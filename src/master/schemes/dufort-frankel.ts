import { singlePass, type Scheme } from './scheme.ts';

/**
 * Exchangers step, then stores, with no repeats:
 *
 *     b = w·g,  a = F + b·y + B/h,  and afterwards  B += h·(F − flow applied).
 *
 * B is what the store withheld, and is repaid in the next step. With w = ½ this is the stencil of
 * DuFort and Frankel (1953) applied to the junction; a larger w damps its ringing.
 */
export const dufortFrankel: Scheme = {
  name: 'dufort-frankel',
  repeats: false,
  couple: ({ waves, settings: { weight } }) =>
    singlePass(waves, { weight, carriesRemainder: true }),
};
