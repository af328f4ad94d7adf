import { spawn, type ChildProcess, type ChildProcessByStdio } from 'node:child_process';
import type { Readable } from 'node:stream';
import { firstValueFrom, race } from 'rxjs';
import { deadline } from './deadline.ts';

export interface Command {
  readonly executable: string;
  readonly args: readonly string[];
  /** Its working folder, if not this process's. */
  readonly folder?: string;
}

/** From asking a process to stop to killing it. */
const GRACE_SECONDS = 1;

/** Windows has none, and itself ends a process's children with it. */
const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** Waits for its input to close, as it does however this process ends, then stops the group $1. */
const GUARD_SCRIPT = `read _; kill -TERM -$1 && sleep ${GRACE_SECONDS} && kill -KILL -$1`;

/** Resolves, with the words for it, once the process has ended or has failed to start. */
function endOf(child: ChildProcess): Promise<string> {
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(`could not be started (${error.message})`));
    child.on('exit', (code, signal) =>
      resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`),
    );
  });
}

/**
 * A program that cannot outlive this process, even if it hangs and this one is killed. It has a
 * process group of its own, so Ctrl-C reaches only this process, which can then stop it in order.
 */
export class GuardedProcess {
  readonly stdout: Readable;
  /** Says how it ended, such as `exited with code 1`, once its guard is gone too. */
  readonly ended: Promise<string>;
  private readonly child: ChildProcessByStdio<null, Readable, null>;

  constructor({ executable, args, folder }: Command) {
    this.child = spawn(executable, args, {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'inherit'],
      detached: HAS_PROCESS_GROUPS,
    });
    this.stdout = this.child.stdout;
    const ended = endOf(this.child);
    this.ended = HAS_PROCESS_GROUPS && this.child.pid ? this.guardUntil(ended) : ended;
  }

  /** Asks it to stop, and kills it if it does not. */
  async stop(): Promise<void> {
    this.child.kill('SIGTERM');
    await firstValueFrom(race(this.ended, deadline(GRACE_SECONDS)));
    this.child.kill('SIGKILL');
    await this.ended;
  }

  private async guardUntil(ended: Promise<string>): Promise<string> {
    const group = Number(this.child.pid);
    const guard = spawn('/bin/sh', ['-c', GUARD_SCRIPT, 'stepwell-guard', String(group)], {
      stdio: ['pipe', 'ignore', 'ignore'],
      detached: true,
    });
    const guardEnded = endOf(guard);
    // Whichever ends first, neither the other nor anything that the program started may stay.
    await Promise.race([ended, guardEnded]);
    guard.kill('SIGKILL');
    try {
      process.kill(-group, 'SIGKILL');
    } catch {
      // The group is empty already.
    }
    await guardEnded;
    return ended;
  }
}
