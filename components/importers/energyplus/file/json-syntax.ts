/** JSON with the line of each value, which `JSON.parse` does not give. */
import { InputError } from '../../../../src/component/index.ts';
import { quoted } from './input-object.ts';

export interface JsonNode {
  /** That of its key, if it has one. */
  readonly line: number;
  /** Numbers, `true` and `false` stay text, and `null` is empty. */
  readonly value: string | JsonNode[] | Map<string, JsonNode>;
}

/** epJSON goes five deep. */
const DEEPEST = 20;
// eslint-disable-next-line no-control-regex
const TOKEN = /(\s*)("[^"\\\x00-\x1f]*(?:\\.[^"\\\x00-\x1f]*)*"|[-+.\w]+|[^]|$)/y;
const LITERAL = /^(-?\d+(\.\d+)?([eE][-+]?\d+)?|true|false)$/;

class JsonReader {
  private readonly text: string;
  private readonly file: string;
  private position = 0;
  private line = 1;
  private token = '';

  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
    this.advance();
  }

  document(): JsonNode {
    const node = this.node(0, this.line);
    return this.token === '' ? node : this.expected('the end of the file');
  }

  private node(depth: number, line: number): JsonNode {
    if (depth > DEEPEST) this.fail('this is nested too deeply for epJSON.');
    if (this.skip('{')) return { line, value: this.members(depth + 1) };
    if (!this.skip('[')) return { line, value: this.scalar() };
    const items: JsonNode[] = [];
    this.eachUntil(']', () => items.push(this.node(depth + 1, this.line)));
    return { line, value: items };
  }

  private members(depth: number): Map<string, JsonNode> {
    const members = new Map<string, JsonNode>();
    this.eachUntil('}', () => {
      const { line } = this;
      const key = this.string('a key in double quotes');
      const earlier = members.get(key);
      if (earlier)
        this.fail(`${quoted(key)} is given on line ${earlier.line} too. Keep one.`, line);
      if (!this.skip(':')) this.expected('a colon');
      members.set(key, this.node(depth, line));
    });
    return members;
  }

  private eachUntil(end: string, readOne: () => void): void {
    if (this.skip(end)) return;
    do readOne();
    while (this.skip(','));
    if (!this.skip(end)) this.expected(`a comma or "${end}"`);
  }

  private scalar(): string {
    if (this.skip('null')) return '';
    return LITERAL.test(this.token) ? this.advance() : this.string('a value');
  }

  private string(wanted: string): string {
    if (!this.token.startsWith('"')) this.expected(wanted);
    let text: string;
    try {
      text = JSON.parse(this.token);
    } catch {
      this.fail('this text lacks its closing quote, or has a wrong backslash.');
    }
    this.advance();
    return text;
  }

  private skip(token: string): boolean {
    return this.token === token && this.advance() !== '';
  }

  /** Returns the token that it leaves. */
  private advance(): string {
    const left = this.token;
    TOKEN.lastIndex = this.position;
    const [whole, space, token] = TOKEN.exec(this.text)!;
    this.line += space.split('\n').length - 1;
    this.position += whole.length;
    this.token = token;
    return left;
  }

  private expected(wanted: string): never {
    const found = this.token ? quoted(this.token) : 'the end of the file';
    this.fail(`this is not valid JSON: expected ${wanted}, but found ${found}.`);
  }

  private fail(message: string, line = this.line): never {
    throw new InputError(message, { file: this.file, line });
  }
}

export function parseJson(text: string, file: string): JsonNode {
  return new JsonReader(text, file).document();
}
