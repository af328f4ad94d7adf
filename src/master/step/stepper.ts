/** A whole step. run.ts has a whole run. */
import type { Observable, Subscriber } from 'rxjs';
import type { Phase, StepStatus } from '../../component/contract.ts';
import { copy } from '../../component/copy.ts';
import { Ledger } from '../accounts/ledger.ts';
import type { StepCounts } from '../accounts/summary.ts';
import type { Network } from '../network/network.ts';
import { observeRoutine, type Routine } from '../network/routine.ts';
import type { Task } from '../network/task.ts';
import type { Trend } from '../network/trend.ts';
import type { Wave } from '../network/wave.ts';
import type { StepOutcome } from '../schemes/scheme.ts';
import { checkOutputs } from './bad-values.ts';
import { Bursts } from './bursts.ts';
import { FoundEvents } from './found-events.ts';
import type { Holds } from './holds.ts';
import { Pace } from './pace.ts';
import { Referee, type Trial } from './referee.ts';
import type { CoupledSystem } from './system.ts';
import { WaveCursor } from './wave-cursor.ts';

/** The object is reused from step to step. */
export interface AcceptedStep {
  readonly phase: Phase;
  readonly ticks: number;
  /** From the start of the phase to the end of the step. */
  readonly elapsedTicks: number;
  readonly passes: number;
}

/** Steps the network through one phase. */
export class Stepper implements Trial, AcceptedStep {
  readonly phase: Phase;
  readonly ledger: Ledger;
  readonly counts: StepCounts;
  passes = 1;
  unsettled: StepOutcome['unsettled'];
  status: StepStatus = 'ok';
  statusTask: Task | undefined;
  /** Whether some task of the trial has warned. */
  private hasWarnings = false;
  private readonly system: CoupledSystem;
  private readonly network: Network;
  private readonly requests: { toTerminate: number };
  private readonly pace: Pace;
  private readonly referee: Referee;
  private readonly events: FoundEvents;
  /** Whether all members got to the end of the last step. Only then does it count. */
  private isWhole = true;
  private readonly acceptedOutputs: readonly Float64Array[];
  private readonly trends: readonly Trend[];
  /** The stages that have not run since a step was rejected. */
  private readonly staleStages = new Set<Task>();

  constructor(system: CoupledSystem, phase: Phase) {
    const { network } = system;
    const keeper = system.carried.section('phase');
    this.system = system;
    this.network = network;
    this.phase = phase;
    this.ledger = new Ledger(network, keeper);
    this.counts = keeper.fields({
      steps: 0,
      passes: 0,
      mostPasses: 0,
      unconverged: 0,
      rejected: 0,
    });
    this.requests = keeper.fields({ toTerminate: 0 });
    this.pace = new Pace(system, phase, keeper);
    this.acceptedOutputs = network.members.map(({ outputs }) => keeper.keep(outputs.slice()));
    this.trends = network.members.flatMap(({ trend }) => trend ?? []);
    this.referee = new Referee(system, phase, this.pace, keeper);
    this.events = new FoundEvents(system, this.pace);
  }

  /** The phase as a stream of accepted steps, between any two of which it can be held. */
  steps(holds: Holds): Observable<AcceptedStep> {
    return observeRoutine((subscriber) => this.stepToEnd(subscriber, holds));
  }

  /** Each `yield` waits. With every component in this process, only a hold or a rest does. */
  private *stepToEnd(subscriber: Subscriber<AcceptedStep>, holds: Holds): Routine {
    const { pace, referee } = this;
    const { coupling } = this.system;
    const [bursts, waves] = [new Bursts(), new WaveCursor()];
    try {
      for (;;) {
        if (bursts.isSpent()) yield bursts.rest();
        while (holds.isHeld) yield holds.released;
        if (subscriber.closed || this.isOver) return;
        pace.plan();
        for (;;) {
          this.openTrial();
          for (let wave = waves.first(coupling.step(this)); wave; wave = waves.next()) {
            const replies = wave.start(coupling);
            if (replies) yield replies;
            if (!this.takeIn(wave)) break;
          }
          const isCut = this.status !== 'retrySmaller' && this.events.cutsStep();
          if (!isCut && referee.accepts(this, this.counts.steps + 1, pace.seconds)) break;
          this.reject();
        }
        this.accept();
        if (this.isWhole) subscriber.next(this);
      }
    } catch (error) {
      throw referee.explain(error);
    }
  }

  /** The end of the last accepted step. */
  get tick(): number {
    return this.pace.tick;
  }

  get ticks(): number {
    return this.pace.ticks;
  }

  get elapsedTicks(): number {
    return this.pace.tick - this.phase.startTick;
  }

