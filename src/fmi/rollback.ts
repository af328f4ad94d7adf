import { copy } from '../component/copy.ts';
import type { Slave, StateHandle } from './slave.ts';

const LONGEST_JOURNAL = 32;

/**
 * Brings an FMU back to its last accepted step. Copying its state at every step would slow the
 * schemes that never go back. So until the first rollback it is copied only now and then, and the
 * steps since are kept in a journal, to be taken again.
 */
export class Rollback {
  private readonly slave: Slave;
  private readonly state: StateHandle;
  private readonly command: Float64Array;
  private readonly execute: () => unknown;
  private readonly journal: readonly Float64Array[];
  private readonly held: Float64Array;
  private length = 0;
  private longest = LONGEST_JOURNAL;

  /** `execute` takes the step that `command` holds, with all its inputs. */
  constructor(slave: Slave, command: Float64Array, execute: () => unknown) {
    this.slave = slave;
    this.state = slave.newState();
    this.command = command;
    this.execute = execute;
    this.journal = Array.from({ length: LONGEST_JOURNAL }, () => command.slice());
    this.held = command.slice();
  }

  /** The FMU's present state is the one to go back to. */
  mark(): void {
    this.slave.getState(this.state);
    this.length = 0;
  }

  /** The step in `command` was accepted. */
  accept(): void {
    if (this.length === this.longest) this.mark();
    else copy(this.command, this.journal[this.length++]);
  }

  goBack(): void {
    this.slave.setState(this.state);
    this.longest = 0;
    if (this.length === 0) return;
    copy(this.command, this.held);
    for (let i = 0; i < this.length; i++) {
      copy(this.journal[i], this.command);
      this.execute();
    }
    copy(this.held, this.command);
    this.mark();
  }

  /** The accepted state. The FMU is left in it. */
  save(): Uint8Array {
    this.goBack();
    return this.slave.serialize(this.state);
  }

  load(bytes: Uint8Array): void {
    this.slave.deserialize(bytes, this.state);
    this.slave.setState(this.state);
    this.length = 0;
  }
}
