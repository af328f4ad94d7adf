/** One JSON Schema for a whole scenario file, with its building and the built-in components. */
import { createHash } from 'node:crypto';
import { buildingSchema } from '../../components/building/description/building.ts';
import type { ComponentDefinition } from '../../src/component/define.ts';
import { z } from '../../src/component/index.ts';
import { jsonSchemaOf } from '../../src/component/schema.ts';
import { placementSchema, scenarioSchema } from '../../src/scenario/schema.ts';
import { isTree, without, type Tree } from '../../src/scenario/tree.ts';

/** What any value may be instead: a `${parameter}`, or null to delete an inherited key. */
const STAND_IN = { type: ['string', 'null'], pattern: '\\$\\{' };

/** Types whose keywords say nothing of text, so that they can stand beside the stand-in's pattern. */
const PLAIN_TYPES: unknown[] = ['number', 'integer', 'boolean', 'array', 'object'];

/** A scenario that swaps an implementation may delete the keys of the one before. */
const DELETED = { type: 'null', errorMessage: 'This implementation has no such key.' };

function mapValues(tree: Tree, change: (value: unknown) => unknown): Tree {
  return Object.fromEntries(Object.entries(tree).map(([key, value]) => [key, change(value)]));
}

function descriptionOf({ description = '', unit = '1' }: Tree): string | undefined {
  const measure = unit === '1' ? '' : `In ${String(unit).replace('deltaK', 'K')}.`;
  return `${description} ${measure}`.trim() || undefined;
}

/** Such a form takes a `${parameter}` already. */
function takesAnyText(form: Tree): boolean {
  const isLimited = ['const', 'enum', 'pattern'].some((keyword) => keyword in form);
  return [form.type].flat().includes('string') && !isLimited;
}

/** A shorter part stays in place, since a reference would save little. */
const SHORTEST_SHARED = 50;

const PREFIX = '#/$defs/';

/** The schema's `$defs`, which hold each of its larger parts once. */
class Definitions {
  readonly all = new Map<string, Tree>([['standIn', STAND_IN]]);

  /** Where a part can be found. It is named by its content, so that names last. */
  share(part: Tree): Tree {
    const text = JSON.stringify(part);
    if (text.length < SHORTEST_SHARED) return part;
    const hash = createHash('sha256').update(text).digest('hex');
    let length = 4;
    while (JSON.stringify(this.all.get(hash.slice(0, length)) ?? part) !== text) length++;
    return this.define(hash.slice(0, length), part);
  }

  private define(name: string, part: Tree): Tree {
    this.all.set(name, part);
    return { $ref: PREFIX + name };
  }

  /** A schema as a file may write it. A file may give only a part, so no key is required. */
  convert(schema: unknown): Tree {
    if (!isTree(schema)) return {};
    const { properties, additionalProperties, items, prefixItems, $defs = {} } = schema;
    for (const [name, own] of Object.entries($defs as Tree)) this.all.set(name, this.convert(own));
    const alternatives = schema.anyOf ?? schema.oneOf;
    const value = (form: unknown): Tree => this.value(form);
    return {
      ...without(schema, [
        '$schema',
        '$defs',
        'id',
        'required',
        'oneOf',
        'format',
        'unit',
        'plausible',
      ]),
      description: descriptionOf(schema),
      ...(isTree(properties) && { properties: mapValues(properties, value) }),
      ...(isTree(additionalProperties) && { additionalProperties: value(additionalProperties) }),
      ...(isTree(items) && { items: value(items) }),
      ...(Array.isArray(prefixItems) && { prefixItems: prefixItems.map(value) }),
      ...(Array.isArray(alternatives) && {
        anyOf: alternatives.map((form) => this.share(this.convert(form))),
      }),
    };
  }

  private value(schema: unknown): Tree {
    const { description, default: fallback, ...form } = this.convert(schema);
    return this.share({ description, default: fallback, ...this.share(this.lenient(form)) });
  }

  /** A form, or a stand-in for it. */
  private lenient(form: Tree): Tree {
    if (takesAnyText(form)) return { ...form, type: [form.type, 'null'].flat() };
    const { type, ...untyped } = form;
    const standIn = { $ref: `${PREFIX}standIn` };
    if ('const' in form || 'enum' in form) return { anyOf: [untyped, standIn] };
    if (Array.isArray(form.anyOf) && Object.keys(form).length === 1)
      return { anyOf: [...(form.anyOf as Tree[]), standIn] };
    if (!PLAIN_TYPES.includes(type) || 'anyOf' in form)
      return { anyOf: [this.share(form), standIn] };
    return {
      ...untyped,
      ...this.define(String(type), { ...STAND_IN, type: [type, ...STAND_IN.type] }),
    };
  }
}

/** A line for each definition, but those that are used once, which go where they are used. */
function linesOf(all: Map<string, Tree>): string[] {
  const uses = new Map<string, number>();
  for (const [, name] of JSON.stringify([...all.values()]).matchAll(/"#\/\$defs\/(.*?)"/g))
    uses.set(name, (uses.get(name) ?? 0) + 1);
  const inlined = (_key: string, value: unknown): unknown => {
    if (!isTree(value) || typeof value.$ref !== 'string') return value;
    const name = value.$ref.slice(PREFIX.length);
    if (uses.get(name) !== 1) return value;
    return inlined(name, { ...all.get(name), ...without(value, ['$ref']) });
  };
  return [...all]
    .filter(([name]) => uses.get(name) !== 1)
    .map(([name, part]) => `    "${name}": ${JSON.stringify(part, inlined)}`);
}

/** The keys of a role, which are the master's and the parameters of the implementation it uses. */
function roleSchema(all: readonly ComponentDefinition[], definitions: Definitions): Tree {
  const placement = definitions.convert(jsonSchemaOf(placementSchema));
  const { use, ...others } = placement.properties as Record<string, Tree>;
  const masterKeys = mapValues(placementSchema.shape, () => true);
  const cases = all.map(({ name, parameters = z.strictObject({}) }) => {
    const own = definitions.convert(jsonSchemaOf(parameters));
    return {
      if: { type: 'object', properties: { use: { const: name } }, required: ['use'] },
      then: definitions.share({
        ...own,
        properties: { ...(own.properties as Tree), ...masterKeys },
        additionalProperties:
          own.additionalProperties === false ? DELETED : own.additionalProperties,
      }),
    };
  });
  return {
    type: ['object', 'null'],
    properties: { ...others, use: { ...use, examples: all.map(({ name }) => name) } },
    allOf: cases,
  };
}

/** The text of the schema, with a line for each definition. */
export function editorSchema(all: readonly ComponentDefinition[]): string {
  const definitions = new Definitions();
  const scenario = definitions.convert(jsonSchemaOf(scenarioSchema));
  const building = definitions.share(definitions.convert(jsonSchemaOf(buildingSchema)));
  const properties = {
    ...(scenario.properties as Tree),
    building: { anyOf: [building, { type: ['string', 'null'] }] },
    components: { type: 'object', additionalProperties: roleSchema(all, definitions) },
  };
  const lines = linesOf(definitions.all.set('scenario', { ...scenario, properties }));
  return `{
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "title": "Stepwell scenario",
  "$ref": "#/$defs/scenario",
  "$defs": {
${lines.join(',\n')}
  }
}
`;
}
