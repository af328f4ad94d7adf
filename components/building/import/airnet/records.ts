/** The text of AIRNET's files (Walton, 1989): lines of fields, where what follows them is comment. */
import { decodeText, InputError } from '../../../../src/component/index.ts';

/** One line, whose fields are read in turn. */
export class Fields {
  readonly line: number;
  private readonly file: string;
  private readonly words: string[];

  constructor(text: string, file: string, line: number) {
    this.words = text.replace(/!.*/, '').split(/\s+/).filter(Boolean);
    this.file = file;
    this.line = line;
  }

  /** The next field, without taking it. */
  get next(): string | undefined {
    return this.words[0];
  }

  get hasNumber(): boolean {
    return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(this.words[0] ?? '');
  }

  /** `what` names the field in an error. */
  word(what: string): string {
    return this.words.shift() ?? this.refuse(`the line ends before ${what}. Add it.`);
  }

  number(what: string): number {
    const { hasNumber } = this;
    const word = this.word(what);
    return hasNumber ? Number(word) : this.refuse(`${what} must be a number, not "${word}".`);
  }

  refuse(message: string): never {
    throw new InputError(message, { file: this.file, line: this.line });
  }
}

/** The lines that hold data, from after the title to a `*` in the first column. */
export function readRecords(bytes: Uint8Array, file: string): { title: string; records: Fields[] } {
  const lines = decodeText(bytes).split('\n');
  const titleAt = Math.max(
    lines.findIndex((line) => !line.startsWith('/')),
    0,
  );
  const end = lines.findIndex((line, i) => i > titleAt && line.startsWith('*'));
  const records = lines
    .slice(0, end < 0 ? undefined : end)
    .map((text, i) => new Fields(text, file, i + 1))
    .filter(({ line, next }) => line > titleAt + 1 && next !== undefined);
  return { title: lines[titleAt].replace(/^title\b/, '').trim(), records };
}
