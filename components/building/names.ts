/** Collections that the user keys by name, and references to their members. */
import { InputError, suggest, z, type DataPath } from '../../src/component/index.ts';

/** Zod drops the key `__proto__` from a record, so it passes under this one. */
const PROTO_STAND_IN = '__proto__ ';

type Collection<Item> = z.ZodDefault<z.ZodType<Map<string, Item>>>;

function isMapping(given: unknown): given is Record<string, unknown> {
  return typeof given === 'object' && given !== null && !Array.isArray(given);
}

function protectKeys(given: unknown): unknown {
  if (!isMapping(given) || !Object.hasOwn(given, '__proto__')) return given;
  const protect = (key: string): string => (key === '__proto__' ? PROTO_STAND_IN : key);
  return Object.fromEntries(Object.entries(given).map(([key, item]) => [protect(key), item]));
}

/** A reference. Imported models name things by number, which YAML reads as one. */
export const nameSchema = z.union([z.string(), z.int().transform(String)]);

/** A set of items by name; empty if it is left out. */
export function named<Item>(item: z.ZodType<Item>): Collection<Item> {
  const restore = (key: string): string => (key === PROTO_STAND_IN ? '__proto__' : key);
  return z
    .preprocess(protectKeys, z.record(z.string().min(1, 'a name cannot be empty.'), item))
    .transform((items) => new Map(Object.entries(items).map(([key, it]) => [restore(key), it])))
    .default(() => new Map());
}

/** One form of a union. Unless it is meant it sees a wrong type, so its faults are not reported. */
export function formIf<Output>(
  isMeant: (given: unknown) => boolean,
  form: z.ZodType<Output>,
): z.ZodType<Output> {
  return z.preprocess((given) => (isMeant(given) ? given : null), form);
}

/** One item, which takes the name `''`, or several by name. */
export function oneOrNamed<Item>(item: z.ZodType<Item> & { shape: object }): Collection<Item> {
  const holdsNames = (given: unknown): boolean =>
    isMapping(given) &&
    Object.entries(given).every(([key, it]) => isMapping(it) && !Object.hasOwn(item.shape, key));
  return z
    .union([
      formIf((given) => !holdsNames(given), item).transform((one) => new Map([['', one]])),
      formIf(holdsNames, named(item)),
    ])
    .default(() => new Map());
}

/** Resolves each member of a collection that lies at `path`. */
export function mapNamed<Item, Result>(
  items: ReadonlyMap<string, Item>,
  path: DataPath,
  resolve: (item: Item, path: DataPath, name: string) => Result,
): Result[] {
  return [...items].map(([name, item]) => resolve(item, name ? [...path, name] : path, name));
}

/** Like `mapNamed`, but keeps the names. */
export function resolveNamed<Item, Result>(
  items: ReadonlyMap<string, Item>,
  path: DataPath,
  resolve: (item: Item, path: DataPath, name: string) => Result,
): Map<string, Result> {
  return new Map(mapNamed(items, path, (item, where, name) => [name, resolve(item, where, name)]));
}

/** Follows the reference at `path` to a `kind` of thing, such as a material. */
export function lookUp<Item>(
  items: ReadonlyMap<string, Item>,
  kind: string,
  name: string,
  path: DataPath,
): Item {
  const item = items.get(name);
  if (item !== undefined) return item;
  throw new InputError(`${kind} "${name}" is not defined. ${suggest(name, items.keys())}`, {
    path,
  });
}

/** Refuses an item that gives none, or more than one, of some alternative keys. */
export function requireOneOf<Item>(
  item: Item,
  keys: readonly (keyof Item & string)[],
  path: DataPath,
): void {
  const given = keys.filter((key) => item[key] !== undefined);
  if (given.length === 0) throw new InputError(`needs one of ${keys.join(', ')}.`, { path });
  if (given.length > 1) {
    throw new InputError(`cannot go with ${given[0]}. Keep one.`, { path: [...path, given[1]] });
  }
}
