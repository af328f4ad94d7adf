import type { Memory } from '../../../src/component/index.ts';

const [TAKEN, PASSED] = [0, 1];

/** Takes up the round-off in a step's end, s. */
const ON_TIME = 1e-6;

/** Rows of a time and some numbers, of which at most one is taken in a step. */
export class Samples {
  private readonly width: number;
  private readonly numbers: Float64Array;
  /** How many rows are taken, and how many of the times wanted have passed. */
  private readonly counts: Float64Array;
  private readonly times: Float64Array;

  constructor(memory: Memory, rows: number, width: number) {
    this.width = width + 1;
    this.numbers = memory.totals('numbers', { length: rows * this.width });
    this.counts = memory.totals('counts', { slots: { taken: '1', passed: '1' } });
    this.times = memory.totals('times', { length: rows, unit: 's' });
  }

  /** `times` rise. Without them, the rows end equal parts of the duration. */
  reset(duration: number, times?: readonly number[]): void {
    this.counts.fill(0);
    this.times.set(times ?? this.times.map((_, i, all) => (duration * (i + 1)) / all.length));
  }

  /** The row to fill, if one is due at `time`. */
  due(time: number): Float64Array | undefined {
    const { counts, times, width } = this;
    const passed = counts[PASSED];
    while (counts[PASSED] < times.length && times[counts[PASSED]] <= time + ON_TIME)
      counts[PASSED]++;
    if (counts[PASSED] === passed) return undefined;
    const start = width * counts[TAKEN]++;
    this.numbers[start] = time;
    return this.numbers.subarray(start + 1, start + width);
  }

  rows(): { time: number; values: Float64Array }[] {
    const { numbers, width } = this;
    return Array.from({ length: this.counts[TAKEN] }, (_, i) => ({
      time: numbers[width * i],
      values: numbers.subarray(width * i + 1, width * (i + 1)),
    }));
  }
}
