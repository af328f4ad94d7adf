/** What a study keeps of one run. */
import { lastValueFrom, tap, type Observable } from 'rxjs';
import { messageOf } from '../component/errors.ts';
import type { FinishedEvent, RunEvent } from '../master/events.ts';
import { InstabilityError } from '../master/step/stability.ts';
import type { Summary } from '../master/accounts/summary.ts';

export interface Finished {
  readonly status: 'ok';
  readonly summary: Pick<Summary, 'run' | 'balances' | 'components'>;
  readonly columns: readonly string[];
  /** Row after row. */
  readonly values: Float64Array;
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
  let columns: string[] = [];
  const take = (event: RunEvent): void => {
    if (event.type === 'row') for (const value of event.values) values.push(value);
    if (event.type === 'started') columns = event.columns.map(({ name }) => name);
  };
  try {
    const { summary } = (await lastValueFrom(events.pipe(tap(take)))) as FinishedEvent;
    const { run, balances, components } = summary;
    return {
      status: 'ok',
      summary: { run, balances, components },
      columns,
      values: Float64Array.from(values),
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
