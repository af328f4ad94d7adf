import { SECONDS_PER_DAY } from '../../src/component/index.ts';
import type { Spans } from './daylight.ts';

/** How far the curve may rise above the mean of the day's brightest record. */
const HEADROOM = 1.05;

/**
 * A day's irradiance as a smooth curve that keeps each record's energy. Over a record's span, with
 * x from 0 to 1, it is the parabola with mean m that starts at m + a and ends at m + b:
 *
 *   I(x) = m + a·(1 − 4x + 3x²) + b·(3x² − 2x)
 *
 * Neighbours share the value at their edge. Holding it to three times either mean keeps I from
 * going negative (Fritsch and Carlson 1980).
 */
export class IrradianceCurve {
  private readonly spans: Spans;
  private readonly mean: Float64Array;
  private readonly startExcess: Float64Array;
  private readonly endExcess: Float64Array;

  /** `spans` holds the part of each record that its energy falls in; `fit` reads it afresh. */
  constructor(spans: Spans) {
    this.spans = spans;
    this.mean = new Float64Array(spans.start.length);
    this.startExcess = new Float64Array(spans.start.length);
    this.endExcess = new Float64Array(spans.start.length);
  }

  /**
   * Fits the day that starts at `firstRow` of a column of means over whole records. A record that
   * is squeezed into a shorter span is held to `squeezedLimit`, W/m².
   */
  fit(column: Float64Array, firstRow: number, squeezedLimit: number): void {
    const { mean, spans } = this;
    const interval = SECONDS_PER_DAY / mean.length;
    let brightest = 0;
    for (let record = 0; record < mean.length; record++) {
      const given = column[firstRow + record];
      const share = (spans.end[record] - spans.start[record]) / interval;
      mean[record] = share > 0 ? Math.min(given / share, Math.max(given, squeezedLimit)) : 0;
      brightest = Math.max(brightest, mean[record]);
    }
    let atStart = mean[0];
    for (let record = 0; record < mean.length; record++) {
      const atEnd = record + 1 < mean.length ? this.edgeAfter(record) : mean[record];
      this.shape(record, atStart - mean[record], atEnd - mean[record], HEADROOM * brightest);
      atStart = atEnd;
    }
  }

  /** J/m² between two times of day within one record. */
  energy(record: number, from: number, to: number): number {
    const mean = this.mean[record];
    if (mean === 0) return 0;
    const start = this.spans.start[record];
    const width = this.spans.end[record] - start;
    const x0 = Math.max((from - start) / width, 0);
    const x1 = Math.min((to - start) / width, 1);
    if (x1 <= x0) return 0;
    const linear = x0 + x1;
    const quadratic = x0 * x0 + x0 * x1 + x1 * x1;
    const level =
      mean +
      this.startExcess[record] * (1 - 2 * linear + quadratic) +
      this.endExcess[record] * (quadratic - linear);
    return Math.max(level, 0) * (x1 - x0) * width;
  }

  private edgeAfter(record: number): number {
    const { start, end } = this.spans;
    const before = this.mean[record];
    const after = this.mean[record + 1];
    if (before === 0 || after === 0 || end[record] < start[record + 1]) return 0;
    const share = (end[record] - start[record]) / (end[record + 1] - start[record]);
    return Math.min(before + share * (after - before), 3 * before, 3 * after);
  }

  /** A clear hour between cloudy ones would peak above any clear sky, so it is flattened. */
  private shape(record: number, a: number, b: number, ceiling: number): void {
    const crest = (2 * a + b) / (3 * (a + b));
    const rise = a + b < 0 && crest > 0 && crest < 1 ? a - crest * (2 * a + b) : 0;
    const room = ceiling - this.mean[record];
    const scale = rise > room ? room / rise : 1;
    this.startExcess[record] = scale * a;
    this.endExcess[record] = scale * b;
  }
}
