import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { failure, type CaseResult } from '../sweep/result.ts';
import { entryCommand } from '../api/entry-command.ts';
import { parseOption } from '../api/option-value.ts';
import { ProcessPool } from './process-pool.ts';
import type { SweepJob } from './sweep-process.ts';

const MOST_JOBS = 1024;

/** The processes that `--jobs` asks for. A case that kills its process has failed. */
export class CasePool {
  readonly size: number;
  private readonly pool: ProcessPool<SweepJob, CaseResult>;

  constructor(jobs: string | undefined) {
    this.size =
      parseOption('--jobs', z.int().min(1).max(MOST_JOBS), jobs) ?? availableParallelism();
    this.pool = new ProcessPool(entryCommand('sweep-process', []), this.size);
  }

  run(job: SweepJob): Promise<CaseResult> {
    return this.pool.run(job).catch(failure);
  }

  close(): void {
    this.pool.close();
  }
}
