import type { Phase } from '../component/contract.ts';
import { InputError, RunError } from '../component/errors.ts';
import type { Assembly } from '../master/plan/assemble.ts';
import type { Save, Snapshot, StateMisfit } from '../master/snapshot.ts';
import { ComponentFailure } from '../transport/host.ts';
import type { Archive, Checkpoint } from './checkpoint.ts';
import { differences, identityOf, isVersion, type Identity } from './identity.ts';
import { warmStateOf } from './warm-state.ts';

/** Takes a run's checkpoints: in memory for recovery, and to its archive if it has one. */
export class Checkpointer {
  /** Where the run starts again after a loss. Without one it starts from the beginning. */
  latest: Snapshot | undefined;
  /** Whether the rows so far come from other code, so that the run need not reproduce them. */
  hasOtherCode: boolean;
  private readonly archive: Archive | undefined;
  private readonly identity: Identity;
  private readonly warn: (message: string) => void;
  private canSave: boolean;

  /** Refuses an archive whose checkpoint is of another run. */
  constructor(assembly: Assembly, archive: Archive | undefined, warn: (message: string) => void) {
    this.archive = archive;
    this.warn = warn;
    this.identity = identityOf(assembly);
    this.latest = archive?.resumed?.snapshot;
    this.canSave = assembly.network.members.every(
      ({ instance }) => instance.description.traits.canSerialize,
    );
    const changes = differences(archive?.resumed?.identity ?? this.identity, this.identity);
    const edits = changes.filter((part) => !isVersion(part));
    if (edits.length > 0) {
      const remedy = 'Undo the change, or start afresh without --resume.';
      throw new InputError(
        `the checkpoint is of a run that differs in ${edits.join(', ')}. ${remedy}`,
        { file: '--resume' },
      );
    }
    this.hasOtherCode = changes.length > 0;
    if (this.hasOtherCode) warn(`The run goes on after a change in ${changes.join(', ')}.`);
  }

  /** Gives up a snapshot that does not fit. Replay needs none, so any release can go on by it. */
  fallBackOnReplay({ message }: StateMisfit): void {
    this.latest = undefined;
    this.hasOtherCode = true;
    this.warn(
      `The checkpoint's state does not fit, so the run is replayed up to there. ${message}`,
    );
  }

  /** Refuses to recover with other data, or on a standby with other implementations. */
  verify(assembly: Assembly): void {
    const changes = differences(this.identity, identityOf(assembly));
    if (changes.length === 0) return;
    throw new RunError(`The run cannot recover, since ${changes.join(', ')} changed.`);
  }

  async take(save: Save, progress: Omit<Checkpoint, 'identity' | 'snapshot'>): Promise<void> {
    this.latest = (await this.tryTo(save)) ?? this.latest;
    this.archive?.keepCheckpoint({ identity: this.identity, snapshot: this.latest, ...progress });
  }

  async keepWarmState(assembly: Assembly, phase: Phase, save: Save): Promise<void> {
    const snapshot = this.archive && (await this.tryTo(save));
    if (snapshot)
      this.archive?.keepWarmState(warmStateOf(assembly, this.identity, phase, snapshot));
  }

  /** A precaution must not be what ends a run. */
  private async tryTo(save: Save): Promise<Snapshot | undefined> {
    try {
      return this.canSave ? await save() : undefined;
    } catch (error) {
      if (!(error instanceof RunError && error.cause instanceof ComponentFailure)) throw error;
      this.canSave = false;
      this.warn(
        `The state could not be saved, so recovery and --resume will replay the run. ${error.message}`,
      );
      return undefined;
    }
  }
}
