import { randomInt } from 'node:crypto';
import type { RunEvent } from '../master/events.ts';

/**
 * One accepted step, with all before it. Going back to a snapshot takes up an earlier entry, and
 * those that no one can return to are freed.
 */
export interface Entry {
  /** Tells this entry from one at the same time that other actions led to. */
  readonly serial: number;
  readonly time: number;
  readonly values: Float64Array;
  /** What the results folder is written from. */
  readonly events: readonly RunEvent[];
  readonly before: Entry | undefined;
}

export class History {
  last: Entry | undefined;
  /** Starts anywhere, so that the snapshot of another session matches none of this one's. */
  private serial = randomInt(2 ** 47);

  add(time: number, values: Float64Array, events: readonly RunEvent[]): void {
    this.last = { serial: this.serial++, time, values, events, before: this.last };
  }

  /** Oldest first, with both ends. */
  between(from: number, to: number): Entry[] {
    const entries: Entry[] = [];
    for (let entry = this.last; entry && entry.time >= from; entry = entry.before)
      if (entry.time <= to) entries.push(entry);
    return entries.reverse();
  }

  find(serial: number): Entry | undefined {
    let entry = this.last;
    while (entry && entry.serial > serial) entry = entry.before;
    return entry?.serial === serial ? entry : undefined;
  }
}
