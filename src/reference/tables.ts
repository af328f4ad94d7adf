/** Arranges the keys of forms that one key, such as `type`, chooses among. */
import { groupBy } from '../component/collections.ts';

export interface Key {
  /** Dotted, with NAME for a name of the user's and [] for the items of a list. */
  readonly path: string;
  /** The unit and bounds, the kind of value or the choices. `[title]` refers to a section. */
  readonly type: string;
  /** `required`, the default, or empty. */
  readonly fallback: string;
  readonly description: string;
}

export interface KeyTable {
  /** Which forms take these keys; empty if all do. */
  readonly heading: string;
  readonly description: string;
  readonly keys: readonly Key[];
}

export interface Form {
  /** The values of the choosing key that give this form. */
  readonly choices: readonly string[];
  readonly description: string;
  readonly keys: readonly Key[];
}

/** A key that no more forms take is repeated under each, where a reader will look for it. */
const MOST_REPEATS = 3;

function groupsOf<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[][] {
  return [...groupBy(items, nameOf).values()];
}

function listed(forms: readonly Form[]): string {
  return forms.flatMap(({ choices }) => choices.map((choice) => `\`${choice}\``)).join(', ');
}

/** One form's version of a key. Versions differ only in their defaults. */
interface Version {
  readonly form: Form;
  readonly key: Key;
}

function takersOf(versions: readonly Version[]): Form[] {
  return versions.map(({ form }) => form);
}

/** The key with its commonest default, and then the exceptions. */
function merged(versions: readonly Version[]): Key {
  const [usual, ...others] = groupsOf(versions, ({ key }) => key.fallback).sort(
    (a, b) => b.length - a.length,
  );
  const exceptions = others.map(
    (it) => `With ${listed(takersOf(it))} it is ${it[0].key.fallback || 'optional'}.`,
  );
  const { key } = usual[0];
  return { ...key, description: [key.description, ...exceptions].join(' ').trim() };
}

function sharedHeading(takers: readonly Form[], all: readonly Form[]): string {
  const others = all.filter((form) => !takers.includes(form));
  if (others.length === 0) return '';
  return 2 * others.length < takers.length ? `All but ${listed(others)}` : `With ${listed(takers)}`;
}

/** The keys that all forms take, then those that many do, and then each form with its own. */
export function tablesOf(tag: string, forms: readonly Form[]): KeyTable[] {
  const shared = groupsOf(
    forms.flatMap((form) => form.keys.map((key) => ({ form, key }))),
    ({ key }) => JSON.stringify([key.path, key.type, key.description]),
  ).filter(({ length }) => length > MOST_REPEATS || length === Math.max(forms.length, 2));
  const sharedKeys = new Set(shared.flat().map(({ key }) => key));
  const ofSeveral = groupsOf(shared, (versions) => listed(takersOf(versions)))
    .sort(([a], [b]) => b.length - a.length)
    .map((rows) => ({
      heading: sharedHeading(takersOf(rows[0]), forms),
      description: '',
      keys: rows.map(merged),
    }));
  const ofAll = ofSeveral[0]?.heading === '' ? ofSeveral.shift()!.keys : [];
  const description = `One of ${listed(forms)}.`;
  const choice = { path: tag, type: 'text', fallback: 'required', description };
  return [
    { heading: '', description: '', keys: [choice, ...ofAll] },
    ...ofSeveral,
    ...forms.map((form) => ({
      heading: listed([form]),
      description: form.description,
      keys: form.keys.filter((key) => !sharedKeys.has(key)),
    })),
  ];
}
