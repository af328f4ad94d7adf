/** The live page of `stepwell run`. */
import { setTimeout } from 'node:timers/promises';
import type { Attempt } from '../../master/attempt.ts';
import type { RowEvent, RunEvent } from '../../master/events.ts';
import { jsonReply, listen, Refusal } from '../http.ts';
import { livePage } from './pages.ts';
import { liveData, type LiveRows } from './view.ts';

/** Beyond this many numbers, the oldest rows are dropped. */
const MOST_VALUES = 5e6;
/** A page asks twice a second. One that has done so within this time may ask once more at the end. */
const LAST_CALL_MILLISECONDS = 1200;

export interface LiveServer {
  readonly url: string;
  watch(attempt: Attempt): void;
  take(event: RunEvent): void;
  close(): Promise<void>;
}

export async function serveLive(title: string, port: number): Promise<LiveServer> {
  const rows: RowEvent[] = [];
  let kept: LiveRows = { columns: [], rows, origin: 0 };
  let attempt: Attempt | undefined;
  let lastCall = -Infinity;
  const { url, close } = await listen({ host: '127.0.0.1', port }, ({ parts, query }) => {
    if (parts.length === 0) return { status: 200, type: 'html', body: livePage(title, '/data') };
    if (parts[0] !== 'data') throw new Refusal(404, 'There is no such page.');
    lastCall = performance.now();
    return jsonReply(200, liveData(attempt, kept, query.getAll('series')));
  });
  return {
    url,
    watch: (current) => (attempt = current),
    take(event) {
      if (event.type === 'started')
        kept = { columns: event.columns, rows, origin: event.startClock ?? 0 };
      if (event.type !== 'row') return;
      if (rows.push(event) * event.values.length > MOST_VALUES) rows.splice(0, rows.length / 4);
    },
    async close() {
      await setTimeout(Math.max(lastCall + LAST_CALL_MILLISECONDS - performance.now(), 0));
      await close();
    },
  };
}
