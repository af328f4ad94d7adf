import { copy } from './copy.ts';
import { RunError } from './errors.ts';

/** The arrays that a component was handed, with what it takes to roll back, restart and save them. */
export class ManagedMemory {
  private readonly live: Float64Array[] = [];
  private readonly kept: Float64Array[] = [];
  private accepted: Float64Array[] = [];
  private initial: Float64Array[] | undefined;

  state(length: number, initial = 0): Float64Array {
    return this.allocate(this.live, length, initial);
  }

  totals(length: number, initial = 0): Float64Array {
    return this.allocate(this.kept, length, initial);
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

  private allocate(list: Float64Array[], length: number, initial: number): Float64Array {
    if (this.initial) throw new RunError('state() and totals() work only while create() runs.');
    const array = new Float64Array(length).fill(initial);
    list.push(array);
    return array;
  }
}
