/** The expressions of Erl, the runtime language of EnergyPlus. They are parsed, never run as JavaScript. */

export type Expression =
  | { readonly number: number }
  | { readonly name: string }
  | { readonly apply: string; readonly to: readonly Expression[] };

/** Ends the parse with a fault of the present line. */
export type Fail = (fault: string) => never;

/**
 * From the loosest to the tightest. Each binds on its own, and from the left, so that 2*3^2 is 36
 * and 8/2*2 is 8, as in EnergyPlus. A sign binds before them all.
 */
const OPERATORS = ['||', '&&', '^', '>', '<', '>=', '<=', '<>', '==', '+', '-', '*', '/'];
const TOKEN =
  /(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?(?![^\s()+\-*/^=<>&|@])|@?[^\s()+\-*/^=<>&|@]+|[=<>]=|<>|&&|\|\||\S/g;
const NUMBER = /^(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?$/;
const NAME = /^[^\s()+\-*/^=<>&|@]+$/;
/** It bounds the depth of all recursion over an expression. */
const MOST_TOKENS = 400;

export function isName(token: string): boolean {
  return NAME.test(token) && !NUMBER.test(token);
}

class ExpressionParser {
  private at = 0;
  private readonly tokens: readonly string[];
  private readonly fail: Fail;

  constructor(text: string, fail: Fail) {
    this.tokens = text.toLowerCase().match(TOKEN) ?? [];
    this.fail = fail;
    if (this.tokens.length > MOST_TOKENS) fail(`it has over ${MOST_TOKENS} terms. Split it.`);
  }

  whole(): Expression {
    const expression = this.from(0);
    if (this.at < this.tokens.length) this.fail(`"${this.tokens[this.at]}" is out of place.`);
    return expression;
  }

  /** An expression whose operators are all at least of this level. */
  private from(least: number): Expression {
    let left = this.operand();
    for (;;) {
      const apply = this.tokens[this.at];
      const level = OPERATORS.indexOf(apply);
      if (level < least) return left;
      this.at++;
      left = { apply, to: [left, this.from(level + 1)] };
    }
  }

  private operand(): Expression {
    const token = this.tokens[this.at++] ?? this.fail('a value is missing at its end.');
    if (token === '+') return this.operand();
    if (token === '-') return { apply: '-', to: [{ number: 0 }, this.operand()] };
    if (token === '(') {
      const inner = this.from(0);
      return this.tokens[this.at++] === ')' ? inner : this.fail('a bracket is not closed.');
    }
    if (NUMBER.test(token)) {
      const number = Number(token.replace('d', 'e'));
      return Number.isFinite(number) ? { number } : this.fail(`${token} is too large.`);
    }
    if (token.startsWith('@')) return { apply: token, to: this.arguments() };
    return isName(token) ? { name: token } : this.fail(`"${token}" is out of place.`);
  }

  /** They follow their function without commas, up to the end of the bracket or the line. */
  private arguments(): Expression[] {
    const found: Expression[] = [];
    while (this.at < this.tokens.length && this.tokens[this.at] !== ')') found.push(this.from(0));
    return found;
  }
}

/** Names come out in lower case. */
export function parseExpression(text: string, fail: Fail): Expression {
  return new ExpressionParser(text, fail).whole();
}
