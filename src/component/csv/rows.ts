/** Splits delimited text into cells, as spreadsheets, loggers and scripts write it. */
import { createRequire } from 'node:module';
import type * as CsvParse from 'csv-parse/sync';
import { InputError } from '../errors.ts';

export interface CsvRow {
  /** Trimmed, and without the empty cells at the end of the row. */
  readonly cells: readonly string[];
  readonly line: number;
}

export interface CsvRows {
  readonly file: string;
  readonly separator: string;
  /** All but the blank ones. */
  readonly rows: readonly CsvRow[];
}

/** The comma comes last, since it also stands within the numbers and text of the other forms. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLED_CHARACTERS = 1 << 20;
const SAMPLED_LINES = 200;
/** The line by which Excel is told the separator. */
const DECLARATION = /^"?sep=(.)"?[,;\t]*$/im;

export function commonest(counts: readonly number[]): { count: number; times: number } {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  const [[count, times] = [0, 0]] = [...tally].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
  return { count, times };
}

/** The separator that splits the most lines into the same number of cells. */
function detectSeparator(text: string): string {
  const unquoted = text.slice(0, SAMPLED_CHARACTERS).replace(/"[^"]*"/g, '');
  const lines = unquoted.split('\n', SAMPLED_LINES).map((line) => line.replace(/\t+$/, ''));
  const scores = SEPARATORS.map((separator) => {
    const widths = lines.map((line) => line.split(separator).length);
    return commonest(widths.filter((width) => width > 1)).times;
  });
  const best = Math.max(...scores);
  return best > 0 ? SEPARATORS[scores.indexOf(best)] : ',';
}

/** Drops the quote mark that keeps a spreadsheet from running text like `=1+1`. */
function unguarded(cell: string): string {
  return /^'+[=+\-@]/.test(cell) ? cell.slice(1) : cell;
}

function split(text: string, file: string, delimiter: string, skipped: number): CsvRow[] {
  // Loaded here, since most runs read no CSV.
  const { parse, CsvError } = createRequire(import.meta.url)('csv-parse/sync') as typeof CsvParse;
  const rows: CsvRow[] = [];
  const take = (record: string[], { lines }: { lines: number }): null => {
    const filled = record.slice(0, record.findLastIndex(Boolean) + 1);
    const cells = delimiter === ' ' ? filled.filter(Boolean) : filled;
    if (cells.length > 0) rows.push({ cells: cells.map(unguarded), line: skipped + lines });
    return null;
  };
  try {
    const forgiving = { trim: true, relax_column_count: true, relax_quotes: true };
    parse(text, { ...forgiving, delimiter, record_delimiter: '\n', on_record: take });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? skipped) + 1;
    const remedy = 'Put the whole cell in quotes, and write a quote within it twice.';
    throw new InputError(`a quote is out of place or never closed. ${remedy}`, { file, line });
  }
}

/** `skip` counts lines at the top. The separator is found from the text unless it is given. */
export function readRows(
  text: string,
  file: string,
  { separator, skip = 0 }: { separator?: string; skip?: number } = {},
): CsvRows {
  if (text.includes('\0')) {
    throw new InputError('this is not text. Save the sheet as CSV.', { file });
  }
  const rest = skip === 0 ? text : text.split('\n').slice(skip).join('\n');
  const declaration = DECLARATION.exec(rest.split('\n', 1)[0]);
  const body = rest.slice(declaration?.[0].length ?? 0);
  const used = separator ?? declaration?.[1] ?? detectSeparator(body);
  return { file, separator: used, rows: split(body, file, used, skip) };
}
