/** The statements of Erl: SET, IF, ELSEIF, ELSE, ENDIF, WHILE, ENDWHILE, RUN and RETURN. */
import { isName, parseExpression, type Expression, type Fail } from './expression.ts';

export interface Branch {
  readonly test: Expression;
  readonly line: number;
  readonly body: Statement[];
}

/** `line` counts from 0. */
export type Statement = { readonly line: number } & (
  | { readonly kind: 'set'; readonly name: string; readonly value: Expression }
  | { readonly kind: 'if' | 'while'; readonly branches: Branch[] }
  | { readonly kind: 'run'; readonly name: string }
  | { readonly kind: 'return' }
);

export interface ParsedProgram {
  readonly body: readonly Statement[];
  /** All in lower case. */
  readonly reads: ReadonlySet<string>;
  readonly writes: ReadonlySet<string>;
  readonly runs: ReadonlySet<string>;
  readonly functions: ReadonlySet<string>;
}

type Block = Extract<Statement, { branches: Branch[] }>;

const ALWAYS: Expression = { number: 1 };
const DEEPEST = 50;
const WORDS = 'SET, IF, ELSEIF, ELSE, ENDIF, WHILE, ENDWHILE, RUN or RETURN';

class ProgramParser implements ParsedProgram {
  readonly body: Statement[] = [];
  readonly reads = new Set<string>();
  readonly writes = new Set<string>();
  readonly runs = new Set<string>();
  readonly functions = new Set<string>();
  readonly open: Block[] = [];

  read(text: string, line: number, fail: Fail): void {
    const [, word, rest] = /^([a-z]*)(.*)$/s.exec(text.trim().toLowerCase())!;
    const body = this.open.at(-1)?.branches.at(-1)!.body ?? this.body;
    const branch = (): Branch => ({ test: this.expression(rest, fail), line, body: [] });
    if (/^(else|endif|endwhile)$/.test(word) && rest !== '') fail(`nothing may follow ${word}.`);
    if (word === 'set') body.push({ kind: 'set', line, ...this.assignment(rest, fail) });
    else if (word === 'if' || word === 'while') {
      const block: Block = { kind: word, line, branches: [branch()] };
      body.push(block);
      if (this.open.push(block) > DEEPEST) fail(`it lies within over ${DEEPEST} blocks.`);
    } else if (word === 'elseif' || word === 'else') {
      const { branches } = this.innermost('if', fail);
      if (branches.at(-1)!.test === ALWAYS) fail('it comes after the ELSE.');
      branches.push(word === 'else' ? { test: ALWAYS, line, body: [] } : branch());
    } else if (word === 'endif' || word === 'endwhile') {
      this.innermost(word === 'endif' ? 'if' : 'while', fail);
      this.open.pop();
    } else if (word === 'run') {
      this.runs.add(rest.trim());
      body.push({ kind: 'run', line, name: rest.trim() });
    } else if (word === 'return') body.push({ kind: 'return', line });
    else if (text.trim() !== '') fail(`it must start with ${WORDS}.`);
  }

  private innermost(kind: Block['kind'], fail: Fail): Block {
    const block = this.open.at(-1);
    return block?.kind === kind ? block : fail(`no ${kind.toUpperCase()} is open.`);
  }

  private assignment(text: string, fail: Fail): { name: string; value: Expression } {
    const sign = text.indexOf('=');
    const name = text.slice(0, Math.max(sign, 0)).trim();
    if (!isName(name)) fail('write it as SET name = value.');
    this.writes.add(name);
    return { name, value: this.expression(text.slice(sign + 1), fail) };
  }

  private expression(text: string, fail: Fail): Expression {
    const note = (it: Expression): void => {
      if ('name' in it) this.reads.add(it.name);
      if (!('apply' in it)) return;
      if (it.apply.startsWith('@')) this.functions.add(it.apply);
      it.to.forEach(note);
    };
    const expression = parseExpression(text, fail);
    note(expression);
    return expression;
  }
}

export function parseProgram(
  lines: readonly string[],
  fail: (fault: string, line: number) => never,
): ParsedProgram {
  const parser = new ProgramParser();
  lines.forEach((text, line) => parser.read(text, line, (fault) => fail(fault, line)));
  const block = parser.open.at(-1);
  return block ? fail(`its END${block.kind.toUpperCase()} is missing.`, block.line) : parser;
}
