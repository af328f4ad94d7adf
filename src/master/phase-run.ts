import { setImmediate } from 'node:timers/promises';
import { formatClock } from '../component/calendar.ts';
import type { Phase, PhaseResult } from '../component/contract.ts';
import { RunError } from '../component/errors.ts';
import { ComponentFailure } from '../transport/host.ts';
import type { Assembly } from './assemble.ts';
import { Ledger } from './ledger.ts';
import { addressText } from './member.ts';
import { BadValue, Stepper } from './stepper.ts';
import { InstabilityError, StabilityWatch } from './stability.ts';

/** A loop that never yields would starve timers and Ctrl-C. */
const YIELD_MILLISECONDS = 25;
const STEPS_BETWEEN_CLOCK_READINGS = 16;
/** A step that a component refuses is halved at most this often. */
const MOST_HALVINGS = 10;

export interface StepCounts {
  steps: number;
  passes: number;
  mostPasses: number;
  unconverged: number;
}

/** Hears of each accepted step: its length, and the time since the phase began, in ticks. */
export type StepListener = (ticks: number, elapsedTicks: number, passes: number) => void;

/** Steps the network through one phase. */
export class PhaseRun {
  readonly phase: Phase;
  readonly ledger: Ledger;
  readonly counts: StepCounts = { steps: 0, passes: 0, mostPasses: 0, unconverged: 0 };
  /** The end of the last accepted step. */
  tick: number;
  isTerminated = false;
  private readonly assembly: Assembly;
  private readonly endTick: number;
  /** The length of the step under way. */
  private ticks = 0;

  constructor(assembly: Assembly, phase: Phase) {
    this.assembly = assembly;
    this.phase = phase;
    this.ledger = new Ledger(assembly.network);
    this.tick = phase.startTick;
    this.endTick = phase.startTick + Math.round(phase.duration * assembly.timing.ticksPerSecond);
  }

  /** Resolves to each member's results. */
  async run(onStep: StepListener, signal: AbortSignal): Promise<PhaseResult[]> {
    const { network, forMember, warnings } = this.assembly;
    await this.begin();
    await this.stepToEnd(onStep, signal).catch((error: unknown) => {
      throw this.explain(error);
    });
    const results = await Promise.all(
      network.members.map((member) => forMember(member.role, () => member.instance.endPhase())),
    );
    for (const { instance, role } of network.members)
      warnings.drain(instance.report.warnings, role);
    return results;
  }

  /** After a restart, a second sweep lets those early in the order see the others' start values. */
  private async begin(): Promise<void> {
    const { network, coupling, forMember, warnings } = this.assembly;
    const sweeps = this.phase.restart && network.feedback.length > 0 ? 2 : 1;
    if (this.phase.restart) for (const junction of network.junctions) junction.inTransit.fill(0);
    for (let sweep = 1; sweep <= sweeps; sweep++) {
      for (const task of network.waves.flatMap((wave) => wave.tasks)) {
        task.feed(coupling.weight);
        if (task.stage !== undefined) continue;
        await forMember(task.member.role, () => task.instance.beginPhase(this.phase));
        const said = task.instance.report.warnings.splice(0);
        if (sweep === sweeps) warnings.drain(said, task.member.role);
      }
    }
  }

  private async stepToEnd(onStep: StepListener, signal: AbortSignal): Promise<void> {
    const { network, coupling, scheme, timing } = this.assembly;
    const stepper = new Stepper(network, coupling);
    const watch = new StabilityWatch(network.feedback, scheme.repeats);
    let yieldAt = performance.now() + YIELD_MILLISECONDS;
    this.ticks = this.longestStep();
    while (this.tick < this.endTick && !this.isTerminated) {
      const seconds = this.ticks / timing.ticksPerSecond;
      const pending = stepper.attempt(this.tick, this.ticks, seconds);
      if (pending) await pending;
      if (stepper.status === 'retrySmaller') {
        this.halveStep(stepper);
        continue;
      }
      this.checkStability(watch, seconds);
      this.accept(stepper, seconds);
      onStep(this.ticks, this.tick - this.phase.startTick, stepper.passes);
      this.ticks = this.longestStep();
      if (signal.aborted) signal.throwIfAborted();
      if (this.counts.steps % STEPS_BETWEEN_CLOCK_READINGS === 0 && performance.now() > yieldAt) {
        await setImmediate();
        signal.throwIfAborted();
        yieldAt = performance.now() + YIELD_MILLISECONDS;
      }
    }
  }

