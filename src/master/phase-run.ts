import { setImmediate } from 'node:timers/promises';
import type { Phase, PhaseResult } from '../component/contract.ts';
import type { Assembly } from './plan/assemble.ts';
import { Ledger } from './accounts/ledger.ts';
import { Pace } from './step/pace.ts';
import { Referee } from './step/referee.ts';
import { Stepper } from './step/stepper.ts';

/** A loop that never yields would starve timers and Ctrl-C. */
const YIELD_MILLISECONDS = 25;
/** Reading the clock costs as much as a small step, so quick steps go this long without. */
const MOST_STEPS_UNTIMED = 256;

interface StepCounts {
  steps: number;
  passes: number;
  mostPasses: number;
  unconverged: number;
  rejected: number;
}

/**
 * Hears of each accepted step: its length, and the time since the phase began, in ticks. The run
 * waits for any promise that it returns, and may be saved meanwhile.
 */
export type StepListener = (
  ticks: number,
  elapsedTicks: number,
  passes: number,
) => Promise<void> | undefined;

/** Steps the network through one phase. */
export class PhaseRun {
  readonly phase: Phase;
  readonly ledger: Ledger;
  readonly counts: StepCounts;
  private readonly requests: { toTerminate: number };
  private readonly assembly: Assembly;
  private readonly pace: Pace;
  private readonly stepper: Stepper;
  private readonly referee: Referee;

  /**
   * Where the outputs are stale, as after a restart, a second sweep lets those early in the order
   * see the others' start values.
   */
  static async begin(assembly: Assembly, phase: Phase, isStale: boolean): Promise<PhaseRun> {
    const { network, coupling, forMember, warnings } = assembly;
    const sweeps = isStale && network.lagged.length > 0 ? 2 : 1;
    if (phase.restart) for (const junction of network.junctions) junction.inTransit.fill(0);
    for (const { trend } of network.members) trend?.restart();
    for (let sweep = 1; sweep <= sweeps; sweep++) {
      for (const task of network.waves.flatMap((wave) => wave.tasks)) {
        for (const transfer of network.lagged) transfer.apply();
        task.isFed = false;
        task.feed(coupling.weight);
        if (task.stage !== undefined) continue;
        await forMember(task.member.role, () => task.instance.beginPhase(phase));
        task.member.trend?.restart();
        const said = task.instance.report.warnings.splice(0);
        if (sweep === sweeps) warnings.drain(said, task.member.role);
      }
    }
    return new PhaseRun(assembly, phase);
  }

  private constructor(assembly: Assembly, phase: Phase) {
    const keeper = assembly.carried.section('phase');
    this.assembly = assembly;
    this.phase = phase;
    this.ledger = new Ledger(assembly.network, keeper);
    this.counts = keeper.fields({
      steps: 0,
      passes: 0,
      mostPasses: 0,
      unconverged: 0,
      rejected: 0,
    });
    this.requests = keeper.fields({ toTerminate: 0 });
    this.pace = new Pace(assembly, phase, keeper);
    this.stepper = new Stepper(assembly.network, assembly.coupling, keeper);
    this.referee = new Referee(assembly, phase, this.pace, keeper);
  }

  /** The end of the last accepted step. */
  get tick(): number {
    return this.pace.tick;
  }

  /** The end of the step under way, for messages. */
  get when(): string {
    return this.referee.when();
  }

  get isTerminated(): boolean {
    return this.requests.toTerminate > 0;
  }

  stepToEnd(onStep: StepListener, signal: AbortSignal): Promise<void> {
    return this.stepInBursts(onStep, signal).catch((error: unknown) => {
      throw this.referee.explain(error);
    });
  }

  /** Resolves to each member's results. */
  async end(): Promise<PhaseResult[]> {
    const { network, forMember, warnings } = this.assembly;
    const results = await Promise.all(
      network.members.map((member) => forMember(member.role, () => member.instance.endPhase())),
    );
    for (const { instance, role } of network.members)
      warnings.drain(instance.report.warnings, role);
    return results;
  }

  /** The bursts grow until they fill the time between two turns of the event loop. */
  private async stepInBursts(onStep: StepListener, signal: AbortSignal): Promise<void> {
    let yieldAt = performance.now() + YIELD_MILLISECONDS;
    let burst = 1;
    while (!this.isOver) {
      const started = performance.now();
      for (let left = burst; left > 0 && !this.isOver; left--) {
        const pending = this.takeStep(onStep);
        if (pending) await pending;
        if (pending) signal.throwIfAborted();
      }
      const now = performance.now();
      burst = now - started < 1 ? Math.min(2 * burst, MOST_STEPS_UNTIMED) : Math.ceil(burst / 2);
      if (now > yieldAt) {
        await setImmediate();
        yieldAt = performance.now() + YIELD_MILLISECONDS;
      }
      signal.throwIfAborted();
    }
  }

  private get isOver(): boolean {
    return this.isTerminated || this.pace.isAtEnd;
  }

  /** Like all below, it returns a promise only if there is something to wait for. */
  private takeStep(onStep: StepListener): Promise<void> | undefined {
    this.pace.plan();
    return this.attempt(onStep);
  }

  private attempt(onStep: StepListener): Promise<void> | undefined {
    const { tick, ticks } = this.pace;
    const seconds = ticks / this.assembly.timing.ticksPerSecond;
    const pending = this.stepper.attempt(tick, ticks, seconds);
    return pending ? this.concludeAfter(pending, onStep, seconds) : this.conclude(onStep, seconds);
  }

  private async concludeAfter(
    pending: Promise<void>,
    onStep: StepListener,
    seconds: number,
  ): Promise<void> {
    await pending;
    return this.conclude(onStep, seconds);
  }

  private conclude(onStep: StepListener, seconds: number): Promise<void> | undefined {
    const { stepper, pace, counts } = this;
    if (!this.referee.accepts(stepper, counts.steps + 1, seconds)) {
      counts.rejected++;
      stepper.reject();
      return this.attempt(onStep);
    }
    stepper.accept(seconds, pace.endsOnEvent);
    this.ledger.record(seconds);
    counts.steps++;
    counts.passes += stepper.passes;
    if (stepper.passes > counts.mostPasses) counts.mostPasses = stepper.passes;
    if (stepper.unsettled) counts.unconverged++;
    if (stepper.hasWarnings || stepper.status !== 'ok') this.hearMembers();
    pace.advance();
    return onStep(pace.ticks, pace.tick - this.phase.startTick, stepper.passes);
  }

  private hearMembers(): void {
    const { network, warnings } = this.assembly;
    const { when } = this.referee;
    for (const task of network.tasks) warnings.drain(task.warnings, task.member.role, when);
    if (this.stepper.status !== 'terminate') return;
    this.requests.toTerminate++;
    warnings.add('It asked to end the run early.', this.stepper.statusTask?.member.role, when);
  }
}
