import { copy } from './copy.ts';
import { RunError } from './errors.ts';

/** Short arrays of state share blocks of this length, since one copy is quicker than many. */
const BLOCK_LENGTH = 256;

/** The arrays that a component was handed, with what it takes to roll back, restart and save them. */
export class ManagedMemory {
  /** The part of each block that has been handed out. */
  private readonly live: Float64Array[] = [];
  private readonly kept: Float64Array[] = [];
  private block = new Float64Array();
  private accepted: Float64Array[] = [];
  private initial: Float64Array[] | undefined;

  state(length: number, initial = 0): Float64Array {
    const values = this.allocate(length, initial);
    const start = this.reserve(values.length);
    this.block.set(values, start);
    return this.block.subarray(start, start + values.length);
  }

  totals(length: number, initial = 0): Float64Array {
    const values = this.allocate(length, initial);
    this.kept.push(values);
    return values;
  }

  /** Ends allocation. What the state holds now is what a restart returns to. */
  seal(): void {
    this.initial = this.live.map((array) => array.slice());
    this.accepted = this.live.map((array) => array.slice());
  }

  accept(): void {
    for (let i = 0; i < this.live.length; i++) copy(this.live[i], this.accepted[i]);
  }

  rollBack(): void {
    for (let i = 0; i < this.live.length; i++) copy(this.accepted[i], this.live[i]);
  }

  restart(): void {
    this.initial?.forEach((array, i) => copy(array, this.live[i]));
  }

  /** The accepted state and the totals, end to end. */
  save(): Float64Array {
    const all = new Float64Array(this.length);
    let offset = 0;
    for (const array of [...this.accepted, ...this.kept]) {
      all.set(array, offset);
      offset += array.length;
    }
    return all;
  }

  load(all: Float64Array): void {
    let offset = 0;
    for (const array of [...this.live, ...this.kept]) {
      array.set(all.subarray(offset, offset + array.length));
      offset += array.length;
    }
    this.accept();
  }

  get length(): number {
    return [...this.live, ...this.kept].reduce((sum, array) => sum + array.length, 0);
  }

  private allocate(length: number, initial: number): Float64Array {
    if (this.initial) throw new RunError('state() and totals() work only while create() runs.');
    return new Float64Array(length).fill(initial);
  }

  /** Returns where the room starts in `block`, which is a new one if the last had too little. */
  private reserve(length: number): number {
    const used = this.live.at(-1)?.length ?? Infinity;
    const fits = used + length <= this.block.length;
    if (fits) this.live.pop();
    else this.block = new Float64Array(Math.max(length, BLOCK_LENGTH));
    const start = fits ? used : 0;
    this.live.push(this.block.subarray(0, start + length));
    return start;
  }
}
