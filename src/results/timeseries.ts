import { closeSync, openSync, writeFileSync } from 'node:fs';
import { formatClock } from '../component/calendar.ts';
import type { RowEvent, StartedEvent } from '../master/events.ts';
import { csvText } from './csv.ts';

const BUFFERED_CHARACTERS = 1 << 16;

/** Streams rows to a new timeseries.csv. Numbers are written in full, so they read back exactly. */
export class TimeseriesWriter {
  private readonly descriptor: number;
  private readonly startClock: number | undefined;
  private buffered: string;

  constructor(path: string, { columns, startClock }: StartedEvent) {
    const names = columns.map(({ name, unit }) => csvText(`${name} (${unit})`));
    this.descriptor = openSync(path, 'wx');
    this.startClock = startClock;
    this.buffered = `${['time', ...names].join(',')}\n`;
  }

  write({ time, values }: RowEvent): void {
    const stamp = this.startClock === undefined ? time : formatClock(this.startClock + time);
    this.buffered += values.length > 0 ? `${stamp},${values.join(',')}\n` : `${stamp}\n`;
    if (this.buffered.length > BUFFERED_CHARACTERS) this.flush();
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.descriptor);
    }
  }

  private flush(): void {
    const text = this.buffered;
    this.buffered = '';
    writeFileSync(this.descriptor, text);
  }
}
