import type { Reported } from '../master/reporter.ts';
import type { Snapshot } from '../master/snapshot.ts';
import type { Effort } from '../master/accounts/summary.ts';
import type { Identity } from './identity.ts';
import type { WarmState } from './warm-state.ts';

/** All that a run needs to go on. */
export interface Checkpoint {
  readonly identity: Identity;
  /** Absent if some component cannot save its state. The run is then replayed from its start. */
  readonly snapshot: Snapshot | undefined;
  /** The ports that the rows have, since a later release may record more by default. */
  readonly record: readonly string[];
  /** How far the results go. That may be beyond the snapshot, if the run was catching up. */
  readonly reported: Reported;
  readonly effort: Effort;
  /** The scenario's, which its resolved form lacks. */
  readonly notes: readonly string[];
}

/** Where a run keeps what outlasts its master. */
export interface Archive {
  /** What the run goes on from. */
  readonly resumed: Checkpoint | undefined;
  keepCheckpoint(checkpoint: Checkpoint): void;
  keepWarmState(state: WarmState): void;
}
