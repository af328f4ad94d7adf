/** Gives a file and a line to the warnings of components that start with a key of the input. */
import { groupBy } from '../component/collections.ts';
import { formatProblem, type DataPath } from '../component/errors.ts';
import type { Scenario } from './load.ts';
import { childOf, valueAt } from './tree.ts';

interface KeyWarning {
  readonly path: DataPath;
  readonly message: string;
}

const MOST_ALIKE = 3;

/** Reads `.key[0].key: message` against the data, since a name may hold dots and colons itself. */
function follow(text: string, data: unknown, path: DataPath): KeyWarning | undefined {
  if (text.startsWith(': ')) return { path, message: text.slice(2) };
  if (typeof data !== 'object' || data === null) return undefined;
  for (const key of Array.isArray(data) ? data.keys() : Object.keys(data)) {
    const head = typeof key === 'number' ? `[${key}]` : `.${key}`;
    if (!text.startsWith(head)) continue;
    const found = follow(text.slice(head.length), childOf(data, key), [...path, key]);
    if (found) return found;
  }
  return undefined;
}

function readKeyWarning(text: string, role: string, data: unknown): KeyWarning | undefined {
  const [root] = /^(building|parameters)\b/.exec(text) ?? [];
  if (!root) return undefined;
  const base = root === 'building' ? [root] : ['components', role];
  return follow(text.slice(root.length), valueAt(data, base), base);
}

/**
 * Takes such warnings out of each role's list, and returns them placed. What several components say
 * of one key is said once. Of like keys, such as one in every zone, the first few are named.
 */
export function takeKeyWarnings(
  { data, origins }: Pick<Scenario, 'data' | 'origins'>,
  said: readonly (readonly [role: string, warnings: string[]])[],
): string[] {
  const found = new Map<string, KeyWarning>();
  for (const [role, warnings] of said) {
    for (const text of warnings.splice(0)) {
      const warning = readKeyWarning(text, role, data);
      if (warning) found.set(JSON.stringify(warning), warning);
      else warnings.push(text);
    }
  }
  const kinds = groupBy([...found.values()], ({ path, message }) => `${path.at(-1)} ${message}`);
  return [...kinds.values()].flatMap((alike) => {
    const lines = alike
      .slice(0, MOST_ALIKE)
      .map(({ path, message }) => formatProblem({ message, ...origins.locate(path) }));
    const more = alike.length - lines.length;
    return more > 0 ? [...lines.slice(0, -1), `${lines.at(-1)} Likewise at ${more} more.`] : lines;
  });
}
