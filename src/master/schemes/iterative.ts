import type { Accelerator } from '../acceleration/accelerator.ts';
import { acceleratorFor } from '../acceleration/choose.ts';
import { Predictor } from '../acceleration/predictor.ts';
import type { FixedPoint } from '../network/loop.ts';
import type { Scheme, SchemeContext, StepOutcome } from './scheme.ts';

/** Takes one loop to its fixed point, a pass at a time. */
class Iteration {
  readonly predictor: Predictor | undefined;
  private readonly loop: FixedPoint;
  private readonly accelerator: Accelerator;
  private readonly maxPasses: number;
  private readonly next: Float64Array;
  private isOpen = false;

  constructor(loop: FixedPoint, context: SchemeContext) {
    const isPlain = context.settings.acceleration === 'none';
    this.predictor = isPlain ? undefined : new Predictor(loop, context.state);
    this.loop = loop;
    this.accelerator = acceleratorFor(loop, context);
    this.maxPasses = context.settings.maxPasses;
    this.next = new Float64Array(loop.given.length);
  }

  /** Call it after each pass of the loop's block. Returns whether the loop needs another. */
  advance(pass: number, outcome: StepOutcome): boolean {
    const { loop, accelerator, next } = this;
    if (pass > 1 && !this.isOpen) return false;
    this.isOpen = false;
    if (loop.measure()) {
      accelerator.learn?.(pass);
      this.predictor?.learn(pass);
    } else if (pass >= this.maxPasses + (pass > 1 ? (accelerator.probes ?? 0) : 0)) {
      outcome.unsettled ??= loop;
    } else {
      accelerator.propose(pass, next);
      loop.impose(next);
      this.isOpen = true;
    }
    return this.isOpen;
  }
}

/**
 * Repeats each loop until its feedback settles, with a = F + g·y and b = g. That is Newton's method
 * for the junctions, so linear exchangers settle in two passes; an accelerator deals with the rest.
 * What the tolerance leaves over is repaid in the next step.
 */
export const iterative: Scheme = {
  name: 'iterative',
  repeats: true,
  couple(context) {
    const blocks = context.blocks.map(({ waves, loops }) => ({
      waves,
      iterations: loops.map((loop) => new Iteration(loop, context)),
    }));
    return {
      weight: 1,
      carriesRemainder: true,
      *step(outcome) {
        for (let k = 0; k < blocks.length; k++) {
          const { waves, iterations } = blocks[k];
          for (let i = 0; i < iterations.length; i++) iterations[i].predictor?.predict();
          for (let pass = 1, isOpen = true; isOpen; pass++) {
            for (let i = 0; i < waves.length; i++) yield waves[i];
            isOpen = false;
            for (let i = 0; i < iterations.length; i++) {
              if (iterations[i].advance(pass, outcome)) isOpen = true;
            }
            if (pass > outcome.passes) outcome.passes = pass;
          }
        }
      },
    };
  },
};
