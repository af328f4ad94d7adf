import { clockOf, dateOf, InputError, type Phase } from '../../src/component/index.ts';

/** Ten years, and a part of a month at each end. */
export const MOST_MONTHS = 121;

/** The part of a month, or of a billing period, that a run covers. Times are clocks. */
export interface Month {
  /** The year and month in which it ends, such as 2017-01. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Of its full length. */
  readonly share: number;
}

/** The months of a phase, each ending with `lastDay` or with the calendar's. */
export function monthsOf({ startClock, duration }: Phase, lastDay?: number): Month[] {
  const { year, month: first } = dateOf(startClock);
  const startOf = (month: number): number =>
    lastDay ? clockOf(year, month - 1, lastDay + 1) : clockOf(year, month, 1);
  const months: Month[] = [];
  for (let month = first; startOf(month) < startClock + duration; month++) {
    const start = Math.max(startOf(month), startClock);
    const end = Math.min(startOf(month + 1), startClock + duration);
    const name = new Date(clockOf(year, month, 1) * 1000).toISOString().slice(0, 7);
    const share = (end - start) / (startOf(month + 1) - startOf(month));
    if (share > 0) months.push({ name, start, end, share });
    if (months.length > MOST_MONTHS)
      throw new InputError('it bills ten years at most. Shorten the run.');
  }
  return months;
}

/** The index of the month in which `clock` lies, searched from that of an earlier or later clock. */
export function monthAt(months: readonly Month[], clock: number, near: number): number {
  let index = clock < months[near].start ? 0 : near;
  while (index < months.length - 1 && clock >= months[index].end) index++;
  return index;
}
