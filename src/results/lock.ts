/** A folder of results has one writer, named in a file that it touches as long as it lives. */
import { mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { InputError, messageOf } from '../component/errors.ts';

const LOCK_FILE = 'writer.lock';
const TOUCH_SECONDS = 2;
/** A writer on another machine that has not touched its lock for this long has ended. */
const SILENCE_SECONDS = 30;

/** The locks of this process, whose number an earlier one may have had. */
const held = new Set<string>();

interface Holder {
  readonly host: string;
  readonly pid: number;
  /** When it last touched the lock, ms. */
  readonly touched: number;
}

function holderOf(path: string): Holder | undefined {
  try {
    const { host, pid } = JSON.parse(readFileSync(path, 'utf8')) as Holder;
    return { host, pid, touched: statSync(path).mtimeMs };
  } catch {
    return undefined;
  }
}

function isAlive(path: string, { host, pid, touched }: Holder): boolean {
  if (host !== hostname()) return Date.now() - touched < 1000 * SILENCE_SECONDS;
  if (pid === process.pid) return held.has(path);
  if (touched < Date.now() - 1000 * uptime()) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function refusal(folder: string, { host, pid }: Holder): InputError {
  const remedy = `Wait for it, or choose another folder. If it is no run, delete ${LOCK_FILE} there.`;
  return new InputError(`process ${pid} on ${host} is writing to it. ${remedy}`, { file: folder });
}

/** Refuses a folder that has a living writer. For one on another machine, it waits to find out. */
export async function checkVacant(folder: string): Promise<void> {
  const path = resolve(folder, LOCK_FILE);
  const first = holderOf(path);
  for (let holder = first; holder && isAlive(path, holder); holder = holderOf(path)) {
    if (holder.host === hostname() || holder.touched !== first?.touched)
      throw refusal(folder, holder);
    await setTimeout(1000 * TOUCH_SECONDS);
  }
}

/** Makes this process the folder's writer, until it calls the function that is returned. */
export function lockFolder(folder: string): () => void {
  const path = resolve(folder, LOCK_FILE);
  const holder = holderOf(path);
  if (holder && isAlive(path, holder)) throw refusal(folder, holder);
  try {
    mkdirSync(folder, { recursive: true });
    if (holder) rmSync(path, { force: true });
    writeFileSync(path, JSON.stringify({ host: hostname(), pid: process.pid }), { flag: 'wx' });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    const rival = holderOf(path);
    if (rival) throw refusal(folder, rival);
    if (syscall === 'write') rmSync(path, { force: true });
    const isLeftOver = code === 'EEXIST' && syscall === 'open';
    const remedy = isLeftOver ? `Delete ${join(folder, LOCK_FILE)}.` : 'Choose another folder.';
    throw new InputError(`cannot write results to ${folder}: ${messageOf(error)}. ${remedy}`);
  }
  held.add(path);
  const timer = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // The next write tells of a folder that is gone.
    }
  }, 1000 * TOUCH_SECONDS).unref();
  return () => {
    clearInterval(timer);
    if (held.delete(path)) rmSync(path, { force: true });
  };
}
