/** The body of a request, as BOPTEST's clients send it. */
import { InputError } from '../../component/errors.ts';

/** A key that a request needs and lacks. */
export class MissingKey extends InputError {}

/** Python writes these bare, though JSON has no such numbers. Text in quotes is skipped. */
const NOT_FINITE = /"(?:[^"\\]|\\.)*"|(-?Infinity|NaN)/g;

function parse(text: string): unknown {
  if (!/^\s*[{["]|^\s*null\s*$/.test(text)) {
    const form = new URLSearchParams(text);
    const valueOf = (key: string): unknown =>
      key === 'point_names' ? form.getAll(key) : form.get(key);
    return Object.fromEntries([...form.keys()].map((key) => [key, valueOf(key)]));
  }
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return JSON.parse(text.replace(NOT_FINITE, (all, bare) => (bare ? `"${bare}"` : all)));
  }
}

export class Body {
  readonly values: Readonly<Record<string, unknown>>;

  /** JSON, or a URL-encoded form. */
  constructor(text: string) {
    let values: unknown;
    try {
      values = parse(text);
    } catch {
      throw new InputError('The body is neither JSON nor a form.');
    }
    if (typeof values !== 'object' || Array.isArray(values))
      throw new InputError('The body must be a set of keys.');
    this.values = values as Record<string, unknown>;
  }

  /** Undefined if it is null or left out. */
  optional(key: string): unknown {
    return (Object.hasOwn(this.values, key) ? this.values[key] : undefined) ?? undefined;
  }

  required(key: string): unknown {
    const value = this.optional(key);
    if (value === undefined) throw new MissingKey(key);
    return value;
  }

  /** It may come as text, and may be infinite. */
  number(key: string): number {
    const given = this.required(key);
    const text = typeof given === 'string' ? given.trim().replace(/^(-?)inf$/, '$1Infinity') : '';
    const value = typeof given === 'number' ? given : text === '' ? NaN : Number(text);
    if (Number.isNaN(value))
      throw new InputError(
        `Invalid value ${JSON.stringify(given)} for ${key}: it must be a number.`,
      );
    return value;
  }

  seconds(key: string): number {
    const value = this.number(key);
    if (value >= 0 && value < Infinity) return value;
    throw new InputError(`Invalid value ${value} for ${key}: it must be a time of zero or more.`);
  }

  flag(key: string): boolean {
    const given = this.required(key);
    if (/^(true|false)$/i.test(String(given))) return String(given).toLowerCase() === 'true';
    const value = this.number(key);
    if (value === 0 || value === 1) return value === 1;
    throw new InputError(`Invalid value ${value} for ${key}: it must be 0 or 1.`);
  }

  names(): string[] {
    return [this.required('point_names')].flat().map(String);
  }
}
