import type { Conversion } from '../../component/units.ts';

/** One value to copy, by its offsets in two arrays. */
interface Strand extends Conversion {
  readonly from: number;
  readonly to: number;
}

/** Neighbours that stay neighbours, as their first offset in each array and their end in the target. */
function runsOf(strands: readonly Strand[]): Int32Array {
  const runs: number[] = [];
  strands.forEach(({ from, to }, i) => {
    if (i > 0 && from === strands[i - 1].from + 1 && to === strands[i - 1].to + 1) runs.pop();
    else runs.push(from, to);
    runs.push(to + 1);
  });
  return Int32Array.from(runs);
}

/** Copies chosen values from one array to another, converting their units. */
export class Transfer {
  readonly source: Float64Array;
  readonly target: Float64Array;
  readonly strands: readonly Strand[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  private readonly runs: Int32Array;
  private readonly scale: Float64Array;
  private readonly offset: Float64Array;
  private readonly converts: boolean;
  /** For `read`: a view of the source where that will do, or else a copy and what fills it. */
  private reading: { readonly values: Float64Array; readonly fill?: Transfer } | undefined;

  constructor(source: Float64Array, target: Float64Array, strands: readonly Strand[]) {
    this.source = source;
    this.target = target;
    this.strands = strands;
    this.from = Int32Array.from(strands, (strand) => strand.from);
    this.to = Int32Array.from(strands, (strand) => strand.to);
    this.runs = runsOf(strands);
    this.scale = Float64Array.from(strands, (strand) => strand.scale);
    this.offset = Float64Array.from(strands, (strand) => strand.offset);
    this.converts = strands.some(({ scale, offset }) => scale !== 1 || offset !== 0);
  }

  /** Copies the values to the start of the target, in their order. */
  static inOrder(
    source: Float64Array,
    target: Float64Array,
    strands: readonly Omit<Strand, 'to'>[],
  ): Transfer {
    return new Transfer(
      source,
      target,
      strands.map((strand, to) => ({ ...strand, to })),
    );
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

  /** All that is `offered`, until the source next changes. */
  read(): Float64Array {
    const { values, fill } = (this.reading ??= this.prepareReading());
    fill?.apply();
    return values;
  }

  /** The value that the target last received. */
  held(i: number): number {
    return this.target[this.to[i]];
  }

  /** Returns whether any value changed. */
  apply(): boolean {
    const { source, target, runs } = this;
    let changed = false;
    if (this.converts) return this.applyConverted();
    for (let run = 0; run < runs.length; run += 3) {
      for (let from = runs[run], to = runs[run + 1], end = runs[run + 2]; to < end; from++, to++) {
        const value = source[from];
        if (target[to] !== value) changed = true;
        target[to] = value;
      }
    }
    return changed;
  }

  private prepareReading(): NonNullable<Transfer['reading']> {
    const { source, from, strands } = this;
    if (!this.converts && from.every((offset, i) => offset === from[0] + i)) {
      return { values: source.subarray(from[0], from[0] + from.length), fill: undefined };
    }
    const values = new Float64Array(from.length);
    return { values, fill: Transfer.inOrder(source, values, strands) };
  }

  private applyConverted(): boolean {
    const { target, to } = this;
    let changed = false;
    for (let i = 0; i < to.length; i++) {
      const value = this.offered(i);
      if (target[to[i]] !== value) changed = true;
      target[to[i]] = value;
    }
    return changed;
  }
}
