/** The cases of a sweep: every combination of one choice from each factor. */
import { readCsv } from '../component/csv/table.ts';
import { InputError } from '../component/errors.ts';
import { displayPath, readUserFile } from '../scenario/files.ts';
import type { Overrides } from '../scenario/overrides.ts';
import { parseYamlValue } from '../scenario/yaml-file.ts';

export const MOST_CASES = 100_000;

/** The column of a table of cases that names them, and sets nothing. */
const NAME_COLUMN = 'name';

/** Values by dotted path. */
type Values = ReadonlyMap<string, unknown>;

interface Choice {
  readonly name?: string;
  readonly values: Values;
}

export interface Factor {
  /** Where it was given, for messages. */
  readonly source: string;
  readonly paths: readonly string[];
  readonly choices: readonly Choice[];
}

export interface Case extends Choice {
  readonly scenario: string;
  readonly weather: string | undefined;
}

export interface SweepDesign {
  readonly scenarios: readonly string[];
  /** Without any, each scenario keeps its own. */
  readonly weathers: readonly string[];
  readonly factors: readonly Factor[];
}

/** One path with a list of values, such as `50 mm, 100 mm`. */
export function gridFactor(path: string, list: string): Factor {
  const source = `--vary ${path}`;
  const values = parseYamlValue(`[${list}]`, { file: source });
  if (!Array.isArray(values) || values.length === 0) {
    throw new InputError('list the values, with commas between them.', { file: source });
  }
  const choices = values.map((value) => ({ values: new Map([[path, value]]) }));
  return { source, paths: [path], choices };
}

/** A CSV file with a path at the head of each column and a case in each row. */
export function tableFactor(path: string): Factor {
  const { file, header, rows, numberAt } = readCsv(readUserFile(path), displayPath(path));
  const columns = header.cells.map((cell) => cell.trim());
  if (columns.includes('') || rows.length === 0) {
    const remedy = 'head each column with a path such as time.step, and put a case in each row.';
    throw new InputError(remedy, { file, line: header.line });
  }
  const choices = rows.map((row) => {
    const entries = columns.flatMap((column, i): [string, unknown][] => {
      if (column === NAME_COLUMN || row.cells[i].trim() === '') return [];
      return [[column, numberAt(row, i) ?? parseYamlValue(row.cells[i], { file, line: row.line })]];
    });
    return { name: row.cells[columns.indexOf(NAME_COLUMN)], values: new Map(entries) };
  });
  return { source: file, paths: columns.filter((column) => column !== NAME_COLUMN), choices };
}

function checkPaths(factors: readonly Factor[], fixed: readonly string[]): void {
  const sources = new Map(fixed.map((path) => [path, '--set']));
  for (const { source, paths } of factors) {
    for (const path of paths) {
      const fault = `${path} is set by ${sources.get(path)} too. Keep one of the two.`;
      if (sources.has(path)) throw new InputError(fault, { file: source });
      sources.set(path, source);
    }
  }
}

/** The last factor changes fastest. `base` holds what all cases share. */
export function listCases({ scenarios, weathers, factors }: SweepDesign, base: Overrides): Case[] {
  checkPaths(factors, Object.keys(base.set ?? {}));
  const climates = weathers.length > 0 ? weathers : [undefined];
  const count = factors.reduce(
    (product, { choices }) => product * choices.length,
    scenarios.length * climates.length,
  );
  if (count > MOST_CASES) {
    throw new InputError(
      `that makes ${count} cases, over the limit of ${MOST_CASES}. Split the sweep.`,
    );
  }
  // A misspelt file should not wait to fail its share of the cases.
  for (const file of [...scenarios, ...weathers]) readUserFile(file);
  return factors.reduce<Case[]>(
    (cases, { choices }) =>
      cases.flatMap((earlier) =>
        choices.map(({ name = earlier.name, values }) => ({
          ...earlier,
          name,
          values: new Map([...earlier.values, ...values]),
        })),
      ),
    scenarios.flatMap((scenario) =>
      climates.map((weather) => ({ scenario, weather, values: new Map() })),
    ),
  );
}

export function overridesOf<Base extends Overrides>({ weather, values }: Case, base: Base): Base {
  return { ...base, weather, set: { ...base.set, ...Object.fromEntries(values) } };
}
