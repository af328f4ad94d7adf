/** A scenario in one piece with all that it reads, so that it runs on another machine. */
import { basename, isAbsolute } from 'node:path';
import type { DataPath } from '../../component/errors.ts';
import type { Assembly } from '../../master/plan/assemble.ts';
import { displayPath, readUserFile } from '../../scenario/files.ts';
import type { Scenario } from '../../scenario/load.ts';
import { escapeReferences } from '../../scenario/parameters.ts';
import { childOf, isTree, mapStrings, valueAt, type Tree } from '../../scenario/tree.ts';

export interface Portable {
  /** With its references to parameters. */
  readonly scenario: Tree;
  /** The texts that stand for files or folders, and the contents of the files. */
  readonly names: readonly string[];
  readonly contents: ReadonlyMap<string, Uint8Array>;
  /** The absolute path of each module of the user's, by the text that stands for it. */
  readonly modules: ReadonlyMap<string, string>;
}

/** Refuses what depends on this machine, or on others. */
export function checkPortable({ settings, origins, data }: Scenario): void {
  const refuse = (path: DataPath, what: string, remedy: string): never => {
    throw origins.error(path, `an export cannot hold ${what}. ${remedy}`);
  };
  const warmStart = ['time', 'warmup', 'from'];
  if (valueAt(data, warmStart) !== undefined) refuse(warmStart, 'a warm start', 'Remove the key.');
  if (/\.m?[jt]s$/.test(settings.coupling.scheme)) {
    refuse(['coupling', 'scheme'], 'a scheme of your own', 'Name a built-in one.');
  }
  for (const [role, { use, at }] of Object.entries(settings.components)) {
    if (at !== undefined) refuse(['components', role, 'at'], 'a host', 'Remove the key.');
    if (typeof use === 'string') continue;
    refuse(['components', role, 'use'], 'a program', 'Swap it for a module, equations or an FMU.');
  }
}

/** Puts back the references that `resolved` has lost, except where they led to a file. */
function withReferences(resolved: unknown, template: unknown, names: readonly string[]): unknown {
  if (typeof template === 'string' && template.includes('${')) {
    const text = JSON.stringify(resolved);
    if (!names.some((name) => text.includes(JSON.stringify(name)))) return template;
  }
  const restore = (value: unknown, key: string | number): unknown =>
    withReferences(value, childOf(template, key), names);
  if (Array.isArray(resolved)) return resolved.map(restore);
  if (!isTree(resolved)) return escapeReferences(resolved);
  return Object.fromEntries(Object.entries(resolved).map(([key, it]) => [key, restore(it, key)]));
}

function parametersUsedIn(data: Tree, all: unknown): Tree {
  const used = new Map<string, unknown>();
  const visit = (value: unknown): void => {
    for (const [, name] of JSON.stringify(value).matchAll(/(?<!\$)\$\{([^{}]*)\}/g)) {
      if (used.has(name) || childOf(all, name) === undefined) continue;
      used.set(name, childOf(all, name));
      visit(used.get(name));
    }
  };
  visit(data);
  return Object.fromEntries(used);
}

/** `resolved` is the assembly's, or a part of it. `template` has the references to parameters. */
export function makePortable(resolved: Tree, { requests }: Assembly, template?: Tree): Portable {
  const names = new Map<string, string>();
  const contents = new Map<string, Uint8Array>();
  const modules = new Map<string, string>();
  const components = mapStrings(resolved.components, (text, [role, key]) => {
    if (!isAbsolute(text)) return text;
    const name = names.get(text) ?? `files/${names.size + 1}/${basename(text)}`;
    const shown = displayPath(text);
    const shipped = Object.entries(requests.find((it) => it.role === role)?.files ?? {}).filter(
      ([own]) => own === shown || own.startsWith(`${shown}/`),
    );
    if (key !== 'use' && shipped.length === 0) return text;
    for (const [own, bytes] of shipped) contents.set(name + own.slice(shown.length), bytes);
    if (key === 'use' && /\.fmu$/i.test(text)) contents.set(name, readUserFile(text));
    else if (key === 'use') modules.set(name, text);
    names.set(text, name);
    return name;
  });
  const all = [...names.values()];
  const moved = { ...resolved, components };
  const scenario = template ? (withReferences(moved, template, all) as Tree) : moved;
  const parameters = template ? parametersUsedIn(scenario, template.parameters) : {};
  return {
    scenario: Object.keys(parameters).length > 0 ? { ...scenario, parameters } : scenario,
    names: all.filter((name) => !modules.has(name)),
    contents,
    modules,
  };
}
