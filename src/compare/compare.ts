/** The differences between the results of two runs: always the second less the first. */
import { formatClock } from '../component/calendar.ts';
import { InputError } from '../component/errors.ts';
import { unwrap } from '../component/meaning.ts';
import { conversion, type Conversion } from '../component/units.ts';
import { align } from './align.ts';
import { changesBetween, type Change } from './changes.ts';
import { differenceOf } from './difference.ts';
import type { Results } from './read-results.ts';
import { Tolerances } from './tolerances.ts';

const COMPARISON_VERSION = 1;
/** A smaller share is no difference. */
const ROUNDING = 1e-12;

interface Judged {
  readonly name: string;
  /** The first run's. */
  readonly unit: string;
  /** The size of the difference, as a share of the largest value in either run. */
  readonly relative: number;
  /** Null if no tolerance holds for it. */
  readonly withinTolerance: boolean | null;
}

interface MetricDifference extends Judged {
  readonly first: number;
  readonly second: number;
  readonly difference: number;
}

interface SeriesDifference extends Judged {
  /** The largest in size, and the end of its interval as timeseries.csv has it. */
  readonly largest: number;
  readonly time: string | number;
  readonly rms: number;
  readonly mean: number;
}

/** The content of compare.json. */
export interface Comparison {
  readonly stepwell: number;
  /** `unmatched` names the metrics and series that have no counterpart in the other run. */
  readonly runs: readonly { folder: string; title?: string; unmatched: readonly string[] }[];
  readonly tolerances: readonly string[];
  /** Null if no tolerance was given. */
  readonly withinTolerance: boolean | null;
  /** Of the scenario. Null unless both folders hold theirs. */
  readonly changes: readonly Change[] | null;
  readonly metrics: readonly MetricDifference[];
  readonly series: readonly SeriesDifference[];
  readonly notes: readonly string[];
}

/** The series as they were compared, for plots. */
export interface Overlay {
  /** In seconds: since 1970 if there is a calendar. */
  readonly times: Float64Array;
  readonly hasCalendar: boolean;
  readonly series: readonly Pair<Float64Array>[];
}

interface Pair<Value> {
  readonly name: string;
  readonly unit: string;
  readonly first: Value;
  readonly second: Value;
}

/** The entries of the same name whose units agree, with what converts the second's to the first's. */
function match<Entry extends { unit: string }>(
  firsts: ReadonlyMap<string, Entry>,
  seconds: ReadonlyMap<string, Entry>,
): (Pair<Entry> & Conversion)[] {
  return [...firsts].flatMap(([name, first]) => {
    const second = seconds.get(name);
    if (!second) return [];
    try {
      return [{ name, unit: first.unit, first, second, ...conversion(second.unit, first.unit) }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

function judge(pair: Pair<Float64Array>, difference: number, tolerances: Tolerances): Judged {
  const { name, unit, first, second } = pair;
  const sizeOf = (values: Float64Array): number =>
    values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const size = Math.max(sizeOf(first), sizeOf(second));
  const relative = size > 0 ? difference / size : 0;
  return { name, unit, relative, withinTolerance: tolerances.allows(difference, size, unit) };
}

function compareMetrics(one: Results, other: Results, tolerances: Tolerances): MetricDifference[] {
  return match(one.metrics, other.metrics).map(({ name, unit, scale, offset, ...figures }) => {
    const [first, second] = [figures.first.value, figures.second.value * scale + offset];
    const pair = { name, unit, first: Float64Array.of(first), second: Float64Array.of(second) };
    const difference = second - first;
    return { ...judge(pair, Math.abs(difference), tolerances), first, second, difference };
  });
}

function compareSeries(
  { times, hasCalendar, series }: Overlay,
  tolerances: Tolerances,
): SeriesDifference[] {
  return series.map((pair) => {
    const { largest, index, rms, mean } = differenceOf(pair.first, pair.second);
    const time = hasCalendar ? formatClock(times[index]) : times[index];
    return { ...judge(pair, largest, tolerances), largest, time, rms, mean };
  });
}

/** Those that differ: what is beyond its tolerance, and then the largest share first. */
export function ranked<Entry extends Judged>(entries: readonly Entry[]): Entry[] {
  const isBeyond = (entry: Entry): number => Number(entry.withinTolerance === false);
  return entries
    .filter((entry) => entry.relative > ROUNDING || isBeyond(entry))
    .sort((a, b) => isBeyond(b) - isBeyond(a) || b.relative - a.relative);
}

export function compareResults(
  one: Results,
  other: Results,
  texts: readonly string[],
): { comparison: Comparison; overlay: Overlay } {
  const tolerances = new Tolerances(texts);
  const { times, means, notes } = align(one, other);
  const matched = times.length > 0 ? match(one.series, other.series) : [];
  const overlay = {
    times,
    hasCalendar: one.start !== undefined,
    series: matched.map(({ name, unit, scale, offset, ...runs }) => {
      const turn = runs.first.wrapsAt ?? (runs.second.wrapsAt && runs.second.wrapsAt * scale);
      const first = means[0](runs.first.values, turn);
      // A direction is taken the short way round from the first run's.
      const second = means[1](runs.second.values, turn && turn / scale).map((value, i) =>
        unwrap(value * scale + offset, first[i], turn),
      );
      return { name, unit, first, second };
    }),
  };
  const [metrics, series] = [
    compareMetrics(one, other, tolerances),
    compareSeries(overlay, tolerances),
  ];
  const all = [...metrics, ...series];
  if (all.length === 0) {
    const fault = `${one.folder} and ${other.folder} have no metric or series in common.`;
    throw new InputError(`${fault} Record the same ports over the same period.`);
  }
  tolerances.checkAllUsed();
  const shared = new Set(all.map(({ name }) => name));
  const runs = [one, other].map(({ folder, title, ...own }) => ({
    folder,
    title,
    unmatched: [...own.metrics.keys(), ...own.series.keys()].filter((name) => !shared.has(name)),
  }));
  const withinTolerance =
    texts.length > 0 ? all.every((own) => own.withinTolerance !== false) : null;
  return {
    comparison: {
      stepwell: COMPARISON_VERSION,
      runs,
      tolerances: texts,
      withinTolerance,
      changes: one.scenario && other.scenario ? changesBetween(one.scenario, other.scenario) : null,
      metrics,
      series,
      notes,
    },
    overlay,
  };
}
