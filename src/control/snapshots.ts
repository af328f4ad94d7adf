import { differences, identityOf, isVersion, type Identity } from '../checkpoint/identity.ts';
import { seal, unseal } from '../checkpoint/sealed-file.ts';
import { InputError, messageOf } from '../component/errors.ts';
import type { Episode } from '../master/phases.ts';
import type { CarriedNumbers } from '../master/network/carried.ts';
import type { Reported } from '../master/reporter.ts';
import { restoreSnapshot, type Snapshot } from '../master/snapshot.ts';
import type { HeldRun } from './held-run.ts';
import type { Entry } from './history.ts';
import type { Logbook } from './logbook.ts';
import type { Scoring } from './scoring.ts';

const NOTHING_REPORTED: Reported = { stepTime: 0, row: undefined };
const LOST_HISTORY =
  'A snapshot was restored whose past this session no longer has, so the history and the rows start from there.';

interface SessionState {
  readonly identity: Identity;
  readonly episode: Episode | undefined;
  /** It holds the inputs, and so the overrides. */
  readonly run: Snapshot;
  readonly reported: Reported;
  readonly scoring: ReturnType<Scoring['save']>;
  readonly fresh: readonly string[];
  /** Of the last entry of the history. */
  readonly serial: number;
}

/** Takes a session back: to a snapshot, or to the start of a new episode. */
export class Snapshots {
  /** Of the session as it opened, if it can save its state. */
  opening: Uint8Array | undefined;
  private readonly run: HeldRun;
  private readonly scoring: Scoring;
  private readonly logbook: Logbook;
  private readonly identity: Identity;
  private readonly start: Pick<Snapshot, 'position' | 'warnings'> & { numbers: CarriedNumbers };
  /** A snapshot keeps its past alive for as long as the caller keeps it. */
  private readonly pasts = new WeakMap<Uint8Array, Entry | undefined>();

  constructor(run: HeldRun, scoring: Scoring, logbook: Logbook) {
    const { assembly, position } = run.attempt;
    this.run = run;
    this.scoring = scoring;
    this.logbook = logbook;
    this.identity = identityOf(assembly);
    this.start = { position, numbers: assembly.carried.save(), warnings: assembly.warnings.all() };
  }

  async keepOpening(): Promise<void> {
    if (this.unable.length === 0) this.opening = await this.take().catch(() => undefined);
  }

  async take(): Promise<Uint8Array> {
    const { run, logbook, identity, unable } = this;
    if (unable.length > 0)
      throw new InputError(
        `there can be no snapshot, as ${unable.join(' and ')} cannot save its state.`,
      );
    const state: SessionState = {
      identity,
      episode: run.attempt.episode,
      run: await run.attempt.save(),
      reported: run.attempt.run.reporter.reported,
      scoring: this.scoring.save(),
      fresh: [...logbook.fresh],
      serial: logbook.history.last?.serial ?? NaN,
    };
    const bytes = seal('snapshot', state);
    this.pasts.set(bytes, logbook.history.last);
    return bytes;
  }

  async restore(bytes: Uint8Array): Promise<void> {
    const { run, logbook } = this;
    const state = this.read(bytes);
    const { episode } = state;
    const past = this.pasts.get(bytes) ?? logbook.history.find(state.serial);
    if (JSON.stringify(episode) === JSON.stringify(run.attempt.episode))
      await restoreSnapshot(run.attempt.assembly, state.run);
    else await run.rewind({ episode, from: state.run });
    run.attempt.run.reporter.goBackTo(state.reported);
    this.scoring.load(state.scoring);
    this.clear(past, state.fresh);
    if (past) return;
    logbook.log();
    if (!logbook.warnings.includes(LOST_HISTORY)) logbook.warnings.push(LOST_HISTORY);
  }

  /** Nothing of the episodes before has a bearing on it. */
  async begin(episode: Episode): Promise<void> {
    this.clear(undefined, []);
    await this.run.rewind({ episode, from: this.start });
    this.run.attempt.run.reporter.goBackTo(NOTHING_REPORTED);
  }

  private get unable(): string[] {
    const { members } = this.run.attempt.assembly.network;
    return members.flatMap(({ role, instance }) =>
      instance.description.traits.canSerialize ? [] : role,
    );
  }

  private clear(past: Entry | undefined, fresh: readonly string[]): void {
    const { logbook } = this;
    logbook.history.last = past;
    logbook.pending?.splice(0);
    logbook.fresh.clear();
    for (const address of fresh) logbook.fresh.add(address);
  }

  private read(bytes: Uint8Array): SessionState {
    let state: SessionState;
    try {
      state = unseal(
        'snapshot',
        Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
      ) as SessionState;
    } catch (error) {
      throw new InputError(`the snapshot cannot be restored: ${messageOf(error)}.`);
    }
    const changes = differences(state.identity, this.identity).filter((it) => !isVersion(it));
    if (changes.length === 0) return state;
    throw new InputError(`the snapshot is of a session that differs in ${changes.join(', ')}.`);
  }
}
