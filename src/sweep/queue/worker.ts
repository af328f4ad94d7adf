import { DelayedError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError } from '../../component/errors.ts';
import { parseInput } from '../../component/schema.ts';
import { BUILD, digestOf } from '../../scenario/release.ts';
import { withNumbers, type Parcel } from '../parcel.ts';
import { failure, type CaseResult } from '../result.ts';
import { connect, filesKey, jobSchema, QUEUE_NAME } from './redis.ts';

/** A case that outlives this many workers is probably what kills them. */
const MOST_TAKEOVERS = 5;
/** A case of another release is put back for this long. */
const PASS_SECONDS = 1;

export interface WorkerOptions {
  /** How many cases run at once. */
  readonly jobs: number;
  /** How long a worker may be silent before others take over its cases. */
  readonly leaseSeconds: number;
  /** It must leave this process free to renew the lease. */
  run(parcel: Parcel): Promise<CaseResult>;
  log(message: string): void;
}

async function unpack(job: unknown, redis: Redis): Promise<Parcel> {
  const { sweep, files, ...rest } = parseInput(jobSchema, withNumbers(job), ['job']);
  const entries = files.map(async ([name, digest]) => {
    const bytes = await redis.hgetBuffer(filesKey(sweep), digest);
    if (bytes && digestOf(bytes) === digest) return [name, bytes] as const;
    throw new InputError(`${name} is missing from the queue, or damaged. Run the sweep again.`);
  });
  return { ...rest, files: Object.fromEntries(await Promise.all(entries)) };
}

/** Takes cases from the queue until the function that it resolves to is called. */
export async function startWorker(
  url: string,
  { jobs, leaseSeconds, run, log }: WorkerOptions,
): Promise<() => Promise<void>> {
  const redis = await connect(url, 'wait');
  const lease = Math.ceil(1000 * leaseSeconds);
  let lastWarning = '';
  const warnOnce = (message: string): void => {
    if (message !== lastWarning) log(`warning: ${message}`);
    lastWarning = message;
  };
  const worker = new Worker(
    QUEUE_NAME,
    async (job, token) => {
      const { data } = job;
      if (typeof data?.release === 'string' && data.release !== BUILD) {
        warnOnce(
          `A sweep runs Stepwell ${data.release}, but this worker ${BUILD}, so it leaves those cases to others.`,
        );
        await job.moveToDelayed(Date.now() + 1000 * PASS_SECONDS, token);
        throw new DelayedError();
      }
      const result = await unpack(data, redis).then(run).catch(failure);
      log(
        result.status === 'ok' ? 'Finished a case.' : `A case failed: ${result.messages.join(' ')}`,
      );
      return result;
    },
    {
      connection: redis,
      concurrency: jobs,
      lockDuration: lease,
      stalledInterval: lease,
      maxStalledCount: MOST_TAKEOVERS,
    },
  );
  worker.on('error', ({ message }) => warnOnce(message));
  await worker.waitUntilReady();
  return async () => {
    await worker.close(true);
    redis.disconnect();
  };
}