  /** The end of the step under way, for messages. */
  get when(): string {
    return this.referee.when();
  }

  get isTerminated(): boolean {
    return this.requests.toTerminate > 0;
  }

  get isOver(): boolean {
    return this.isTerminated || this.pace.isAtEnd;
  }

  /** Makes the steps land on a tick, at which a subscriber means to hold the run. */
  aimAt(tick: number): void {
    this.pace.aimAt(tick);
  }

  /** Ends the phase where it is held. */
  cutShort(): void {
    this.requests.toTerminate++;
  }

  /** Makes every task due for a step of the pace's length. */
  private openTrial(): void {
    const { tasks, lagged } = this.network;
    const { tick, ticks, seconds } = this.pace;
    for (let i = 0; i < this.trends.length; i++) this.trends[i].predict(seconds);
    for (let i = 0; i < lagged.length; i++) lagged[i].apply();
    for (let i = 0; i < tasks.length; i++) {
      const task = tasks[i];
      task.tick = tick;
      task.ticks = ticks;
      task.seconds = seconds;
      task.isDue = true;
      task.isFed = false;
    }
    this.passes = 1;
    this.unsettled = undefined;
    this.status = 'ok';
    this.hasWarnings = false;
  }

  /** Takes in the results of a wave. Returns false if the trial ends here. */
  private takeIn({ tasks }: Wave): boolean {
    for (let i = 0; i < tasks.length; i++) {
      const task = tasks[i];
      if (!task.isDue) continue;
      const { status, warnings } = task.instance.report;
      task.isDue = false;
      task.calls++;
      if (task.next) task.next.isDue = true;
      if (this.staleStages.size > 0 && this.staleStages.delete(task)) this.undoStepOutputs(task);
      if (task.warnings.length + warnings.length > 0) {
        this.hasWarnings = true;
        task.warnings.splice(0, Infinity, ...warnings.splice(0));
      }
      if (status !== 'ok' && this.status === 'ok') this.statusTask = task;
      if (status === 'retrySmaller') this.status = status;
      else checkOutputs(task.member, task.sent);
      task.member.trend?.update(task.stage, task.seconds);
    }
    return this.status === 'ok';
  }

  private accept(): void {
    const { pace, counts, trends } = this;
    const { members, junctions } = this.network;
    const { seconds } = pace;
    for (let i = 0; i < junctions.length; i++) junctions[i].settle(this.system.coupling, seconds);
    for (let i = 0; i < members.length; i++) {
      const { instance, outputs } = members[i];
      if (instance.report.status === 'terminate') this.status = 'terminate';
      instance.commit();
      checkOutputs(members[i], outputs);
      copy(outputs, this.acceptedOutputs[i]);
    }
    for (let i = 0; i < trends.length; i++) trends[i].accept(seconds, pace.endsOnEvent);
    this.ledger.record(seconds);
    counts.steps++;
    counts.passes += this.passes;
    if (this.passes > counts.mostPasses) counts.mostPasses = this.passes;
    if (this.unsettled) counts.unconverged++;
    if (this.status === 'terminate') this.endEarly();
    if (this.hasWarnings || this.status !== 'ok') this.hearMembers();
    pace.advance();
  }

  /** A member may have stopped short of the step's end, which the others have reached. */
  private endEarly(): void {
    const { pace } = this;
    const end = this.events.end();
    if (end >= pace.tick + pace.ticks - 1) return;
    this.isWhole = end > pace.tick && this.network.members.length === 1;
    pace.cutAt(end);
  }

  /** Components go back by themselves when they next step; only what they sent needs undoing. */
  private reject(): void {
    this.counts.rejected++;
    this.network.members.forEach(({ outputs }, i) => outputs.set(this.acceptedOutputs[i]));
    for (const task of this.network.tasks) if (task.next) this.staleStages.add(task);
  }

  /** Over a wire a stage answers with all outputs, so those of the rejected step come back. */
  private undoStepOutputs({ member }: Task): void {
    const accepted = this.acceptedOutputs[this.network.members.indexOf(member)];
    member.layout.places.forEach(({ port, outputOffset }, i, places) => {
      const own = accepted.subarray(outputOffset, places[i + 1]?.outputOffset);
      if (port.stage === undefined) member.outputs.set(own, outputOffset);
    });
  }

  private hearMembers(): void {
    const { warnings } = this.system;
    const { when } = this.referee;
    for (const task of this.network.tasks) warnings.drain(task.warnings, task.member.role, when);
    if (this.status !== 'terminate') return;
    this.requests.toTerminate++;
    warnings.add('It asked to end the run early.', this.statusTask?.member.role, when);
  }
}
