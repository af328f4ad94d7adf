import { Observable } from 'rxjs';
import type { Scenario } from '../scenario/load.ts';
import { Conductor, type RunControl } from './conductor.ts';
import type { RunEvent } from './events.ts';
import type { Placement } from './plan/placement.ts';

/**
 * A run as a cold Observable: each subscription simulates afresh, on hosts of its own. They are
 * closed before it completes or fails, and as soon as it is unsubscribed. One that is paused
 * completes without `finished`.
 */
export function runScenario(
  scenario: Scenario,
  place: () => Placement,
  control: RunControl = {},
): Observable<RunEvent> {
  return new Observable((subscriber) => {
    const placement = place();
    const stop = new AbortController();
    new Conductor(scenario, placement, (event) => subscriber.next(event), stop.signal, control)
      .conduct()
      .finally(() => placement.close())
      .then(
        (summary) => {
          subscriber.next({ type: 'finished', summary });
          subscriber.complete();
        },
        (error: unknown) => {
          if (control.pause?.aborted && error === control.pause.reason) subscriber.complete();
          else subscriber.error(scenario.origins.place(error));
        },
      );
    return () => {
      stop.abort();
      // Closing ends any wait for a host. It must not fall inside a step that is in process.
      queueMicrotask(() => void placement.close());
    };
  });
}
