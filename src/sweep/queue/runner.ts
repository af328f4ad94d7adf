import { setTimeout } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { exhaustMap, interval, type Subscription } from 'rxjs';
import { messageOf, RunError } from '../../component/errors.ts';
import { manifestOf, manifestText } from '../parcel.ts';
import { failure, resultSchema, type CaseResult } from '../result.ts';
import type { PackedCase, CaseRunner } from '../sweep.ts';
import { connect, filesKey, QUEUE_NAME, serverOf } from './redis.ts';

/** Asking misses nothing, whereas BullMQ's stream of events is trimmed. */
const POLL_MILLISECONDS = 200;
/** So many polls without a result lead to a look at why. */
const QUIET_POLLS = 25;
const CLOSE_MILLISECONDS = 3000;
const IDLE =
  'No worker is on a case. Start `stepwell worker` with the same --queue, from the same release.';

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
  private readonly warn: (message: string) => void;
  private quietPolls = 0;
  private wasIdle = false;

  /**
   * `sweep` is a digest that a rerun repeats. The jobs that a killed sweep left then keep their ids,
   * and are collected without running again.
   */
  static async open(
    url: string,
    sweep: string,
    warn: (message: string) => void,
  ): Promise<QueueRunner> {
    return new QueueRunner(serverOf(url), await connect(url, 'fail'), sweep, warn);
  }

  private constructor(
    server: string,
    redis: Redis,
    sweep: string,
    warn: (message: string) => void,
  ) {
    this.warn = warn;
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
    sendings.push(this.enqueue(jobId, { sweep, ...JSON.parse(manifestText(manifest)) }));
    await Promise.all(sendings).catch((error: unknown) => {
      throw this.loss(error);
    });
    return new Promise((resolve, reject) => this.awaited.set(jobId, { resolve, reject }));
  }

  countWorkers(): Promise<number> {
    return this.queue.getWorkersCount();
  }

  /** Withdraws the files and the jobs that no worker has begun. */
  async close(): Promise<void> {
    this.polling.unsubscribe();
    const removals = [...this.awaited.keys()].map((id) => this.queue.remove(id));
    const withdrawn = Promise.allSettled([...removals, this.redis.del(filesKey(this.sweep))]);
    const patience = setTimeout(CLOSE_MILLISECONDS, undefined, { ref: false });
    await Promise.race([withdrawn.then(() => this.queue.close()), patience]);
    this.redis.disconnect();
  }

  /** A job that a stopped sweep left may have failed only for want of its files. */
  private async enqueue(jobId: string, data: object): Promise<void> {
    const earlier = await this.queue.getJob(jobId);
    if (earlier?.finishedOn && earlier.returnvalue?.status !== 'ok') await earlier.remove();
    await this.queue.add('case', data, { jobId });
  }

  private async lookIntoSilence(): Promise<void> {
    const [id] = this.awaited.keys();
    if (id === undefined) return;
    if (!(await this.queue.getJob(id))) throw new Error('it no longer has the cases.');
    const isIdle = (await this.queue.getActiveCount()) === 0;
    if (isIdle && !this.wasIdle) this.warn(IDLE);
    this.wasIdle = isIdle;
  }

  private async collect(): Promise<void> {
    if (++this.quietPolls % QUIET_POLLS === 0) await this.lookIntoSilence();
    for (const id of await this.queue.getRanges(['completed', 'failed'], 0, -1)) {
      const job = this.awaited.has(id) ? await this.queue.getJob(id) : undefined;
      if (!job) continue;
      const { data: result } = resultSchema.safeParse(job.returnvalue);
      const reason = job.failedReason ?? 'its answer is not a result';
      await this.queue.remove(id);
      this.awaited.get(id)?.resolve(result ?? failure(`The worker failed: ${reason}.`));
      this.awaited.delete(id);
      this.quietPolls = 0;
    }
  }

  private loss(cause: unknown): RunError {
    const fault = `the queue at ${this.server} failed: ${messageOf(cause)}`;
    return new RunError(`${fault}\nRun the same command again to go on.`);
  }

  private rejectAll(cause: unknown): void {
    for (const { reject } of this.awaited.values()) reject(this.loss(cause));
  }
}
