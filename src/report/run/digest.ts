import { clockOf, dateOf, SECONDS_PER_DAY, SECONDS_PER_HOUR } from '../../component/calendar.ts';
import type { RowEvent, RunEvent, StartedEvent } from '../../master/events.ts';

/** A leap year of hours fits. Longer or finer series are averaged, so memory has a bound. */
const MOST_POINTS = 8784;
const MOST_LINES_PER_PORT = 24;
const MOST_LINES = 200;
/** Each divides a day, so that the heat map's rows line up. */
const INTERVALS = [
  1,
  10,
  60,
  300,
  600,
  1800,
  ...[1, 2, 4, 12, 24].map((hours) => hours * SECONDS_PER_HOUR),
];

export interface Line {
  readonly port: string;
  readonly label: string;
  readonly unit: string;
  readonly column: number;
}

interface Month {
  /** 1 to 12 */
  readonly month: number;
  readonly end: number;
  /** The integral of every column over the month, in its unit times seconds. */
  readonly integrals: Float64Array;
}

function linesOf({ columns }: StartedEvent): Line[] {
  return columns.map(({ name, unit }, column) => {
    const [, port = name, label = ''] = /^([^[]*)\[(.*)\]$/s.exec(name) ?? [];
    return { port, label, unit, column };
  });
}

function firstOfEachPort(lines: readonly Line[]): Line[] {
  const counts = new Map<string, number>();
  const hasRoom = ({ port }: Line): boolean => {
    const count = counts.get(port) ?? 0;
    counts.set(port, count + 1);
    return count < MOST_LINES_PER_PORT;
  };
  return lines.filter(hasRoom).slice(0, MOST_LINES);
}

/** What the report needs of a run's events, gathered as they pass. */
export class Digest {
  readonly lines: readonly Line[];
  readonly plotted: readonly Line[];
  readonly startClock: number | undefined;
  /** The end of each point's interval, in seconds of the run. */
  readonly times: number[] = [];
  readonly months: Month[] = [];
  /** How many steps took each number of passes. */
  readonly passes: number[] = [];
  private readonly interval: number;
  private readonly sums: Float64Array[];
  private readonly durations = new Float64Array(MOST_POINTS + 2);
  private bucket = NaN;

  constructor(started: StartedEvent) {
    const least = started.duration / MOST_POINTS;
    this.lines = linesOf(started);
    this.plotted = firstOfEachPort(this.lines);
    this.startClock = started.startClock;
    this.interval =
      started.startClock === undefined
        ? least
        : (INTERVALS.find((seconds) => seconds >= least) ??
          Math.ceil(least / SECONDS_PER_DAY) * SECONDS_PER_DAY);
    this.sums = this.plotted.map(() => new Float64Array(this.durations.length));
  }

  take(event: RunEvent): void {
    if (event.type === 'step') this.passes[event.passes] = (this.passes[event.passes] ?? 0) + 1;
    else if (event.type === 'row') this.addRow(event);
  }

  /** The means of one of the `plotted` lines. */
  valuesOf(line: Line): Float64Array {
    const sums = this.sums[this.plotted.indexOf(line)];
    const means = sums.slice(0, this.times.length);
    for (let i = 0; i < means.length; i++) means[i] /= this.durations[i];
    return means;
  }

  private addRow({ time, values }: RowEvent): void {
    const { times, plotted, sums } = this;
    const start = times.at(-1) ?? 0;
    const seconds = time - start;
    const bucket = Math.ceil(time / this.interval - 1e-9);
    const point = bucket === this.bucket ? times.length - 1 : times.length;
    this.bucket = bucket;
    times[point] = time;
    this.durations[point] += seconds;
    for (let i = 0; i < plotted.length; i++) sums[i][point] += values[plotted[i].column] * seconds;
    if (this.startClock === undefined) return;
    const { integrals } = this.monthAt(this.startClock + start);
    for (let i = 0; i < integrals.length; i++) integrals[i] += values[i] * seconds;
  }

  private monthAt(clock: number): Month {
    const last = this.months.at(-1);
    if (last && clock < last.end) return last;
    const { year, month } = dateOf(clock);
    const next = {
      month,
      end: clockOf(year, month + 1, 1),
      integrals: new Float64Array(this.lines.length),
    };
    this.months.push(next);
    return next;
  }
}
