/**
 * The messages between an exported FMU's binary and its Node process, little-endian.
 * A request is its order and its length as 32-bit numbers, then its bytes. An answer is `MAGIC`, an
 * FMI status, the lengths of its bytes and of its text, and then those.
 */
import { readSync, writeSync } from 'node:fs';

const MAGIC = 0x31574653;
const [REQUEST_HEAD, ANSWER_HEAD] = [8, 16];
const NOTHING = new Uint8Array();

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

/** The other end waits for each answer, so one buffer serves, and a read never takes in too much. */
export class Frames {
  private readonly output: number;
  private buffer = Buffer.alloc(1 << 16);

  /** Requests come on descriptor 0. */
  constructor(output: number) {
    this.output = output;
  }

  /** Waits for the next, whose bytes last until the answer. Undefined once the importer has gone. */
  read(): Request | undefined {
    let length = REQUEST_HEAD;
    try {
      for (let done = 0; done < length;) {
        const count = readSync(0, this.buffer, done, this.buffer.length - done, null);
        if (count === 0) return undefined;
        if ((done += count) >= REQUEST_HEAD) length = REQUEST_HEAD + this.buffer.readUInt32LE(4);
        this.makeRoom(length);
      }
    } catch {
      // Windows tells the end of a pipe by an error.
      return undefined;
    }
    const { buffer } = this;
    return { order: ORDERS[buffer.readUInt32LE(0)], bytes: buffer.subarray(REQUEST_HEAD, length) };
  }

  /** Returns false if the importer has gone. */
  write({ status, data = NOTHING, text = '' }: Answer): boolean {
    const words = Buffer.byteLength(text);
    const length = ANSWER_HEAD + data.byteLength + words;
    this.makeRoom(length);
    const { buffer } = this;
    [MAGIC, status, data.byteLength, words].forEach((it, i) => buffer.writeUInt32LE(it, 4 * i));
    buffer.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), ANSWER_HEAD);
    if (words > 0) buffer.write(text, length - words);
    try {
      for (let done = 0; done < length;)
        done += writeSync(this.output, buffer, done, length - done);
      return true;
    } catch {
      return false;
    }
  }

  private makeRoom(length: number): void {
    if (length <= this.buffer.length) return;
    const longer = Buffer.alloc(length);
    this.buffer.copy(longer);
    this.buffer = longer;
  }
}
