/** One object of an input file, whichever of the two forms it was written in. */
import { InputError, suggest } from '../../../../src/component/index.ts';
import { parseNumber } from '../../../building/file-text/spellings.ts';
import type { Remarks } from './remarks.ts';

export interface FieldValue {
  /** Trimmed; empty if the field was left blank. */
  readonly text: string;
  readonly line: number;
}

const AUTOMATIC = /^auto(calculate|size)$/i;
const LONGEST_QUOTE = 100;

/** The user's text, fit for a message. */
export function quoted(text: string): string {
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, ' ')}"`;
}

function inWords(field: string): string {
  return `the ${field.replaceAll('_', ' ')}`;
}

export class InputObject {
  readonly type: string;
  /** Empty if it has none. */
  readonly name: string;
  readonly line: number;
  /** The repeats of its group of fields, such as vertices. Each reads like an object. */
  readonly rows: InputObject[] = [];
  private readonly cells: ReadonlyMap<string, FieldValue>;
  private readonly remarks: Remarks;

  constructor(
    { type, name, line }: Pick<InputObject, 'type' | 'name' | 'line'>,
    cells: ReadonlyMap<string, FieldValue>,
    remarks: Remarks,
  ) {
    this.type = type;
    this.name = name;
    this.line = line;
    this.cells = cells;
    this.remarks = remarks;
  }

  get label(): string {
    return this.name ? `${this.type} ${quoted(this.name)}` : this.type;
  }

  addRow(cells: ReadonlyMap<string, FieldValue>, line: number): void {
    const { type, name } = this;
    this.rows.push(new InputObject({ type, name, line }, cells, this.remarks));
  }

  /** Whether it says the same as another, as when a file holds two copies of it. */
  repeats(other: InputObject): boolean {
    const contentOf = ({ type, cells, rows }: InputObject): unknown => [
      type,
      [...cells.values()].map(({ text }) => text),
      rows.map(contentOf),
    ];
    return JSON.stringify(contentOf(this)) === JSON.stringify(contentOf(other));
  }

  has(field: string): boolean {
    return this.text(field) !== '';
  }

  text(field: string): string {
    return this.cells.get(field)?.text ?? '';
  }

  /** Whether the field holds one of these keywords, in any case. */
  is(field: string, ...keywords: string[]): boolean {
    const given = this.text(field).toLowerCase();
    return keywords.some((keyword) => keyword.toLowerCase() === given);
  }

  required(field: string): string {
    return this.text(field) || this.fail(`${inWords(field)} is missing. Add it.`, field);
  }

  /** Without a `fallback`, the field must be given. */
  number(field: string, fallback?: number): number {
    if (fallback !== undefined && !this.has(field)) return fallback;
    const text = this.required(field);
    return parseNumber(text) ?? this.refuse(field, 'a number');
  }

  /** Undefined if the field is blank, `autocalculate` or `autosize`. */
  optionalNumber(field: string): number | undefined {
    return this.has(field) && !AUTOMATIC.test(this.text(field)) ? this.number(field) : undefined;
  }

  /** Whether the field is `autosize` or `autocalculate`. A blank is neither. */
  isAutomatic(field: string): boolean {
    return AUTOMATIC.test(this.text(field));
  }

  /** A number, or `auto` where it is to be sized. Without `blank`, the field must be given. */
  size(field: string, blank?: number | 'auto'): number | 'auto' {
    if (blank !== undefined && !this.has(field)) return blank;
    return this.isAutomatic(field) ? 'auto' : this.number(field);
  }

  positive(field: string, fallback?: number): number {
    const value = this.number(field, fallback);
    return value > 0 ? value : this.refuse(field, 'above 0');
  }

  whole(field: string, [least, most]: readonly [number, number], fallback?: number): number {
    const value = this.number(field, fallback);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    return this.refuse(field, `a whole number from ${least} to ${most}`);
  }

  /** The keyword that the field holds, in its proper spelling. */
  keyword<Keyword extends string>(
    field: string,
    keywords: readonly Keyword[],
    fallback?: NoInfer<Keyword>,
  ): Keyword {
    if (fallback !== undefined && !this.has(field)) return fallback;
    const text = this.required(field);
    const keyword = keywords.find((it) => this.is(field, it));
    if (keyword !== undefined) return keyword;
    return this.fail(
      `${inWords(field)} cannot be ${quoted(text)}. ${suggest(text, keywords)}`,
      field,
    );
  }

  /** What the keyword in the field stands for. */
  choice<Keyword extends string, Meaning>(
    field: string,
    meanings: Readonly<Record<Keyword, Meaning>>,
    fallback?: NoInfer<Keyword>,
  ): Meaning {
    return meanings[this.keyword(field, Object.keys(meanings) as Keyword[], fallback)];
  }

  /** Says that a field breaks a rule, such as `above 0`. */
  refuse(field: string, rule: string): never {
    return this.fail(`${inWords(field)} must be ${rule}, not ${quoted(this.text(field))}.`, field);
  }

  fail(message: string, field = ''): never {
    const line = this.cells.get(field)?.line ?? this.line;
    throw new InputError(`${this.label}: ${message}`, { file: this.remarks.file, line });
  }

  warn(text: string): void {
    this.remarks.warn(text, this);
  }
}
