/** Reads a CSV of values over time: timeseries.csv, or a user's own in that form. */
import { InputError } from '../errors.ts';
import { conversion } from '../units.ts';
import { readClocks, type DateOrder } from './dates.ts';
import { readCsv, type CsvTable } from './table.ts';

export interface SeriesColumn {
  /** `role.port[label]`, where the role and the label are optional. */
  readonly address: string;
  readonly role: string | undefined;
  readonly port: string;
  readonly label: string;
  readonly unit: string;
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
}

/** A label may hold anything, so it reaches to the last closing bracket. */
const HEADING = /^((?:([^.[(]+)\.)?([^[(]*[^[(\s])(?:\[(.*)\])?)(?:\s*\((.*)\)|\s+\[(.*)\])?$/s;
const TIME_HEADING = /^(date|time|date[ _/-]?time|time[ _]?stamp)$/i;

function parseHeading(text: string): Omit<SeriesColumn, 'values'> | undefined {
  const [, address, role, port, label = '', round, square] = HEADING.exec(text) ?? [];
  return address ? { address, role, port, label, unit: round ?? square ?? '1' } : undefined;
}

function numbersOf({ file, header, rows, numberAt }: CsvTable, column: number): Float64Array {
  return Float64Array.from(rows, (row) => {
    const value = numberAt(row, column);
    if (value !== undefined) return value;
    const fault = `"${row.cells[column]}" under ${header.cells[column]} is not a number.`;
    throw new InputError(fault, { file, line: row.line });
  });
}

/** How many columns give the time: one, or a date and a time of day. */
function timeWidth({ file, header, rows }: CsvTable): number {
  const [first, second] = header.cells;
  const width = /^date$/i.test(first) && /^time$/i.test(second) ? 2 : 1;
  if (TIME_HEADING.test(parseHeading(first)?.address ?? '') && rows.length > 0) return width;
  const rule = 'it needs a header like "time,outdoorTemperature (degC)", and rows under it.';
  throw new InputError(rule, { file, line: header.line });
}

function elapsedSeconds(table: CsvTable): Float64Array {
  const { file, header } = table;
  const { unit } = parseHeading(header.cells[0])!;
  const elapsed = numbersOf(table, 0);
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

export function readSeries(bytes: Uint8Array, file: string, dates?: DateOrder): TimeSeries {
  const table = readCsv(bytes, file);
  const { header, rows } = table;
  const width = timeWidth(table);
  const hasCalendar = table.numberAt(rows[0], 0) === undefined;
  const stamps = rows.map(({ cells, line }) => ({ text: cells.slice(0, width).join(' '), line }));
  const times = hasCalendar ? readClocks(stamps, file, dates) : elapsedSeconds(table);
  const early = times.findIndex((time, i) => i > 0 && time <= times[i - 1]);
  if (early > 0) {
    const rule = 'its time must be later than that of the row before.';
    const remedy = 'Sort the rows, and use standard time all year.';
    throw new InputError(`${rule} ${remedy}`, { file, line: rows[early].line });
  }
  const columns = header.cells.slice(width).map((text, i): SeriesColumn => {
    const heading = parseHeading(text);
    if (heading) return { ...heading, values: () => numbersOf(table, width + i) };
    const rule = `write the heading "${text}" as PORT[LABEL] (UNIT).`;
    throw new InputError(rule, { file, line: header.line });
  });
  return { file, headerLine: header.line, hasCalendar, times, columns };
}
