/** What changed between the scenarios of two runs. */
import { isDeepStrictEqual } from 'node:util';
import { formatPath, type DataPath } from '../component/errors.ts';
import { childOf, isTree } from '../scenario/tree.ts';

/** A key whose value differs. A scenario that lacks the key has no value. */
export interface Change {
  readonly key: string;
  readonly first?: unknown;
  readonly second?: unknown;
}

const WIDEST_VALUE = 60;

function sharedShapeKeys(first: unknown, second: unknown): DataPath | undefined {
  if (isTree(first) && isTree(second)) return Object.keys({ ...first, ...second });
  const areLikeLists =
    Array.isArray(first) && Array.isArray(second) && first.length === second.length;
  return areLikeLists ? [...first.keys()] : undefined;
}

export function changesBetween(first: unknown, second: unknown, path: DataPath = []): Change[] {
  const keys = sharedShapeKeys(first, second);
  if (!keys)
    return isDeepStrictEqual(first, second) ? [] : [{ key: formatPath(path), first, second }];
  return keys.flatMap((key) =>
    changesBetween(childOf(first, key), childOf(second, key), [...path, key]),
  );
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isTree(value)) return String(value);
  const entries = Object.entries(value).map(([key, item]) => `${key}: ${inline(item)}`);
  return `{ ${entries.join(', ')} }`;
}

/** A change as a row of a table. Long text keeps its end, where a path has its file. */
export function cellsOfChange({ key, first, second }: Change): string[] {
  const shown = (value: unknown): string => {
    const text = value === undefined ? 'not given' : inline(value);
    if (text.length <= WIDEST_VALUE) return text;
    return typeof value === 'string'
      ? `…${text.slice(-WIDEST_VALUE)}`
      : `${text.slice(0, WIDEST_VALUE)}…`;
  };
  return [key, shown(first), shown(second)];
}
