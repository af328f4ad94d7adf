/** Parses arithmetic into a tree of closures. The text is never run as JavaScript. */
import { InputError, LIMITS, suggest } from '../../src/component/index.ts';

/** Reads its variables from the slots that it was compiled for. The last slot is for `branch`. */
export type Formula = (slots: Float64Array) => number;

type Combine = (a: Formula, b: Formula) => Formula;

/** Adds a switch's position to a hash, by which the integrator notices that one has flipped. */
function branch(slots: Float64Array, position: number): number {
  slots[slots.length - 1] = (Math.imul(slots[slots.length - 1], 31) + position) | 0;
  return position;
}

/** From the loosest binding to the tightest. Truth is 1 and falsehood 0. */
const OPERATORS: readonly ReadonlyMap<string, Combine>[] = [
  new Map<string, Combine>([['or', (a, b) => (s) => Number(a(s) !== 0 || b(s) !== 0)]]),
  new Map<string, Combine>([['and', (a, b) => (s) => Number(a(s) !== 0 && b(s) !== 0)]]),
  new Map<string, Combine>([
    ['<', (a, b) => (s) => branch(s, Number(a(s) < b(s)))],
    ['<=', (a, b) => (s) => branch(s, Number(a(s) <= b(s)))],
    ['>', (a, b) => (s) => branch(s, Number(a(s) > b(s)))],
    ['>=', (a, b) => (s) => branch(s, Number(a(s) >= b(s)))],
    ['==', (a, b) => (s) => Number(a(s) === b(s))],
    ['!=', (a, b) => (s) => Number(a(s) !== b(s))],
  ]),
  new Map<string, Combine>([
    ['+', (a, b) => (s) => a(s) + b(s)],
    ['-', (a, b) => (s) => a(s) - b(s)],
  ]),
  new Map<string, Combine>([
    ['*', (a, b) => (s) => a(s) * b(s)],
    ['/', (a, b) => (s) => a(s) / b(s)],
  ]),
];
const COMPARISONS = 2;

const CONTINUOUS = 'abs sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh';
const STEPPED = 'sign floor ceil round';

/** Each takes as many formulas as the function has arguments. */
const FUNCTIONS = new Map<string, (...given: Formula[]) => Formula>([
  ...CONTINUOUS.split(' ').map((name): [string, (x: Formula) => Formula] => {
    const apply = Math[name as 'abs'];
    return [name, (x) => (s) => apply(x(s))];
  }),
  ...STEPPED.split(' ').map((name): [string, (x: Formula) => Formula] => {
    const apply = Math[name as 'sign'];
    return [name, (x) => (s) => branch(s, apply(x(s)))];
  }),
  ['min', (a, b) => (s) => Math.min(a(s), b(s))],
  ['max', (a, b) => (s) => Math.max(a(s), b(s))],
  ['atan2', (y, x) => (s) => Math.atan2(y(s), x(s))],
  ['mod', (a, b) => (s) => a(s) - b(s) * branch(s, Math.floor(a(s) / b(s)))],
  ['clamp', (x, low, high) => (s) => Math.min(Math.max(x(s), low(s)), high(s))],
  ['if', (test, yes, no) => (s) => (test(s) !== 0 ? yes(s) : no(s))],
  ['not', (x) => (s) => Number(x(s) === 0)],
]);

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z_]\w*|[<>=!]=|\S/g;

class Parser {
  private readonly text: string;
  private readonly tokens: readonly RegExpExecArray[];
  private readonly slotOf: (name: string) => number;
  private position = 0;

  constructor(text: string, slotOf: (name: string) => number) {
    this.text = text;
    this.tokens = [...text.matchAll(TOKEN)];
    this.slotOf = slotOf;
  }

  whole(): Formula {
    if (this.tokens.length > LIMITS.expressionTokens) {
      throw new InputError(
        `has over ${LIMITS.expressionTokens} symbols. Move parts to \`variables\`.`,
      );
    }
    const formula = this.binary(0);
    if (this.next !== '') this.fail('an operator such as *');
    return formula;
  }

  private get next(): string {
    return this.tokens[this.position]?.[0] ?? '';
  }

  private take(token: string): boolean {
    const isNext = this.next === token;
    if (isNext) this.position++;
    return isNext;
  }

  private binary(level: number): Formula {
    if (level === OPERATORS.length) return this.signed();
    let left = this.binary(level + 1);
    for (let count = 0; ; count++) {
      const combine = OPERATORS[level].get(this.next);
      if (!combine) return left;
      if (level === COMPARISONS && count > 0) this.fail('"and" between two comparisons');
      this.position++;
      left = combine(left, this.binary(level + 1));
    }
  }

  /** −x^2 is −(x^2), and powers group from the right. */
  private signed(): Formula {
    if (this.take('+')) return this.signed();
    if (this.take('-')) {
      const operand = this.signed();
      return (s) => -operand(s);
    }
    const base = this.atom();
    if (!this.take('^')) return base;
    const exponent = this.signed();
    return (s) => base(s) ** exponent(s);
  }

  private atom(): Formula {
    if (this.take('(')) return this.closed(this.binary(0));
    const token = this.next;
    if (!/^(\w|\.\d)/.test(token)) this.fail('a number, a name or "("');
    this.position++;
    if (/^[\d.]/.test(token)) {
      const value = Number(token);
      return () => value;
    }
    if (this.take('(')) return this.call(token);
    const slot = this.slotOf(token);
    return (s) => s[slot];
  }

  private call(name: string): Formula {
    const build = FUNCTIONS.get(name);
    if (!build) {
      throw new InputError(`"${name}" is not a function. ${suggest(name, FUNCTIONS.keys())}`);
    }
    const given = [this.binary(0)];
    while (this.take(',')) given.push(this.binary(0));
    const formula = this.closed(build(...given));
    if (given.length === build.length) return formula;
    const wanted = build.length === 1 ? 'one argument' : `${build.length} arguments`;
    throw new InputError(`${name}() takes ${wanted}, not ${given.length}.`);
  }

  private closed(formula: Formula): Formula {
    return this.take(')') ? formula : this.fail('")"');
  }

  private fail(wanted: string): never {
    const token = this.tokens[this.position];
    const place = token ? `character ${token.index + 1}, not "${token[0]}"` : 'its end';
    throw new InputError(`"${this.text}" needs ${wanted} at ${place}.`);
  }
}

/** `slotOf` finds a variable, or throws an InputError. */
export function compile(text: string, slotOf: (name: string) => number): Formula {
  return new Parser(text, slotOf).whole();
}
