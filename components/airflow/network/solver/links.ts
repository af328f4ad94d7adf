import type { Passage } from '../layout.ts';

/** The present state of all links, an array for each quantity of a `Link`. */
export class FlowLinks {
  readonly count: number;
  /** The indices of the nodes at their ends. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly signal: Float64Array;
  /** A link carries this many times the flow of its law. At zero it is shut. */
  readonly scale: Float64Array;
  /** What stack and wind add to the difference of the nodes' pressures, Pa. */
  readonly drive: Float64Array;
  readonly buoyancy: Float64Array;
  readonly drop: Float64Array;
  /** With the scale applied. */
  readonly forward: Float64Array;
  readonly reverse: Float64Array;
  readonly slope: Float64Array;

  constructor(passages: readonly Passage[]) {
    const count = passages.length;
    this.count = count;
    this.from = Int32Array.from(passages, ({ from }) => from);
    this.to = Int32Array.from(passages, ({ to }) => to);
    this.signal = new Float64Array(count);
    this.scale = new Float64Array(count);
    this.drive = new Float64Array(count);
    this.buoyancy = new Float64Array(count);
    this.drop = new Float64Array(count);
    this.forward = new Float64Array(count);
    this.reverse = new Float64Array(count);
    this.slope = new Float64Array(count);
  }
}
