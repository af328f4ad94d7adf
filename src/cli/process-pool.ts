/** Runs jobs in child processes, one at a time in each. Jobs and results are plain data. */
import { spawn, type ChildProcess } from 'node:child_process';
import { availableParallelism } from 'node:os';
import '../api/lend-library.ts';
import { RunError } from '../component/errors.ts';
import type { Command } from '../transport/guarded-process.ts';

/** How long a process has to free what its job holds, such as an unpacked FMU. */
const GRACE_MILLISECONDS = 1000;

interface Order<Job, Result> {
  readonly job: Job;
  resolve(result: Result): void;
  reject(error: Error): void;
}

/** Starts processes as jobs need them, and replaces any that die. `command` must `serveJobs`. */
export class ProcessPool<Job extends object, Result> {
  private readonly command: Command;
  private readonly size: number;
  private readonly waiting: Order<Job, Result>[] = [];
  /** Each process with the order that it is working on. */
  private readonly workers = new Map<ChildProcess, Order<Job, Result> | undefined>();

  constructor(command: Command, size = availableParallelism()) {
    this.command = command;
    this.size = size;
  }

  /** Jobs start in the order in which they are given. One fails only if its process ends. */
  run(job: Job): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ job, resolve, reject });
      this.dispatch();
    });
  }

  /** Ends every process. Jobs that have not finished fail for this reason, or else never settle. */
  close(reason?: string): void {
    const orders = reason === undefined ? [] : [...this.workers.values(), ...this.waiting];
    for (const order of orders) order?.reject(new RunError(reason ?? ''));
    this.waiting.length = 0;
    for (const worker of this.workers.keys()) {
      if (worker.connected) worker.disconnect();
      setTimeout(() => worker.kill('SIGKILL'), GRACE_MILLISECONDS).unref();
    }
    this.workers.clear();
  }

  private dispatch(): void {
    if (this.waiting.length === 0) return;
    const [idle] = [...this.workers].find(([, order]) => !order) ?? [];
    if (!idle && this.workers.size >= this.size) return;
    const worker = idle ?? this.start();
    const [order] = this.waiting.splice(0, 1);
    this.workers.set(worker, order);
    worker.send(order.job);
  }

  private start(): ChildProcess {
    const worker = spawn(this.command.executable, this.command.args, {
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
      serialization: 'advanced',
    });
    const lose = (fate: string): void => {
      this.workers.get(worker)?.reject(new RunError(`Its process ${fate}.`));
      this.workers.delete(worker);
      worker.kill('SIGKILL');
      this.dispatch();
    };
    worker.on('error', (error) => lose(`failed: ${error.message}`));
    worker.on('exit', (code, signal) =>
      lose(signal ? `was killed by ${signal}` : `exited with code ${code}`),
    );
    worker.on('message', (result) => {
      if (!this.workers.has(worker)) return;
      this.workers.get(worker)?.resolve(result as Result);
      this.workers.set(worker, undefined);
      this.dispatch();
    });
    return worker;
  }
}

/** The main program of a pool's process. It ends when the pool's owner does. */
export function serveJobs<Job, Result>(work: (job: Job) => Promise<Result>): void {
  process.on(
    'message',
    (job) => void work(job as Job).then((result) => process.connected && process.send?.(result)),
  );
  process.on('disconnect', () => setTimeout(() => process.exit(), GRACE_MILLISECONDS / 10));
  // The terminal sends these to the owner too, who then lets go.
  for (const signal of ['SIGINT', 'SIGHUP']) process.on(signal, () => undefined);
}
