/** Reads a CSV of values over time, in the form of timeseries.csv. */
import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../src/component/index.ts';

export interface Column {
  /** `role.port[label]`, where the role and the label are optional. */
  readonly address: string;
  readonly role: string | undefined;
  readonly port: string;
  readonly label: string;
  readonly unit: string;
  /** Reads the column, which is checked only if it is played. */
  values(): Float64Array;
}

export interface Table {
  readonly file: string;
  /** Whether times are clocks, or seconds from the start of the run. */
  readonly hasCalendar: boolean;
  readonly times: Float64Array;
  readonly columns: readonly Column[];
}

interface Row {
  readonly record: readonly string[];
  readonly info: { readonly lines: number };
}

const HEADING = /^((?:([^.[]+)\.)?([^[]+?)(?:\[(.*)\])?)(?: \((.*)\))?$/s;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const DATE_AND_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)$/;

function readRows(text: string, file: string): Row[] {
  try {
    return parse(text, { info: true, trim: true, skip_empty_lines: true }) as unknown as Row[];
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`this is not valid CSV: ${error.message}.`, {
      file,
      line: Number(error.lines),
    });
  }
}

function toClock(text: string): number {
  const [, date, time] = DATE_AND_TIME.exec(text) ?? [];
  const midnight = new Date(`${date}T00:00Z`);
  // Date takes 30 February for a day in March.
  return midnight.toJSON()?.startsWith(date) ? Date.parse(`${date}T${time}Z`) / 1000 : NaN;
}

function toNumber(text: string): number {
  return NUMBER.test(text) ? Number(text) : NaN;
}

export function readTable(text: string, file: string): Table {
  const [head, ...rows] = readRows(text, file);
  const refuse = (message: string, row?: Row): never => {
    throw new InputError(message, { file, line: row?.info.lines });
  };
  if (head?.record[0] !== 'time' || head.record.length < 2 || rows.length === 0) {
    refuse('it needs a header like "time,outdoorTemperature (degC)", and rows under it.', head);
  }
  const read = (index: number, convert: (text: string) => number, form: string): Float64Array =>
    Float64Array.from(rows, (row) => {
      const value = convert(row.record[index]);
      if (Number.isFinite(value)) return value;
      return refuse(`"${row.record[index]}" under ${head.record[index]} is not ${form}.`, row);
    });
  const hasCalendar = !NUMBER.test(rows[0].record[0]);
  const times = hasCalendar
    ? read(0, toClock, 'a local standard time like 2017-01-31T13:00:00')
    : read(0, toNumber, 'a number of seconds');
  const early = times.findIndex((time, i) => i > 0 && time <= times[i - 1]);
  if (early > 0) refuse('its time must be later than that of the row before.', rows[early]);
  const columns = head.record.slice(1).map((heading, i): Column => {
    const [, address, role, port, label = '', unit = '1'] =
      HEADING.exec(heading) ??
      refuse(`write the heading "${heading}" as PORT[LABEL] (UNIT).`, head);
    return { address, role, port, label, unit, values: () => read(i + 1, toNumber, 'a number') };
  });
  return { file, hasCalendar, times, columns };
}
