import {
  BehaviorSubject,
  concatMap,
  first,
  using,
  type Observable,
  type ObservableInput,
} from 'rxjs';

/** Lets subscribers keep a run where it is, between two steps, to save it or to wait for a user. */
export class Holds {
  /** Whether the run must wait. */
  isHeld = false;
  private readonly count = new BehaviorSubject(0);

  /** Emits once nothing holds the run, and never within the call that lets it go. */
  readonly released: Observable<unknown> = this.count.pipe(
    concatMap(() => Promise.resolve()),
    first(() => !this.isHeld),
  );

  /** The work, which holds the run from its subscription to its end. */
  during<Value>(work: () => ObservableInput<Value>): Observable<Value> {
    const hold = (): { unsubscribe(): void } => {
      this.add(1);
      return { unsubscribe: () => this.add(-1) };
    };
    return using(hold, work);
  }

  private add(change: number): void {
    const count = this.count.value + change;
    this.isHeld = count > 0;
    this.count.next(count);
  }
}
