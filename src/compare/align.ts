/** Brings the rows of two runs onto the same intervals. */
import { MeanDirection } from '../component/meaning.ts';
import { parseClock } from '../results/timeseries.ts';
import type { Results } from './read-results.ts';

export interface Alignment {
  /** The ends of the shared intervals, on the first run's clock. */
  readonly times: Float64Array;
  /** For each run, what turns one of its columns into means over those intervals. */
  readonly means: readonly ((values: Float64Array, wrapsAt?: number) => Float64Array)[];
  readonly notes: readonly string[];
}

/** Weather files differ in their years, so runs from the same date count as simultaneous. */
function shiftOf({ start: first }: Results, { start: second }: Results): number {
  if (!first || !second || first.slice(4) !== second.slice(4)) return 0;
  return parseClock(first) - parseClock(second);
}

/** `bounds` are indices of `times`. */
function meansOver(times: Float64Array, bounds: readonly number[]): Alignment['means'][number] {
  return (values, wrapsAt) =>
    Float64Array.from(bounds.slice(1), (end, k) => {
      const span = times[end] - times[bounds[k]];
      const direction = wrapsAt ? new MeanDirection(wrapsAt) : undefined;
      let mean = 0;
      for (let row = bounds[k]; row < end; row++) {
        const weight = (times[row + 1] - times[row]) / span;
        mean += values[row] * weight;
        direction?.add(values[row], weight);
      }
      return direction?.take() ?? mean;
    });
}

/** A row is a mean, so rows of different lengths compare exactly between the ends that they share. */
export function align(first: Results, second: Results): Alignment {
  const shift = shiftOf(first, second);
  const indexInSecond = new Map([...second.times].map((time, i) => [time + shift, i]));
  const pairs = [...first.times].flatMap((time, i) => {
    const other = indexInSecond.get(time);
    return other === undefined ? [] : [[i, other]];
  });
  const bounds = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const runs = [first, second];
  const spans = bounds.map((own) => Number(own.at(-1)) - own[0]);
  const notes = [
    shift !== 0 && 'The runs are of different years, and are compared from their starts.',
    pairs.length < 2 && 'The runs have no interval in common, so no series is compared.',
    runs.some(({ times }, side) => spans[side] < times.length - 1) &&
      'The periods differ. Series are compared where they overlap; metrics are of each whole run.',
    spans.some((span) => span > pairs.length - 1) &&
      'The report steps differ, so series are compared as means over the intervals that they share.',
  ];
  return {
    times: Float64Array.from(bounds[0].slice(1), (i) => first.times[i]),
    means: runs.map(({ times }, side) => meansOver(times, bounds[side])),
    notes: notes.filter((note) => note !== false),
  };
}
