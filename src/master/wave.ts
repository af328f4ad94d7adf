import type { Member } from './member.ts';
import type { Task } from './task.ts';

interface Batch {
  readonly runner: Member['runner'];
  readonly tasks: readonly Task[];
  /** Its first `count` entries are the tasks that are running. */
  readonly running: Task[];
  count: number;
}

/** Tasks that run at once, for one round trip to each host. */
export class Wave {
  readonly tasks: readonly Task[];
  private readonly batches: readonly Batch[];

  constructor(tasks: readonly Task[]) {
    this.tasks = tasks;
    this.batches = [...new Set(tasks.map((task) => task.member.runner))].map((runner) => {
      const own = tasks.filter((task) => task.member.runner === runner);
      return { runner, tasks: own, running: [...own], count: 0 };
    });
  }

  feed(weight: number): void {
    for (let i = 0; i < this.tasks.length; i++) this.tasks[i].feed(weight);
  }

  /** Starts the tasks that are due. Returns a promise only if some are not in this process. */
  start(): Promise<unknown> | undefined {
    let pending: Promise<unknown> | undefined;
    for (let k = 0; k < this.batches.length; k++) {
      const batch = this.batches[k];
      batch.count = 0;
      for (let i = 0; i < batch.tasks.length; i++) {
        if (batch.tasks[i].isDue) batch.running[batch.count++] = batch.tasks[i];
      }
      if (batch.count === 0) continue;
      try {
        const reply = batch.runner.step(batch.running, batch.count);
        if (reply) pending = pending ? Promise.all([pending, reply]) : reply;
      } catch (error) {
        // This error ends the run, so the calls under way can only fail for that reason.
        pending?.catch(() => undefined);
        throw error;
      }
    }
    return pending;
  }
}
