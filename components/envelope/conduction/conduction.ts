import type { Phase, PhaseResult, Step } from '../../../src/component/index.ts';

/**
 * Some of an envelope's walls, with one way to conduct heat through them. A set shares the `Faces`
 * of the envelope, and touches only the faces of its own walls. It keeps what it carries from step
 * to step in arrays from `state`; or from `totals`, if only `start` and `commit` change them.
 */
export interface ConductionSet {
  /** Any phase begins, with or without a restart. It comes before `start`. */
  beginPhase?(phase: Phase): void;

  /** Puts each wall in the steady state between the temperatures of its faces. */
  start(): void;

  /**
   * Writes `self`, `cross` and `history` of each face for this step, and changes no state. A step
   * that is repeated on the same weather and `inputs` keeps the last response.
   */
  respond(step: Step): void;

  /**
   * Ends a tentative step on the solved temperatures of the faces, and writes the set's own outputs.
   * Returns the mean rate at which its walls stored heat, W.
   */
  advance(step: Step): number;

  /** The set's own input ports that `respond` reads. */
  readonly inputs?: readonly Float64Array[];

  /** The step was accepted; the faces still hold its temperatures. */
  commit?(step: Step): void;

  /** The set's own results for the summary. */
  results?(): Pick<PhaseResult, 'metrics' | 'tables'>;
}
