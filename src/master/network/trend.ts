import type { PortLayout } from '../../component/layout.ts';
import { unwrap, ValueRange } from '../../component/meaning.ts';
import type { Keeper } from './carried.ts';

/** The offsets of one port's values among a member's outputs. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly stage: string | undefined;
  /** Whether the values belong to the end of a step; means belong to its middle. */
  readonly isEnd: boolean;
  readonly range: ValueRange | undefined;
}

/**
 * A member's outputs as straight lines in time, each through its two newest values. Consumers get
 * the line's value at the middle of the step, and its slope. That is extrapolation until the member
 * has taken the step, and interpolation afterwards, which leaves a mean as it is.
 */
export class Trend {
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private readonly outputs: Float64Array;
  private readonly spans: readonly Span[];
  private readonly lastValues: Float64Array;
  private readonly lastSlopes: Float64Array;
  /** The length of the last step; zero if the lines start afresh. */
  private readonly last: { seconds: number };

  constructor({ places }: PortLayout, outputs: Float64Array, keeper: Keeper) {
    this.values = outputs.slice();
    this.slopes = new Float64Array(outputs.length);
    this.outputs = outputs;
    this.spans = places
      .filter(({ port }) => ['output', 'exchanger', 'store'].includes(port.kind))
      .map(({ port, outputOffset: start, size }) => ({
        start,
        end: start + size,
        stage: port.stage,
        isEnd: port.timing === 'end',
        range: port.kind === 'exchanger' ? undefined : ValueRange.of(port),
      }));
    this.lastValues = keeper.array(outputs.length);
    this.lastSlopes = keeper.array(outputs.length);
    this.last = keeper.fields({ seconds: 0 });
  }

  /** Starts level lines through the outputs with which a phase begins. */
  restart(): void {
    this.values.set(this.outputs);
    this.slopes.fill(0);
    this.accept(0, true);
  }

  /** Extends the last step's lines over a step that the member has yet to take. */
  predict(seconds: number): void {
    const { values, slopes, lastValues, lastSlopes } = this;
    for (const { start, end, isEnd, range } of this.spans) {
      const reach = (seconds + (isEnd ? 0 : this.last.seconds)) / 2;
      for (let i = start; i < end; i++) {
        slopes[i] = lastSlopes[i];
        values[i] = lastValues[i] + reach * slopes[i];
        if (range) this.confine(i, range, lastValues[i], seconds);
      }
    }
  }

  /** Draws the lines through what a step, or a stage of it, has just given. */
  update(finished: string | undefined, seconds: number): void {
    const { values, slopes, outputs, lastValues } = this;
    const betweenMeans = this.last.seconds > 0 ? (seconds + this.last.seconds) / 2 : Infinity;
    for (const { start, end, stage, isEnd, range } of this.spans) {
      if (stage !== finished) continue;
      for (let i = start; i < end; i++) {
        const last = unwrap(lastValues[i], outputs[i], range?.turn);
        slopes[i] = (outputs[i] - last) / (isEnd ? seconds : betweenMeans);
        values[i] = isEnd ? (outputs[i] + last) / 2 : outputs[i];
        if (range) this.confine(i, range, outputs[i], seconds);
      }
    }
  }

  accept(seconds: number, startsAfresh: boolean): void {
    this.lastValues.set(this.outputs);
    if (startsAfresh) this.lastSlopes.fill(0);
    else this.lastSlopes.set(this.slopes);
    this.last.seconds = startsAfresh ? 0 : seconds;
  }

  /** Keeps a line that was drawn from the value `known` in its port's range, all through the step. */
  private confine(i: number, range: ValueRange, known: number, seconds: number): void {
    this.values[i] = range.confine(this.values[i], known);
    this.slopes[i] = range.confineSlope(this.slopes[i], this.values[i], seconds / 2);
  }
}
