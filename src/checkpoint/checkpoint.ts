import type { Progress } from '../master/attempt.ts';
import type { Snapshot } from '../master/snapshot.ts';
import type { Identity } from './identity.ts';
import type { WarmState } from './warm-state.ts';

/** All that a run needs to go on. */
export interface Checkpoint extends Progress {
  readonly identity: Identity;
  /** Absent if some component cannot save its state. The run is then replayed from its start. */
  readonly snapshot: Snapshot | undefined;
}

/** Where a run keeps what outlasts its master. */
export interface Archive {
  /** What the run goes on from. */
  readonly resumed: Checkpoint | undefined;
  keepCheckpoint(checkpoint: Checkpoint): void;
  keepWarmState(state: WarmState): void;
}
