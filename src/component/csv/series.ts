/** Reads a CSV of values over time: timeseries.csv, or a user's own in that form. */
import { InputError } from '../errors.ts';
import { conversion } from '../units.ts';
import { readClocks, type DateOrder, type Stamp } from './dates.ts';
import { isNumber } from './numbers.ts';
import { readCsv, type CsvTable } from './table.ts';

export interface SeriesColumn {
  /** `role.port[label]`, where the role and the label are optional. */
  readonly address: string;
  readonly role: string | undefined;
  readonly port: string;
  readonly label: string;
  /** `1` if the heading has none. */
  readonly unit: string;
  readonly hasUnit: boolean;
  /** Reads the column, which is checked only if it is used. */
  values(): Float64Array;
}

export interface TimeSeries {
  readonly file: string;
  readonly headerLine: number;
  /** Whether times are clocks, or seconds from the start of the run. */
  readonly hasCalendar: boolean;
  readonly times: Float64Array;
  readonly columns: readonly SeriesColumn[];
  /** The headings of columns that have no unit and no number, which are left out. */
  readonly remarks: readonly string[];
}

/** A label may hold anything, so it reaches to the last closing bracket. */
const HEADING = /^((?:([^.[(]+)\.)?([^[(]*[^[(\s])(?:\[(.*)\])?)(?:\s*\((.*)\)|\s+\[(.*)\])?$/s;
const TIME_HEADING = /^(date|time|date[ _/-]?time|time[ _]?stamp)$/;

function parseHeading(text: string): Omit<SeriesColumn, 'values'> | undefined {
  const [, address, role, port, label = '', round, square] = HEADING.exec(text) ?? [];
  const unit = round ?? square;
  if (!address) return undefined;
  return { address, role, port, label, unit: unit ?? '1', hasUnit: unit !== undefined };
}

function numbersOf({ file, header, rows, numberAt }: CsvTable, column: number): Float64Array {
  return Float64Array.from(rows, (row) => {
    const value = numberAt(row, column);
    if (value !== undefined) return value;
    const fault = `"${row.cells[column]}" under ${header.cells[column]} is not a number.`;
    throw new InputError(fault, { file, line: row.line });
  });
}

/** The columns that give the time: one, or a date and then a time of day. */
function timeColumns({ file, header, rows }: CsvTable): number[] {
  const names = header.cells.map((text) => parseHeading(text)?.address.toLowerCase() ?? '');
  const at = names.findIndex((name) => TIME_HEADING.test(name));
  if (at < 0 || rows.length === 0) {
    const rule = 'it needs a header like "time,outdoorTemperature (degC)", and rows under it.';
    throw new InputError(rule, { file, line: header.line });
  }
  return names[at] === 'date' && names[at + 1] === 'time' ? [at, at + 1] : [at];
}

function elapsedSeconds(table: CsvTable, column: number): Float64Array {
  const { file, header } = table;
  const { unit } = parseHeading(header.cells[column])!;
  const elapsed = numbersOf(table, column);
  try {
    const { scale } = conversion(unit === '1' ? 's' : unit, 's');
    return elapsed.map((time) => time * scale);
  } catch {
    throw new InputError(`"${unit}" is not a unit of time, like s or h.`, {
      file,
      line: header.line,
    });
  }
}

function stampsOf({ rows }: CsvTable, columns: readonly number[]): Stamp[] {
  return rows.map(({ cells, line }) => ({ text: columns.map((i) => cells[i]).join(' '), line }));
}

function checkOrder({ file, rows }: CsvTable, times: Float64Array): void {
  const early = times.findIndex((time, i) => i > 0 && time <= times[i - 1]);
  if (early < 0) return;
  const rule = 'its time must be later than that of the row before.';
  const remedy = 'Sort the rows, and use standard time all year.';
  throw new InputError(`${rule} ${remedy}`, { file, line: rows[early].line });
}

function seriesColumn(table: CsvTable, column: number): SeriesColumn {
  const { file, header } = table;
  const heading = parseHeading(header.cells[column]);
  if (heading) return { ...heading, values: () => numbersOf(table, column) };
  const rule = `write the heading "${header.cells[column]}" as PORT[LABEL] (UNIT).`;
  throw new InputError(rule, { file, line: header.line });
}

export function readSeries(bytes: Uint8Array, file: string, dates?: DateOrder): TimeSeries {
  const table = readCsv(bytes, file);
  const { header, rows } = table;
  const when = timeColumns(table);
  // A number under "date" is a spreadsheet's count of days, and must not pass for seconds.
  const hasCalendar = /^date/i.test(header.cells[when[0]]) || !isNumber(rows[0].cells[when[0]]);
  const times = hasCalendar
    ? readClocks(stampsOf(table, when), file, dates)
    : elapsedSeconds(table, when[0]);
  checkOrder(table, times);
  const others = [...header.cells.keys()].filter((i) => !when.includes(i));
  const isText = (i: number): boolean => !rows.some(({ cells }) => isNumber(cells[i]));
  const remarks = others.filter((i) => !/[)\]]$/.test(header.cells[i]) && isText(i));
  return {
    file,
    headerLine: header.line,
    hasCalendar,
    times,
    columns: others.filter((i) => !remarks.includes(i)).map((i) => seriesColumn(table, i)),
    remarks: remarks.map((i) => header.cells[i]).filter(Boolean),
  };
}
