import type { StepStatus } from '../../component/contract.ts';
import type { Running } from './running.ts';

/** The most numbers that the journal holds. */
const LONGEST_JOURNAL = 2 ** 23;
const COMMANDS_IN_A_PAGE = 1024;

/**
 * Brings an FMU back to its last accepted step. Copying its state is slow, and some FMUs fail at it,
 * so it is copied before each step only once that is known to be needed. Until then the commands are
 * kept in a journal: if a step is refused after all, a new instance takes them again.
 */
export class Rollback {
  /** Whether the state is copied before each step. */
  private isEager: boolean;
  /** Whether the master may load an earlier state, so that the FMU must keep its whole past. */
  private readonly reloads: boolean;
  private readonly command: Float64Array;
  private readonly renew: () => Running;
  private running: Running;
  /** Whether the FMU's copy is of the accepted state. */
  private isMarked = false;
  private hasStepped = false;
  /** The command with which it started, then each that was accepted. */
  private pages: Float64Array[] = [];
  /** The last page, and how much of it is written. */
  private page = new Float64Array();
  private length = 0;

  /** Call it as `running` has started on `command`. `renew` replaces it by one in initialisation. */
  constructor(
    running: Running,
    command: Float64Array,
    renew: () => Running,
    { repeats, reloads }: { repeats: boolean; reloads: boolean },
  ) {
    this.running = running;
    this.command = command;
    this.renew = renew;
    this.isEager = repeats;
    this.reloads = reloads;
    this.accept();
  }

  /** Whether the FMU has been told that it will not go back beyond its present step. */
  get isBound(): boolean {
    return this.hasStepped && !this.reloads;
  }

  /** Takes the step that the command holds, from the accepted state. */
  execute(): StepStatus {
    if (this.isEager) this.mark();
    this.hasStepped = true;
    return this.running.execute(this.reloads ? 'all' : this.isMarked ? 'step' : 'none');
  }

  accept(): void {
    const { command } = this;
    this.isMarked = false;
    if (!this.isEager && this.length === this.page.length) this.turnPage();
    if (this.isEager) return;
    const { page, length } = this;
    for (let i = 0; i < command.length; i++) page[length + i] = command[i];
    this.length += command.length;
  }

  /** Discards the step that was executed. */
  goBack(): void {
    if (!this.isMarked || !this.isEager) return this.replay();
    this.running.slave.setState();
    this.running.stepping.restored();
  }

  /** The accepted state. Unless a tentative step has left it uncopied, saving disturbs nothing. */
  save(isTentative: boolean): Uint8Array {
    if (isTentative && !this.isEager) {
      this.replay();
      this.execute();
    }
    this.mark();
    const bytes = this.running.slave.serialize();
    this.isMarked = this.isEager;
    return bytes;
  }

  load(bytes: Uint8Array): void {
    this.running.slave.deserialize(bytes);
    this.dropJournal();
    this.isMarked = true;
    this.goBack();
  }

  private mark(): void {
    if (!this.isMarked) this.running.slave.getState();
    this.isMarked = true;
  }

  private turnPage(): void {
    if (this.pages.length * this.page.length >= LONGEST_JOURNAL) return this.dropJournal();
    this.pages.push((this.page = new Float64Array(COMMANDS_IN_A_PAGE * this.command.length)));
    this.length = 0;
  }

  private dropJournal(): void {
    this.isEager = true;
    this.pages = [];
  }

  private replay(): void {
    const { command } = this;
    const held = command.slice();
    const running = (this.running = this.renew());
    for (const page of this.pages) {
      const end = page === this.page ? this.length : page.length;
      for (let at = 0; at < end; at += command.length) {
        command.set(page.subarray(at, at + command.length));
        if (running.isInitializing) running.start(false);
        else running.execute(this.reloads ? 'all' : 'none');
      }
    }
    command.set(held);
    this.isMarked = false;
    this.dropJournal();
  }
}
