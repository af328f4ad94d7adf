import { Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { InputError } from '../../component/errors.ts';
import { parseInput } from '../../component/schema.ts';
import { digestOf, RELEASE, type Parcel } from '../parcel.ts';
import { failure, type CaseResult } from '../result.ts';
import { connect, filesKey, jobSchema, QUEUE_NAME } from './redis.ts';

/** A case that outlives this many workers is probably what kills them. */
const MOST_TAKEOVERS = 5;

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
  const { sweep, release, files, ...rest } = parseInput(jobSchema, job, ['job']);
  if (release !== RELEASE) {
    throw new InputError(
      `the sweep runs Stepwell ${release}, but a worker ${RELEASE}. Install the same on both.`,
    );
  }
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
  const worker = new Worker(
    QUEUE_NAME,
    async ({ data }) => {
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
  let lastError = '';
  worker.on('error', ({ message }) => {
    if (message !== lastError) log(`warning: ${message}`);
    lastError = message;
  });
  await worker.waitUntilReady();
  return async () => {
    await worker.close(true);
    redis.disconnect();
  };
}
