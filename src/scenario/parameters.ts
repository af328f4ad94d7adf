import { suggest } from '../component/spelling.ts';
import type { Origins } from './origins.ts';
import { isTree, mapStrings, without, type Tree } from './tree.ts';

const REFERENCE = /\$(\$?)\{([^}]*)\}/g;

export interface Substitution {
  readonly data: Tree;
  readonly unused: readonly string[];
}

/**
 * Replaces each `${name}` by the value under `parameters`, which it removes. A reference that stands
 * alone keeps the value's type; `$${` is a literal `${`.
 */
export function substituteParameters(scenario: Tree, origins: Origins): Substitution {
  const { parameters = {} } = scenario;
  if (!isTree(parameters)) throw origins.error(['parameters'], 'must be a set of named values.');
  const unused = new Set(Object.keys(parameters));
  const data = mapStrings(without(scenario, ['parameters']), (text, path) => {
    const valueOf = (name: string): unknown => {
      unused.delete(name);
      if (Object.hasOwn(parameters, name)) return parameters[name];
      const remedy = suggest(name, Object.keys(parameters));
      throw origins.error(path, `"${name}" is not under \`parameters\`. ${remedy}`);
    };
    const alone = /^\$\{([^}]*)\}$/.exec(text);
    if (alone) return valueOf(alone[1]);
    return text.replace(REFERENCE, (whole, escaped: string, name: string) =>
      escaped ? whole.slice(1) : String(valueOf(name)),
    );
  });
  return { data: data as Tree, unused: [...unused] };
}

/** Protects text from being read as a reference when it is loaded again. */
export function escapeReferences(data: unknown): unknown {
  return mapStrings(data, (text) => text.replaceAll('${', () => '$${'));
}
