import { Observable, Subject, type Subscriber } from 'rxjs';
import type { RowEvent, RunEvent } from './events.ts';

/** The last that a run's subscribers have heard. Times are in seconds of the run. */
export interface Reported {
  readonly stepTime: number;
  readonly row: RowEvent | undefined;
}

/** Passes on each of a run's events once, however often the run goes back and catches up. */
export class Reporter {
  /** Emits when the run catches up to another row than it had. */
  readonly deviations = new Subject<void>();
  private readonly subscriber: Subscriber<RunEvent>;
  private readonly warnings = new Set<string>();
  private stepTime: number;
  private row: RowEvent | undefined;
  private hasStarted = false;

  constructor(subscriber: Subscriber<RunEvent>, earlier: Reported | undefined) {
    this.subscriber = subscriber;
    this.stepTime = earlier?.stepTime ?? 0;
    this.row = earlier?.row;
  }

  get reported(): Reported {
    return { stepTime: this.stepTime, row: this.row };
  }

  readonly report = (event: RunEvent): void => {
    if (this.isNews(event)) this.subscriber.next(event);
  };

  /** For a run that goes back to take another way, whose steps are then news again. */
  goBackTo({ stepTime, row }: Reported): void {
    this.stepTime = stepTime;
    this.row = row;
  }

  /** Warns of what has no bearing on the results, and so stays out of the summary. */
  readonly tell = (message: string): void => {
    this.report({ type: 'warning', warning: { message, count: 1 } });
  };

  private isNews(event: RunEvent): boolean {
    switch (event.type) {
      case 'step':
        if (event.time <= this.stepTime) return false;
        this.stepTime = event.time;
        return true;
      case 'row':
        return this.isNewRow(event);
      case 'warning': {
        const { size } = this.warnings;
        return this.warnings.add(`${event.warning.role}: ${event.warning.message}`).size > size;
      }
      case 'started':
        if (this.hasStarted) return false;
        return (this.hasStarted = true);
      default:
        return true;
    }
  }

  private isNewRow(row: RowEvent): boolean {
    const last = this.row;
    if (last === undefined || row.time > last.time) {
      this.row = row;
      return true;
    }
    if (row.time === last.time && String(row.values) !== String(last.values))
      this.deviations.next();
    return false;
  }
}

/**
 * The events of a run, and all that it gives the reporter. Those go straight to the subscriber,
 * since each operator on their way would add to the cost of every step.
 */
export function reportOnce(
  earlier: Reported | undefined,
  run: (reporter: Reporter) => Observable<RunEvent>,
): Observable<RunEvent> {
  return new Observable((subscriber) =>
    run(new Reporter(subscriber, earlier)).subscribe(subscriber),
  );
}
