import {
  InputError,
  type DataPath,
  type Imported,
  type Problem,
} from '../../../src/component/index.ts';

const MOST_REFUSALS = 12;

export type Data = Record<string, unknown>;

/** Something that stands on a line of the project. */
interface Located {
  readonly line: number;
}

/** A member of one of a component's collections. */
export type Entry<Value = Data> = readonly [name: string, origin: Located, value: Value];

/** What a conversion has to say beside the scenario, and where the scenario's values came from. */
export class Findings {
  private readonly file: string;
  private readonly warnings = new Set<string>();
  private readonly notes = new Set<string>();
  private readonly refusals = new Map<string, Problem>();
  private readonly lines = new Map<string, number>();

  constructor(file: string) {
    this.file = file;
  }

  /** For what would change the results too much to go on. All are reported together. */
  refuse({ line }: Located, message: string): undefined {
    this.refusals.set(`${line} ${message}`, { message, file: this.file, line });
  }

  /** For what may change the results a little. */
  warn(message: string): void {
    this.warnings.add(message);
  }

  /** For what does not change them. */
  note(message: string): void {
    this.notes.add(message);
  }

  noteUnused(kind: string, items: readonly { name: string; type: string }[]): void {
    const names = items.map(({ name, type }) => `${name} (${type})`).join(', ');
    if (items.length > 0) this.note(`${kind} that are not in use are left out: ${names}.`);
  }

  locate(path: DataPath, { line }: Located): void {
    this.lines.set(JSON.stringify(path), line);
  }

  /** The entries of a component's collection, each remembered with its line. */
  collect(role: string, key: string, entries: Iterable<Entry<unknown>>): Data {
    const pairs = [...entries].map(([name, origin, value]) => {
      this.locate(['components', role, key, name], origin);
      return [name, value];
    });
    return Object.fromEntries(pairs);
  }

  conclude(scenario: Data): Imported {
    const problems = [...this.refusals.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    const hidden = problems.splice(MOST_REFUSALS).length;
    if (hidden > 0) problems.push({ message: `and ${hidden} more.` });
    if (problems.length > 0) throw new InputError(problems);
    return {
      scenario: tidy(scenario) as Data,
      warnings: [...this.warnings],
      notes: [...this.notes],
      lineOf: (path) => this.lineOf(path.map(String)),
    };
  }

  private lineOf(path: readonly string[]): number | undefined {
    if (path.length === 0) return undefined;
    return this.lines.get(JSON.stringify(path)) ?? this.lineOf(path.slice(0, -1));
  }
}

/** Drops what is undefined or empty, and the round-off that arithmetic left in numbers. */
function tidy(value: unknown): unknown {
  if (typeof value === 'number') return Number(value.toPrecision(12));
  if (Array.isArray(value)) return value.map(tidy);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value)
    .map(([key, it]) => [key, tidy(it)])
    .filter(([, it]) => it !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
