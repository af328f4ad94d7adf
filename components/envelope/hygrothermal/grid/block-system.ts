/**
 * A tridiagonal system of 2×2 blocks. A vector has the heat of node i at 2i, and its water at 2i + 1.
 * A block is four numbers, row by row: heat by temperature and by wetness, then water by each.
 */
export class BlockSystem {
  readonly count: number;
  /** Node i by node i − 1, by itself, and by node i + 1. */
  readonly lower: Float64Array;
  readonly diagonal: Float64Array;
  readonly upper: Float64Array;
  readonly right: Float64Array;
  /** The inverse of each pivot P, and P⁻¹ times the blocks beside it. */
  private readonly inverse: Float64Array;
  private readonly forward: Float64Array;
  private readonly backward: Float64Array;

  constructor(count: number) {
    this.count = count;
    this.lower = new Float64Array(4 * count);
    this.diagonal = new Float64Array(4 * count);
    this.upper = new Float64Array(4 * count);
    this.right = new Float64Array(2 * count);
    this.inverse = new Float64Array(4 * count);
    this.forward = new Float64Array(4 * count);
    this.backward = new Float64Array(4 * count);
  }

  /** Thomas's algorithm. */
  factorise(): void {
    const { lower, diagonal, upper, inverse, forward, backward } = this;
    for (let at = 0; at < diagonal.length; at += 4) {
      if (at > 0) multiply(lower, at, backward, at - 4, inverse);
      for (let k = at; k < at + 4; k++) inverse[k] = diagonal[k] - (at > 0 ? inverse[k] : 0);
      invert(inverse, at);
      multiply(inverse, at, lower, at, forward);
      multiply(inverse, at, upper, at, backward);
    }
  }

  /** Solves for `right`. */
  solve(solution: Float64Array): void {
    const { inverse, right } = this;
    for (let node = 0; node < this.count; node++) {
      apply(inverse, node, right[2 * node], right[2 * node + 1], solution);
    }
    this.substitute(0, solution);
  }

  /** Solves for a right side that is zero but for some heat and water at one node. */
  respond(node: number, heat: number, water: number, solution: Float64Array): void {
    solution.fill(0);
    apply(this.inverse, node, heat, water, solution);
    this.substitute(node, solution);
  }

  /** Like `respond`, as if the diagonal blocks were all. */
  respondAlone(node: number, heat: number, water: number, solution: Float64Array): void {
    solution.fill(0);
    this.solveAlone(node, heat, water, solution);
  }

  /** Solves one node's diagonal block, and leaves the other nodes untouched. */
  solveAlone(node: number, heat: number, water: number, solution: Float64Array): void {
    const { diagonal } = this;
    const at = 4 * node;
    const scale = 1 / (diagonal[at] * diagonal[at + 3] - diagonal[at + 1] * diagonal[at + 2]);
    solution[2 * node] = scale * (diagonal[at + 3] * heat - diagonal[at + 1] * water);
    solution[2 * node + 1] = scale * (diagonal[at] * water - diagonal[at + 2] * heat);
  }

  private substitute(first: number, x: Float64Array): void {
    const { forward, backward, count } = this;
    let heat = x[2 * first];
    let water = x[2 * first + 1];
    for (let node = first + 1; node < count; node++) {
      const at = 4 * node;
      const next = x[2 * node] - forward[at] * heat - forward[at + 1] * water;
      water = x[2 * node + 1] -= forward[at + 2] * heat + forward[at + 3] * water;
      heat = x[2 * node] = next;
    }
    for (let node = count - 2; node >= 0; node--) {
      const at = 4 * node;
      const next = x[2 * node] - backward[at] * heat - backward[at + 1] * water;
      water = x[2 * node + 1] -= backward[at + 2] * heat + backward[at + 3] * water;
      heat = x[2 * node] = next;
    }
  }
}

/** Writes the block of `a` at i, times that of `b` at j, to the block of `product` at i. */
function multiply(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  product: Float64Array,
): void {
  product[i] = a[i] * b[j] + a[i + 1] * b[j + 2];
  product[i + 1] = a[i] * b[j + 1] + a[i + 1] * b[j + 3];
  product[i + 2] = a[i + 2] * b[j] + a[i + 3] * b[j + 2];
  product[i + 3] = a[i + 2] * b[j + 1] + a[i + 3] * b[j + 3];
}

function invert(blocks: Float64Array, at: number): void {
  const first = blocks[at];
  const scale = 1 / (first * blocks[at + 3] - blocks[at + 1] * blocks[at + 2]);
  blocks[at] = scale * blocks[at + 3];
  blocks[at + 1] *= -scale;
  blocks[at + 2] *= -scale;
  blocks[at + 3] = scale * first;
}

function apply(
  blocks: Float64Array,
  node: number,
  heat: number,
  water: number,
  product: Float64Array,
): void {
  const at = 4 * node;
  product[2 * node] = blocks[at] * heat + blocks[at + 1] * water;
  product[2 * node + 1] = blocks[at + 2] * heat + blocks[at + 3] * water;
}
