import { closeSync, fdatasyncSync, ftruncateSync, openSync, readSync, writeSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { formatClock, midnightBefore } from '../component/calendar.ts';
import type { RowEvent, StartedEvent } from '../master/events.ts';
import { csvText } from './csv.ts';

const BUFFERED_BYTES = 1 << 16;

/** How much of a file is written, and the CRC-32 of that. */
export interface Extent {
  readonly bytes: number;
  readonly checksum: number;
}

/** The seconds since 1970 of a row's time, if the run has a calendar. */
export function parseClock(text: string): number {
  return Date.parse(`${text}Z`) / 1000;
}

/** As `join`, in half the time, since JSON makes no string for each number. */
function cellsOf(values: readonly number[]): string {
  const cells = JSON.stringify(values).slice(1, -1);
  return cells.includes('null') ? values.join(',') : cells;
}

/** Streams rows to timeseries.csv. Numbers are written in full, so they read back exactly. */
export class TimeseriesWriter {
  private readonly descriptor: number;
  private readonly startClock: number | undefined;
  private readonly headerBytes: number;
  private written: Extent;
  /** Rows wait as bytes. As strings they would outlive collections, and the heap would grow. */
  private readonly buffer = Buffer.alloc(BUFFERED_BYTES);
  private buffered = 0;
  private midnight = NaN;
  private date = '';
  private readonly timesOfDay = new Map<number, string>();

  /** Starts a new file, or goes on with one of which `kept` stays. */
  constructor(path: string, { columns, startClock }: StartedEvent, kept?: Extent) {
    const names = columns.map(({ name, unit }) => csvText(`${name} (${unit})`));
    const header = `${['time', ...names].join(',')}\n`;
    this.descriptor = openSync(path, kept ? 'r+' : 'wx');
    this.startClock = startClock;
    this.headerBytes = Buffer.byteLength(header);
    this.written = kept ?? { bytes: 0, checksum: 0 };
    if (kept) ftruncateSync(this.descriptor, kept.bytes);
    else this.append(Buffer.from(header));
  }

  /** The rows that were kept. */
  *readBack(): Generator<RowEvent> {
    const chunk = Buffer.alloc(BUFFERED_BYTES);
    let rest = '';
    for (let at = this.headerBytes; at < this.written.bytes; at += chunk.length) {
      const length = readSync(this.descriptor, chunk, 0, chunk.length, at);
      const lines = (rest + chunk.toString('latin1', 0, length)).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines) yield this.parse(line);
    }
  }

  write({ time, values }: RowEvent): void {
    const stamp = this.startClock === undefined ? time : this.stampOf(this.startClock + time);
    const row = values.length > 0 ? `${stamp},${cellsOf(values)}\n` : `${stamp}\n`;
    if (this.buffered + row.length > BUFFERED_BYTES) this.flush();
    if (row.length > BUFFERED_BYTES) this.append(Buffer.from(row));
    else this.buffered += this.buffer.write(row, this.buffered, 'latin1');
  }

  /** Puts all rows so far safely on the disk. */
  secure(): Extent {
    this.flush();
    fdatasyncSync(this.descriptor);
    return this.written;
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.descriptor);
    }
  }

  /** As `formatClock`, which takes longer than the rest of a row, from the parts that recur. */
  private stampOf(clock: number): string {
    if (!Number.isInteger(clock)) return formatClock(clock);
    const midnight = midnightBefore(clock);
    if (midnight !== this.midnight) [this.date] = formatClock(midnight).split('T');
    this.midnight = midnight;
    const time = this.timesOfDay.get(clock - midnight) ?? formatClock(clock).split('T')[1];
    this.timesOfDay.set(clock - midnight, time);
    return `${this.date}T${time}`;
  }

  private parse(line: string): RowEvent {
    const [stamp, ...cells] = line.split(',');
    const time =
      this.startClock === undefined ? Number(stamp) : parseClock(stamp) - this.startClock;
    return { type: 'row', time, values: cells.map(Number) };
  }

  private flush(): void {
    const rows = this.buffer.subarray(0, this.buffered);
    this.buffered = 0;
    this.append(rows);
  }

  private append(text: Buffer): void {
    const { bytes, checksum } = this.written;
    for (let done = 0; done < text.length;) {
      done += writeSync(this.descriptor, text, done, text.length - done, bytes + done);
    }
    if (text.length > 0)
      this.written = { bytes: bytes + text.length, checksum: crc32(text, checksum) };
  }
}
