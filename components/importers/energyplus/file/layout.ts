/** Where the fields of a type of object lie in one version of the format. */
import { CONTROLS } from './fields/controls.ts';
import { DAYLIGHT } from './fields/daylight.ts';
import { GEOMETRY } from './fields/geometry.ts';
import { LEFT_OUT, LOADS } from './fields/loads.ts';
import { MATERIALS } from './fields/materials.ts';
import { SCHEDULES } from './fields/schedules.ts';
import { SITE } from './fields/site.ts';
import { SYSTEM_FIELDS } from './system-fields/all.ts';

export interface FieldLayout {
  readonly fields: readonly string[];
  /** The fields that repeat after those, and the name of their list in epJSON. */
  readonly group?: { readonly list: string; readonly fields: readonly string[] };
  /** Whether further fields follow, which we do not read. */
  readonly isOpen: boolean;
  /** Our name of a field, by another that it has in epJSON. */
  readonly aliases: ReadonlyMap<string, string>;
}

const FIELDS: Readonly<Record<string, string>> = {
  ...SITE,
  ...SCHEDULES,
  ...MATERIALS,
  ...GEOMETRY,
  ...LOADS,
  ...CONTROLS,
  ...DAYLIGHT,
  ...LEFT_OUT,
};

export function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** Without a version, it has every field that there has been. */
function parseLayout(text: string, version?: number): FieldLayout {
  const [, fixed, list, repeated] = /^(.*?)(?:(?:^|\s)(\w+)\[(.*)\])?$/s.exec(text)!;
  const aliases = new Map<string, string>();
  const fieldsIn = (words: string): string[] =>
    wordsOf(words).flatMap((word) => {
      const [, names, since = 0, until = Infinity] = /^(.+?)(?:>=([\d.]+))?(?:<([\d.]+))?$/.exec(
        word,
      )!;
      const [field, ...others] = names.split('|');
      for (const other of others) aliases.set(other, field);
      const exists = version === undefined || (version >= Number(since) && version < Number(until));
      return exists && field !== '...' ? field : [];
    });
  const group = list ? { list, fields: fieldsIn(repeated) } : undefined;
  return { fields: fieldsIn(fixed), group, isOpen: fixed.endsWith('...'), aliases };
}

/** The types of object that are read, with their fields. */
export class Dictionary {
  private readonly fields: Readonly<Record<string, string>>;
  private readonly spellings: ReadonlyMap<string, string>;
  private readonly layouts = new Map<string, FieldLayout>();

  constructor(fields: Readonly<Record<string, string>>) {
    this.fields = fields;
    this.spellings = new Map(Object.keys(fields).map((type) => [type.toLowerCase(), type]));
  }

  /** The proper spelling of a type that is read, or undefined for any other. */
  knownType(type: string): string | undefined {
    return this.spellings.get(type.toLowerCase());
  }

  typesLike(pattern: RegExp): string[] {
    return [...this.spellings.values()].filter((type) => pattern.test(type));
  }

  /** Without a version: every field that the type has had. */
  layoutOf(type: string, version?: number): FieldLayout {
    const key = `${type} ${version}`;
    if (!this.layouts.has(key)) this.layouts.set(key, parseLayout(this.fields[type], version));
    return this.layouts.get(key)!;
  }
}

/** What loads need. A fault in any other object cannot stop a run with ideal loads. */
export const FOR_LOADS = new Dictionary(FIELDS);
/** What `--hvac file` reads. */
export const WITH_SYSTEMS = new Dictionary({ ...FIELDS, ...SYSTEM_FIELDS });

export const knownType = FOR_LOADS.knownType.bind(FOR_LOADS);
export const typesLike = FOR_LOADS.typesLike.bind(FOR_LOADS);
export const layoutOf = FOR_LOADS.layoutOf.bind(FOR_LOADS);
