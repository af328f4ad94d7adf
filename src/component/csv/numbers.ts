/** Numbers in the cells of a table, with a decimal point or a decimal comma. */
import { InputError } from '../errors.ts';
import type { CsvRow, CsvRows } from './rows.ts';

type Mark = '.' | ',';

const FORMS: Readonly<Record<Mark, RegExp>> = {
  '.': /^[-+]?((\d+|[1-9]\d{0,2}([,'’\s]\d{3})+)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ',': /^[-+]?((\d+|[1-9]\d{0,2}([.'’\s]\d{3})+)(,\d*)?|,\d+)(e[-+]?\d+)?$/i,
};
/** A mark before exactly three digits may be a decimal mark or may group thousands. */
const TWO_READINGS = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;

function read(text: string, mark: Mark): number | undefined {
  if (!FORMS[mark].test(text)) return undefined;
  const value = Number(text.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '').replace(',', '.'));
  return Number.isFinite(value) ? value : undefined;
}

export function isNumber(text: string): boolean {
  return FORMS['.'].test(text) || FORMS[','].test(text);
}

/** The mark that the table's other numbers use, or else the one that goes with its separator. */
function decimalMark({ rows, separator }: CsvRows): Mark | undefined {
  const shows = (mark: Mark, other: Mark): boolean =>
    rows.some(({ cells }) =>
      cells.some(
        (cell) => cell.includes(mark) && FORMS[mark].test(cell) && !FORMS[other].test(cell),
      ),
    );
  const [point, comma] = [shows('.', ','), shows(',', '.')];
  if (point && comma) return undefined;
  return comma || (!point && separator === ';') ? ',' : '.';
}

/** Gives undefined for a cell that is no number, and refuses one that could be two. */
export type NumberReader = (row: CsvRow, column: number) => number | undefined;

export function numberReader(table: CsvRows): NumberReader {
  let decimal: { mark: Mark | undefined } | undefined;
  return ({ cells, line }, column) => {
    const text = (cells[column] ?? '').replace('−', '-');
    const mark = TWO_READINGS.exec(text)?.[1] as Mark | undefined;
    if (!mark) return read(text, '.') ?? read(text, ',');
    decimal ??= { mark: decimalMark(table) };
    if (mark === decimal.mark) return read(text, mark);
    const readings = `"${text}" could be ${text.replace(mark, '')} or ${read(text, mark)}.`;
    const remedy = 'Save the numbers without thousands separators, or with one more decimal.';
    throw new InputError(`${readings} ${remedy}`, { file: table.file, line });
  };
}
