import type { Phase } from '../../src/component/index.ts';
import type { Calendar } from '../building/calendar/calendar.ts';
import { ScheduleMeans, type Span } from '../building/calendar/schedule-means.ts';
import type { Schedule } from '../building/calendar/schedules.ts';

/** What scales a source or a stay: a schedule, times an element of the `control` input or −1. */
export interface Modulation {
  readonly schedule: Schedule;
  readonly control: number;
}

/** The value of each modulation over a step, never below zero. */
export class Levels {
  readonly values: Float64Array;
  private readonly means: ScheduleMeans;
  private readonly schedules: Int32Array;
  private readonly controls: Int32Array;
  private readonly signals: Float64Array;

  constructor(calendar: Calendar, modulations: readonly Modulation[], signals: Float64Array) {
    const schedules = modulations.map(({ schedule }) => schedule);
    this.values = new Float64Array(modulations.length);
    this.means = new ScheduleMeans(calendar, schedules);
    this.schedules = Int32Array.from(schedules, (schedule) => this.means.indexOf(schedule));
    this.controls = Int32Array.from(modulations, ({ control }) => control);
    this.signals = signals;
  }

  beginPhase(phase: Phase): void {
    this.means.beginPhase(phase);
  }

  update(span: Span): void {
    const { values, means, schedules, controls, signals } = this;
    means.update(span);
    for (let i = 0; i < values.length; i++) {
      const signal = controls[i] < 0 ? 1 : Math.max(signals[controls[i]], 0);
      values[i] = means.values[schedules[i]] * signal;
    }
  }

  nextEvent(time: number): number {
    return this.means.nextEvent(time);
  }
}
