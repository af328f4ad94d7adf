/** The plain data of the scenario, which remembers the lines that it came from. */
import type { DataPath } from '../../../src/component/index.ts';
import type { InputObject } from './file/input-object.ts';

export type Data = Readonly<Record<string, unknown>>;

const lines = new WeakMap<object, number>();

/** Leaves out what is undefined or has no members, so that the scenario says only what matters. */
export function compact(data: Data): Data {
  const matters = (value: unknown): boolean =>
    value !== undefined && (typeof value !== 'object' || Object.keys(value ?? {}).length > 0);
  return Object.fromEntries(Object.entries(data).filter(([, value]) => matters(value)));
}

/** Records that a set of keys or a list comes from this object. */
export function tracedTo<Value>({ line }: InputObject, value: Value): Value {
  if (typeof value === 'object' && value !== null) lines.set(value, line);
  return value;
}

export function dataFrom(source: InputObject, data: Data): Data {
  return tracedTo(source, compact(data));
}

/** The line of the innermost object that holds the value at `path`. */
export function lineOf(scenario: Data, path: DataPath): number | undefined {
  let line: number | undefined;
  let value: unknown = scenario;
  for (const key of path) {
    value = Object.hasOwn(value as object, key) ? (value as Data)[key] : undefined;
    if (typeof value !== 'object' || value === null) break;
    line = lines.get(value) ?? line;
  }
  return line;
}

/** Undefined in place of a value that is the scenario's default anyway. */
export function unless<Value>(usual: Value, value: Value): Value | undefined {
  return value === usual ? undefined : value;
}

/** For a figure that we calculated: as many digits as a reader can bear. */
export function rounded(value: number): number {
  return Number(value.toPrecision(6));
}

/** Items by name. A name that repeats gets a number. */
export function byName(items: Iterable<readonly [string, Data]>): Data {
  const named = new Map<string, Data>();
  const repeats = new Map<string, number>();
  for (const [given, item] of items) {
    // A name like "power" would read as one of the item's own keys.
    const stem = given.replace(/^[a-z](?=[a-zA-Z]*$)/, (it) => it.toUpperCase()) || 'Unnamed';
    let name = stem;
    while (named.has(name)) {
      repeats.set(stem, (repeats.get(stem) ?? 1) + 1);
      name = `${stem} ${repeats.get(stem)}`;
    }
    named.set(name, item);
  }
  return Object.fromEntries(named);
}

/** Definitions, such as materials, that are converted when something first uses them. */
export class Definitions {
  private readonly members = new Map<string, unknown>();

  /** Returns the name, to refer to it by. */
  define(name: string, convert: () => unknown): string {
    if (!this.members.has(name)) this.members.set(name, convert());
    return name;
  }

  get data(): Data {
    return Object.fromEntries(this.members);
  }
}

/** One member of a collection of a zone, such as its `lights`. */
export interface Item {
  readonly zone: InputObject;
  readonly key: string;
  readonly object: InputObject;
  readonly data: Data;
}
