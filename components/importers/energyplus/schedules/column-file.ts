/** Schedule:File: one column of a text file, with a row for each hour or less of the year. */
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import {
  decodeText,
  LIMITS,
  numberReader,
  readRows,
  type CsvRows,
} from '../../../../src/component/index.ts';
import { DAYS_IN_LEAP_YEAR } from '../../../building/calendar/schedules.ts';
import { locateNamedFile } from '../../named-file.ts';
import { quoted, type InputObject } from '../file/input-object.ts';
import {
  evenDay,
  everyDay,
  LEAP_DAY_INDEX,
  MINUTES_PER_DAY,
  type IdfTimetable,
} from './timetable.ts';

/** The default is often left in place for a file that has another, so the file is asked. */
const SEPARATORS = { Comma: undefined, Semicolon: ';', Tab: '\t', Space: ' ', Fixed: ' ' };

/** Reads each file once, since many schedules are usually columns of the same one. */
export class ColumnFiles {
  private readonly folder: string;
  private readonly tables = new Map<string, CsvRows>();

  constructor(modelPath: string) {
    this.folder = dirname(modelPath);
  }

  read(object: InputObject): IdfTimetable {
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
    return days < DAYS_IN_LEAP_YEAR
      ? weeks.toSpliced(LEAP_DAY_INDEX, 0, weeks[LEAP_DAY_INDEX - 1])
      : weeks;
  }

  private column(object: InputObject, count: number): number[] {
    const name = quoted(object.required('file_name'));
    const column = object.whole('column_number', [1, 1e6]);
    const table = this.tableOf(object);
    const { rows } = table;
    const tally = `${name} has ${rows.length} rows, and ${count} are needed.`;
    if (rows.length < count) object.fail(tally);
    const numberAt = numberReader(table);
    const values = rows.slice(0, count).map((row) => {
      const fault = (): string =>
        `line ${row.line} of ${name} has ${quoted(row.cells[column - 1] ?? '')}`;
      return (
        numberAt(row, column - 1) ?? object.fail(`${fault()} in column ${column}, not a number.`)
      );
    });
    if (rows.length > count) object.warn(`${tally} The rest are not used.`);
    return values;
  }

  private tableOf(object: InputObject): CsvRows {
    const path = this.pathOf(object);
    const skip = object.whole('rows_to_skip_at_top', [0, 1e6], 0);
    const separator = object.choice('column_separator', SEPARATORS, 'Comma');
    const key = JSON.stringify([path, skip, separator]);
    if (!this.tables.has(key)) {
      const text = decodeText(readFileSync(path));
      this.tables.set(key, readRows(text, basename(path), { separator, skip }));
    }
    return this.tables.get(key)!;
  }

  private pathOf(object: InputObject): string {
    const given = object.text('file_name');
    const path = locateNamedFile(given, this.folder);
    if (!path) object.fail(`cannot find ${quoted(given)}. Put it beside this file.`, 'file_name');
    if (statSync(path).size <= LIMITS.fileBytes) return path;
    return object.fail(
      `${quoted(given)} is over the limit of ${LIMITS.fileBytes >> 20} MiB.`,
      'file_name',
    );
  }
}
