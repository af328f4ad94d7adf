import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { RunError } from '../../component/errors.ts';
import type { LogEntry, LogRequest } from './log-thread.ts';

const START_MILLISECONDS = 60_000;

let thread: Worker | undefined;

/** From the source or from the build. scripts/build.js must list it. */
function startThread(): Worker {
  const extension = extname(fileURLToPath(import.meta.url));
  const file = fileURLToPath(new URL(`./log-thread${extension}`, import.meta.url));
  const files = extension === '.ts' && [createRequire(import.meta.url).resolve('tsx/cjs'), file];
  const worker = files
    ? new Worker(`${JSON.stringify(files)}.forEach(require)`, { eval: true, execArgv: [] })
    : new Worker(file, { execArgv: [] });
  worker.unref();
  return worker;
}

/** Collects what one instance logs, from whichever thread. */
export class Logger {
  /** Of the C callback. */
  readonly address: bigint;
  private readonly channel = new MessageChannel();
  private readonly posted = new Int32Array(new SharedArrayBuffer(4));
  private taken = 0;

  constructor(version: 2 | 3) {
    const address = new BigInt64Array(new SharedArrayBuffer(8));
    const request: LogRequest = { version, port: this.channel.port2, address, posted: this.posted };
    (thread ??= startThread()).postMessage(request, [request.port]);
    if (Atomics.wait(address, 0, 0n, START_MILLISECONDS) === 'timed-out') {
      throw new RunError("the thread for the FMU's log did not start. Install Stepwell again.");
    }
    this.address = address[0];
  }

  get hasNews(): boolean {
    return this.posted[0] !== this.taken;
  }

  /** The entries since the last call. */
  take(): LogEntry[] {
    const entries: LogEntry[] = [];
    for (const posted = Atomics.load(this.posted, 0); this.taken < posted; this.taken++) {
      entries.push(receiveMessageOnPort(this.channel.port1)?.message as LogEntry);
    }
    return entries;
  }

  close(): void {
    this.channel.port1.close();
  }
}
