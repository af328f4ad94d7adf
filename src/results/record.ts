import { join } from 'node:path';
import { Observable, type MonoTypeOperatorFunction } from 'rxjs';
import { InputError, messageOf, RunError } from '../component/errors.ts';
import type { RunEvent, StartedEvent } from '../master/events.ts';
import { Digest } from '../report/run/digest.ts';
import { runPage } from '../report/run/run-page.ts';
import { escapeReferences } from '../scenario/parameters.ts';
import { toYaml } from '../scenario/to-yaml.ts';
import { prepareFolder, RESOLVED_HEADER, RESULT_FILES, writeWhole } from './folder.ts';
import { TimeseriesWriter } from './timeseries.ts';

/** The files of one run. Nothing is touched until the run's input has been accepted. */
class ResultsFolder {
  private readonly folder: string;
  private timeseries: TimeseriesWriter | undefined;
  private digest: Digest | undefined;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Returns where earlier results went, if there were any. */
  open(started: StartedEvent): string | undefined {
    const shelf = prepareFolder(this.folder, Object.values(RESULT_FILES));
    const scenario = toYaml(escapeReferences(started.scenario));
    writeWhole(join(this.folder, RESULT_FILES.scenario), RESOLVED_HEADER + scenario);
    this.timeseries = new TimeseriesWriter(join(this.folder, RESULT_FILES.timeseries), started);
    this.digest = new Digest(started);
    return shelf;
  }

  take(event: RunEvent): void {
    this.digest?.take(event);
    if (event.type === 'row') this.timeseries?.write(event);
    if (event.type !== 'finished') return;
    this.close();
    writeWhole(
      join(this.folder, RESULT_FILES.summary),
      `${JSON.stringify(event.summary, null, 2)}\n`,
    );
    if (this.digest)
      writeWhole(join(this.folder, RESULT_FILES.report), runPage(event.summary, this.digest));
  }

  close(): void {
    const { timeseries } = this;
    this.timeseries = undefined;
    timeseries?.close();
  }
}

/** Writes a run's results as its events pass. A run that fails or is stopped keeps its rows. */
export function recordTo(folder: string): MonoTypeOperatorFunction<RunEvent> {
  return (events) =>
    new Observable((subscriber) => {
      const results = new ResultsFolder(folder);
      const fail = (error: unknown): void => {
        const fault = `cannot write results to ${folder}: ${messageOf(error)}`;
        subscriber.error(error instanceof InputError ? error : new RunError(fault));
      };
      const close = (): void => {
        try {
          results.close();
        } catch (error) {
          fail(error);
        }
      };
      subscriber.add(close);
      return events.subscribe({
        next(event) {
          try {
            const shelf = event.type === 'started' ? results.open(event) : results.take(event);
            if (shelf) {
              const message = `The earlier results in ${folder} were moved to ${shelf}.`;
              subscriber.next({ type: 'warning', warning: { message, count: 1 } });
            }
            subscriber.next(event);
          } catch (error) {
            fail(error);
          }
        },
        error(error: unknown) {
          close();
          subscriber.error(error);
        },
        complete: () => subscriber.complete(),
      });
    });
}
