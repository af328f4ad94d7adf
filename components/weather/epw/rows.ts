/** The data rows of an EnergyPlus weather file. */
import { formatMonthDay, isLeapDay, type MonthDay } from '../../../src/component/index.ts';
import { parseNumber } from '../../building/file-text/spellings.ts';
import { FIELDS, type FieldName } from './fields.ts';
import type { Header } from './header.ts';
import { excerpt, unquote, type Lines } from './lines.ts';

export interface EpwRows {
  /** Each day with the year that its first row gives. */
  readonly dates: readonly (MonthDay & { readonly year: number })[];
  /** NaN where a value is missing or impossible. */
  readonly values: Readonly<Record<FieldName, Float64Array>>;
  /** The line of the file that each row is on. */
  readonly lineNumbers: Uint32Array;
  /** The lines of the rows that have fewer or more fields than the first. */
  readonly ragged: readonly number[];
}

const TIME_LABELS = ['year', 'month', 'day', 'hour'];
const [YEAR, MONTH, DAY, HOUR] = TIME_LABELS.keys();
const MEASUREMENTS = Object.values(FIELDS);
const LEAST_FIELDS = FIELDS.windSpeed.position + 1;

/** By position; undefined for a field that is not read. */
const LABELS = Array.from(
  { length: FIELDS.rainHours.position + 1 },
  (_, at) => TIME_LABELS.at(at) ?? MEASUREMENTS.find(({ position }) => position === at)?.label,
);

const [COMMA, MINUS, POINT, ZERO] = [...',-.0'].map((character) => character.charCodeAt(0));
/** With more digits than this, summing them is no longer exact. */
const MOST_DIGITS = 15;

/** The general and slow way to read a field. An empty one is missing. */
function readUnusual(lines: Lines, from: number, to: number, position: number): number {
  const text = unquote(lines.text.slice(from, to));
  const value = parseNumber(text) ?? NaN;
  if (!Number.isNaN(value) || /^(|nan)$/i.test(text)) return value;
  return lines.fail(
    `${LABELS[position]} (field ${position + 1}) must be a number, not ${excerpt(text)}. ` +
      'Correct it, or leave the field empty if the value is missing.',
  );
}

/**
 * Reads the current line into `row` and returns its number of fields. Plain decimals are summed
 * digit by digit, which is several times faster than splitting the line into strings.
 */
function scanRow(lines: Lines, row: Float64Array): number {
  const { text, end } = lines;
  let position = 0;
  for (let at = lines.start; at <= end; at++, position++) {
    const start = at;
    if (position >= LABELS.length || LABELS[position] === undefined) {
      const comma = text.indexOf(',', at);
      at = comma < 0 || comma > end ? end : comma;
      continue;
    }
    let digits = 0;
    let whole = 0;
    let divisor = 0;
    let sign = 1;
    let isPlain = true;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === COMMA) break;
      if (code >= ZERO && code <= ZERO + 9) {
        whole = 10 * whole + (code - ZERO);
        divisor *= 10;
        digits++;
      } else if (code === POINT && divisor === 0) divisor = 1;
      else if (code === MINUS && at === start) sign = -1;
      else isPlain = false;
    }
    row[position] =
      isPlain && digits > 0 && digits <= MOST_DIGITS
        ? (sign * whole) / (divisor || 1)
        : readUnusual(lines, start, at, position);
  }
  return position;
}

/** Reads rows one at a time, and refuses any that is not the one that the header calls for. */
class RowReader {
  readonly row = new Float64Array(LABELS.length).fill(NaN);
  readonly ragged: number[] = [];
  private readonly lines: Lines;
  /** The number of fields in the first row, and in the narrowest before the present one. */
  private width = 0;
  private narrowest = Infinity;
  private fields = Infinity;
  private hasRow = false;

  constructor(lines: Lines) {
    this.lines = lines;
    this.advance();
  }

  isAt({ month, day }: MonthDay): boolean {
    return this.hasRow && this.row[MONTH] === month && this.row[DAY] === day;
  }

  require(date: MonthDay, hour: number): void {
    if (this.isAt(date) && this.row[HOUR] === hour) return;
    const wanted = `${formatMonthDay(date)} hour ${hour}`;
    if (!this.hasRow) {
      this.lines.fail(
        `the file ends before ${wanted}, which DATA PERIODS says it covers: it is truncated. ` +
          'Download or export it again, or end it on a whole day and give that date in DATA PERIODS.',
      );
    }
    this.lines.fail(
      `expected ${wanted} but found ${this.describe()}. Rows must follow each other through hours ` +
        '1 to 24, with the dates and rows an hour of DATA PERIODS. Restore the row or correct the header.',
    );
  }

  requireEnd(): void {
    if (!this.hasRow) return;
    this.lines.fail(
      `the row for ${this.describe()} lies after the end date in DATA PERIODS. Correct that date ` +
        'or remove the extra rows; split a file of several years into one for each.',
    );
  }

  advance(): void {
    this.hasRow = this.lines.advance();
    if (!this.hasRow) {
      // Only in the last row do fields that are lacking tell of a cut, perhaps within a number.
      if (this.fields < this.narrowest && this.narrowest < Infinity)
        this.refuseWidth(this.narrowest);
      return;
    }
    this.narrowest = Math.min(this.narrowest, this.fields);
    this.fields = scanRow(this.lines, this.row);
    this.width ||= Math.max(this.fields, LEAST_FIELDS);
    if (this.fields < LEAST_FIELDS) this.refuseWidth(this.width);
    if (this.fields === this.width) return;
    this.row.fill(NaN, this.fields);
    this.ragged.push(this.lines.number);
  }

  private refuseWidth(expected: number): never {
    return this.lines.fail(
      `the row has ${this.fields} fields where ${expected} are expected: the file is truncated or ` +
        'damaged. Repair the row, or download or export the file again.',
    );
  }

  private describe(): string {
    return `${formatMonthDay({ month: this.row[MONTH], day: this.row[DAY] })} hour ${this.row[HOUR]}`;
  }
}

function store(row: Float64Array, columns: readonly Float64Array[], index: number): void {
  for (let field = 0; field < columns.length; field++) {
    const { position, min, max } = MEASUREMENTS[field];
    const value = row[position];
    columns[field][index] = value >= min && value <= max ? value : NaN;
  }
}

/** The minute field is not read: writers disagree on it, so rows are placed by their order. */
export function readEpwRows(lines: Lines, header: Header): EpwRows {
  const recordsPerDay = 24 * header.recordsPerHour;
  const capacity = header.dates.length * recordsPerDay;
  const columns = MEASUREMENTS.map(() => new Float64Array(capacity));
  const lineNumbers = new Uint32Array(capacity);
  const reader = new RowReader(lines);
  const dates = [];
  let count = 0;
  for (const date of header.dates) {
    if (isLeapDay(date) && !reader.isAt(date) && header.dates.length > 1) continue;
    dates.push({ ...date, year: reader.row[YEAR] });
    for (let record = 0; record < recordsPerDay; record++, count++) {
      reader.require(date, Math.floor(record / header.recordsPerHour) + 1);
      store(reader.row, columns, count);
      lineNumbers[count] = lines.number;
      reader.advance();
    }
  }
  reader.requireEnd();
  const entries = Object.keys(FIELDS).map((name, at) => [name, columns[at].subarray(0, count)]);
  return { dates, values: Object.fromEntries(entries), lineNumbers, ragged: reader.ragged };
}
