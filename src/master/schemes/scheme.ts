import type { CouplingSettings } from '../../scenario/schema.ts';
import type { JunctionRule } from '../junction.ts';
import type { Link } from '../link.ts';
import type { Network } from '../network.ts';
import type { Wave } from '../wave.ts';

/** What a scheme tells of the step that it took. Both fields are reset before each step. */
export interface StepOutcome {
  passes: number;
  /** A link that had not settled when the scheme gave up. */
  unsettled: Link | undefined;
}

/** A scheme bound to one network. */
export interface Coupling extends JunctionRule {
  /**
   * Takes one tentative step. To run a wave's due tasks, feed it and yield it; the generator goes on
   * when their outputs are in, wherever they ran. Every task is due at the start.
   */
  step(outcome: StepOutcome): Generator<Wave, void, void>;
}

export interface Scheme {
  readonly name: string;
  /** Whether it steps the components of a loop more than once from the same time. */
  readonly repeats: boolean;
  couple(network: Network, settings: CouplingSettings): Coupling;
}

/** Runs each wave once, on whatever its producers last gave. */
export function singlePass(waves: readonly Wave[], rule: JunctionRule): Coupling {
  return {
    ...rule,
    *step() {
      for (let i = 0; i < waves.length; i++) {
        waves[i].feed(rule.weight);
        yield waves[i];
      }
    },
  };
}
