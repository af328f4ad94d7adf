/** The schedules in a component's own parameters, which may name those of the building. */
import { parseInput, z, type DataPath, type Phase } from '../../../src/component/index.ts';
import { calendarSchema, type Calendar } from './calendar.ts';
import { named } from '../names.ts';
import { ScheduleMeans, type Span } from './schedule-means.ts';
import {
  ScheduleLibrary,
  scheduleSchema,
  type Measure,
  type Schedule,
  type ScheduleInput,
} from './schedules.ts';

/** One schedule, as it stands in the present step. */
export class Scheduled {
  readonly means: ScheduleMeans;
  readonly schedule: Schedule;

  constructor(calendar: Calendar, schedule: Schedule) {
    this.schedule = schedule;
    this.means = new ScheduleMeans(calendar, [schedule]);
  }

  /** The mean over the step. */
  get value(): number {
    return this.means.values[0];
  }

  /** The lowest value of the year. */
  lowest(): number {
    return Math.min(...this.corners());
  }

  highest(): number {
    return Math.max(...this.corners());
  }

  private corners(): number[] {
    const stretches = [...new Set(this.schedule.weeks)].flat(2);
    return stretches.flatMap(({ first, last }) => [first, last]);
  }
}

/** Hands out schedules during set-up, and then keeps them all at the present step. */
export class Timetable {
  readonly calendar: Calendar;
  private readonly library: ScheduleLibrary;
  private readonly entries: Scheduled[] = [];

  /** `building` is the scenario's, unchecked; there may be none. */
  constructor(building: unknown) {
    const schema = z.object({ calendar: calendarSchema, schedules: named(scheduleSchema) });
    const { calendar, schedules } = parseInput(schema, building ?? {}, ['building']);
    this.calendar = calendar;
    this.library = new ScheduleLibrary(schedules, ['building', 'schedules']);
  }

  add(given: ScheduleInput, path: DataPath, measure: Measure): Scheduled {
    return this.follow(this.library.resolve(given, path, measure));
  }

  follow(schedule: Schedule): Scheduled {
    const known = this.entries.find((entry) => entry.schedule === schedule);
    if (known) return known;
    const entry = new Scheduled(this.calendar, schedule);
    this.entries.push(entry);
    return entry;
  }

  beginPhase(phase: Phase): void {
    for (const { means } of this.entries) means.beginPhase(phase);
  }

  update(span: Span): void {
    for (let i = 0; i < this.entries.length; i++) this.entries[i].means.update(span);
  }

  nextEvent(time: number): number {
    let next = Infinity;
    for (let i = 0; i < this.entries.length; i++) {
      next = Math.min(next, this.entries[i].means.nextEvent(time));
    }
    return next;
  }
}
