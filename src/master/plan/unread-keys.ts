/** Finds the keys of the building that no component puts into effect, or that two do. */
import { groupBy } from '../../component/collections.ts';
import { formatProblem } from '../../component/errors.ts';
import { roleOf, type Provider } from '../../component/provider.ts';
import type { Scenario } from '../../scenario/load.ts';
import { isTree } from '../../scenario/tree.ts';
import type { Member } from '../network/member.ts';

/** A key that the building has. `name` is what stands for the `*` of its pattern, if that has one. */
interface Key {
  readonly pattern: string;
  readonly path: readonly string[];
  readonly text: string;
  readonly name?: string;
}

const MOST_KEYS = 6;

function isGiven(value: unknown): boolean {
  return typeof value === 'object' ? Object.keys(value ?? {}).length > 0 : value !== undefined;
}

/** The paths that fit a pattern and lead to a value. */
function pathsIn(data: unknown, [word, ...rest]: readonly string[]): string[][] {
  if (word === undefined) return isGiven(data) ? [[]] : [];
  if (!isTree(data)) return [];
  return Object.keys(data)
    .filter((key) => word === '*' || key === word)
    .flatMap((key) => pathsIn(data[key], rest).map((path) => [key, ...path]));
}

function keysIn(building: unknown, pattern: string): Key[] {
  const words = pattern.split('.');
  const toKey = (path: string[]): Key => ({
    pattern,
    path,
    text: path.join('.'),
    name: path[words.indexOf('*')],
  });
  return pathsIn(building, words).map(toKey);
}

/** To read a key is to read all that lies under it. */
function declares({ instance }: Member, { pattern, text }: Key): boolean {
  const { reads = [] } = instance.description;
  return reads.some((read) => [pattern, text].some((key) => `${key}.`.startsWith(`${read}.`)));
}

/** One that declares nothing is trusted if it has the provider's role or name, or its proof. */
function standsIn(reader: Member, provider: Provider, { name }: Key): boolean {
  const { reads, ports } = reader.instance.description;
  if (reads) return false;
  if (reader.role === roleOf(provider) || reader.implementation.name === provider.use) return true;
  return ports.some(
    ({ kind, from, name: port, labels, attributes = [] }) =>
      (kind === 'output' || kind === 'store') &&
      (from ?? port) === provider.proof &&
      (name === undefined || [...labels, ...attributes.flatMap(Object.values)].includes(name)),
  );
}

/** Like keys of many zones stand as their pattern, so that every kind of key is named. */
function listOf(building: unknown, keys: readonly Key[]): string {
  const texts = [...groupBy(keys, ({ pattern }) => pattern)].flatMap(([pattern, alike]) => {
    if (alike.length > 2 && alike.length === keysIn(building, pattern).length)
      return `building.${pattern}`;
    const shown = alike.slice(0, MOST_KEYS).map(({ text }) => `building.${text}`);
    return alike.length > MOST_KEYS
      ? [...shown, `${alike.length - MOST_KEYS} more like it`]
      : shown;
  });
  return texts.length > 1 ? `${texts.slice(0, -1).join(', ')} and ${texts.at(-1)}` : texts[0];
}

function remedyFor(provider: Provider, readers: readonly Member[], keys: readonly Key[]): string {
  const [role, { use }] = [roleOf(provider), provider];
  const readsItsLike = (reader: Member): boolean => keys.some((key) => declares(reader, key));
  const partial = readers.find(readsItsLike);
  if (partial) return `Have ${partial.role} serve that too, or add a component that does.`;
  if (readers.some((reader) => reader.role === role)) return `For that, use ${use}.`;
  return `Add a component that does, such as \`${role}: { use: ${use} }\`.`;
}

/** A warning, at the first such key, for each provider whose keys go unread or count twice. */
export function misreadKeys(
  { settings: { building }, origins }: Pick<Scenario, 'settings' | 'origins'>,
  readers: readonly Member[],
  providers: readonly Provider[],
): string[] {
  // With no declaration at all, the building is there for components of the user's own.
  if (!readers.some(({ instance }) => instance.description.reads)) return [];
  const keysOf = (patterns: readonly string[]): Key[] =>
    patterns.flatMap((pattern) => keysIn(building, pattern));
  const rolesOf = (key: Key): string[] =>
    readers.filter((reader) => declares(reader, key)).map(({ role }) => role);
  const placed = ([{ path }]: readonly Key[], message: string): string =>
    formatProblem({ message, ...origins.locate(['building', ...path]), path: undefined });
  return providers.flatMap((provider) => {
    const { reads = [], shared = [] } = provider;
    const all = keysOf([...shared, ...reads]);
    const unread = all.filter(
      (key) => !readers.some((reader) => declares(reader, key) || standsIn(reader, provider, key)),
    );
    const twice = keysOf(reads).filter((key) => rolesOf(key).length > 1);
    const warnings = [...groupBy(twice, (key) => rolesOf(key).join(' and '))].map(([roles, keys]) =>
      placed(keys, `${roles} each read ${listOf(building, keys)}, so that counts twice. Keep one.`),
    );
    if (unread.length === 0) return warnings;
    const alike = all.filter((key) => unread.some(({ pattern }) => pattern === key.pattern));
    const fault = `no component reads ${listOf(building, unread)}, so the results leave that out.`;
    return [placed(unread, `${fault} ${remedyFor(provider, readers, alike)}`), ...warnings];
  });
}
