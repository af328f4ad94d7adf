import type { Phase } from '../component/contract.ts';
import type { Tree } from '../scenario/tree.ts';
import type { RowEvent, StepEvent } from './accounts/rows.ts';
import type { Column } from './accounts/sampler.ts';
import type { Summary } from './accounts/summary.ts';
import type { Warning } from './accounts/warnings.ts';

export type { RowEvent };

/** The input was accepted and stepping begins. */
export interface StartedEvent {
  readonly type: 'started';
  /** The scenario as it runs: merged, substituted, and with absolute paths. */
  readonly scenario: Tree;
  readonly columns: readonly Column[];
  /** Local standard time at the start, in seconds since 1970; absent without a calendar. */
  readonly startClock?: number;
  /** s */
  readonly duration: number;
}

/** A sizing period, a repeat of the warm-up days or the run itself begins, or is taken up again. */
interface PhaseEvent {
  readonly type: 'phase';
  readonly kind: Phase['kind'];
  readonly name: string;
}

/** Sent the first time that a warning comes; the summary has the count. */
interface WarningEvent {
  readonly type: 'warning';
  readonly warning: Warning;
}

/** The run has saved a point to come back to. */
interface CheckpointEvent {
  readonly type: 'checkpoint';
  /** Seconds from the start of the run; 0 during sizing and warm-up. */
  readonly time: number;
}

export interface FinishedEvent {
  readonly type: 'finished';
  readonly summary: Summary;
}

/** Later releases may add types. */
export type RunEvent =
  StartedEvent | PhaseEvent | StepEvent | RowEvent | WarningEvent | CheckpointEvent | FinishedEvent;
