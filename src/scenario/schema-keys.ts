/** Lists the keys that a JSON Schema accepts, for `stepwell components` and the reference. */
import { childOf, isTree, valueAt, type Tree } from './tree.ts';

export interface Key {
  /** Dotted, with NAME for a name of the user's and [] for the items of a list. */
  readonly path: string;
  /** The unit of a quantity, or else the kind of value or the choices. */
  readonly type: string;
  /** `required`, the default, or empty. */
  readonly fallback: string;
  readonly description: string;
}

const TYPE_WORDS: Readonly<Record<string, string>> = {
  object: 'map',
  array: 'list',
  string: 'text',
  integer: 'whole number',
  boolean: 'true or false',
};

/** A schema together with every alternative under it. */
export function formsOf(schema: unknown, root: unknown): Tree[] {
  if (!isTree(schema)) return [];
  const target =
    typeof schema.$ref === 'string' ? [valueAt(root, schema.$ref.split('/').slice(1))] : [];
  const alternatives = [schema.anyOf, schema.oneOf, schema.allOf, target]
    .filter(Array.isArray)
    .flat();
  return [schema, ...alternatives.flatMap((form) => formsOf(form, root))];
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Set(items)];
}

function typesOf(form: Tree): string[] {
  if (typeof form.title === 'string') return [form.title];
  if (form.unit === '1') return ['number'];
  if (typeof form.unit === 'string') return [form.unit.replace('deltaK', 'K')];
  if (Array.isArray(form.enum)) return form.enum.map((choice) => `\`${choice}\``);
  if (form.const !== undefined) return [`\`${form.const}\``];
  if (form.format === 'file' || form.format === 'results') return [form.format];
  return [form.type ?? []].flat().map((type) => TYPE_WORDS[String(type)] ?? String(type));
}

/** A schema with a title, such as that of a schedule, is explained in a place of its own. */
function untitled(forms: readonly Tree[], root: unknown): Tree[] {
  const parts = forms.filter(({ title }) => title).flatMap((form) => formsOf(form, root).slice(1));
  return forms.filter((form) => !parts.includes(form));
}

/** A quantity is a number or text, which its unit says already. */
function typeOf(forms: readonly Tree[]): string {
  const spellings = forms.flatMap((form) => (form.unit === undefined ? [] : form.anyOf));
  return (
    distinct(forms.filter((form) => !spellings.includes(form)).flatMap(typesOf)).join(', ') || 'any'
  );
}

function keyOf(path: string, forms: readonly Tree[], isRequired: boolean): Key {
  const defaults = distinct(
    forms.flatMap(
      (form) =>
        (typeof form.default === 'string' ? form.default : JSON.stringify(form.default)) ?? [],
    ),
  );
  return {
    path,
    type: typeOf(forms),
    fallback: isRequired
      ? 'required'
      : defaults.filter((it) => !['{}', '[]'].includes(it)).join(' or '),
    description: distinct(forms.flatMap(({ description }) => description ?? [])).join(' '),
  };
}

function noted(key: Key, note: string): Key {
  return { ...key, description: `${key.description} ${note}`.trim() };
}

function choicesOf({ properties }: Tree, name: string): unknown[] {
  return [valueAt(properties, [name, 'const']) ?? valueAt(properties, [name, 'enum']) ?? []].flat();
}

function namesIn(maps: readonly Tree[]): string[] {
  return distinct(maps.flatMap(({ properties }) => Object.keys(properties as Tree)));
}

class KeyList {
  readonly keys: Key[] = [];
  private readonly root: unknown;
  /** Where each set of keys was first listed, so that a repeat, or a recursion, can point there. */
  private readonly listed = new Map<string, string>();

  constructor(root: unknown) {
    this.root = root;
    this.addUnder('', formsOf(root, root));
  }

  private formsIn(schemas: readonly unknown[]): Tree[] {
    return untitled(
      schemas.flatMap((schema) => formsOf(schema, this.root)),
      this.root,
    );
  }

  private addUnder(path: string, forms: readonly Tree[]): void {
    const maps = forms.filter(({ properties }) => isTree(properties));
    const signature = JSON.stringify(maps.map(({ properties }) => properties));
    const first = this.listed.get(signature);
    if (first !== undefined) {
      const key = this.keys.at(-1)?.path === path ? this.keys.pop()! : keyOf(path, forms, false);
      this.keys.push(noted(key, `Keys as in \`${first}\`.`));
      return;
    }
    if (maps.length > 0) this.listed.set(signature, path);
    for (const name of namesIn(maps)) this.addKey(path ? `${path}.${name}` : name, name, maps);
    this.addMembers(
      `${path}[]`,
      forms.flatMap((form) => form.items ?? form.prefixItems),
    );
    this.addMembers(
      `${path}.NAME`,
      forms.map((form) => form.additionalProperties),
    );
  }

  private addMembers(path: string, schemas: readonly unknown[]): void {
    const forms = this.formsIn(schemas);
    if (forms.some(({ unit, title }) => unit ?? title)) this.keys.push(keyOf(path, forms, false));
    if (forms.length > 0) this.addUnder(path, forms);
  }

  private addKey(path: string, name: string, maps: readonly Tree[]): void {
    const formsFor = (some: readonly Tree[]): Tree[] =>
      this.formsIn(some.map(({ properties }) => childOf(properties, name)));
    const keyFor = (some: readonly Tree[]): Key =>
      keyOf(
        path,
        formsFor(some),
        some.every(({ required }) => [required].flat().includes(name)),
      );
    // Where a key such as `type` picks among forms, those that agree on this key share a row.
    const tag = namesIn(maps).find((it) => maps.every((map) => choicesOf(map, it).length > 0));
    const takers = maps.filter(({ properties }) => childOf(properties, name));
    const rows = takers.map((map) => JSON.stringify(keyFor([map])));
    const groups = distinct(rows).map((row) => takers.filter((_, i) => rows[i] === row));
    if (tag === undefined || tag === name || groups[0].length === maps.length) {
      this.keys.push(keyFor(maps));
    } else {
      for (const group of groups) {
        const choices = distinct(group.flatMap((map) => choicesOf(map, tag)));
        this.keys.push(noted(keyFor(group), `With \`${tag}\`: ${choices.join(', ')}.`));
      }
    }
    this.addUnder(path, formsFor(takers));
  }
}

export function keysOfSchema(schema: unknown): readonly Key[] {
  return new KeyList(schema).keys;
}
