import { interval, skip, take, type Observable } from 'rxjs';

const BEATS_PER_SECOND = 4;

/**
 * Emits once this process has spent `seconds` able to listen. A plain timer would fire after a long
 * step or a suspension here, ahead of an answer that arrived in good time.
 */
export function deadline(seconds: number): Observable<unknown> {
  return interval(1000 / BEATS_PER_SECOND).pipe(skip(seconds * BEATS_PER_SECOND - 1), take(1));
}
