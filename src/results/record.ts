import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { Observable, type MonoTypeOperatorFunction } from 'rxjs';
import type { Archive, Checkpoint } from '../checkpoint/checkpoint.ts';
import { seal } from '../checkpoint/sealed-file.ts';
import type { WarmState } from '../checkpoint/warm-state.ts';
import { InputError, messageOf, RunError } from '../component/errors.ts';
import type { RunEvent, StartedEvent } from '../master/events.ts';
import type { Summary } from '../master/accounts/summary.ts';
import { Digest } from '../report/run/digest.ts';
import { runPage } from '../report/run/run-page.ts';
import { escapeReferences } from '../scenario/parameters.ts';
import { RESULT_FILES } from '../scenario/result-files.ts';
import { toYaml } from '../scenario/to-yaml.ts';
import { prepareFolder, RESOLVED_HEADER, writeWhole } from './folder.ts';
import { lockFolder } from './lock.ts';
import { TimeseriesWriter, type Extent } from './timeseries.ts';

/** A checkpoint with the results so far. */
export interface StoredCheckpoint extends Checkpoint {
  readonly timeseries: Extent;
  /** What the report needs beyond the rows. */
  readonly passes: Digest['passes'];
}

/** The files of one run. Nothing is touched until the run's input has been accepted. */
export class ResultsFolder implements Archive {
  readonly resumed: StoredCheckpoint | undefined;
  private readonly folder: string;
  private unlock: (() => void) | undefined;
  private open: { timeseries: TimeseriesWriter; digest: Digest } | undefined;

  constructor(folder: string, resumed?: StoredCheckpoint) {
    this.folder = folder;
    this.resumed = resumed;
  }

  /** Writes a run's results as its events pass. A run that fails or is stopped keeps its rows. */
  readonly record: MonoTypeOperatorFunction<RunEvent> = (events) =>
    new Observable((subscriber) => {
      const guard = (action: () => void): void => {
        try {
          action();
        } catch (error) {
          subscriber.error(this.failure(error));
        }
      };
      const close = (): void => {
        guard(() => this.close());
        guard(() => this.unlock?.());
        this.unlock = undefined;
      };
      subscriber.add(close);
      return events.subscribe({
        next: (event) =>
          guard(() => {
            const shelf = event.type === 'started' ? this.start(event) : this.take(event);
            if (shelf) {
              const message = `The earlier results in ${this.folder} were moved to ${shelf}.`;
              subscriber.next({ type: 'warning', warning: { message, count: 1 } });
            }
            subscriber.next(event);
          }),
        error(error: unknown) {
          close();
          subscriber.error(error);
        },
        complete() {
          close();
          subscriber.complete();
        },
      });
    });

  /** The rows reach the disk before the checkpoint that counts on them. */
  keepCheckpoint(checkpoint: Checkpoint): void {
    if (!this.open) return;
    const { timeseries, digest } = this.open;
    try {
      const stored: StoredCheckpoint = {
        ...checkpoint,
        timeseries: timeseries.secure(),
        passes: digest.passes,
      };
      writeWhole(this.pathOf('checkpoint'), seal('checkpoint', stored), { flush: true });
    } catch (error) {
      throw this.failure(error);
    }
  }

  keepWarmState(state: WarmState): void {
    try {
      if (this.open) writeWhole(this.pathOf('warmState'), seal('warmed-up', state));
    } catch (error) {
      throw this.failure(error);
    }
  }

  /** Returns where earlier results went, if there were any. */
  private start(started: StartedEvent): string | undefined {
    const { folder, resumed } = this;
    this.unlock = lockFolder(folder);
    const shelf = resumed ? undefined : prepareFolder(folder, Object.values(RESULT_FILES));
    writeWhole(
      this.pathOf('scenario'),
      RESOLVED_HEADER + toYaml(escapeReferences(started.scenario)),
    );
    const timeseries = new TimeseriesWriter(
      this.pathOf('timeseries'),
      started,
      resumed?.timeseries,
    );
    const digest = new Digest(started);
    this.open = { timeseries, digest };
    if (resumed) {
      Object.assign(digest.passes, resumed.passes);
      for (const row of timeseries.readBack()) digest.take(row);
    }
    return shelf;
  }

  private take(event: RunEvent): void {
    if (!this.open) return;
    const { timeseries, digest } = this.open;
    digest.take(event);
    if (event.type === 'row') timeseries.write(event);
    else if (event.type === 'finished') this.finish(event.summary, digest);
  }

  /** The summary comes last, since it marks the run as finished. */
  private finish(summary: Summary, digest: Digest): void {
    this.close();
    writeWhole(this.pathOf('report'), runPage(summary, digest));
    writeWhole(this.pathOf('summary'), `${JSON.stringify(summary, null, 2)}\n`);
    rmSync(this.pathOf('checkpoint'), { force: true });
  }

  private close(): void {
    const timeseries = this.open?.timeseries;
    this.open = undefined;
    timeseries?.close();
  }

  private pathOf(name: keyof typeof RESULT_FILES): string {
    return join(this.folder, RESULT_FILES[name]);
  }

  private failure(error: unknown): Error {
    if (error instanceof InputError) return error;
    return new RunError(`cannot write results to ${this.folder}: ${messageOf(error)}`);
  }
}
