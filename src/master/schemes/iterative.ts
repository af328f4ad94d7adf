import { isSettled, type Link } from '../link.ts';
import type { Scheme } from './scheme.ts';

const WEIGHT = 1;

function isUnsettled(link: Link): boolean {
  return !isSettled(link);
}

/**
 * Repeats each loop until its feedback settles, with a = F + g·y and b = g. That is Newton's method
 * for the junctions, so linear exchangers settle in two passes. What the tolerance leaves over is
 * repaid in the next step.
 */
export const iterative: Scheme = {
  name: 'iterative',
  repeats: true,
  couple: ({ blocks }, { maxPasses }) => ({
    weight: WEIGHT,
    carriesRemainder: true,
    *step(outcome) {
      for (let k = 0; k < blocks.length; k++) {
        const { waves, feedback } = blocks[k];
        let passes = 0;
        let unsettled: Link | undefined;
        do {
          for (let i = 0; i < waves.length; i++) {
            waves[i].feed(WEIGHT);
            yield waves[i];
          }
          unsettled = feedback.find(isUnsettled);
        } while (++passes < maxPasses && unsettled);
        outcome.passes = Math.max(outcome.passes, passes);
        outcome.unsettled ??= unsettled;
      }
    },
  }),
};
