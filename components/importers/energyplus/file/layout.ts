/** Where the fields of a type of object lie in one version of the format. */
import { CONTROLS } from './fields/controls.ts';
import { GEOMETRY } from './fields/geometry.ts';
import { LEFT_OUT, LOADS } from './fields/loads.ts';
import { MATERIALS } from './fields/materials.ts';
import { SCHEDULES } from './fields/schedules.ts';
import { SITE } from './fields/site.ts';

export interface FieldLayout {
  readonly fields: readonly string[];
  /** The fields that repeat after those, and the name of their list in epJSON. */
  readonly group?: { readonly list: string; readonly fields: readonly string[] };
  /** Whether further fields follow, which we do not read. */
  readonly isOpen: boolean;
}

const FIELDS: Readonly<Record<string, string>> = {
  ...SITE,
  ...SCHEDULES,
  ...MATERIALS,
  ...GEOMETRY,
  ...LOADS,
  ...CONTROLS,
  ...LEFT_OUT,
};
const TYPES = new Map(Object.keys(FIELDS).map((type) => [type.toLowerCase(), type]));
const layouts = new Map<string, FieldLayout>();

/** The proper spelling of a type that we read, or undefined for any other. */
export function knownType(type: string): string | undefined {
  return TYPES.get(type.toLowerCase());
}

/** Of the types that we read, those that match. */
export function typesLike(pattern: RegExp): string[] {
  return [...TYPES.values()].filter((type) => pattern.test(type));
}

export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

function parseLayout(text: string, version: number): FieldLayout {
  const [, fixed, list, repeated] = /^(.*?)(?:\s(\w+)\[(.*)\])?$/s.exec(text)!;
  const fields = wordsOf(fixed).flatMap((word) => {
    const [field, relation, changed] = word.split(/(>=|<)/);
    const exists = !relation || version >= Number(changed) === (relation === '>=');
    return exists && field !== '...' ? field : [];
  });
  const group = list ? { list, fields: wordsOf(repeated) } : undefined;
  return { fields, group, isOpen: fixed.endsWith('...') };
}

export function layoutOf(type: string, version: number): FieldLayout {
  const key = `${type} ${version}`;
  if (!layouts.has(key)) layouts.set(key, parseLayout(FIELDS[type], version));
  return layouts.get(key)!;
}

/** Every field that a type has had in any version, apart from its group. */
export function allFieldsOf(type: string): string[] {
  return [...new Set([0, Infinity].flatMap((version) => layoutOf(type, version).fields))];
}
