import { availableParallelism } from 'node:os';
import { ProcessPool } from '../study/pool.ts';
import { failure, type CaseResult } from '../sweep/result.ts';
import { entryCommand } from './entry-command.ts';
import { wholeNumber } from './sweep-flags.ts';
import type { SweepJob } from './sweep-process.ts';

const MOST_JOBS = 1024;

/** The processes that `--jobs` asks for. A case that kills its process has failed. */
export class CasePool {
  readonly size: number;
  private readonly pool: ProcessPool<SweepJob, CaseResult>;

  constructor(jobs: string | undefined) {
    this.size =
      jobs === undefined ? availableParallelism() : wholeNumber('--jobs', jobs, 1, MOST_JOBS);
    this.pool = new ProcessPool(entryCommand('sweep-process', []), this.size);
  }

  run(job: SweepJob): Promise<CaseResult> {
    return this.pool.run(job).catch(failure);
  }

  close(): void {
    this.pool.close();
  }
}
