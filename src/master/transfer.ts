import type { Conversion } from '../component/units.ts';

/** One value to copy, by its offsets in two arrays. */
export interface Strand extends Conversion {
  readonly from: number;
  readonly to: number;
}

/** Copies chosen values from one array to another, converting their units. */
export class Transfer {
  readonly source: Float64Array;
  readonly target: Float64Array;
  readonly strands: readonly Strand[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  private readonly scale: Float64Array;
  private readonly offset: Float64Array;
  private readonly converts: boolean;

  constructor(source: Float64Array, target: Float64Array, strands: readonly Strand[]) {
    this.source = source;
    this.target = target;
    this.strands = strands;
    this.from = Int32Array.from(strands, (strand) => strand.from);
    this.to = Int32Array.from(strands, (strand) => strand.to);
    this.scale = Float64Array.from(strands, (strand) => strand.scale);
    this.offset = Float64Array.from(strands, (strand) => strand.offset);
    this.converts = strands.some(({ scale, offset }) => scale !== 1 || offset !== 0);
  }

  /** Joins transfers between the same two arrays, as one long loop beats many short ones. */
  static merge(transfers: readonly Transfer[]): Transfer[] {
    const merged: Transfer[] = [];
    for (const next of transfers) {
      const { source, target } = next;
      const i = merged.findIndex((other) => other.source === source && other.target === target);
      if (i < 0) merged.push(next);
      else merged[i] = new Transfer(source, target, [...merged[i].strands, ...next.strands]);
    }
    return merged;
  }

  /** The source's present value, in the target's unit. */
  offered(i: number): number {
    const value = this.source[this.from[i]];
    return this.converts ? value * this.scale[i] + this.offset[i] : value;
  }

  /** The value that the target last received. */
  held(i: number): number {
    return this.target[this.to[i]];
  }

  /** Gives the target a value in place of the source's. Returns whether that changed it. */
  put(i: number, value: number): boolean {
    const changed = this.held(i) !== value;
    this.target[this.to[i]] = value;
    return changed;
  }

  /** Returns whether any value changed. */
  apply(): boolean {
    const { source, target, from, to, converts } = this;
    let changed = false;
    for (let i = 0; i < from.length; i++) {
      const value = converts ? this.offered(i) : source[from[i]];
      const index = to[i];
      changed ||= target[index] !== value;
      target[index] = value;
    }
    return changed;
  }
}
