import type { Keeper } from '../network/carried.ts';
import type { Timing } from '../network/ticks.ts';
import type { Sampler } from './sampler.ts';

/** A step of the run itself was accepted. */
export interface StepEvent {
  readonly type: 'step';
  /** Seconds from the start of the run to the end of the step. */
  readonly time: number;
  readonly passes: number;
}

/** The means of the recorded columns over one report step. */
export interface RowEvent {
  readonly type: 'row';
  /** Seconds from the start of the run to the end of the interval. */
  readonly time: number;
  readonly values: readonly number[];
}

/** Turns the accepted steps of the period into events: one for each step, and one for each row. */
export class Rows {
  private readonly sampler: Sampler;
  private readonly timing: Timing;
  private readonly emit: (event: StepEvent | RowEvent) => void;
  private readonly samplesEnds: boolean;
  /** The end of the last step, s, and of the row under way, in ticks. */
  private readonly clock: { time: number; rowEnd: number };

  constructor(
    sampler: Sampler,
    timing: Timing,
    keeper: Keeper,
    emit: (event: StepEvent | RowEvent) => void,
    samplesEnds = false,
  ) {
    this.sampler = sampler;
    this.timing = timing;
    this.emit = emit;
    this.samplesEnds = samplesEnds;
    this.clock = keeper.fields({ time: 0, rowEnd: timing.reportTicks });
    sampler.carry(keeper);
  }

  /** Call it once the period has begun. */
  readonly begin = (): void => {
    if (!this.timing.reportsStart || this.clock.time > 0) return;
    this.emit({ type: 'row', time: 0, values: this.sampler.present() });
  };

  readonly take = (step: { ticks: number; elapsedTicks: number; passes: number }): void => {
    const { clock, timing } = this;
    clock.time = step.elapsedTicks / timing.ticksPerSecond;
    this.sampler.add(step.ticks / timing.stepTicks);
    this.emit({ type: 'step', time: clock.time, passes: step.passes });
    if (step.elapsedTicks < clock.rowEnd) return;
    clock.rowEnd += timing.reportTicks;
    this.flush();
  };

  /** Ends the row under way, if it has had a step. */
  flush(): void {
    const values = this.sampler.takeRow();
    if (!values) return;
    if (this.samplesEnds) this.sampler.putEnds(values);
    else if (this.timing.reportTicks === this.timing.stepTicks && !this.timing.adaptive)
      this.sampler.putEnds(values, 'eventful');
    this.emit({ type: 'row', time: this.clock.time, values });
  }
}
