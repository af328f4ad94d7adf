import { formatClock } from '../../component/calendar.ts';
import type { Phase, StepStatus } from '../../component/contract.ts';
import { RunError } from '../../component/errors.ts';
import { ComponentFailure } from '../../transport/host.ts';
import type { Keeper } from '../network/carried.ts';
import { ErrorEstimate } from './error-estimate.ts';
import { addressText } from '../network/member.ts';
import type { Pace } from './pace.ts';
import { InstabilityError, StabilityWatch } from './stability.ts';
import { BadValue } from './bad-values.ts';
import { BoundsWatch } from './bounds-watch.ts';
import type { Task } from '../network/task.ts';
import type { StepOutcome } from '../schemes/scheme.ts';
import type { CoupledSystem } from './system.ts';

/** A step that has been taken, and is not yet accepted. */
export interface Trial extends StepOutcome {
  /** The most pressing status, and the task that gave it. */
  readonly status: StepStatus;
  readonly statusTask: Task | undefined;
}

/** Judges each trial of a step: it stands, it is taken again shorter, or it ends the run. */
export class Referee {
  private readonly system: CoupledSystem;
  private readonly phase: Phase;
  private readonly pace: Pace;
  private readonly watch: StabilityWatch;
  private readonly bounds: BoundsWatch;
  private readonly estimate: ErrorEstimate | undefined;

  constructor(system: CoupledSystem, phase: Phase, pace: Pace, keeper: Keeper) {
    const { network, scheme, coupling, timing, states } = system;
    this.system = system;
    this.phase = phase;
    this.pace = pace;
    this.watch = new StabilityWatch(
      network.feedback,
      { repeats: scheme.repeats, weight: coupling.weight },
      keeper,
    );
    this.bounds = new BoundsWatch(network.links);
    this.estimate = timing.adaptive && new ErrorEstimate(states, timing.adaptive, keeper);
  }

  /** Whether the trial of the step of this number stands. If not, the pace has a shorter one. */
  accepts(trial: Trial, step: number, seconds: number): boolean {
    if (trial.status === 'retrySmaller') {
      return this.halve(`${trial.statusTask?.name} refused a step of ${seconds} s`);
    }
    if (trial.unsettled && !this.toleratesUnsettled(trial, seconds)) return false;
    if (this.estimate && !this.isAccurate(this.estimate, seconds)) return false;
    this.checkStability(step, seconds);
    const breach = this.bounds.findBreach();
    if (breach) throw new RunError(`at ${this.when()}, ${breach}`);
    if (trial.unsettled) {
      const remedy = 'Use a shorter step, or raise coupling.maxPasses.';
      this.warn(`${this.describeUnsettled(trial)}, and the run went on. ${remedy}`);
    }
    return true;
  }

  /** The end of the step under way, for messages. */
  readonly when = (): string => {
    const { timing } = this.system;
    const { kind, name, startTick, startClock } = this.phase;
    const time = (this.pace.tick + this.pace.ticks - startTick) / timing.ticksPerSecond;
    const text = timing.hasCalendar ? formatClock(startClock + time) : `${time} s`;
    return kind === 'run' ? text : `${text} (${kind === 'warmup' ? 'warm-up' : `sizing, ${name}`})`;
  };

  /** Adds the time and the remedy to what a step threw. */
  explain(error: unknown): unknown {
    if (error instanceof BadValue) {
      const advice = this.bounds.findBreach() ?? this.remedy();
      return new InstabilityError(`${error.message} at ${this.when()}. ${advice}`);
    }
    if (!(error instanceof ComponentFailure)) return error;
    return new RunError(`${error.role} failed at ${this.when()}: ${error.message}`, {
      cause: error,
    });
  }

  private halve(fault: string): false {
    const { unfitToRetry } = this.system;
    if (unfitToRetry || !this.pace.canShorten) {
      const obstacle = unfitToRetry
        ? `, and ${unfitToRetry.role} cannot take it again shorter`
        : '';
      throw new RunError(`${fault} at ${this.when()}${obstacle}. Use a shorter --step.`);
    }
    this.pace.halve();
    return false;
  }

  private toleratesUnsettled(trial: Trial, seconds: number): boolean {
    const { onNonConvergence } = this.system.settings.coupling;
    if (onNonConvergence === 'continue') return true;
    const fault = `${this.describeUnsettled(trial)} of a step of ${seconds} s`;
    if (onNonConvergence === 'halve' && this.pace.canShorten) return this.halve(fault);
    const remedy = 'Raise coupling.maxPasses, or set coupling.onNonConvergence to continue.';
    throw new RunError(`${fault} at ${this.when()}. ${remedy}`);
  }

  private describeUnsettled({ unsettled }: Trial): string {
    const { network, settings } = this.system;
    const loops = network.blocks.flatMap((block) => block.loops);
    const link = loops.find((loop) => loop === unsettled)?.unsettled;
    const name = link ? addressText(link.producer.member.role, link.output.name) : 'A loop';
    return `${name} had not settled after ${settings.coupling.maxPasses} passes`;
  }

  private isAccurate(estimate: ErrorEstimate, seconds: number): boolean {
    const { pace } = this;
    const error = estimate.measure(seconds);
    pace.allowFor(error);
    if (error > 1 && pace.canShorten) {
      pace.divide();
      return false;
    }
    if (error > 1) {
      const remedy = 'Unless it jumps there, lower time.adaptive.smallestStep.';
      this.warn(`${estimate.worst} missed the tolerance even in the smallest step. ${remedy}`);
    }
    estimate.accept(seconds);
    return true;
  }

  private checkStability(step: number, seconds: number): void {
    const impossible = this.watch.findImpossible();
    if (impossible) throw new BadValue(`${impossible} diverged`);
    const oscillating = this.watch.findOscillation(step, seconds);
    if (!oscillating) return;
    const fault = `${oscillating} oscillates from step to step`;
    if (this.system.settings.coupling.onOscillation === 'stop') throw new BadValue(fault);
    this.warn(`${fault}. ${this.remedy()}`);
  }

  private warn(message: string): void {
    this.system.warnings.add(message, undefined, this.when);
  }

  private remedy(): string {
    const { scheme, settings } = this.system;
    const shorter = `a shorter step, such as --step ${settings.time.step / 5}s`;
    if (scheme.repeats) return `Try ${shorter}, and check the component's input.`;
    const fault = `The coupling is unstable under ${scheme.name} at ${settings.time.step} s.`;
    return `${fault} Use --scheme iterative, or ${shorter}.`;
  }
}
