import { InputError } from '../errors.ts';
import { decodeText } from '../text.ts';
import { isNumber, numberReader, type NumberReader } from './numbers.ts';
import { commonest, readRows, type CsvRow } from './rows.ts';

export interface CsvTable {
  readonly file: string;
  readonly header: CsvRow;
  /** Each has as many cells as the header. */
  readonly rows: readonly CsvRow[];
  readonly numberAt: NumberReader;
}

/** Titles are narrower than the table under them. */
function headerIndex(rows: readonly CsvRow[]): number {
  const widths = rows.map(({ cells }) => cells.length);
  const usual = commonest(widths.filter((width) => width > 1)).count;
  const first = rows.findIndex(({ cells }) => cells.length >= usual);
  // Numbers cannot be the header: their rows are too wide for the one above.
  return first > 0 && rows[first].cells.some(isNumber) ? first - 1 : first;
}

/**
 * Reads a user's table with a header, in any encoding and with any usual separator. Blank rows are
 * passed over, as are titles and `# ` comments above the header.
 */
export function readCsv(bytes: Uint8Array, file: string): CsvTable {
  const all = readRows(decodeText(bytes), file);
  const kept = all.rows.slice(all.rows.findIndex(({ cells }) => !/^#(\s|$)/.test(cells[0])));
  const [header, ...body] = kept.slice(headerIndex(kept));
  if (!header) throw new InputError('it is empty. It needs a header, and rows under it.', { file });
  const rows = body.map(({ cells, line }) => {
    const width = header.cells.length;
    if (cells.length === width) return { cells, line };
    if (cells.length < width) return { cells: header.cells.map((_, i) => cells[i] ?? ''), line };
    const fault = `this row has ${cells.length} cells, but the header on line ${header.line} has ${width}.`;
    const remedy = `Put quotes round a cell that holds ${JSON.stringify(all.separator)}.`;
    throw new InputError(`${fault} ${remedy}`, { file, line });
  });
  return { file, header, rows, numberAt: numberReader({ ...all, rows }) };
}
