/** Words for the values that a JSON Schema accepts. */
import { isTree, type Tree } from '../scenario/tree.ts';

const TYPE_WORDS: Readonly<Record<string, string>> = {
  object: 'keys',
  array: 'list',
  string: 'text',
  integer: 'whole number',
  boolean: 'true or false',
};

function boundsOf({ exclusiveMinimum, minimum, maximum }: Tree): string {
  // Every whole number has the bounds of a safe integer.
  const [above, least, most] = [exclusiveMinimum, minimum, maximum].map((bound) =>
    Math.abs(Number(bound)) < Number.MAX_SAFE_INTEGER ? String(bound) : '',
  );
  if (least && most) return ` (${least} to ${most})`;
  const bounds = [above && `> ${above}`, least && `≥ ${least}`, most && `≤ ${most}`];
  return bounds.some(Boolean) ? ` (${bounds.filter(Boolean).join(', ')})` : '';
}

function plausibleOf({ plausible }: Tree): string {
  if (!isTree(plausible)) return '';
  const { min, max, unlimited } = plausible;
  const range =
    min === undefined ? `≤ ${max}` : max === undefined ? `≥ ${min}` : `${min} to ${max}`;
  return `, plausibly ${range}${unlimited === undefined ? '' : ` or ≥ ${unlimited}`}`;
}

/** The values that a schema fixes, if it does. */
export function choicesOf(schema: unknown): string[] {
  return isTree(schema) ? [schema.const ?? schema.enum ?? []].flat().map(String) : [];
}

/** The unit, the choices or the kinds of a single value. */
export function plainTypesOf(schema: Tree): string[] {
  const { unit, format, type = [] } = schema;
  if (typeof unit === 'string') {
    return [
      (unit === '1' ? 'number' : unit.replace('deltaK', 'K')) +
        boundsOf(schema) +
        plausibleOf(schema),
    ];
  }
  if (choicesOf(schema).length > 0) return choicesOf(schema).map((choice) => `\`${choice}\``);
  if (format === 'file' || format === 'results') return [format];
  return [type].flat().map((it) => (TYPE_WORDS[String(it)] ?? String(it)) + boundsOf(schema));
}

/** A default as a scenario would write it; empty if there is nothing in it. */
export function formatDefault(value: unknown): string {
  if (typeof value === 'number') return String(Number(value.toPrecision(6)));
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  if (Object.keys(value).length === 0) return '';
  if (Array.isArray(value)) return `[${value.map(formatDefault).join(', ')}]`;
  const entries = Object.entries(value).map(([key, it]) => `${key}: ${formatDefault(it)}`);
  return `{ ${entries.join(', ')} }`;
}