  /** Up to the next point of the grid of steps, or to an event before it. */
  private longestStep(): number {
    const { network, timing, rigid, warnings } = this.assembly;
    const { tick } = this;
    const steps = Math.floor((tick - this.phase.startTick) / timing.stepTicks) + 1;
    let end = Math.min(this.phase.startTick + steps * timing.stepTicks, this.endTick);
    for (let i = 0; i < network.members.length; i++) {
      const { role, instance } = network.members[i];
      const { nextEvent } = instance.report;
      if (nextEvent <= tick || nextEvent >= end) continue;
      if (!rigid) end = nextEvent;
      else
        warnings.add(
          `An event fell inside a step, since ${rigid.role} cannot vary its step.`,
          role,
        );
    }
    return end - tick;
  }

  private halveStep(stepper: Stepper): void {
    const { network, timing, rigid } = this.assembly;
    const unfit =
      rigid ?? network.members.find(({ instance }) => !instance.description.traits.canRepeat);
    if (unfit || this.ticks < 2 || this.ticks * 2 ** MOST_HALVINGS <= timing.stepTicks) {
      const fault = `${stepper.statusTask?.name} refused a step of ${this.ticks / timing.ticksPerSecond} s`;
      const obstacle = unfit ? `, and ${unfit.role} cannot take it again shorter` : '';
      throw new RunError(`${fault} at ${this.when()}${obstacle}. Use a shorter --step.`);
    }
    stepper.reject();
    this.ticks = Math.ceil(this.ticks / 2);
  }

  private checkStability(watch: StabilityWatch, seconds: number): void {
    const impossible = watch.findImpossible();
    if (impossible) throw new BadValue(`${impossible} diverged`);
    const oscillating = watch.findOscillation(seconds);
    if (!oscillating) return;
    const fault = `${oscillating} oscillates from step to step`;
    if (this.assembly.settings.coupling.onOscillation === 'stop') throw new BadValue(fault);
    this.assembly.warnings.add(`${fault}. ${this.remedy()}`, undefined, this.when);
  }

  private accept(stepper: Stepper, seconds: number): void {
    const { network, warnings, settings } = this.assembly;
    const { counts } = this;
    stepper.accept(seconds);
    this.ledger.record(seconds);
    counts.steps++;
    counts.passes += stepper.passes;
    if (stepper.passes > counts.mostPasses) counts.mostPasses = stepper.passes;
    for (let i = 0; i < network.tasks.length; i++) {
      const task = network.tasks[i];
      if (task.warnings.length > 0) warnings.drain(task.warnings, task.member.role, this.when);
    }
    if (stepper.unsettled) {
      const name = addressText(
        stepper.unsettled.producer.member.role,
        stepper.unsettled.output.name,
      );
      const fault = `${name} had not settled after ${settings.coupling.maxPasses} passes, and the run went on.`;
      counts.unconverged++;
      warnings.add(
        `${fault} Use a shorter step, or raise coupling.maxPasses.`,
        undefined,
        this.when,
      );
    }
    if (stepper.status === 'terminate') {
      this.isTerminated = true;
      warnings.add('It asked to end the run early.', stepper.statusTask?.member.role, this.when);
    }
    this.tick += this.ticks;
  }

  /** The end of the step under way, for messages. */
  private readonly when = (): string => {
    const { timing } = this.assembly;
    const { kind, name, startTick, startClock } = this.phase;
    const time = (this.tick + this.ticks - startTick) / timing.ticksPerSecond;
    const text = timing.hasCalendar ? formatClock(startClock + time) : `${time} s`;
    return kind === 'run' ? text : `${text} (${kind === 'warmup' ? 'warm-up' : `sizing, ${name}`})`;
  };

  private remedy(): string {
    const { scheme, settings } = this.assembly;
    const shorter = `a shorter step, such as --step ${settings.time.step / 5}s`;
    if (scheme.repeats) return `Try ${shorter}, and check the component's input.`;
    const fault = `The coupling is unstable under ${scheme.name} at ${settings.time.step} s.`;
    return `${fault} Use --scheme iterative, or ${shorter}.`;
  }

  private explain(error: unknown): unknown {
    if (error instanceof BadValue) {
      return new InstabilityError(`${error.message} at ${this.when()}. ${this.remedy()}`);
    }
    if (!(error instanceof ComponentFailure)) return error;
    return new RunError(`${error.role} failed at ${this.when()}: ${error.message}`, {
      cause: error,
    });
  }
}
