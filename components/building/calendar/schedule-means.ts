import type { Phase, Step } from '../../../src/component/index.ts';
import type { Calendar } from './calendar.ts';
import type { DayProfile } from './day-profile.ts';
import { ScheduleDay } from './schedule-day.ts';
import type { Schedule } from './schedules.ts';

/** The time that a step covers. */
export type Span = Pick<Step, 'clock' | 'seconds'>;

/** What the outputs of `beginPhase` stand for. */
export function firstStepOf(phase: Phase): Span {
  return { clock: phase.startClock, seconds: phase.stepSeconds };
}

function isConstant({ weeks }: Schedule): boolean {
  const [{ first: value }] = weeks[0][0];
  const stretches = [...new Set(weeks)].flat(2);
  return stretches.every(({ first, last }) => Object.is(first, value) && Object.is(last, value));
}

/**
 * The exact means of a component's schedules over each step. A schedule that is off for more than
 * half of the step gives NaN, and otherwise its mean over the time that it is on.
 */
export class ScheduleMeans {
  /** At the places that `indexOf` gives. */
  readonly values: Float64Array;
  private readonly schedules: readonly Schedule[];
  private readonly indices: ReadonlyMap<Schedule, number>;
  private readonly areConstant: boolean;
  private readonly shareOn: Float64Array;
  private readonly day: ScheduleDay;
  private phase: Phase | undefined;
  /** `values` belongs to the step from `start` to `end`, and to any other up to `steadyUntil`. */
  private start = NaN;
  private end = NaN;
  private steadyUntil = NaN;

  constructor(calendar: Calendar, schedules: Iterable<Schedule>) {
    this.schedules = [...new Set(schedules)];
    this.indices = new Map(this.schedules.map((schedule, i) => [schedule, i]));
    this.areConstant = this.schedules.every(isConstant);
    this.values = new Float64Array(this.schedules.length);
    this.shareOn = new Float64Array(this.schedules.length);
    this.day = new ScheduleDay(calendar);
  }

  indexOf(schedule: Schedule): number {
    const index = this.indices.get(schedule);
    if (index === undefined) throw new RangeError('The schedule was not given to the constructor.');
    return index;
  }

  meanOf(schedule: Schedule): number {
    return this.values[this.indexOf(schedule)];
  }

  beginPhase(phase: Phase): void {
    this.phase = phase;
    this.day.force(phase.dayType);
    this.start = NaN;
  }

  /** Brings `values` to a step. Returns false if they are sure to be as they were. */
  update({ clock, seconds }: Span): boolean {
    const end = clock + seconds;
    if (clock >= this.start && end <= this.steadyUntil) return false;
    if (clock === this.start && end === this.end) return false;
    this.start = clock;
    this.end = end;
    this.average();
    return true;
  }

  /** As `Model.nextEvent`. A master with fixed steps hears of none, since the means are exact. */
  nextEvent(time: number): number {
    const { phase, day } = this;
    if (!phase?.adaptive || this.areConstant) return Infinity;
    const clock = phase.startClock + time;
    day.moveTo(clock);
    let next = day.until;
    for (const schedule of this.schedules) {
      for (const { end } of day.profileOf(schedule)) {
        if (day.midnight + end > clock) next = Math.min(next, day.midnight + end);
      }
    }
    return next - phase.startClock;
  }

  private average(): void {
    const { values, shareOn, schedules, day } = this;
    values.fill(0);
    shareOn.fill(0);
    this.steadyUntil = Infinity;
    for (let from = this.start; from < this.end; from = day.until) {
      day.moveTo(from);
      this.steadyUntil = Math.min(this.steadyUntil, day.until);
      for (let i = 0; i < schedules.length; i++) this.add(i, day.profileOf(schedules[i]), from);
    }
    for (let i = 0; i < values.length; i++) {
      values[i] = shareOn[i] >= 0.5 ? values[i] / shareOn[i] : NaN;
    }
    if (this.areConstant) this.steadyUntil = Infinity;
    else if (this.steadyUntil < this.end) this.steadyUntil = NaN;
  }

  /** Adds the part of the step that lies in the present day, which begins at `clock`. */
  private add(index: number, profile: DayProfile, clock: number): void {
    const { midnight, until } = this.day;
    const from = clock - midnight;
    const to = Math.min(this.end, until) - midnight;
    for (let i = 0; i < profile.length && profile[i].start < to; i++) {
      const { start, end, first, last } = profile[i];
      if (end <= from) continue;
      const isFlat = Object.is(first, last);
      this.steadyUntil = Math.min(this.steadyUntil, isFlat ? midnight + end : -Infinity);
      if (Number.isNaN(first)) continue;
      const left = Math.max(from, start);
      const right = Math.min(to, end);
      const share = (right - left) / (this.end - this.start);
      const progress = ((left + right) / 2 - start) / (end - start);
      this.values[index] += share * (first + (last - first) * progress);
      this.shareOn[index] += share;
    }
  }
}
