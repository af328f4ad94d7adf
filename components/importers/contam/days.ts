/** Day schedules, as those of control/contam. */
import { groupBy } from '../../../src/component/index.ts';
import { formatTime } from '../../building/file-text/spellings.ts';
import type { Data } from './findings.ts';
import type { PrjDay } from './prj/library.ts';

/** A day's value at a time, counting a jump there. */
export function valueAt({ points, isLinear }: PrjDay, time: number): number {
  const i = points.findLastIndex(([from]) => from <= time);
  const [[from, value], next] = [points[i], points.at(i + 1)];
  return isLinear && next ? value + ((next[1] - value) * (time - from)) / (next[0] - from) : value;
}

/** By time. Of several points at one time, a ramp needs the first and the last, and steps the last. */
export function pointsOf({ points, isLinear }: PrjDay): Data {
  const entries = [...groupBy(points, ([time]) => time)].map(([time, alike]) => {
    const [first, last] = [alike[0][1], alike[alike.length - 1][1]];
    return [formatTime(time), isLinear && first !== last ? [first, last] : last];
  });
  return Object.fromEntries(entries);
}

export function oneIfAllAlike(days: readonly string[]): readonly string[] {
  return new Set(days).size === 1 ? days.slice(0, 1) : days;
}
