import { lastValueFrom, type Observable } from 'rxjs';
import { z } from 'zod';
import { messageOf } from '../component/errors.ts';
import type { FinishedEvent, RunEvent } from '../master/events.ts';
import { InstabilityError } from '../master/step/stability.ts';

/** What a sweep keeps of one run. JSON has only null for a figure that is not finite. */
export const resultSchema = z.object({
  status: z.enum(['ok', 'unstable', 'failed']),
  /** Why it failed, or else its warnings. */
  messages: z.array(z.string()),
  figures: z.array(z.object({ name: z.string(), unit: z.string(), value: z.number().nullable() })),
});

export type CaseResult = z.output<typeof resultSchema>;

export function failure(error: unknown): CaseResult {
  const status = error instanceof InstabilityError ? 'unstable' : 'failed';
  return { status, messages: [messageOf(error)], figures: [] };
}

/** Follows a run to its end. A failure is a result like any other. */
export async function resultOf(events: Observable<RunEvent>): Promise<CaseResult> {
  try {
    const { metrics, balances, run, warnings } = ((await lastValueFrom(events)) as FinishedEvent)
      .summary;
    const figures = [
      ...Object.entries(metrics).map(([name, { value, unit }]) => ({ name, unit, value })),
      ...Object.entries(balances).map(([balance, { relativeDefect }]) => ({
        name: `balances.${balance}.relativeDefect`,
        unit: '',
        value: relativeDefect,
      })),
      { name: 'run.unconvergedSteps', unit: '', value: run.unconvergedSteps },
    ];
    return {
      status: 'ok',
      messages: warnings.map(({ message }) => message),
      figures: figures.map((it) => (Number.isFinite(it.value) ? it : { ...it, value: null })),
    };
  } catch (error) {
    return failure(error);
  }
}
