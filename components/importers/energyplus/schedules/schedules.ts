/** The file's schedules, and those that the scenario needs of them. */
import { formatMonthDay } from '../../../../src/component/index.ts';
import { dayIndexOf, DAYS_IN_LEAP_YEAR } from '../../../building/calendar/schedules.ts';
import { dateAt, dateIn } from '../dates.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike } from '../file/layout.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { Definitions, tracedTo, unless } from '../scenario-data.ts';
import { ColumnFiles } from './column-file.ts';
import { readCompact } from './compact.ts';
import { readWeek } from './days.ts';
import { combine, LEAP_DAY_INDEX, steady, type IdfTimetable, type Week } from './timetable.ts';
import { writeSchedule } from './write.ts';

const SCHEDULE: ObjectKind = { noun: 'schedule', types: typesLike(/^Schedule:\w+$|:Schedule$/) };
const WEEK: ObjectKind = { noun: 'week schedule', types: typesLike(/^Schedule:Week:/) };

/** A constant, `off`, or the name of one of the scenario's schedules. */
type ScheduleReference = number | string;

export class Schedules {
  readonly definitions = new Definitions();
  private readonly model: IdfModel;
  private readonly files: ColumnFiles;
  private readonly timetables = new Map<InputObject, IdfTimetable>();
  private readonly references = new Map<InputObject, ScheduleReference>();
  /** The names of the schedules that are defined, by what they say. */
  private readonly names = new Map<string, string>();
  private readonly uses: [user: InputObject, schedule: InputObject][] = [];

  constructor(model: IdfModel, modelPath: string) {
    this.model = model;
    this.files = new ColumnFiles(modelPath);
  }

  /** The values of the schedule that a field names. A `fallback` lets the field be blank. */
  timetable(from: InputObject, field: string, fallback?: number): IdfTimetable {
    if (fallback !== undefined && !from.has(field)) return steady(fallback);
    const object = this.model.follow(from, field, SCHEDULE);
    this.uses.push([from, object]);
    if (!this.timetables.has(object)) this.timetables.set(object, this.read(object));
    return this.timetables.get(object)!;
  }

  /** How the scenario refers to the schedule that a field names. */
  use(from: InputObject, field: string): ScheduleReference {
    const object = this.model.follow(from, field, SCHEDULE);
    const timetable = this.timetable(from, field);
    if (!this.references.has(object)) {
      this.references.set(object, this.define(object, object.name, writeSchedule(timetable)));
    }
    return this.references.get(object)!;
  }

  /** The objects for which the schedule of this name has been read so far. */
  usersOf(name: string): InputObject[] {
    const schedule = this.model.find(name, SCHEDULE);
    return this.uses.filter(([, it]) => it === schedule).map(([user]) => user);
  }

  /** For a schedule that multiplies something: undefined if it is blank or always 1. */
  factor(from: InputObject, field: string): ScheduleReference | undefined {
    return from.has(field) ? unless<ScheduleReference>(1, this.use(from, field)) : undefined;
  }

  /** For a schedule that means on wherever it is above 0: undefined if it is always on. */
  switch(from: InputObject, field: string): ScheduleReference | undefined {
    const state = combine([this.timetable(from, field, 1)], (value) => (value > 0 ? 1 : 0));
    return unless<ScheduleReference>(1, this.derive(from, `${from.text(field)} on`, state));
  }

  /** Refers to a timetable that was calculated for `source`, by a name that it has or this one. */
  derive(source: InputObject, name: string, timetable: IdfTimetable): ScheduleReference {
    const schedule = writeSchedule(timetable);
    const known = this.names.get(JSON.stringify(schedule));
    if (known) return known;
    const taken = new Set(this.names.values());
    let free = name;
    for (let i = 2; taken.has(free) || this.model.find(free, SCHEDULE); i++) free = `${name} ${i}`;
    return this.define(source, free, schedule);
  }

  private define(source: InputObject, name: string, schedule: unknown): ScheduleReference {
    if (typeof schedule === 'number' || schedule === 'off') return schedule;
    this.names.set(JSON.stringify(schedule), name);
    return this.definitions.define(name, () => tracedTo(source, schedule));
  }

  private read(object: InputObject): IdfTimetable {
    switch (object.type) {
      case 'Schedule:Compact':
        return readCompact(object);
      case 'Schedule:Year':
        return this.readYear(object);
      case 'Schedule:File':
        return this.files.read(object);
      case 'Schedule:Constant':
        return steady(object.number('hourly_value', 0));
      default:
        object.warn('no outside program drives it, so it keeps its initial value.');
        return steady(object.number('initial_value'));
    }
  }

  private readYear(object: InputObject): IdfTimetable {
    const weeks = Array<Week | undefined>(DAYS_IN_LEAP_YEAR).fill(undefined);
    const shown = (day: number): string => formatMonthDay(dateAt(day));
    for (const row of object.rows) {
      const week = readWeek(this.model.follow(row, 'schedule_week_name', WEEK), this.model);
      const first = dayIndexOf(dateIn(row, 'start_month', 'start_day'));
      const last = dayIndexOf(dateIn(row, 'end_month', 'end_day'));
      for (let day = first; ; day = (day + 1) % DAYS_IN_LEAP_YEAR) {
        if (weeks[day]) row.fail(`${shown(day)} lies in an earlier period too. Change the dates.`);
        weeks[day] = week;
        if (day === last) break;
      }
    }
    weeks[LEAP_DAY_INDEX] ??= weeks[LEAP_DAY_INDEX - 1];
    return weeks.map((week, day) => week ?? object.fail(`no week covers ${shown(day)}. Add one.`));
  }
}
