/** CONTAM's files of named values over time: continuous (CVF), discrete (DVF) and species (CTM). */
import { Period } from '../../building/file-text/contam-period.ts';
import { DatedRows } from '../../building/file-text/contam-rows.ts';
import { ContamText, quote, type Words } from '../../building/file-text/contam-text.ts';
import { ValueSeries } from './series.ts';

const FILE_HEADINGS = {
  continuous: 'ContinuousValuesFile',
  discrete: 'DiscreteValuesFile',
  species: 'SpeciesFile',
} as const;

export type FileKind = keyof typeof FILE_HEADINGS;

export interface ValuesFile {
  readonly file: string;
  readonly period: Period;
  /** Times are seconds since the period began. */
  readonly columns: ReadonlyMap<string, ValueSeries>;
  /** The time up to which there are values. */
  readonly end: number;
}

type Warn = (message: string) => void;

const DATA_ROW = /^\S+\s+\d+:\d/;

function readNames(text: ContamText, count: number, kind: FileKind): Map<string, Words> {
  const names = new Map<string, Words>();
  while (names.size < count) {
    const line = text.record('its list of names is complete');
    // Only a species file may have several names on a line.
    do {
      const name = line.word('a name');
      if (names.has(name)) line.fail(`${quote(name)} is listed twice. Rename one.`);
      names.set(name, line);
    } while (kind === 'species' && line.left > 0);
  }
  if (names.size > count || (text.peek() !== '' && !DATA_ROW.test(text.peek()))) {
    text.record('').fail(`after the ${count} names, a row must start with a date and a time.`);
  }
  return names;
}

/** Every row has a value for each name, and straight lines join them. */
function readTable(dated: DatedRows, count: number): { series: ValueSeries[]; end: number } {
  const columns = Array.from({ length: count }, (): number[] => []);
  const { rows: times, end } = dated.rest((row, moment) => {
    columns.forEach((column, i) => column.push(row.number(`value ${i + 1} of ${count}`)));
    return moment;
  });
  return { series: columns.map((column) => new ValueSeries(times, column, true)), end };
}

/** Each name comes with its first value, and every row changes one of them. */
function readChanges(text: ContamText, period: Period, names: readonly Words[]): ValueSeries[] {
  const columns = names.map((line) => ({ times: [0], values: [line.number('the first value')] }));
  let moment = 0;
  while (text.peek() !== '') {
    const row = text.record('');
    moment = period.moment(row, moment);
    const { times, values } = columns[row.integer('the number of the name', 1, names.length) - 1];
    times.push(moment);
    values.push(row.number('the value'));
    row.end();
  }
  return columns.map(({ times, values }) => new ValueSeries(times, values, false));
}

export function readValuesFile(
  bytes: Uint8Array,
  file: string,
  kind: FileKind,
  warn: Warn,
): ValuesFile {
  const text = new ContamText(bytes, file);
  text.heading(FILE_HEADINGS[kind]);
  const heading = text.recordOf(3);
  const period = new Period(heading);
  const count = heading.integer('the number of names', 1);
  heading.end();
  const names = readNames(text, count, kind);
  const { series, end } =
    kind === 'discrete'
      ? { series: readChanges(text, period, [...names.values()]), end: Infinity }
      : readTable(new DatedRows(text, period, warn), count);
  return {
    file,
    period,
    end,
    columns: new Map([...names.keys()].map((name, i) => [name, series[i]])),
  };
}
