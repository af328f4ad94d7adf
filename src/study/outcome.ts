/** What a study keeps of one run. */
import { lastValueFrom, tap, type Observable } from 'rxjs';
import { messageOf } from '../component/errors.ts';
import type { FinishedEvent, RunEvent } from '../master/events.ts';
import { InstabilityError } from '../master/step/stability.ts';
import type { Summary } from '../master/accounts/summary.ts';

export interface Finished {
  readonly status: 'ok';
  readonly summary: Pick<Summary, 'run' | 'balances' | 'components' | 'metrics' | 'recorded'>;
  readonly columns: readonly string[];
  /** Row after row. */
  readonly values: Float64Array;
  /** Of each row, in seconds from the start. */
  readonly times: readonly number[];
  /** In seconds since 1970; absent without a calendar. */
  readonly startClock?: number;
  readonly wallSeconds: number;
}

interface Unfinished {
  readonly status: 'unstable' | 'failed';
  readonly message: string;
  readonly wallSeconds: number;
}

export type Outcome = Finished | Unfinished;

/** Follows a run to its end. A failure is an outcome like any other. */
export async function outcomeOf(events: Observable<RunEvent>): Promise<Outcome> {
  const started = performance.now();
  const values: number[] = [];
  const times: number[] = [];
  let columns: string[] = [];
  let startClock: number | undefined;
  const take = (event: RunEvent): void => {
    if (event.type === 'row') {
      times.push(event.time);
      for (const value of event.values) values.push(value);
    } else if (event.type === 'started') {
      columns = event.columns.map(({ name }) => name);
      startClock = event.startClock;
    }
  };
  try {
    const { summary } = (await lastValueFrom(events.pipe(tap(take)))) as FinishedEvent;
    const { run, balances, components, metrics, recorded } = summary;
    return {
      status: 'ok',
      summary: { run, balances, components, metrics, recorded },
      columns,
      values: Float64Array.from(values),
      times,
      startClock,
      wallSeconds: run.wallSeconds,
    };
  } catch (error) {
    return {
      status: error instanceof InstabilityError ? 'unstable' : 'failed',
      message: messageOf(error),
      wallSeconds: (performance.now() - started) / 1000,
    };
  }
}
