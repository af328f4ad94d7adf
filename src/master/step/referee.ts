import { formatClock } from '../../component/calendar.ts';
import type { Phase } from '../../component/contract.ts';
import { RunError } from '../../component/errors.ts';
import { ComponentFailure } from '../../transport/host.ts';
import type { Assembly } from '../plan/assemble.ts';
import type { Keeper } from '../network/carried.ts';
import { ErrorEstimate } from './error-estimate.ts';
import { addressText } from '../network/member.ts';
import type { Pace } from './pace.ts';
import { InstabilityError, StabilityWatch } from './stability.ts';
import { BadValue, type Stepper } from './stepper.ts';

/** Judges each attempt at a step: it stands, it is taken again shorter, or it ends the run. */
export class Referee {
  private readonly assembly: Assembly;
  private readonly phase: Phase;
  private readonly pace: Pace;
  private readonly watch: StabilityWatch;
  private readonly estimate: ErrorEstimate | undefined;

  constructor(assembly: Assembly, phase: Phase, pace: Pace, keeper: Keeper) {
    const { network, scheme, coupling, timing, states } = assembly;
    this.assembly = assembly;
    this.phase = phase;
    this.pace = pace;
    this.watch = new StabilityWatch(
      network.feedback,
      { repeats: scheme.repeats, weight: coupling.weight },
      keeper,
    );
    this.estimate = timing.adaptive && new ErrorEstimate(states, timing.adaptive, keeper);
  }

  /** Whether the attempt at the step of this number stands. If not, the pace has a shorter one. */
  accepts(stepper: Stepper, step: number, seconds: number): boolean {
    if (stepper.status === 'retrySmaller') {
      return this.halve(`${stepper.statusTask?.name} refused a step of ${seconds} s`);
    }
    if (stepper.unsettled && !this.toleratesUnsettled(stepper, seconds)) return false;
    if (this.estimate && !this.isAccurate(this.estimate, seconds)) return false;
    this.checkStability(step, seconds);
    if (stepper.unsettled) {
      const remedy = 'Use a shorter step, or raise coupling.maxPasses.';
      this.warn(`${this.describeUnsettled(stepper)}, and the run went on. ${remedy}`);
    }
    return true;
  }

  /** The end of the step under way, for messages. */
  readonly when = (): string => {
    const { timing } = this.assembly;
    const { kind, name, startTick, startClock } = this.phase;
    const time = (this.pace.tick + this.pace.ticks - startTick) / timing.ticksPerSecond;
    const text = timing.hasCalendar ? formatClock(startClock + time) : `${time} s`;
    return kind === 'run' ? text : `${text} (${kind === 'warmup' ? 'warm-up' : `sizing, ${name}`})`;
  };

  /** Adds the time and the remedy to what a step threw. */
  explain(error: unknown): unknown {
    if (error instanceof BadValue) {
      return new InstabilityError(`${error.message} at ${this.when()}. ${this.remedy()}`);
    }
    if (!(error instanceof ComponentFailure)) return error;
    return new RunError(`${error.role} failed at ${this.when()}: ${error.message}`, {
      cause: error,
    });
  }

  private halve(fault: string): false {
    const { unfitToRetry } = this.assembly;
    if (unfitToRetry || !this.pace.canShorten) {
      const obstacle = unfitToRetry
        ? `, and ${unfitToRetry.role} cannot take it again shorter`
        : '';
      throw new RunError(`${fault} at ${this.when()}${obstacle}. Use a shorter --step.`);
    }
    this.pace.halve();
    return false;
  }

  private toleratesUnsettled(stepper: Stepper, seconds: number): boolean {
    const { onNonConvergence } = this.assembly.settings.coupling;
    if (onNonConvergence === 'continue') return true;
    const fault = `${this.describeUnsettled(stepper)} of a step of ${seconds} s`;
    if (onNonConvergence === 'halve' && this.pace.canShorten) return this.halve(fault);
    const remedy = 'Raise coupling.maxPasses, or set coupling.onNonConvergence to continue.';
    throw new RunError(`${fault} at ${this.when()}. ${remedy}`);
  }

  private describeUnsettled({ unsettled }: Stepper): string {
    const { network, settings } = this.assembly;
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
    if (this.assembly.settings.coupling.onOscillation === 'stop') throw new BadValue(fault);
    this.warn(`${fault}. ${this.remedy()}`);
  }

  private warn(message: string): void {
    this.assembly.warnings.add(message, undefined, this.when);
  }

  private remedy(): string {
    const { scheme, settings } = this.assembly;
    const shorter = `a shorter step, such as --step ${settings.time.step / 5}s`;
    if (scheme.repeats) return `Try ${shorter}, and check the component's input.`;
    const fault = `The coupling is unstable under ${scheme.name} at ${settings.time.step} s.`;
    return `${fault} Use --scheme iterative, or ${shorter}.`;
  }
}
