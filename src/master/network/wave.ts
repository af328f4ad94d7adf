import { forkJoin, type Observable } from 'rxjs';
import { InProcessHost } from '../../transport/in-process.ts';
import type { Runner } from './member.ts';
import type { Wait } from './routine.ts';
import type { JunctionRule } from './junction.ts';
import type { Task } from './task.ts';

interface Batch {
  readonly runner: Runner;
  readonly tasks: readonly Task[];
  /** Starts with the tasks that are running. */
  readonly running: Task[];
}

/** Tasks that run at once, for one round trip to each host. */
export class Wave {
  readonly tasks: readonly Task[];
  private readonly batches: readonly Batch[];

  constructor(tasks: readonly Task[]) {
    this.tasks = tasks;
    const runners = [...new Set(tasks.map((task) => task.member.runner))];
    // This process goes last, so that the others work while it does.
    runners.sort((a, b) => Number(a instanceof InProcessHost) - Number(b instanceof InProcessHost));
    this.batches = runners.map((runner) => {
      const own = tasks.filter((task) => task.member.runner === runner);
      return { runner, tasks: own, running: [...own] };
    });
  }

  /** Feeds all and starts those that are due. Returns the replies of those that run elsewhere. */
  start(rule: JunctionRule): Observable<unknown> | undefined {
    for (let i = 0; i < this.tasks.length; i++) this.tasks[i].feed(rule);
    let replies: Wait[] | undefined;
    for (let k = 0; k < this.batches.length; k++) {
      const { runner, tasks, running } = this.batches[k];
      let count = 0;
      for (let i = 0; i < tasks.length; i++) {
        if (!tasks[i].isDue) continue;
        if (running[count] !== tasks[i]) running[count] = tasks[i];
        count++;
      }
      if (count === 0) continue;
      try {
        const reply = runner.step(running, count);
        if (reply) (replies ??= []).push(reply);
      } catch (error) {
        // This error ends the run, so the calls under way can only fail for that reason.
        if (replies) forkJoin(replies).subscribe({ error: () => undefined });
        throw error;
      }
    }
    return replies && forkJoin(replies);
  }
}
