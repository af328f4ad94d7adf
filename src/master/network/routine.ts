/**
 * Work that waits only now and then. It is written as a generator that yields what it must wait
 * for, and so runs as plain code while every component is in this process. A chain of operators
 * would cost each step over ten times what such a loop does.
 */
import { endWith, from, Observable, type ObservableInput, type Subscriber } from 'rxjs';

/** What is waited for until it completes. */
export type Wait = ObservableInput<unknown>;
export type Routine = Generator<Wait, void, void>;

/** A wait that fails is thrown where it was yielded. */
function drive(routine: Routine, subscriber: Subscriber<unknown>, firstWait?: Wait): void {
  const resume = (goOn: () => IteratorResult<Wait>): void => {
    try {
      const { done, value } = goOn();
      if (done) subscriber.complete();
      else waitFor(value);
    } catch (error) {
      subscriber.error(error);
    }
  };
  const observer = {
    complete: () => resume(() => routine.next()),
    error: (error: unknown) => resume(() => routine.throw(error)),
  };
  const waitFor = (wait: Wait): void => {
    if (!subscriber.closed) subscriber.add(from(wait).subscribe(observer));
  };
  if (firstWait) waitFor(firstWait);
  else observer.complete();
}

/** A routine as a cold Observable of what it gives its subscriber. Its waits must not end at once. */
export function observeRoutine<Value>(
  start: (subscriber: Subscriber<Value>) => Routine,
): Observable<Value> {
  return new Observable((subscriber) => drive(start(subscriber), subscriber));
}

/** Runs a routine now, up to its first wait. Returns any rest, which emits as it ends. */
export function startRoutine(routine: Routine): Wait | undefined {
  const { done, value } = routine.next();
  return done
    ? undefined
    : new Observable((subscriber) => drive(routine, subscriber, value)).pipe(endWith(undefined));
}
