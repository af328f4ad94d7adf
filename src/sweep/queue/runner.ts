import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { exhaustMap, interval, type Subscription } from 'rxjs';
import { messageOf, RunError } from '../../component/errors.ts';
import { manifestOf } from '../parcel.ts';
import { failure, resultSchema, type CaseResult } from '../result.ts';
import type { PackedCase, CaseRunner } from '../sweep.ts';
import { connect, filesKey, QUEUE_NAME, serverOf } from './redis.ts';

/** Asking misses nothing, whereas BullMQ's stream of events is trimmed. */
const POLL_MILLISECONDS = 200;

interface Awaited {
  resolve(result: CaseResult): void;
  reject(error: unknown): void;
}

/** Puts cases on a BullMQ queue with their files, and collects what the workers make of them. */
export class QueueRunner implements CaseRunner {
  readonly capacity = 1000;
  private readonly server: string;
  private readonly redis: Redis;
  private readonly queue: Queue;
  private readonly sweep: string;
  private readonly shipped = new Set<string>();
  /** By job id. */
  private readonly awaited = new Map<string, Awaited>();
  private readonly polling: Subscription;

  /**
   * `sweep` is a digest that a rerun repeats. The jobs that a killed sweep left then keep their ids,
   * and are collected without running again.
   */
  static async open(url: string, sweep: string): Promise<QueueRunner> {
    return new QueueRunner(serverOf(url), await connect(url, 'fail'), sweep);
  }

  private constructor(server: string, redis: Redis, sweep: string) {
    this.server = server;
    this.redis = redis;
    this.sweep = sweep;
    this.queue = new Queue(QUEUE_NAME, { connection: redis });
    this.queue.on('error', (error) => this.rejectAll(error));
    this.polling = interval(POLL_MILLISECONDS)
      .pipe(exhaustMap(() => this.collect().catch((error: unknown) => this.rejectAll(error))))
      .subscribe();
  }

  async run({ parcel, key }: PackedCase): Promise<CaseResult> {
    const { sweep, redis, shipped } = this;
    const manifest = manifestOf(parcel);
    const jobId = `${sweep}-${key}`;
    // One connection keeps the order, so a job never arrives before its files.
    const sendings: Promise<unknown>[] = [];
    for (const [name, digest] of manifest.files) {
      if (shipped.has(digest)) continue;
      shipped.add(digest);
      sendings.push(redis.hset(filesKey(sweep), digest, Buffer.from(parcel.files[name])));
    }
    sendings.push(this.queue.add('case', { sweep, ...manifest }, { jobId }));
    return new Promise((resolve, reject) => {
      this.awaited.set(jobId, { resolve, reject });
      Promise.all(sendings).catch((error: unknown) => this.rejectAll(error));
    });
  }

  countWorkers(): Promise<number> {
    return this.queue.getWorkersCount();
  }

  /** Withdraws the files and the jobs that no worker has begun. */
  async close(): Promise<void> {
    this.polling.unsubscribe();
    const removals = [...this.awaited.keys()].map((id) => this.queue.remove(id));
    await Promise.allSettled([...removals, this.redis.del(filesKey(this.sweep))]);
    await this.queue.close();
    this.redis.disconnect();
  }

  private async collect(): Promise<void> {
    for (const id of await this.queue.getRanges(['completed', 'failed'], 0, -1)) {
      const job = this.awaited.has(id) ? await this.queue.getJob(id) : undefined;
      if (!job) continue;
      const { data: result } = resultSchema.safeParse(job.returnvalue);
      const reason = job.failedReason ?? 'its answer is not a result';
      await this.queue.remove(id);
      this.awaited.get(id)?.resolve(result ?? failure(`The worker failed: ${reason}.`));
      this.awaited.delete(id);
    }
  }

  private rejectAll(cause: unknown): void {
    const fault = `the queue at ${this.server} failed: ${messageOf(cause)}`;
    const error = new RunError(`${fault}\nRun the same command again to go on.`);
    for (const { reject } of this.awaited.values()) reject(error);
  }
}
