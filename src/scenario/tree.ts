/** Plain data, as YAML and JSON give it. Nothing here changes its arguments. */
import { InputError, formatPath, type DataPath } from '../component/errors.ts';

export type Tree = Readonly<Record<string, unknown>>;

export function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function childOf(value: unknown, key: string | number): unknown {
  const isParent = typeof value === 'object' && value !== null && Object.hasOwn(value, key);
  return isParent ? (value as Tree)[key] : undefined;
}

export function valueAt(value: unknown, path: DataPath): unknown {
  return path.reduce(childOf, value);
}

export function without(tree: Tree, keys: readonly string[]): Tree {
  return Object.fromEntries(Object.entries(tree).filter(([key]) => !keys.includes(key)));
}

/** Maps merge key by key, anything else replaces, and null deletes an inherited key. */
export function merge(base: unknown, change: unknown): unknown {
  if (!isTree(base) || !isTree(change)) return change;
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(change)) {
    if (value === null && merged.has(key)) merged.delete(key);
    else merged.set(key, merge(merged.get(key), value));
  }
  return Object.fromEntries(merged);
}

/** Replaces the value at `path`, making maps on the way. Null deletes it. */
export function withValue(root: unknown, path: DataPath, value: unknown, depth = 0): unknown {
  if (depth === path.length) return value;
  const key = path[depth];
  const child = withValue(childOf(root, key), path, value, depth + 1);
  const here = formatPath(path.slice(0, depth));
  if (Array.isArray(root)) {
    if (!/^\d+$/.test(String(key)) || Number(key) > root.length) {
      throw new InputError(
        `${here} is a list of ${root.length}. Use an index from 0, not "${key}".`,
      );
    }
    return child === null ? root.toSpliced(Number(key), 1) : root.toSpliced(Number(key), 1, child);
  }
  if (root !== undefined && !isTree(root)) {
    throw new InputError(`${here} is a single value, so it has no key "${key}".`);
  }
  if (child !== null) return { ...root, [key]: child };
  if (childOf(root, key) === undefined) throw new InputError(`there is no "${key}" to remove.`);
  return without(root ?? {}, [String(key)]);
}

/** Rebuilds the data with every string replaced. */
export function mapStrings(
  value: unknown,
  replace: (text: string, path: DataPath) => unknown,
  path: DataPath = [],
): unknown {
  if (typeof value === 'string') return replace(value, path);
  if (Array.isArray(value)) return value.map((item, i) => mapStrings(item, replace, [...path, i]));
  if (!isTree(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapStrings(item, replace, [...path, key])]),
  );
}
