import type { CouplingSettings } from '../../scenario/schema.ts';
import type { JunctionRule } from '../network/junction.ts';
import type { FixedPoint } from '../network/loop.ts';
import type { Wave } from '../network/wave.ts';

export type SchemeOptions = Readonly<Record<string, number | string | boolean>>;

/** What a scheme has to work with. */
export interface SchemeContext {
  /** Every task, each after all that feed it, feedback aside. */
  readonly waves: readonly Wave[];
  /** Every member's step at once, after a wave for each depth of stages. */
  readonly simultaneous: readonly Wave[];
  /** The tasks of `waves` in groups that depend on nothing later, with the loops in each. */
  readonly blocks: readonly {
    readonly waves: readonly Wave[];
    readonly loops: readonly FixedPoint[];
  }[];
  readonly settings: CouplingSettings;
  /** The scheme's own `options`, as `coupling.options` changes them. */
  readonly options: SchemeOptions;
  /** An array for what the scheme carries from step to step, which checkpoints then hold. */
  state(length: number, initial?: number): Float64Array;
}

/** What a scheme tells of the step that it took. Both fields are reset before each step. */
export interface StepOutcome {
  passes: number;
  /** A loop that had not settled when the scheme gave up. */
  unsettled: FixedPoint | undefined;
}

/** A scheme bound to one network. */
export interface Coupling extends JunctionRule {
  /**
   * Takes one tentative step. At its start every task is due, and feedback holds the last step's
   * values. Each wave in turn is fed, and its due tasks run; a generator goes on when their outputs
   * are in, wherever they ran. A task is due again once its inputs change.
   */
  step(outcome: StepOutcome): Iterable<Wave>;
}

export interface Scheme {
  readonly name: string;
  /** Whether it steps the components of a loop more than once from the same time. */
  readonly repeats: boolean;
  /** Settings of its own, with their defaults. */
  readonly options?: SchemeOptions;
  couple(context: SchemeContext): Coupling;
}

/** Runs each wave once, on whatever its producers last gave. */
export function singlePass(waves: readonly Wave[], rule: JunctionRule): Coupling {
  return { ...rule, step: () => waves };
}
