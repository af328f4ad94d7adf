import { ignoreElements, merge, NEVER, tap, type Observable, type Subscription } from 'rxjs';
import { Checkpointer } from '../checkpoint/checkpointer.ts';
import type { Phase } from '../component/contract.ts';
import { RunError } from '../component/errors.ts';
import type { Summary } from '../master/accounts/summary.ts';
import type { Attempt, Rewind, RunControl } from '../master/attempt.ts';
import type { RunEvent } from '../master/events.ts';
import type { AcceptedStep, Stepper } from '../master/step/stepper.ts';

export interface RunListener {
  event(event: RunEvent): void;
  phase(phase: Phase): void;
  step(step: AcceptedStep): void;
}

/** The master's own run, which stands still in its period and goes on only as far as it is told. */
export class HeldRun implements RunControl {
  readonly earlier = undefined;
  readonly latest = undefined;
  attempt!: Attempt;
  listener: Partial<RunListener> = {};
  private subscription: Subscription | undefined;
  private hold: Subscription | undefined;
  private waiter: { resolve(): void; reject(error: unknown): void } | undefined;
  private targetTick = Infinity;
  private summary: Summary | undefined;
  /** Why it can go no further. */
  private ending: unknown;

  /** Resolves once the run is sized and warmed up. */
  start(events: Observable<RunEvent>): Promise<void> {
    const end = (cause: unknown): void => {
      this.ending = cause;
      if (this.summary) this.waiter?.resolve();
      else this.waiter?.reject(cause);
    };
    const arrival = this.wait();
    this.subscription = events.subscribe({
      next: (event) => {
        if (event.type === 'finished') this.summary = event.summary;
        this.listener.event?.(event);
      },
      error: end,
      complete: () => end(new RunError('the session is closed.')),
    });
    return arrival;
  }

  get stepper(): Stepper {
    return this.attempt.stepper as Stepper;
  }

  admit(attempt: Attempt): Promise<void> {
    this.attempt = attempt;
    return new Checkpointer().admit(attempt);
  }

  follow({ phases, steps }: Attempt): Observable<never> {
    const onPhase = (phase: Phase): void => {
      this.listener.phase?.(phase);
      if (phase.kind === 'run') this.stand();
    };
    const onStep = (step: AcceptedStep): void => {
      this.listener.step?.(step);
      const { tick, isOver } = this.stepper;
      if (step.phase.kind === 'run' && (tick >= this.targetTick || isOver)) this.stand();
    };
    return merge(phases.pipe(tap(onPhase)), steps.pipe(tap(onStep))).pipe(ignoreElements());
  }

  /** It keeps no saved state to give up. */
  discard(): void {}

  /** Throws what ended the run, if it has ended. */
  check(): void {
    if (this.ending) throw this.ending;
  }

  advance(ticks: number): Promise<void> {
    this.targetTick = this.stepper.tick + ticks;
    this.stepper.aimAt(this.targetTick);
    return this.release();
  }

  /** Leaves the period, and stands again once it has begun another. */
  rewind(rewind: Rewind): Promise<void> {
    this.attempt.rewind(rewind);
    return this.release();
  }

  /** Ends the period where it stands. */
  async finish(): Promise<Summary> {
    this.stepper.cutShort();
    await this.release();
    return this.summary as Summary;
  }

  abandon(): void {
    this.subscription?.unsubscribe();
  }

  private stand(): void {
    this.hold = this.attempt.holds.during(() => NEVER).subscribe();
    this.waiter?.resolve();
  }

  private release(): Promise<void> {
    this.hold?.unsubscribe();
    return this.wait();
  }

  private wait(): Promise<void> {
    return new Promise((resolve, reject) => (this.waiter = { resolve, reject }));
  }
}
