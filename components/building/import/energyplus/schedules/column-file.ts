/** Schedule:File: one column of a text file, with a row for each hour or less of the year. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve, win32 } from 'node:path';
import { decodeText } from '../../../../../src/component/index.ts';
import { dayIndexOf } from '../../../schedules.ts';
import { parseNumber, quoted, type InputObject } from '../file/input-object.ts';
import { DAYS_PER_YEAR, evenDay, everyDay, MINUTES_PER_DAY, type Timetable } from './timetable.ts';

const SEPARATORS = { Comma: ',', Semicolon: ';', Tab: '\t', Space: / +/, Fixed: / +/ };
const LEAP_DAY = dayIndexOf({ month: 2, day: 29 });

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Reads each file once, since many schedules are usually columns of the same one. */
export class ColumnFiles {
  private readonly folder: string;
  private readonly lines = new Map<string, string[]>();

  constructor(modelPath: string) {
    this.folder = dirname(modelPath);
  }

  read(object: InputObject): Timetable {
    const minutes = object.whole('minutes_per_item', [1, 60], 60);
    if (60 % minutes !== 0) object.refuse('minutes_per_item', 'a divisor of 60');
    const perDay = MINUTES_PER_DAY / minutes;
    const days = object.number('number_of_hours_of_data', 8760) > 8760 ? 366 : 365;
    const values = this.column(object, days * perDay);
    const weeks = Array.from({ length: days }, (_, day) =>
      everyDay(evenDay(values.slice(day * perDay, (day + 1) * perDay))),
    );
    if (object.is('adjust_schedule_for_daylight_savings', 'No')) {
      object.warn('like every schedule, it follows daylight saving if the building has any.');
    }
    return days < DAYS_PER_YEAR ? weeks.toSpliced(LEAP_DAY, 0, weeks[LEAP_DAY - 1]) : weeks;
  }

  private column(object: InputObject, count: number): number[] {
    const name = quoted(object.required('file_name'));
    const column = object.whole('column_number', [1, 1e6]);
    const skipped = object.whole('rows_to_skip_at_top', [0, 1e6], 0);
    const separator = object.choice('column_separator', SEPARATORS, 'Comma');
    const rows = this.linesOf(object).slice(skipped, skipped + count);
    if (rows.length < count)
      object.fail(`${name} has ${rows.length} rows, and ${count} are needed.`);
    return rows.map((row, i) => {
      const cell = row.replace(/^ +/, '').split(separator, column)[column - 1] ?? '';
      const value = parseNumber(cell.replaceAll('"', '').trim());
      const place = `line ${skipped + i + 1} of ${name}`;
      return (
        value ?? object.fail(`${place} has ${quoted(cell)} in column ${column}, not a number.`)
      );
    });
  }

  /** Paths are often those of the author's machine, so the model's own folder is tried too. */
  private linesOf(object: InputObject): string[] {
    const given = object.text('file_name');
    const path = [given.replaceAll('\\', '/'), win32.basename(given)]
      .map((candidate) => resolve(this.folder, candidate))
      .find(isFile);
    if (!path) object.fail(`cannot find ${quoted(given)}. Put it beside this file.`, 'file_name');
    if (!this.lines.has(path)) {
      this.lines.set(path, decodeText(readFileSync(path)).trimEnd().split('\n'));
    }
    return this.lines.get(path)!;
  }
}
