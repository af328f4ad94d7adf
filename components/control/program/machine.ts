/** Runs parsed programs on an array of variables. NULL is NaN here, and counts as 0 in arithmetic. */
import { InputError, RunError, suggest } from '../../../src/component/index.ts';
import type { Expression } from './expression.ts';
import type { ParsedProgram, Statement } from './statements.ts';

type Value = () => number;
/** Returns true to leave the program. */
type Action = () => boolean;

const DEGREE = Math.PI / 180;

export const OPERATIONS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['^', (a, b) => a ** b],
  ['<', (a, b) => Number(a < b)],
  ['>', (a, b) => Number(a > b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>=', (a, b) => Number(a >= b)],
  ['&&', (a, b) => Number(a === 1 && b === 1)],
  ['||', (a, b) => Number(a === 1 || b === 1)],
  ['@min', Math.min],
  ['@max', Math.max],
  ['@mod', (a, b) => a % b],
  ['@round', (a) => Math.sign(a) * Math.round(Math.abs(a))],
  ['@abs', Math.abs],
  ['@exp', Math.exp],
  ['@ln', Math.log],
  ['@sin', Math.sin],
  ['@cos', Math.cos],
  ['@arcsin', Math.asin],
  ['@arccos', Math.acos],
  ['@degtorad', (a) => a * DEGREE],
  ['@radtodeg', (a) => a / DEGREE],
]);

export const CONSTANTS = new Map(
  Object.entries({ null: NaN, true: 1, false: 0, on: 1, off: 0, pi: Math.PI }),
);

/** In one call from outside. */
const MOST_TURNS = 100_000;
const DEEPEST_RUN = 20;

export class Machine {
  readonly values: Float64Array;
  /** The variables in their order. That of one program is `program.name`. */
  readonly names: readonly string[];
  private readonly slots = new Map<string, number>();
  private readonly programs: ReadonlyMap<string, ParsedProgram>;
  private readonly actions = new Map<string, Action>();
  private turns = 0;
  private depth = 0;

  /** `shared` names the variables that all programs see. Any other belongs to the one that sets it. */
  constructor(programs: ReadonlyMap<string, ParsedProgram>, shared: Iterable<string>) {
    const add = (name: string): unknown =>
      this.slots.has(name) || this.slots.set(name, this.slots.size);
    const all = new Set([...shared].map((name) => name.toLowerCase()));
    all.forEach(add);
    for (const [program, { writes }] of programs) {
      for (const name of writes) if (!all.has(name)) add(`${program} ${name}`);
    }
    this.programs = programs;
    this.names = [...this.slots.keys()];
    this.values = new Float64Array(this.slots.size);
    for (const [name, { body }] of programs) {
      this.actions.set(name.toLowerCase(), this.block(body, name));
    }
  }

  slotOf(name: string): number {
    return this.slots.get(name.toLowerCase())!;
  }

  run(program: string): void {
    this.turns = this.depth = 0;
    this.actions.get(program.toLowerCase())!();
  }

  private block(statements: readonly Statement[], program: string): Action {
    const actions = statements.map((statement) => this.action(statement, program));
    return () => actions.some((action) => action());
  }

  private action(statement: Statement, program: string): Action {
    const { line } = statement;
    if (statement.kind === 'return') return () => true;
    if (statement.kind === 'run') return this.call(statement.name, program, line);
    if (statement.kind === 'set') {
      if (CONSTANTS.has(statement.name)) refuse(`${statement.name} cannot be set.`, program, line);
      const slot = this.variable(statement.name, program, line);
      const value = this.value(statement.value, program, line);
      return () => {
        this.values[slot] = value();
        return false;
      };
    }
    const branches = statement.branches.map((it) => ({
      test: this.value(it.test, program, it.line),
      body: this.block(it.body, program),
    }));
    if (statement.kind === 'if') return () => branches.find(({ test }) => test())?.body() ?? false;
    const [{ test, body }] = branches;
    return () => {
      while (test()) {
        if (++this.turns > MOST_TURNS)
          stop(`it has not ended in ${MOST_TURNS} turns`, program, line);
        if (body()) return true;
      }
      return false;
    };
  }

  private call(name: string, program: string, line: number): Action {
    const known = [...this.programs.keys()];
    if (!known.some((it) => it.toLowerCase() === name)) {
      refuse(`there is no program "${name}". ${suggest(name, known)}`, program, line);
    }
    return () => {
      if (++this.depth > DEEPEST_RUN || ++this.turns > MOST_TURNS) {
        stop('programs run each other without end', program, line);
      }
      this.actions.get(name)!();
      this.depth--;
      return false;
    };
  }

  private variable(name: string, program: string, line: number): number {
    const slot = this.slots.get(name) ?? this.slots.get(`${program} ${name}`);
    return slot ?? refuse(`nothing sets "${name}". ${suggest(name, this.names)}`, program, line);
  }

  private value(expression: Expression, program: string, line: number): Value {
    if ('number' in expression) return () => expression.number;
    if ('name' in expression) {
      const constant = CONSTANTS.get(expression.name);
      if (constant !== undefined) return () => constant;
      const slot = this.variable(expression.name, program, line);
      return () => this.values[slot];
    }
    const { apply, to } = expression;
    const [a, b = () => 0] = to.map((it) => this.value(it, program, line));
    if (apply === '==' || apply === '<>') {
      // Adding 0 turns −0 into 0.
      return () => Number(Object.is(a() + 0, b() + 0) === (apply === '=='));
    }
    const operation =
      OPERATIONS.get(apply) ?? refuse(`there is no function ${apply}.`, program, line);
    if (to.length !== operation.length) {
      refuse(`${apply} takes ${operation.length} values, not ${to.length}.`, program, line);
    }
    return () => {
      const result = operation(a() || 0, b() || 0);
      return Number.isFinite(result) ? result : stop(`${apply} gives no number`, program, line);
    };
  }
}

export function refuse(fault: string, program: string, line: number): never {
  throw new InputError(fault, { path: ['parameters', 'programs', program, 'lines', line] });
}

function stop(fault: string, program: string, line: number): never {
  throw new RunError(`program "${program}", line ${line + 1}: ${fault}. Correct the program.`);
}
