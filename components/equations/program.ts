/** Resolves the names in a set of equations, and orders its variables for evaluation. */
import { InputError, suggest, type DataPath } from '../../src/component/index.ts';
import { compile, type Formula } from './expression.ts';
import type { Equations } from './schema.ts';

const BUILT_IN = ['time', 'hour', 'weekday', 'pi'];
const NAMING_SECTIONS = ['states', 'inputs', 'exchangers', 'stores', 'variables'] as const;

/** A value that leaves through a port. */
export interface Result {
  readonly section: 'outputs' | 'exchangers' | 'stores';
  readonly port: string;
  readonly element: number;
  readonly formula: Formula;
  readonly reads: ReadonlySet<string>;
}

export function valuesByLabel({ value }: Equations['outputs'][string]): Record<string, string> {
  return typeof value === 'string' ? { '': value } : value;
}

/** Every name has a slot in one array. The states come first, in their order. */
export class Program {
  readonly slots = new Map<string, number>();
  /** Each comes after those that it reads. */
  readonly variables: { readonly slot: number; readonly formula: Formula }[] = [];
  readonly derivatives: readonly Formula[];
  readonly results: readonly Result[];
  private readonly equations: Equations;
  /** The names in each variable's expression and each state's derivative. */
  private readonly reads = new Map<string, ReadonlySet<string>>();

  constructor(equations: Equations) {
    this.equations = equations;
    this.assignSlots();
    for (const name of Object.keys(equations.variables)) this.defineVariable(name, []);
    this.derivatives = Object.entries(equations.states).map(([name, { derivative }]) => {
      const { formula, reads } = this.parse(derivative, ['states', name, 'derivative']);
      this.reads.set(name, reads);
      return formula;
    });
    this.results = [...this.outputResults(), ...this.junctionResults()];
  }

  slotOf(name: string): number {
    const slot = this.slots.get(name);
    if (slot !== undefined) return slot;
    throw new InputError(`"${name}" is not defined. ${suggest(name, this.slots.keys())}`);
  }

  /** The inputs, exchangers and stores that act on a port within one step. */
  dependenciesOf(port: string): string[] {
    const reached = new Set(
      this.results.flatMap((own) => (own.port === port ? [...own.reads] : [])),
    );
    for (const name of reached) this.reads.get(name)?.forEach((inner) => reached.add(inner));
    return [...reached].filter((name) => !this.reads.has(name) && !BUILT_IN.includes(name));
  }

  private assignSlots(): void {
    const owners = new Map(BUILT_IN.map((name) => [name, 'is built in']));
    for (const section of NAMING_SECTIONS) {
      for (const name of Object.keys(this.equations[section])) {
        if (owners.has(name)) {
          const path = ['parameters', section, name];
          throw new InputError(`"${name}" ${owners.get(name)}. Choose another name.`, { path });
        }
        owners.set(name, `is under \`${section}\` already`);
        this.slots.set(name, this.slots.size);
      }
    }
    for (const name of BUILT_IN) this.slots.set(name, this.slots.size);
  }

  private defineVariable(name: string, chain: readonly string[]): void {
    if (this.reads.has(name) || !Object.hasOwn(this.equations.variables, name)) return;
    if (chain.includes(name)) {
      const circle = [...chain.slice(chain.indexOf(name)), name].join(' → ');
      throw new InputError(`is defined in a circle: ${circle}. Make one of these a state.`, {
        path: ['parameters', 'variables', name],
      });
    }
    const { formula, reads } = this.parse(this.equations.variables[name], ['variables', name]);
    for (const inner of reads) this.defineVariable(inner, [...chain, name]);
    this.reads.set(name, reads);
    this.variables.push({ slot: this.slotOf(name), formula });
  }

  private outputResults(): Result[] {
    return Object.entries(this.equations.outputs).flatMap(([port, output]) =>
      Object.entries(valuesByLabel(output)).map(([label, text], element): Result => {
        const path = ['outputs', port, 'value', ...(label === '' ? [] : [label])];
        return { section: 'outputs', port, element, ...this.parse(text, path) };
      }),
    );
  }

  private junctionResults(): Result[] {
    const { exchangers, stores, states } = this.equations;
    const flows = Object.entries(exchangers).map(([port, { flow }]): Result => {
      const parsed = this.parse(flow, ['exchangers', port, 'flow']);
      return { section: 'exchangers', port, element: 0, ...parsed };
    });
    const potentials = Object.entries(stores).map(([port, { potential }]): Result => {
      const path = ['stores', port, 'potential'];
      if (Object.hasOwn(states, potential)) {
        return { section: 'stores', port, element: 0, ...this.parse(potential, path) };
      }
      const remedy = suggest(potential, Object.keys(states));
      throw new InputError(`must name a state, not "${potential}". ${remedy}`, {
        path: ['parameters', ...path],
      });
    });
    return [...flows, ...potentials];
  }

  private parse(text: string, path: DataPath): Pick<Result, 'formula' | 'reads'> {
    const reads = new Set<string>();
    try {
      const formula = compile(text, (name) => {
        reads.add(name);
        return this.slotOf(name);
      });
      return { formula, reads };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.message, { path: ['parameters', ...path] });
    }
  }
}
