import { InputError } from '../../../src/component/index.ts';

const BLANK = /^[\s,\x1a]*$/; // eslint-disable-line no-control-regex -- DOS ends a file with Ctrl-Z.

/** Walks the lines of a file that hold anything, and blames the current one for faults. */
export class Lines {
  readonly text: string;
  /** Where the current line starts and ends in the text. */
  start = 0;
  end = -1;
  /** From 1. At the end of the file it stays on the last line that held anything. */
  number = 0;
  private readonly file: string;

  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
  }

  get current(): string {
    return this.text.slice(this.start, this.end);
  }

  /** False at the end of the file. */
  advance(): boolean {
    for (let number = this.number + 1; this.end < this.text.length; number++) {
      this.start = this.end + 1;
      const lineFeed = this.text.indexOf('\n', this.start);
      this.end = lineFeed < 0 ? this.text.length : lineFeed;
      if (BLANK.test(this.current)) continue;
      this.number = number;
      return true;
    }
    return false;
  }

  fail(message: string): never {
    throw new InputError(message, { file: this.file, line: Math.max(this.number, 1) });
  }
}

/** A field without its padding and quotes. */
export function unquote(field: string): string {
  return field
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .trim();
}

/** Quotes a piece of the file, which may be binary, in a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 30 ? `${text.slice(0, 30)}…` : text);
}
