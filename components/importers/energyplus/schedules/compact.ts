/** Schedule:Compact, whose fields are a small language: Through, For, Interpolate, Until. */
import { dayIndexOf, DAYS_IN_LEAP_YEAR } from '../../../building/calendar/schedules.ts';
import { parseNumber } from '../../../building/file-text/spellings.ts';
import { parseDate } from '../dates.ts';
import { quoted, type InputObject } from '../file/input-object.ts';
import { dayUntil, weekFor, type DayFor, type Until } from './days.ts';
import { type IdfTimetable, type Week } from './timetable.ts';

class Clauses {
  private readonly object: InputObject;
  private position = 0;

  constructor(object: InputObject) {
    this.object = object;
  }

  /** The next field, or the last one once all are read. */
  get source(): InputObject {
    return this.object.rows[this.position] ?? this.object.rows.at(-1) ?? this.object;
  }

  get areRead(): boolean {
    return this.position >= this.object.rows.length;
  }

  startWith(keyword: string): boolean {
    return this.next.toLowerCase().startsWith(keyword.toLowerCase());
  }

  /** What follows the keyword in the next field. */
  take(keyword: string): string {
    if (!this.startWith(keyword)) this.expected(`"${keyword}:"`);
    const rest = this.next.slice(keyword.length).replace(/^[\s:]+/, '');
    this.position++;
    return rest;
  }

  takeValue(): number {
    const value = this.next === '' ? 0 : (parseNumber(this.next) ?? this.expected('a number'));
    this.position++;
    return value;
  }

  private get next(): string {
    return this.areRead ? '' : this.source.text('field');
  }

  private expected(wanted: string): never {
    const found = this.areRead ? 'its end' : quoted(this.next);
    return this.source.fail(`expected ${wanted}, but found ${found}.`);
  }
}

function readDayFor(clauses: Clauses): DayFor {
  const { source } = clauses;
  const dayTypes = clauses.take('For');
  const isLinear = clauses.startWith('Interpolate') && /linear/i.test(clauses.take('Interpolate'));
  const entries: Until[] = [];
  do {
    entries.push({
      source: clauses.source,
      time: clauses.take('Until'),
      value: clauses.takeValue(),
    });
  } while (clauses.startWith('Until'));
  return { source, dayTypes, day: dayUntil(entries, isLinear, source) };
}

export function readCompact(object: InputObject): IdfTimetable {
  const clauses = new Clauses(object);
  const weeks: Week[] = [];
  do {
    const { source } = clauses;
    const text = clauses.take('Through');
    const date = parseDate(text) ?? source.fail(`${quoted(text)} is not a date, like 12/31.`);
    const length = dayIndexOf(date) + 1 - weeks.length;
    if (length <= 0) source.fail(`${quoted(text)} is not later than the date before it.`);
    const days: DayFor[] = [];
    do days.push(readDayFor(clauses));
    while (clauses.startWith('For'));
    weeks.push(...Array<Week>(length).fill(weekFor(days, object)));
  } while (
    !clauses.areRead &&
    !(weeks.length === DAYS_IN_LEAP_YEAR && clauses.startWith('Through'))
  );
  if (!clauses.areRead) object.warn('as in EnergyPlus, periods after 12/31 are left out.');
  if (weeks.length < DAYS_IN_LEAP_YEAR)
    object.fail('the year is not complete. Add "Through: 12/31".');
  return weeks;
}
