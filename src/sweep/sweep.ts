import { setImmediate } from 'node:timers/promises';
import { defer, finalize, from, mergeMap, type Observable } from 'rxjs';
import { InputError } from '../component/errors.ts';
import { digestOf } from '../scenario/release.ts';
import type { Case } from './cases.ts';
import type { Journal } from './journal.ts';
import { manifestOf, manifestText, type Parcel } from './parcel.ts';
import { failure, type CaseResult } from './result.ts';

export interface PackedCase {
  readonly case: Case;
  readonly parcel: Parcel;
  /** The same for two cases only if they simulate the same thing. */
  readonly key: string;
}

/** Where cases run. */
export interface CaseRunner {
  /** How many cases it takes at once. */
  readonly capacity: number;
  /** A case that fails is a result. This fails only if no case can run any more. */
  run(packed: PackedCase): Promise<CaseResult>;
  close(): void | Promise<void>;
}

export interface Completion {
  /** In the list of cases. */
  readonly index: number;
  readonly result: CaseResult;
  readonly source: 'run' | 'journal' | 'refusal';
}

export interface SweepParts {
  /** Fails with an InputError for a case that cannot be loaded. */
  pack(one: Case): Promise<Parcel>;
  readonly runner: CaseRunner;
  readonly journal: Journal;
}

/** Completes each case once, in any order. Cases with the same key share one run. */
export function runSweep(
  cases: readonly Case[],
  { pack, runner, journal }: SweepParts,
): Observable<Completion> {
  return defer(() => {
    const runs = new Map<string, Promise<CaseResult>>();
    const stop = new AbortController();
    let packing: Promise<unknown> = Promise.resolve();

    /** One at a time, with pauses in which finished cases and Ctrl-C get through. */
    const packInTurn = (one: Case): Promise<Parcel> => {
      const parcel = packing.then(() => setImmediate(one, { signal: stop.signal })).then(pack);
      packing = parcel.catch(() => undefined);
      return parcel;
    };
    const runAndKeep = async (packed: PackedCase): Promise<CaseResult> => {
      stop.signal.throwIfAborted();
      const result = await runner.run(packed);
      if (result.status === 'ok') journal.add(packed.key, result);
      return result;
    };
    const complete = async (one: Case, index: number): Promise<Completion> => {
      let parcel;
      try {
        parcel = await packInTurn(one);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { index, result: failure(error), source: 'refusal' };
      }
      const key = digestOf(manifestText(manifestOf(parcel)));
      const known = journal.find(key);
      if (known) return { index, result: known, source: 'journal' };
      const run = runs.get(key) ?? runAndKeep({ case: one, parcel, key });
      runs.set(key, run);
      return { index, result: await run, source: 'run' };
    };
    return from(cases).pipe(
      mergeMap(complete, runner.capacity),
      finalize(() => stop.abort()),
    );
  });
}
