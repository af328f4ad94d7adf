/** The rows of a sweep, for its CSV file and its report. */
import { csvText } from '../results/csv.ts';
import { amountOf } from './amount.ts';
import type { Case } from './cases.ts';
import type { CaseResult } from './result.ts';

type Cell = string | number | undefined;

export interface SweepColumn {
  readonly name: string;
  readonly unit: string;
  /** By case. */
  readonly cells: readonly Cell[];
}

export interface SweepTable {
  /** What tells the cases apart: their name, scenario, weather and values. */
  readonly inputs: readonly SweepColumn[];
  readonly statuses: readonly (CaseResult['status'] | 'unfinished')[];
  readonly figures: readonly SweepColumn[];
  readonly messages: readonly (readonly string[])[];
}

/** Values that all have one unit become numbers, under a heading with that unit. */
function valueColumn(name: string, values: readonly unknown[]): SweepColumn {
  const units = new Set(
    values.filter((value) => value !== undefined).map((it) => amountOf(it)?.unit),
  );
  const [unit] = units;
  if (units.size === 1 && unit !== undefined) {
    return { name, unit, cells: values.map((value) => amountOf(value)?.number) };
  }
  const cellOf = (value: unknown): Cell =>
    typeof value === 'string' || typeof value === 'number' ? value : JSON.stringify(value);
  return { name, unit: '', cells: values.map(cellOf) };
}

function inputColumns(cases: readonly Case[]): SweepColumn[] {
  const paths = new Set(cases.flatMap(({ values }) => [...values.keys()]));
  const labels = (['name', 'scenario', 'weather'] as const)
    .map((name) => ({ name, unit: '', cells: cases.map((one) => one[name]) }))
    .filter(({ cells }) => cells.some((cell) => cell !== undefined));
  const valuesAt = (path: string): unknown[] => cases.map(({ values }) => values.get(path));
  return [...labels, ...[...paths].map((path) => valueColumn(path, valuesAt(path)))];
}

function headingOf({ name, unit }: Omit<SweepColumn, 'cells'>): string {
  return unit ? `${name} (${unit})` : name;
}

function figureColumns(results: readonly (CaseResult | undefined)[]): SweepColumn[] {
  const columns = new Map<string, SweepColumn & { cells: Cell[] }>();
  results.forEach((result, row) => {
    for (const { name, unit, value } of result?.figures ?? []) {
      const heading = headingOf({ name, unit });
      const column = columns.get(heading) ?? {
        name,
        unit,
        cells: results.map((): Cell => undefined),
      };
      column.cells[row] = value ?? undefined;
      columns.set(heading, column);
    }
  });
  return [...columns.values()];
}

/** `results` is by case, and undefined for those that have not finished. */
export function tabulate(
  cases: readonly Case[],
  results: readonly (CaseResult | undefined)[],
): SweepTable {
  return {
    inputs: inputColumns(cases),
    statuses: results.map((result) => result?.status ?? 'unfinished'),
    figures: figureColumns(results),
    messages: results.map((result) => result?.messages ?? []),
  };
}

export function sweepCsv({ inputs, statuses, figures, messages }: SweepTable): string {
  const columns: SweepColumn[] = [
    { name: 'case', unit: '', cells: statuses.map((_, row) => row + 1) },
    ...inputs,
    { name: 'status', unit: '', cells: statuses },
    ...figures,
    {
      name: 'messages',
      unit: '',
      cells: messages.map((all) => all.join(' ').replaceAll('\n', ' ')),
    },
  ];
  const line = (cells: readonly Cell[]): string =>
    `${cells.map((cell) => (typeof cell === 'string' ? csvText(cell) : cell)).join(',')}\n`;
  const rows = statuses.map((_, row) => line(columns.map(({ cells }) => cells[row])));
  return line(columns.map(headingOf)) + rows.join('');
}
