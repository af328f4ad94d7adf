/**
 * A part of a built-in component, such as the fan of an air loop, whose `use` is the user's own. It
 * becomes a role like any other. Its host keeps a built-in stand-in, from the key `like`, and learns
 * of it by the parameter `ownParts`.
 */
import type { DataPath } from '../component/errors.ts';
import { isFileName } from './implementation-file.ts';
import type { Origins } from './origins.ts';
import { childOf, isTree, valueAt, withValue, without, type Tree } from './tree.ts';

const BUILT_IN = /^[a-z]+\/[a-z-]+$/;

function isOwn(part: unknown): part is Tree {
  const use = isTree(part) ? childOf(part, 'use') : undefined;
  if (typeof use !== 'string') return childOf(use, 'command') !== undefined;
  return isFileName(use) || /^[.@]|\.py$|^(equations|replay)$/.test(use);
}

/** The paths of the own parts under a value. */
function ownPartsIn(value: unknown, path: DataPath): DataPath[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => {
    const at = [...path, Array.isArray(value) ? Number(key) : key];
    return isOwn(child) ? [at] : ownPartsIn(child, at);
  });
}

function ownPartsOf({ components }: Tree): DataPath[] {
  return Object.entries(isTree(components) ? components : {}).flatMap(([role, entry]) =>
    BUILT_IN.test(String(childOf(entry, 'use'))) ? ownPartsIn(entry, ['components', role]) : [],
  );
}

/** Where a change swaps a built-in part for an own one, the built-in becomes its `like`. */
export function keepStandIns(before: Tree, changed: Tree): Tree {
  return ownPartsOf(changed).reduce((data, path) => {
    const [old, part] = [valueAt(before, path), valueAt(data, path) as Tree];
    if (!isTree(old) || isOwn(old)) return data;
    const left = Object.keys(old).filter((key) => old[key] === part[key]);
    return withValue(data, path, { like: old, ...without(part, left) }) as Tree;
  }, changed);
}

/** Lets errors in a new role point to where its keys were written. */
export function traceRole(origins: Origins, role: string, data: unknown, source: DataPath): void {
  const { name, folder, prefix, lineOf } = origins.layerOf([...source, 'use']);
  origins.add({
    name,
    folder,
    prefix: ['components', role],
    data,
    lineOf: (path) => lineOf?.([...source, ...path].slice(prefix.length)),
  });
}

/**
 * Gives each own part a role: that of its host with its last two keys, as `hvac-floor1-supplyFan`, or
 * with its name if it stands in a list.
 */
export function liftOwnParts(scenario: Tree, origins: Origins): Tree {
  return ownPartsOf(scenario).reduce((data, path) => {
    const [, host, ...inner] = path;
    const { like = {}, ...entry } = valueAt(data, path) as Tree;
    const name = valueAt(data, [...path.slice(0, -1), 'name']);
    const last = typeof inner.at(-2) === 'number' ? [name ?? inner.at(-1)] : inner.slice(-2);
    const stem = [host, ...last].join('-').replace(/[^\w-]+/g, '_');
    let role = stem;
    while (valueAt(data, ['components', role]) !== undefined) role += '_';
    traceRole(origins, role, entry, path);
    const changes: [DataPath, unknown][] = [
      [path, typeof like === 'string' ? { use: like } : like],
      [['components', host, 'ownParts', role], inner],
      [['components', role], entry],
    ];
    return changes.reduce((tree, [at, value]) => withValue(tree, at, value) as Tree, data);
  }, scenario);
}
