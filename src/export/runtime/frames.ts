/**
 * The messages between an exported FMU's binary and its Node process, in the machine's byte order.
 * A request is its order and its length as 32-bit numbers, then its bytes. An answer is `MAGIC`, an
 * FMI status, the lengths of its bytes and of its text, and then those.
 */
import { readSync, writeSync } from 'node:fs';

const MAGIC = 0x31574653;

/** As shim/instance.h numbers them. */
export const ORDERS = ['hello', 'tryStart', 'start', 'step', 'save', 'load'] as const;
export const STATUS = { ok: 0, warning: 1, discard: 2, error: 3 } as const;

export interface Request {
  readonly order: (typeof ORDERS)[number];
  readonly bytes: Uint8Array;
}

export interface Answer {
  readonly status: number;
  readonly data?: Uint8Array | Float64Array;
  readonly text?: string;
}

function readExactly(descriptor: number, length: number): Uint8Array | undefined {
  const bytes = new Uint8Array(length);
  for (let done = 0, count; done < length; done += count) {
    count = readSync(descriptor, bytes, done, length - done, null);
    if (count === 0) return undefined;
  }
  return bytes;
}

/** Waits for the next. Undefined once the importer has gone. */
export function readRequest(descriptor: number): Request | undefined {
  try {
    const head = readExactly(descriptor, 8);
    const [order, length] = head ? new Uint32Array(head.buffer) : [];
    const bytes = head && readExactly(descriptor, length);
    return bytes && { order: ORDERS[order], bytes };
  } catch {
    // Windows tells the end of a pipe by an error.
    return undefined;
  }
}

/** Returns false if the importer has gone. */
export function writeAnswer(descriptor: number, { status, data, text = '' }: Answer): boolean {
  const body = data ? Buffer.from(data.buffer, data.byteOffset, data.byteLength) : Buffer.alloc(0);
  const words = Buffer.from(text);
  const head = Uint32Array.of(MAGIC, status, body.length, words.length);
  const frame = Buffer.concat([Buffer.from(head.buffer), body, words]);
  try {
    for (let done = 0; done < frame.length;) done += writeSync(descriptor, frame, done);
    return true;
  } catch {
    return false;
  }
}
