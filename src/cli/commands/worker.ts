import { firstValueFrom } from 'rxjs';
import { SECONDS_PER_DAY } from '../../component/calendar.ts';
import { quantity } from '../../component/schema.ts';
import { serverOf } from '../../sweep/queue/redis.ts';
import { startWorker } from '../../sweep/queue/worker.ts';
import { CasePool } from '../case-pool.ts';
import { interruptions } from '../interruption.ts';
import { parseOption } from '../../api/option-value.ts';
import { printError } from '../output/terminal.ts';

export interface WorkerFlags {
  readonly queue: string;
  readonly jobs?: string;
  readonly lease: string;
}

export async function workerAction({ queue, jobs, lease }: WorkerFlags): Promise<void> {
  const leaseSeconds = parseOption(
    '--lease',
    quantity('s', { min: 1, max: SECONDS_PER_DAY }),
    lease,
  );
  const pool = new CasePool(jobs);
  const stop = await startWorker(queue, {
    jobs: pool.size,
    leaseSeconds,
    run: (parcel) => pool.run({ parcel }),
    log: printError,
  });
  const interrupted = firstValueFrom(interruptions);
  printError(`Taking cases from ${serverOf(queue)}, ${pool.size} at a time.`);
  await interrupted;
  // Cases that were running get no answer, so other workers take them over.
  pool.close();
  await stop();
}
