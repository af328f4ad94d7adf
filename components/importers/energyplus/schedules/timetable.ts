/** A schedule's values for a whole year, in a form that can be calculated with. */
import { LEAP_DAY } from '../../../../src/component/index.ts';
import { DAY_TYPES, dayIndexOf, DAYS_IN_LEAP_YEAR } from '../../../building/calendar/schedules.ts';

export const MINUTES_PER_DAY = 1440;
export const LEAP_DAY_INDEX = dayIndexOf(LEAP_DAY);

/** The value runs in a straight line from `first` to `last`. NaN means off. */
export interface IdfStretch {
  /** Minutes after midnight. It starts where the one before it ends. */
  readonly end: number;
  readonly first: number;
  readonly last: number;
}

export type Day = readonly IdfStretch[];

/** A day for each of DAY_TYPES. */
export type Week = readonly Day[];

/** The week in force on each day of a leap year. */
export type IdfTimetable = readonly Week[];

export function steadyDay(value: number): Day {
  return [{ end: MINUTES_PER_DAY, first: value, last: value }];
}

/** Values that each hold for an equal part of the day. */
export function evenDay(values: readonly number[]): Day {
  const minutes = MINUTES_PER_DAY / values.length;
  return values.map((value, i) => ({ end: (i + 1) * minutes, first: value, last: value }));
}

export function everyDay(day: Day): Week {
  return DAY_TYPES.map(() => day);
}

export function steady(value: number): IdfTimetable {
  return Array<Week>(DAYS_IN_LEAP_YEAR).fill(everyDay(steadyDay(value)));
}

/** The values of a day at the start and the end of a span that lies within one of its stretches. */
function valuesOver(day: Day, from: number, to: number): number[] {
  const index = day.findIndex(({ end }) => end >= to);
  const { end, first, last } = day[index];
  const start = day[index - 1]?.end ?? 0;
  return [from, to].map((time) => first + ((last - first) * (time - start)) / (end - start));
}

type Rule = (...values: number[]) => number;

function combineDays(days: readonly Day[], rule: Rule): Day {
  const ends = [...new Set(days.flat().map(({ end }) => end))].sort((a, b) => a - b);
  return ends.map((end, i) => {
    const spans = days.map((day) => valuesOver(day, ends[i - 1] ?? 0, end));
    const [first, last] = [0, 1].map((side) => rule(...spans.map((span) => span[side])));
    return { end, first, last };
  });
}

/** Like `map` over several lists at once. Where nothing changes, the last result is used again. */
function zip<Item>(lists: readonly (readonly Item[])[], join: (items: Item[]) => Item): Item[] {
  const joined: Item[] = [];
  for (let i = 0; i < lists[0].length; i++) {
    const isSame = i > 0 && lists.every((list) => list[i] === list[i - 1]);
    joined.push(isSame ? joined[i - 1] : join(lists.map((list) => list[i])));
  }
  return joined;
}

/** The timetable whose value at each moment follows by a rule from those of others. */
export function combine(timetables: readonly IdfTimetable[], rule: Rule): IdfTimetable {
  return zip(timetables, (weeks) => zip(weeks, (days) => combineDays(days, rule)));
}

/** Every value that a stretch of it ends on. */
export function valuesIn(timetable: IdfTimetable): Set<number> {
  const days = new Set([...new Set(timetable)].flat());
  return new Set([...days].flat().map(({ last }) => last));
}
