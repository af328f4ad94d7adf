import { copy } from './copy.ts';
import { RunError } from './errors.ts';

/** Short arrays of state share blocks of this length, since one copy is quicker than many. */
const BLOCK_LENGTH = 256;

export interface ArrayOptions {
  /** How many values, or with `slots` how many records. Default 1. */
  readonly length?: number;
  readonly unit?: string;
  /** The name and unit of each number in a record. Each is saved under its own name. */
  readonly slots?: Readonly<Record<string, string>>;
  /** Default 0. */
  readonly initial?: number;
  /** A saved state may lack it, since a run is right if it starts from `initial` at any step. */
  readonly optional?: boolean;
}

export interface StateOptions extends ArrayOptions {
  /** A step only reads it, and `commit` advances it. That saves a copy in every step. */
  readonly committed?: boolean;
}

/** Hands out arrays that the SDK saves and loads by name. Call these only while `prepare` or `create` runs. */
export interface Memory {
  /**
   * State that `step` advances. It is put back when a step is repeated, and returns to what it held
   * at the end of `create` when a phase restarts.
   */
  state(name: string, options?: StateOptions): Float64Array;
  /** Without a name, an array is known by its place in the order. */
  state(length: number, initial?: number): Float64Array;
  /**
   * Sums and extremes that change only outside `step`, and have no bearing on it. The SDK never
   * resets them.
   */
  totals(name: string, options?: ArrayOptions): Float64Array;
  totals(length: number, initial?: number): Float64Array;
  /** The memory of a part, whose names begin with `kind.` or `kind[label].` */
  within(kind: string, label?: string | number): Memory;
  /**
   * An array, or one slot of it, that earlier code saved and this code has no more. After a state
   * that holds it is loaded, `take` gets its values.
   */
  former(name: string, length: number, take?: (values: Float64Array) => void): void;
}

/** What a saved state says of one array. */
export interface ArrayDescription extends Pick<ArrayOptions, 'unit' | 'slots'> {
  /** `#0`, `#1` and so on for those that were given none. */
  readonly name: string;
  readonly kind: 'state' | 'totals';
  /** Of numbers in all. */
  readonly length: number;
}

export interface ManagedArray extends ArrayDescription {
  readonly values: Float64Array;
  readonly optional: boolean;
}

export interface FormerArray {
  readonly name: string;
  readonly length: number;
  readonly take?: (values: Float64Array) => void;
}

/** For parts that are built before `create`, only to check them and to learn their ports. */
export function draftMemory(): Memory {
  return new ManagedMemory().root;
}

/** The arrays that a component was handed, with what it takes to roll back, restart and save them. */
export class ManagedMemory implements Memory {
  readonly formerArrays: FormerArray[] = [];
  /** Those that are rolled back, and the others. */
  private readonly stepped: ManagedArray[] = [];
  private readonly kept: ManagedArray[] = [];
  private readonly names = new Set<string>();
  /** The part of each block that has been handed out. */
  private readonly live: Float64Array[] = [];
  private block = new Float64Array();
  private accepted: Float64Array[] = [];
  private initial: [values: Float64Array, initial: Float64Array][] | undefined;

  readonly root = this.scope('');
  readonly state = this.root.state;
  readonly totals = this.root.totals;
  readonly within = this.root.within;
  readonly former = this.root.former;

  /** In the order in which they are saved. */
  get arrays(): ManagedArray[] {
    return [...this.stepped, ...this.kept];
  }

  /** Ends allocation. What the state holds now is what a restart returns to. */
  seal(): void {
    const committed = this.kept.flatMap(({ kind, values }) => (kind === 'state' ? [values] : []));
    this.initial = [...this.live, ...committed].map((values) => [values, values.slice()]);
    this.accepted = this.live.map((array) => array.slice());
  }

  accept(): void {
    for (let i = 0; i < this.live.length; i++) copy(this.live[i], this.accepted[i]);
  }

  rollBack(): void {
    for (let i = 0; i < this.live.length; i++) copy(this.accepted[i], this.live[i]);
  }

  restart(): void {
    for (const [values, initial] of this.initial ?? []) values.set(initial);
  }

  /** The accepted values of all `arrays`, end to end. */
  save(): Float64Array {
    const parts = [...this.accepted, ...this.kept.map(({ values }) => values)];
    const all = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
    let offset = 0;
    for (const array of parts) {
      all.set(array, offset);
      offset += array.length;
    }
    return all;
  }

  /** Takes what `save` gave. */
  load(all: Float64Array): void {
    let offset = 0;
    for (const array of [...this.live, ...this.kept.map(({ values }) => values)]) {
      array.set(all.subarray(offset, offset + array.length));
      offset += array.length;
    }
    this.accept();
  }

  private scope(prefix: string): Memory {
    const allocator =
      (kind: ArrayDescription['kind']) =>
      (first: string | number, second?: StateOptions | number): Float64Array =>
        typeof first === 'string'
          ? this.allocate(kind, prefix + first, (second ?? {}) as StateOptions)
          : this.allocate(kind, `#${this.names.size}`, {
              length: first,
              initial: second as number,
            });
    return {
      state: allocator('state'),
      totals: allocator('totals'),
      within: (kind, label) =>
        this.scope(`${prefix}${kind}${label === undefined ? '' : `[${label}]`}.`),
      former: (name, length, take) =>
        void this.formerArrays.push({ name: prefix + name, length, take }),
    };
  }

  private allocate(
    kind: ArrayDescription['kind'],
    name: string,
    given: StateOptions,
  ): Float64Array {
    if (this.initial) throw new RunError('state() and totals() work only while create() runs.');
    if (typeof given !== 'object') {
      throw new RunError(`its array "${name}" takes options, such as { length: 3, initial: 20 }.`);
    }
    if (this.names.has(name)) {
      throw new RunError(`it has two arrays named "${name}". Rename one, or use within().`);
    }
    const { length = 1, initial = 0, unit, slots, optional = false, committed } = given;
    const isStepped = kind === 'state' && !committed;
    const plain = new Float64Array(length * (slots ? Object.keys(slots).length : 1)).fill(initial);
    const values = isStepped ? this.intoBlock(plain) : plain;
    const array = { name, kind, length: values.length, unit, slots, values, optional };
    this.names.add(name);
    (isStepped ? this.stepped : this.kept).push(array);
    return values;
  }

  /** Moves values to the end of `block`, which is a new one if the last had too little room. */
  private intoBlock(values: Float64Array): Float64Array {
    const used = this.live.at(-1)?.length ?? Infinity;
    const fits = used + values.length <= this.block.length;
    if (fits) this.live.pop();
    else this.block = new Float64Array(Math.max(values.length, BLOCK_LENGTH));
    const start = fits ? used : 0;
    this.live.push(this.block.subarray(0, start + values.length));
    this.block.set(values, start);
    return this.block.subarray(start, start + values.length);
  }
}
