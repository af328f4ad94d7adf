/** The words, dates and times that the text files of CONTAM, and of AIRNET before it, are made of. */
import {
  clockOf,
  COMMON_YEAR,
  dateOf,
  daysInMonth,
  decodeText,
  existsIn,
  InputError,
  monthNamed,
  SECONDS_PER_DAY,
  type MonthDay,
} from '../../../src/component/index.ts';
import { parseNumber } from './spellings.ts';

/** CONTAM's calendar has no 29 February. */
export const DAYS_IN_YEAR = 365;

const COMMENT = /(^|\s)!.*/;
const END_OF_DOS_FILE = '\x1a';

/** From 0. A 29 February counts as the 28th. */
export function dayOfYear({ month, day }: MonthDay): number {
  const existing = Math.min(day, daysInMonth(COMMON_YEAR, month));
  return dateOf(clockOf(COMMON_YEAR, month, existing)).dayOfYear - 1;
}

/** Quotes a piece of the file, which may be binary, in a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 30 ? `${text.slice(0, 30)}…` : text);
}

/** Reads `HH:MM` or `HH:MM:SS`, in seconds. NaN unless it lies from 00:00 to 24:00. */
export function parseTime(text: string): number {
  const [, hours, minutes, rest] = (/^(\d\d?):([0-5]?\d)(?::([0-5]?\d))?$/.exec(text) ?? []).map(
    Number,
  );
  const time = (hours * 60 + minutes) * 60 + (rest || 0);
  return time <= SECONDS_PER_DAY ? time : NaN;
}

/** The values of one record, taken in turn. Each method is told what its value is, for messages. */
export class Words {
  /** Where the record starts. */
  readonly line: number;
  private readonly file: string;
  private readonly words: readonly string[];
  private readonly lines: readonly number[];
  private taken = 0;

  constructor(file: string, line: number, words: readonly string[], lines: readonly number[] = []) {
    this.file = file;
    this.line = line;
    this.words = words;
    this.lines = lines;
  }

  get left(): number {
    return this.words.length - this.taken;
  }

  /** Whether the next value is a number. */
  get hasNumber(): boolean {
    return parseNumber(this.peek()) !== undefined;
  }

  /** The same values, from the first. */
  again(): Words {
    return new Words(this.file, this.line, this.words, this.lines);
  }

  peek(ahead = 0): string {
    return this.words[this.taken + ahead] ?? '';
  }

  word(what: string): string {
    if (this.left === 0) this.fail(`${what} is missing.`);
    return this.words[this.taken++];
  }

  /** The name that ends a record. It may have spaces, but a number before it is one too many. */
  name(): string {
    if (this.left > 1 && this.hasNumber) this.end();
    return this.rest('the name');
  }

  /** A name of one word that ends a record, and whatever follows it, which ContamX passes over. */
  nameAndSurplus(): { name: string; surplus?: string } {
    if (this.left > 1 && this.hasNumber) this.end();
    return { name: this.word('the name'), surplus: this.left > 0 ? this.rest('') : undefined };
  }

  rest(what: string): string {
    const words = [this.word(what)];
    while (this.left > 0) words.push(this.word(what));
    return words.join(' ');
  }

  number(what: string, min = -Infinity, max = Infinity): number {
    const word = this.word(what);
    const value = parseNumber(word);
    if (value === undefined) {
      const hint = /^[-\d]+,\d/.test(word) ? ' Write decimals with a point.' : '';
      this.fail(`${what} must be a number, not ${quote(word)}.${hint}`);
    }
    if (value < min || value > max) {
      const range = max === Infinity ? `at least ${min}` : `from ${min} to ${max}`;
      this.fail(`${what} must be ${range}, not ${word}.`);
    }
    return value;
  }

  integer(what: string, min = 0, max = Infinity): number {
    const value = this.number(what, min, max);
    if (!Number.isInteger(value)) this.fail(`${what} must be a whole number, not ${value}.`);
    return value;
  }

  /** Passes over numbers that change no result, such as colours and display units. */
  skip(count: number, what = 'a display setting'): this {
    for (let i = 0; i < count; i++) this.number(what);
    return this;
  }

  /** `1/31` or `Jan31` */
  date(what: string): MonthDay {
    const word = this.word(what);
    const [, digits, letters = '', days] = /^(?:(\d\d?)\/|([a-z]{3}))(\d\d?)$/i.exec(word) ?? [];
    const date = { month: digits ? Number(digits) : monthNamed(letters), day: Number(days) };
    if (existsIn(COMMON_YEAR, date)) return date;
    return this.fail(
      `${what} must be a day of every year, like 1/31 or Jan31, not ${quote(word)}.`,
    );
  }

  /** Seconds after midnight. */
  time(what: string): number {
    const word = this.word(what);
    const time = parseTime(word);
    if (Number.isNaN(time))
      this.fail(`${what} must be from 00:00:00 to 24:00:00, not ${quote(word)}.`);
    return time;
  }

  /** A value too many means that those before it may have been taken for the wrong ones. */
  end(): void {
    if (this.left === 0) return;
    this.fail(
      `${quote(this.word(''))} is one value more than this record has. Remove the surplus.`,
    );
  }

  /** Blames the value that was taken last. */
  fail(message: string): never {
    throw new InputError(message, {
      file: this.file,
      line: this.lines[this.taken - 1] ?? this.line,
    });
  }
}

/** A file, line by line. `!` starts a comment. */
export class ContamText {
  readonly file: string;
  private readonly lines: readonly string[];
  /** How many lines have been taken, which is also the number of the last. */
  private taken = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.file = file;
    this.lines = decodeText(bytes).split(END_OF_DOS_FILE)[0].trimEnd().split('\n');
  }

  get line(): number {
    return Math.max(this.taken, 1);
  }

  /** The next line that holds data, without taking it; empty at the end of the file. */
  peek(): string {
    while (this.taken < this.lines.length) {
      const data = this.lines[this.taken].replace(COMMENT, '').trim();
      if (data !== '') return data;
      this.taken++;
    }
    return '';
  }

  /** The next line that holds data, as it stands. */
  data(what: string): string {
    const data = this.peek();
    if (data === '') this.fail(`the file ends before ${what}. It may have been cut short.`);
    this.taken++;
    return data;
  }

  record(what: string): Words {
    const words = this.data(what).split(/\s+/);
    return new Words(this.file, this.taken, words);
  }

  /** One record made of all lines up to one that matches. */
  recordUntil(next: RegExp): Words {
    return this.gather(() => !next.test(this.peek()));
  }

  /** One record made of as many lines as it takes to have this many values. */
  recordOf(count: number): Words {
    return this.gather((taken) => taken < count);
  }

  /** The very next line, which may be blank. */
  description(): string {
    return this.taken < this.lines.length ? this.lines[this.taken++].trim() : '';
  }

  /** Takes the two lines that head a weather, species or values file. */
  heading(kind: string): string {
    const first = this.data('its first line');
    if (/^\S+ ContamW\b/i.test(first.replace(/\s+/g, ' ')) && first.startsWith(kind))
      return this.description();
    return this.fail(`this file must start with "${kind} ContamW", not ${quote(first)}.`);
  }

  fail(message: string): never {
    throw new InputError(message, { file: this.file, line: this.line });
  }

  private gather(goesOn: (taken: number) => boolean): Words {
    const [words, lines]: [string[], number[]] = [[], []];
    const start = this.line;
    while (this.peek() !== '' && goesOn(words.length)) {
      for (const word of this.data('').split(/\s+/)) {
        words.push(word);
        lines.push(this.taken);
      }
    }
    return new Words(this.file, start, words, lines);
  }
}
