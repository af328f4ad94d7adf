import type { Layout } from '../../component/layout.ts';
import type { Keeper } from './carried.ts';

/** The offsets of one port's values among a member's outputs. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly stage: string | undefined;
  /** Whether the values belong to the end of a step; means belong to its middle. */
  readonly isEnd: boolean;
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

  constructor({ places }: Layout, outputs: Float64Array, keeper: Keeper) {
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
    for (const { start, end, isEnd } of this.spans) {
      const reach = (seconds + (isEnd ? 0 : this.last.seconds)) / 2;
      for (let i = start; i < end; i++) {
        slopes[i] = lastSlopes[i];
        values[i] = lastValues[i] + reach * slopes[i];
      }
    }
  }

  /** Draws the lines through what a step, or a stage of it, has just given. */
  update(finished: string | undefined, seconds: number): void {
    const { values, slopes, outputs, lastValues } = this;
    const betweenMeans = this.last.seconds > 0 ? (seconds + this.last.seconds) / 2 : Infinity;
    for (const { start, end, stage, isEnd } of this.spans) {
      if (stage !== finished) continue;
      for (let i = start; i < end; i++) {
        slopes[i] = (outputs[i] - lastValues[i]) / (isEnd ? seconds : betweenMeans);
        values[i] = isEnd ? (outputs[i] + lastValues[i]) / 2 : outputs[i];
      }
    }
  }

  accept(seconds: number, startsAfresh: boolean): void {
    this.lastValues.set(this.outputs);
    if (startsAfresh) this.lastSlopes.fill(0);
    else this.lastSlopes.set(this.slopes);
    this.last.seconds = startsAfresh ? 0 : seconds;
  }
}
