import { subtract, type Vector } from './vector.ts';

/** The lowest and the highest corner of a box along the axes. */
export type BoundingBox = readonly [Vector, Vector];

export function boxAround(points: readonly Vector[]): BoundingBox {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  }
  return [low, high];
}

/** Nested bounding boxes, which find the few of many shapes that lie along a ray. */
export class BoxTree<Shape extends { readonly corners: readonly Vector[] }> {
  /** Node n is followed by its first branch, which lies lower along its axis than its second. */
  private readonly secondBranches: Int32Array;
  private readonly axes: Uint8Array;
  private readonly leaves: (Shape | undefined)[] = [];
  /** Six for each node: its lowest corner, then its highest. */
  private readonly bounds: Float64Array;
  /** The nodes that a sweep has yet to try. */
  private readonly waiting: Int32Array;
  /** The corners of the box that it moves, and one over each part of its direction. */
  private readonly low = new Float64Array(3);
  private readonly high = new Float64Array(3);
  private readonly slowness = new Float64Array(3);

  /** There must be at least one shape. */
  constructor(shapes: readonly Shape[]) {
    const nodeCount = 2 * shapes.length - 1;
    this.secondBranches = new Int32Array(nodeCount);
    this.axes = new Uint8Array(nodeCount);
    this.bounds = new Float64Array(6 * nodeCount);
    this.waiting = new Int32Array(2 + Math.ceil(Math.log2(shapes.length)));
    this.addNode(shapes);
  }

  /**
   * Visits each shape that a box may meet as it travels in a direction, the nearer ones mostly
   * first, until `visit` returns true.
   */
  sweep(start: BoundingBox, direction: Vector, visit: (shape: Shape) => boolean): void {
    const { waiting, low, high, slowness } = this;
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = start[0][axis];
      high[axis] = start[1][axis];
      slowness[axis] = 1 / direction[axis];
    }
    waiting[0] = 0;
    for (let count = 1; count > 0;) {
      const node = waiting[--count];
      if (!this.isMet(node)) continue;
      const leaf = this.leaves[node];
      if (leaf && visit(leaf)) return;
      if (leaf) continue;
      const goesUp = slowness[this.axes[node]] > 0;
      waiting[count++] = goesUp ? this.secondBranches[node] : node + 1;
      waiting[count++] = goesUp ? node + 1 : this.secondBranches[node];
    }
  }

  /** Two boxes meet if there is a time when they overlap along all axes (Kay and Kajiya, 1986). */
  private isMet(node: number): boolean {
    const { bounds, low, high, slowness } = this;
    let enters = 0;
    let leaves = Infinity;
    for (let axis = 0; axis < 3 && enters <= leaves; axis++) {
      const toLow = (bounds[6 * node + axis] - high[axis]) * slowness[axis];
      const toHigh = (bounds[6 * node + 3 + axis] - low[axis]) * slowness[axis];
      // Sliding along a side gives NaN, which sets no limit.
      const first = slowness[axis] > 0 ? toLow : toHigh;
      const last = slowness[axis] > 0 ? toHigh : toLow;
      if (first > enters) enters = first;
      if (last < leaves) leaves = last;
    }
    return enters <= leaves && leaves > 0;
  }

  private addNode(shapes: readonly Shape[]): number {
    const node = this.leaves.push(shapes.length === 1 ? shapes[0] : undefined) - 1;
    const [low, high] = boxAround(shapes.flatMap((shape) => shape.corners));
    this.bounds.set([...low, ...high], 6 * node);
    if (shapes.length === 1) return node;
    const size = subtract(high, low);
    const axis = size.indexOf(Math.max(...size));
    const middleOf = ({ corners }: Shape): number =>
      corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
    const sorted = shapes.toSorted((a, b) => middleOf(a) - middleOf(b));
    const half = sorted.length >> 1;
    this.axes[node] = axis;
    this.addNode(sorted.slice(0, half));
    this.secondBranches[node] = this.addNode(sorted.slice(half));
    return node;
  }
}
