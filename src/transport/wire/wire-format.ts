/** As much of the Protocol Buffers encoding as step-codec.ts needs: field numbers below 16. */
import { NO_BYTES } from './codec.ts';

const VARINT = 0;
const DELIMITED = 2;

function varintSize(value: number): number {
  let size = 1;
  for (; value >= 128; size++) value = Math.floor(value / 128);
  return size;
}

/** The size of a field that holds this whole number, which must not be negative. */
export function integerSize(value: number): number {
  return 1 + varintSize(value);
}

/** The size of a field that holds this many bytes. */
export function delimitedSize(length: number): number {
  return 1 + varintSize(length) + length;
}

/** Fills a message whose size is known. */
export class FieldWriter {
  readonly message: Uint8Array;
  private at = 0;

  constructor(size: number) {
    this.message = Buffer.allocUnsafe(size);
  }

  integer(field: number, value: number): void {
    this.put(field, VARINT, value);
  }

  /** Starts a nested message, whose fields come next. */
  enter(field: number, size: number): void {
    this.put(field, DELIMITED, size);
  }

  bytes(field: number, bytes: Uint8Array): void {
    this.put(field, DELIMITED, bytes.length);
    if (bytes.length > 0) this.message.set(bytes, this.at);
    this.at += bytes.length;
  }

  private put(field: number, type: number, value: number): void {
    const { message } = this;
    message[this.at++] = (field << 3) | type;
    for (; value >= 128; value = Math.floor(value / 128)) message[this.at++] = (value % 128) | 128;
    message[this.at++] = value;
  }
}

/**
 * Reads fields that come in the expected order. It never throws: after anything else, `at` misses
 * the end of the message.
 */
export class FieldReader {
  at = 0;
  private readonly message: Uint8Array;

  constructor(message: Uint8Array) {
    this.message = message;
  }

  /** 0 if the field is absent. */
  integer(field: number): number {
    return this.takes(field, VARINT) ? this.varint() : 0;
  }

  /** Where the nested message ends, or NaN if it is absent. */
  enter(field: number): number {
    return this.takes(field, DELIMITED) ? this.varint() + this.at : NaN;
  }

  /** A view, which is empty if the field is absent. */
  bytes(field: number): Uint8Array {
    const length = this.takes(field, DELIMITED) ? this.varint() : 0;
    return length > 0 ? this.message.subarray(this.at, (this.at += length)) : NO_BYTES;
  }

  private takes(field: number, type: number): boolean {
    if (this.message[this.at] !== ((field << 3) | type)) return false;
    this.at++;
    return true;
  }

  private varint(): number {
    let value = 0;
    for (let scale = 1; scale <= Number.MAX_SAFE_INTEGER; scale *= 128) {
      const byte = this.message[this.at++];
      value += (byte & 127) * scale;
      if (byte < 128 && Number.isSafeInteger(value)) return value;
      if (byte < 128) break;
    }
    this.at = Infinity;
    return 0;
  }
}
