/** A whole run. step/stepper.ts has a whole step. */
import {
  catchError,
  concat,
  concatMap,
  defer,
  first,
  ignoreElements,
  map,
  reduce,
  repeat,
  retry,
  takeUntil,
  tap,
  throwError,
  type Observable,
} from 'rxjs';
import type { Scenario } from '../scenario/load.ts';
import type { Summary } from './accounts/summary.ts';
import { Attempt, type RunControl } from './attempt.ts';
import type { RunEvent } from './events.ts';
import type { Leg } from './phases.ts';
import { onHosts, type Placement } from './plan/placement.ts';
import { Recovery } from './recovery.ts';
import { reportOnce } from './reporter.ts';
import { stalls } from './stalls.ts';
import type { AcceptedStep, Stepper } from './step/stepper.ts';

/**
 * A run as a cold Observable: each subscription simulates afresh, on hosts of its own. They are
 * closed before it completes or fails, and as soon as it is unsubscribed. One that its `control`
 * stops completes without `finished`.
 */
export function runScenario(
  scenario: Scenario,
  place: () => Placement,
  control: RunControl,
): Observable<RunEvent> {
  return reportOnce(control.earlier?.reported, (reporter) =>
    onHosts(place, (placement) => {
      const recovery = new Recovery(placement, reporter, control);
      const run = { scenario, placement, reporter, control, effort: recovery.effort };
      return defer(() => Attempt.setUp(run)).pipe(
        tap((attempt) => (recovery.attempt = attempt)),
        concatMap((attempt) => allPhases(attempt).pipe(takeUntil(control.follow(attempt)))),
        retry({ delay: (error) => recovery.after(error) }),
        takeUntil(stalls(placement, () => recovery.attempt, reporter.tell)),
      );
    }).pipe(
      map((summary) => ({ type: 'finished', summary }) as const),
      catchError((error) => throwError(() => scenario.origins.place(error))),
    ),
  );
}

/**
 * The sizing days, warm-up and the period itself, from wherever the attempt starts. A session may
 * rewind it to another period.
 */
function allPhases(attempt: Attempt): Observable<Summary> {
  const legs = defer(() => attempt.legsLeft).pipe(concatMap((leg) => untilSettled(attempt, leg)));
  return concat(
    defer(() => attempt.announce()),
    concat(
      legs,
      defer(() => period(attempt)),
    ).pipe(
      repeat(),
      first(() => !attempt.takeRewind()),
    ),
  );
}

/** Repeats a sizing day or the warm-up days until that no longer changes them. */
function untilSettled(attempt: Attempt, leg: Leg): Observable<never> {
  const settling = attempt.watchSettling();
  return phase(attempt, leg, ({ ticks }) => settling.observe(ticks / leg.ticks)).pipe(
    concatMap((stepper) => attempt.endRepeat(leg, stepper, settling.closeRepeat(stepper.ledger))),
    repeat(),
    first((isLast) => isLast),
    ignoreElements(),
  );
}

function period(attempt: Attempt): Observable<Summary> {
  const rows = attempt.openRows();
  const totals = attempt.openTotals();
  const account = (step: AcceptedStep): void => {
    totals?.take(step);
    rows.take(step);
  };
  return phase(attempt, attempt.period, account, rows.begin).pipe(
    concatMap((stepper) => attempt.endPeriod(stepper, rows, totals)),
  );
}

/** Begins a phase and passes on each accepted step. Emits its stepper after the last. */
function phase(
  attempt: Attempt,
  leg: Leg,
  account: (step: AcceptedStep) => void,
  onBegun?: () => void,
): Observable<Stepper> {
  const passOn = (stepper: Stepper, step: AcceptedStep): Stepper => {
    account(step);
    if (attempt.steps.observed) attempt.steps.next(step);
    return stepper;
  };
  return defer(() => attempt.begin(leg)).pipe(
    tap(onBegun),
    concatMap((stepper) => stepper.steps(attempt.holds).pipe(reduce(passOn, stepper))),
  );
}
