import { EMPTY, type ObservableInput } from 'rxjs';
import { RunError } from '../component/errors.ts';
import { HostLost } from '../transport/host.ts';
import type { Effort } from './accounts/summary.ts';
import type { Attempt, RunControl } from './attempt.ts';
import type { Placement } from './plan/placement.ts';
import type { Reporter } from './reporter.ts';
import { StateMisfit } from './snapshot.ts';

/** A host that is lost this often at one step is brought down by that step. */
const MOST_AT_ONE_STEP = 3;
const MOST_WITHOUT_PROGRESS = 20;
const NO_EFFORT: Effort = { roundTrips: 0, recoveries: 0, wallSeconds: 0 };

/** Tells whether recovering from the loss of a host still leads anywhere. */
export class Losses {
  /** The ticks of the losses since the run last got further than before. */
  private ticks: number[] = [];

  /** Takes in a loss at this tick. */
  areFutileAfter(tick: number): boolean {
    if (this.ticks.every((earlier) => tick > earlier)) this.ticks = [];
    this.ticks.push(tick);
    const here = this.ticks.filter((other) => other === tick);
    return here.length >= MOST_AT_ONE_STEP || this.ticks.length >= MOST_WITHOUT_PROGRESS;
  }
}

/** Decides whether a run whose attempt has failed gets another, and counts what they all cost. */
export class Recovery {
  /** The attempt under way, once it is set up. */
  attempt: Attempt | undefined;
  private readonly placement: Placement;
  private readonly reporter: Reporter;
  private readonly control: RunControl;
  private readonly started = performance.now();
  private readonly losses = new Losses();
  private recoveries = 0;

  constructor(placement: Placement, reporter: Reporter, control: RunControl) {
    this.placement = placement;
    this.reporter = reporter;
    this.control = control;
  }

  readonly effort = (): Effort => {
    const earlier = this.control.earlier?.effort ?? NO_EFFORT;
    return {
      roundTrips: earlier.roundTrips + this.placement.roundTrips,
      recoveries: earlier.recoveries + this.recoveries,
      wallSeconds: earlier.wallSeconds + (performance.now() - this.started) / 1000,
    };
  };

  /** Emits once all is ready for another attempt. Fails, or just ends, if there is to be none. */
  after(error: unknown): ObservableInput<unknown> {
    // A scheduler stops a job by a signal to all its processes at once.
    if (error instanceof HostLost && this.control.isStopping) return EMPTY;
    if (error instanceof StateMisfit && this.control.latest) this.control.discard(error);
    else if (error instanceof HostLost && this.placement.canRecover) this.countLoss(error);
    else throw error;
    this.attempt = undefined;
    return this.placement.renew();
  }

  private countLoss(error: HostLost): void {
    const stepper = this.attempt?.stepper;
    const loss = stepper ? `At ${stepper.when}, ${error.message}` : error.message;
    if (this.losses.areFutileAfter(stepper?.tick ?? 0)) {
      throw new RunError(`${loss} Recovery was tried, and got no further.`);
    }
    this.recoveries++;
    const way = this.control.latest ? 'from the last checkpoint' : 'by replay from the start';
    this.reporter.tell(`${loss} Recovering ${way} (recovery ${this.effort().recoveries}).`);
  }
}
