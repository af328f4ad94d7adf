/** The days and weeks that EnergyPlus's schedules are made of. */
import { suggest } from '../../../../src/component/index.ts';
import { DAY_TYPES } from '../../../building/calendar/schedules.ts';
import { WEEK_FIELDS } from '../file/fields/schedules.ts';
import { quoted, type InputObject } from '../file/input-object.ts';
import { typesLike, wordsOf } from '../file/layout.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { evenDay, MINUTES_PER_DAY, steadyDay, type Day, type Week } from './timetable.ts';

export const DAY: ObjectKind = { noun: 'day schedule', types: typesLike(/^Schedule:Day:/) };

const EVERY_TYPE = DAY_TYPES.map((_, i) => i);
const MONDAY = DAY_TYPES.indexOf('monday');

/** The indices in DAY_TYPES that each word after `For:` covers. */
const DAY_WORDS = new Map<string, readonly number[]>([
  ...DAY_TYPES.map((type, i): [string, number[]] => [type.toLowerCase(), [i]]),
  ['weekday', [1, 2, 3, 4, 5]],
  ['weekend', [0, 6]],
  ['allday', EVERY_TYPE],
  ['allotherday', EVERY_TYPE],
  ['customday1', []],
  ['customday2', []],
]);

/** A value that holds until a time, which stands in a field of `source`. */
export interface Until {
  readonly source: InputObject;
  readonly time: string;
  readonly value: number;
}

/** A day, and the text that says which types of day it is for. */
export interface DayFor {
  readonly source: InputObject;
  readonly dayTypes: string;
  readonly day: Day;
}

function minutesOf({ source, time }: Until): number {
  const parts = /^(?:until[\s:]*)?(\d\d?) ?: ?([0-5]?\d)$/i.exec(time);
  const minutes = Number(parts?.[1]) * 60 + Number(parts?.[2]);
  if (minutes <= MINUTES_PER_DAY) return minutes;
  return source.fail(`${quoted(time)} is not a time of day, like "Until: 08:30".`);
}

/** With `isLinear`, each value is reached in a straight line from the one before it. */
export function dayUntil(entries: readonly Until[], isLinear: boolean, owner: InputObject): Day {
  const ends = entries.map(minutesOf);
  const day = entries.flatMap(({ source, time, value }, i) => {
    const start = ends[i - 1] ?? 0;
    if (ends[i] < start) source.fail(`${quoted(time)} is earlier than the time before it.`);
    const first = isLinear && i > 0 ? entries[i - 1].value : value;
    return ends[i] > start ? { end: ends[i], first, last: value } : [];
  });
  if (ends.at(-1) === MINUTES_PER_DAY) return day;
  return (entries.at(-1)?.source ?? owner).fail('the day is not complete. Add "Until: 24:00".');
}

function listedDay(object: InputObject): Day {
  const minutes = object.whole('minutes_per_item', [1, 60]);
  const values = object.rows.map((row) => row.number('value', 0));
  if (MINUTES_PER_DAY % minutes !== 0) object.refuse('minutes_per_item', 'a divisor of 60');
  const count = MINUTES_PER_DAY / minutes;
  if (values.length === count) return evenDay(values);
  return object.fail(`a day needs ${count} values of ${minutes} min, not ${values.length}.`);
}

export function readDay(object: InputObject): Day {
  if (object.type === 'Schedule:Day:List') return listedDay(object);
  if (object.type === 'Schedule:Day:Hourly') {
    return evenDay(Array.from({ length: 24 }, (_, i) => object.number(`hour_${i + 1}`, 0)));
  }
  const entries = object.rows.map((source) => ({
    source,
    time: source.required('time'),
    value: source.number('value_until_time', 0),
  }));
  return dayUntil(entries, object.is('interpolate_to_timestep', 'Linear'), object);
}

/** EnergyPlus looks for its words anywhere in the text, so files have come to hold stray ones. */
function dayTypesIn({ source, dayTypes }: DayFor): number[] {
  const text = dayTypes.replace(/^for[\s:]*/i, '').replace(/\ball (other )?days/i, 'AllDays');
  const words = wordsOf(text).filter((word) => !/^(and|&)$/i.test(word));
  const found = words.map((word) =>
    [...DAY_WORDS].filter(([known]) => word.toLowerCase().includes(known)),
  );
  for (const word of words.filter((_, i) => found[i].length === 0)) {
    const fault = `${quoted(word)} is not a type of day`;
    const remedy = suggest(word, DAY_WORDS.keys());
    if (found.flat().length === 0) source.fail(`${fault}. ${remedy}`);
    source.warn(`${fault}, and is passed over as in EnergyPlus. ${remedy}`);
  }
  return found.flat().flatMap(([, types]) => types);
}

/** The first day that covers a type of day gives it. */
export function weekFor(days: readonly DayFor[], owner: InputObject): Week {
  const covered = days.map(dayTypesIn);
  const given = EVERY_TYPE.map((type) => days[covered.findIndex((it) => it.includes(type))]?.day);
  return given.map((day, type) => {
    if (day) return day;
    if (DAY_TYPES[type].endsWith('DesignDay')) return given[MONDAY] ?? steadyDay(0);
    owner.warn('some types of day have no values. As in EnergyPlus, they are 0.');
    return steadyDay(0);
  });
}

export function readWeek(object: InputObject, model: IdfModel): Week {
  const dayFor = (source: InputObject, field: string, dayTypes: string): DayFor => ({
    source,
    dayTypes,
    day: readDay(model.follow(source, field, DAY)),
  });
  const days =
    object.type === 'Schedule:Week:Compact'
      ? object.rows.map((row) => dayFor(row, 'schedule_day_name', row.required('daytype_list')))
      : wordsOf(WEEK_FIELDS)
          .filter((field) => !field.startsWith('custom'))
          .map((field) => dayFor(object, field, field.split('_')[0]));
  return weekFor(days, object);
}
