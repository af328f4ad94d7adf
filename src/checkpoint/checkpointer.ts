import {
  concatMap,
  defer,
  filter,
  fromEvent,
  ignoreElements,
  merge,
  NEVER,
  of,
  race,
  repeat,
  take,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import type { Phase } from '../component/contract.ts';
import { InputError, RunError } from '../component/errors.ts';
import type { Attempt, Progress, RunControl } from '../master/attempt.ts';
import type { Snapshot, StateMisfit } from '../master/snapshot.ts';
import { ComponentFailure } from '../transport/host.ts';
import type { Archive } from './checkpoint.ts';
import { differences, identityOf, isVersion, type Identity } from './identity.ts';
import { startWarm, warmStateOf, type WarmState } from './warm-state.ts';

const CHECKPOINT_SECONDS = 10;

export interface CheckpointOptions extends Pick<RunControl, 'samplesEnds'> {
  readonly archive?: Archive;
  /** The wall time between checkpoints. At 0, every step has one. */
  readonly checkpointSeconds?: number;
  /** Ends the run early, with a checkpoint after the step under way. */
  readonly pause?: AbortSignal;
  /** Is shown each attempt, to look at while it runs. */
  readonly watch?: (attempt: Attempt) => void;
}

/**
 * Follows one run and takes its checkpoints: in memory for recovery, and to its archive if it has
 * one. A run that keeps nothing and can lose no host has no use for any.
 */
export class Checkpointer implements RunControl {
  readonly earlier: Progress | undefined;
  readonly samplesEnds: boolean | undefined;
  latest: Snapshot | undefined;
  private readonly options: CheckpointOptions;
  /** That of the first attempt, if the run takes checkpoints. */
  private identity: Identity | undefined;
  /** The state that the attempt took over from another run. */
  private borrowed: WarmState | undefined;
  /** Whether the rows so far come from other code, so that the run need not reproduce them. */
  private hasOtherCode = false;
  /** For the summary, since its figures then come from two models. */
  private doubt: string | undefined;
  private canSave = true;
  private warn: (message: string) => void = () => undefined;

  constructor(options: CheckpointOptions = {}) {
    this.options = options;
    this.earlier = options.archive?.resumed;
    this.latest = options.archive?.resumed?.snapshot;
    this.samplesEnds = options.samplesEnds;
  }

  get isStopping(): boolean {
    return this.options.pause?.aborted ?? false;
  }

  async admit(attempt: Attempt): Promise<void> {
    const { assembly, run } = attempt;
    this.options.watch?.(attempt);
    this.warn = run.reporter.tell;
    if (this.identity) this.checkRecovery(this.identity, identityOf(assembly));
    else if (this.options.archive || run.placement.canRecover) this.start(attempt);
    const folder = this.latest ? undefined : assembly.warmStart;
    this.borrowed = folder === undefined ? undefined : await startWarm(attempt, folder);
  }

  /** Emits once the run has paused. */
  follow(attempt: Attempt): Observable<unknown> {
    const { pause, archive } = this.options;
    if (pause?.aborted) return of(undefined);
    const { borrowed } = this;
    const kept = merge(
      attempt.phases.pipe(
        take(1),
        tap(() => borrowed && archive?.keepWarmState(borrowed)),
        tap(() => this.doubt && attempt.assembly.warnings.add(this.doubt)),
      ),
      attempt.warmedUp.pipe(
        concatMap((phase) => attempt.holds.during(() => this.keepWarmState(attempt, phase))),
      ),
      attempt.run.reporter.deviations.pipe(tap(() => this.warnOfDeviation(attempt))),
    );
    const checkpoints = defer(() => this.untilDue()).pipe(
      concatMap(() => attempt.steps.pipe(take(1))),
      concatMap(() => attempt.holds.during(() => this.take(attempt))),
      repeat(),
    );
    return merge(kept.pipe(ignoreElements()), checkpoints.pipe(filter((isLast) => isLast)));
  }

  /** Replay needs no snapshot, so any release can go on by it. */
  discard({ message }: StateMisfit): void {
    this.latest = undefined;
    this.hasOtherCode = true;
    this.warn(
      `The checkpoint's state does not fit, so the run is replayed up to there. ${message}`,
    );
  }

  /** Refuses an archive whose checkpoint is of another run. */
  private start({ assembly }: Attempt): void {
    const identity = identityOf(assembly);
    const changes = differences(this.options.archive?.resumed?.identity ?? identity, identity);
    const edits = changes.filter((part) => !isVersion(part));
    if (edits.length > 0) {
      const remedy = 'Undo the change, or start afresh without --resume.';
      throw new InputError(
        `the checkpoint is of a run that differs in ${edits.join(', ')}. ${remedy}`,
        { file: '--resume' },
      );
    }
    this.identity = identity;
    this.canSave = assembly.network.members.every(
      ({ instance }) => instance.description.traits.canSerialize,
    );
    this.hasOtherCode = changes.length > 0;
    if (this.hasOtherCode) this.doubt = `The run goes on after a change in ${changes.join(', ')}.`;
  }

  /** Refuses to recover with other data, or on a standby with other implementations. */
  private checkRecovery(first: Identity, now: Identity): void {
    const changes = differences(first, now);
    if (changes.length === 0) return;
    throw new RunError(`The run cannot recover, since ${changes.join(', ')} changed.`);
  }

  private untilDue(): Observable<unknown> {
    const { checkpointSeconds = CHECKPOINT_SECONDS, pause } = this.options;
    const paused = pause ? fromEvent(pause, 'abort').pipe(take(1)) : NEVER;
    if (pause?.aborted) return of(undefined);
    if (!this.identity) return paused;
    return checkpointSeconds === 0 ? of(undefined) : race(timer(1000 * checkpointSeconds), paused);
  }

  /** Resolves to whether the run is to pause here. */
  private async take(attempt: Attempt): Promise<boolean> {
    const { identity, options } = this;
    const { progress } = attempt;
    const isLast = this.isStopping;
    if (identity) {
      this.latest = (await this.tryToSave(attempt)) ?? this.latest;
      options.archive?.keepCheckpoint({ identity, snapshot: this.latest, ...progress });
    }
    attempt.run.reporter.report({ type: 'checkpoint', time: progress.reported.stepTime });
    return isLast;
  }

  private async keepWarmState(attempt: Attempt, phase: Phase): Promise<void> {
    const { identity } = this;
    const { archive } = this.options;
    if (!archive || !identity) return;
    const snapshot = await this.tryToSave(attempt);
    if (snapshot) archive.keepWarmState(warmStateOf(attempt.assembly, identity, phase, snapshot));
  }

  /** A precaution must not be what ends a run. */
  private async tryToSave(attempt: Attempt): Promise<Snapshot | undefined> {
    try {
      return this.canSave ? await attempt.save() : undefined;
    } catch (error) {
      if (!(error instanceof RunError && error.cause instanceof ComponentFailure)) throw error;
      this.canSave = false;
      this.warn(
        `The state could not be saved, so recovery and --resume will replay the run. ${error.message}`,
      );
      return undefined;
    }
  }

  private warnOfDeviation({ assembly }: Attempt): void {
    if (this.hasOtherCode) return;
    const cause = 'Some component is not deterministic, or does not save all its state.';
    assembly.warnings.add(`The run went back, and came to other values than before. ${cause}`);
  }
}
