/** Lists the keys that a JSON Schema accepts, for `stepwell components` and the reference. */
import { alternativesOf, formsOf } from '../scenario/schema-forms.ts';
import { childOf, isTree, valueAt, without, type Tree } from '../scenario/tree.ts';
import { tablesOf, type Key, type KeyTable } from './tables.ts';
import { choicesOf, formatDefault, plainTypesOf } from './words.ts';

/** The keys of a whole schema, or of a part that is listed once wherever it occurs. */
export interface KeySection {
  readonly title: string;
  readonly description: string;
  readonly tables: readonly KeyTable[];
}

function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Set(items)];
}

function namesIn(maps: readonly Tree[]): string[] {
  return distinct(maps.flatMap(({ properties }) => Object.keys(properties ?? {})));
}

/** The key, such as `type`, that chooses among the forms of a schema. */
function tagOf({ oneOf }: Tree): string | undefined {
  if (!Array.isArray(oneOf)) return undefined;
  return namesIn(oneOf).find((name) =>
    oneOf.every((form) => choicesOf(valueAt(form, ['properties', name])).length > 0),
  );
}

function itemsOf({ items, prefixItems }: Tree): Tree[] {
  return [items, prefixItems].flat().filter(isTree);
}

function valuesOf({ additionalProperties }: Tree): Tree[] {
  return [additionalProperties].filter(isTree);
}

function pathTo(path: string, name: string): string {
  return path ? `${path}.${name}` : name;
}

class Sections {
  readonly all: KeySection[] = [];
  private readonly root: Tree;
  /** The parts that have been met, by their text. Walking it reaches those that are met later. */
  private readonly parts = new Map<string, { title: string; schema: Tree }>();

  constructor(root: Tree) {
    this.root = root;
    this.parts.set('', { title: '', schema: root });
    for (const { title, schema } of this.parts.values()) {
      const description = String(schema.description ?? '');
      this.all.push({ title, description, tables: this.tablesOf(schema) });
    }
  }

  /** What may recur has a section of its own, and so has a choice among forms. */
  private isPart(schema: Tree): boolean {
    const isDefinition = Object.values(this.root.$defs ?? {}).includes(schema);
    return schema === this.root || isDefinition || tagOf(schema) !== undefined;
  }

  /** A part without a title takes the path at which it is first met. */
  private titleOf(schema: Tree, path: string): string {
    const text = JSON.stringify(without(schema, ['description', 'default']));
    const part = this.parts.get(text) ?? { title: String(schema.title ?? path), schema };
    this.parts.set(text, part);
    return part.title;
  }

  /** The alternatives for a value, down to parts and quantities. */
  private leavesOf(schema: Tree): Tree[] {
    return this.isPart(schema) || schema.unit ? [schema] : this.leavesUnder(schema);
  }

  private leavesUnder(schema: Tree): Tree[] {
    const alternatives = alternativesOf(schema, this.root);
    return alternatives.length > 0 ? alternatives.flatMap((it) => this.leavesOf(it)) : [schema];
  }

  private typeOf(schemas: readonly Tree[], path: string): string {
    const types = schemas
      .flatMap((schema) => this.leavesOf(schema))
      .flatMap((leaf) => {
        if (this.isPart(leaf)) return `[${this.titleOf(leaf, path)}]`;
        const [items, values] = [itemsOf(leaf), leaf.properties ? [] : valuesOf(leaf)];
        if (items.length > 0) return `list of ${this.memberType(items, `${path}[]`)}`;
        if (values.length > 0) return `map of ${this.memberType(values, pathTo(path, 'NAME'))}`;
        return plainTypesOf(leaf);
      });
    return distinct(types).join(', ') || 'any';
  }

  private memberType(schemas: readonly Tree[], path: string): string {
    const type = this.typeOf(schemas, path);
    return type.replace(/\(.*?\)/g, '').includes(', ') ? `(${type})` : type;
  }

  private tablesOf(schema: Tree): KeyTable[] {
    const tag = tagOf(schema);
    if (tag === undefined) {
      return [{ heading: '', description: '', keys: this.keysOf(this.leavesUnder(schema), '') }];
    }
    const forms = (schema.oneOf as Tree[]).map((form) => {
      const choice = valueAt(form, ['properties', tag]) as Tree;
      const keys = this.keysOf([form], '').filter(({ path }) => path !== tag);
      return { choices: choicesOf(choice), description: String(choice.description ?? ''), keys };
    });
    return tablesOf(tag, forms);
  }

  private keysUnder(schemas: readonly Tree[], path: string): Key[] {
    const leaves = schemas.flatMap((schema) => this.leavesOf(schema));
    const inPlace = leaves.filter((leaf) => !this.isPart(leaf));
    return inPlace.length > 0 ? this.keysOf(inPlace, path) : [];
  }

  private keysOf(forms: readonly Tree[], path: string): Key[] {
    const maps = forms.filter(({ properties }) => properties);
    return [
      ...namesIn(maps).flatMap((name) => this.rowsOf(name, maps, pathTo(path, name))),
      ...this.keysUnder(forms.flatMap(itemsOf), `${path}[]`),
      ...this.keysUnder(forms.flatMap(valuesOf), pathTo(path, 'NAME')),
    ];
  }

  /** One key of some maps, and then the keys under it. */
  private rowsOf(name: string, maps: readonly Tree[], path: string): Key[] {
    const schemas = maps.map(({ properties }) => childOf(properties, name)).filter(isTree);
    const forms = schemas.flatMap((schema) => formsOf(schema, this.root));
    const isRequired = maps.every(({ required }) => [required].flat().includes(name));
    const key = {
      path,
      type: this.typeOf(schemas, path),
      fallback: isRequired ? 'required' : formatDefault(schemas[0].default),
      description: String(forms.find(({ description }) => description)?.description ?? ''),
    };
    return [key, ...this.keysUnder(schemas, path)];
  }
}

/** The schema's own keys, in a section without a title, and then each part that they refer to. */
export function sectionsOfSchema(schema: unknown): readonly KeySection[] {
  return new Sections(isTree(schema) ? schema : {}).all;
}
