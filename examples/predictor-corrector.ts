/**
 * A coupling scheme of your own, with a fixed cost of two passes a step, as a real-time rig needs:
 *
 *     stepwell run scenarios/coupling/light-room.yaml --scheme examples/predictor-corrector.ts
 *
 * The first pass predicts the feedback and the second corrects it. What the junctions still
 * disagree on is repaid in the next step. `--set coupling.options.corrections=2` adds a pass.
 */
import type { Scheme } from 'stepwell';

const scheme: Scheme = {
  name: 'predictor-corrector',
  repeats: true,
  options: { corrections: 1 },
  couple: ({ blocks, options }) => ({
    weight: 1,
    carriesRemainder: true,
    *step(outcome) {
      for (const { waves, loops } of blocks) {
        yield* waves;
        for (let pass = 2; pass <= 1 + Number(options.corrections); pass++) {
          for (const loop of loops) {
            loop.measure();
            loop.impose(loop.returned);
            outcome.passes = pass;
          }
          // Only the tasks whose inputs have changed run again.
          yield* waves;
        }
      }
    },
  }),
};

export default scheme;
