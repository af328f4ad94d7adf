import type { StepCall } from '../../transport/host.ts';
import type { Junction, JunctionRule } from './junction.ts';
import type { ConnectedMember } from './member.ts';
import type { Transfer } from './transfer.ts';

/** What a task takes from one that comes before it. */
export interface Delivery {
  readonly producer: Task;
  readonly transfers: readonly Transfer[];
  /** The producer's `calls` when it was last brought in. */
  calls: number;
}

/** One call in a step: a member's step, or an earlier stage of it. */
export class Task implements StepCall {
  readonly member: ConnectedMember;
  readonly instance: StepCall['instance'];
  readonly stage: string | undefined;
  /** The member's next task, which is out of date once this one has run. */
  readonly next: Task | undefined;
  /** Feedback is not among them: it is the scheme's business. */
  deliveries: readonly Delivery[] = [];
  /** The stretch of its member's outputs that holds all that it sends to other tasks. */
  sent: Float64Array = new Float64Array();
  /** The junctions that this task is the store of. */
  readonly junctions: Junction[] = [];
  /** What its latest call warned of; a discarded call's warnings go with it. */
  readonly warnings: string[] = [];
  /** Whether it must run before the step can be accepted. */
  isDue = true;
  calls = 0;
  /** Whether it has been fed in this step. From then on only a call changes what it is sent. */
  isFed = false;
  tick = 0;
  ticks = 0;
  seconds = 1;

  constructor(member: ConnectedMember, stage: string | undefined, next: Task | undefined) {
    this.member = member;
    this.instance = member.instance;
    this.stage = stage;
    this.next = next;
  }

  get name(): string {
    return this.stage === undefined ? this.member.role : `${this.member.role} (${this.stage})`;
  }

  /** Brings its inputs up to date, and makes it due if they changed. */
  feed(rule: JunctionRule): void {
    const { deliveries, junctions } = this;
    for (let k = 0; k < deliveries.length; k++) {
      const { producer, transfers, calls } = deliveries[k];
      if (this.isFed && calls === producer.calls) continue;
      deliveries[k].calls = producer.calls;
      for (let i = 0; i < transfers.length; i++) if (transfers[i].apply()) this.isDue = true;
    }
    this.isFed = true;
    for (let i = 0; i < junctions.length; i++) junctions[i].offer(rule, this.seconds);
  }
}
