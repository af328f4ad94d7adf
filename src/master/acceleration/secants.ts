import { copy } from '../../component/copy.ts';
import type { FixedPoint } from '../loop.ts';
import type { SchemeContext } from '../schemes/scheme.ts';

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/**
 * A linear model of a loop from pairs of passes. The columns of V are changes of the residual r,
 * and those of W the changes of G that went with them, newest first. The model's fixed point is
 *
 *     G(x) + W·α,  where α minimises ‖D·(V·α + r)‖
 *
 * and D holds the weights. D·V = Q·R by modified Gram-Schmidt, which leaves out each column that
 * the newer ones nearly span (the QR2 filter of Haelterman et al., 2016).
 */
export class Secants {
  private readonly loop: FixedPoint;
  private readonly filter: number;
  private readonly residualChanges: Float64Array[];
  private readonly returnedChanges: Float64Array[];
  private readonly baseResidual: Float64Array;
  private readonly baseReturned: Float64Array;
  /** Q, with a zero column for each that the filter left out. */
  private readonly basis: Float64Array[];
  /** R by columns. */
  private readonly triangle: Float64Array[];
  /** D as it was factored. */
  private readonly weights: Float64Array;
  /** The number of columns in use. */
  private readonly used: Float64Array;
  private readonly remainder: Float64Array;
  private readonly shares: Float64Array;

  /** `filter` is the share of a column's length that must be new. */
  constructor(loop: FixedPoint, capacity: number, filter: number, state: SchemeContext['state']) {
    const size = loop.given.length;
    const columns = (length: number): Float64Array[] =>
      Array.from({ length: capacity }, () => state(length));
    this.loop = loop;
    this.filter = filter;
    this.residualChanges = columns(size);
    this.returnedChanges = columns(size);
    this.baseResidual = new Float64Array(size);
    this.baseReturned = new Float64Array(size);
    this.basis = columns(size);
    this.triangle = columns(capacity);
    this.weights = state(size);
    this.used = state(1);
    this.remainder = new Float64Array(size);
    this.shares = new Float64Array(capacity);
  }

  get count(): number {
    return this.used[0];
  }

  /** Forgets all but the newest columns. */
  keep(count: number): void {
    this.used[0] = Math.min(this.count, count);
  }

  /** Makes the last pass the one that `add` compares with. */
  mark(): void {
    copy(this.loop.residual, this.baseResidual);
    copy(this.loop.returned, this.baseReturned);
  }

  /** Adds a column for the last pass. The oldest makes room for it if need be. */
  add(): void {
    const { loop, residualChanges, returnedChanges } = this;
    this.used[0] = Math.min(this.count + 1, residualChanges.length);
    for (let j = this.count - 1; j > 0; j--) {
      copy(residualChanges[j - 1], residualChanges[j]);
      copy(returnedChanges[j - 1], returnedChanges[j]);
    }
    for (let i = 0; i < loop.given.length; i++) {
      residualChanges[0][i] = loop.residual[i] - this.baseResidual[i];
      returnedChanges[0][i] = loop.returned[i] - this.baseReturned[i];
    }
  }

  factor(): void {
    const { basis, triangle, weights, count } = this;
    copy(this.loop.weights, weights);
    for (let j = 0; j < count; j++) {
      const column = basis[j];
      const change = this.residualChanges[j];
      for (let i = 0; i < column.length; i++) column[i] = change[i] * weights[i];
      const whole = Math.sqrt(dot(column, column));
      const rest = Math.sqrt(this.project(column, j, triangle[j]));
      const scale = rest > this.filter * whole ? 1 / rest : 0;
      triangle[j][j] = scale > 0 ? rest : Infinity;
      for (let i = 0; i < column.length; i++) column[i] *= scale;
    }
  }

  /** Writes the model's fixed point, as seen from the last pass. Call `factor` after any `add`. */
  solve(next: Float64Array): void {
    const { loop, remainder, shares, triangle, count } = this;
    for (let i = 0; i < next.length; i++) remainder[i] = -loop.residual[i] * this.weights[i];
    this.project(remainder, count, shares);
    copy(loop.returned, next);
    for (let j = count - 1; j >= 0; j--) {
      const share = shares[j] / triangle[j][j];
      for (let k = 0; k < j; k++) shares[k] -= share * triangle[j][k];
      addScaled(next, share, this.returnedChanges[j]);
    }
  }

  /**
   * Takes the first columns of Q out of a vector, notes how much of each there was, and returns the
   * square of what is left. The loop that takes out one column also measures the next.
   */
  private project(vector: Float64Array, count: number, shares: Float64Array): number {
    const { basis } = this;
    let product = dot(count > 0 ? basis[0] : vector, vector);
    for (let k = 0; k < count; k++) {
      const share = (shares[k] = product);
      const column = basis[k];
      const next = k + 1 < count ? basis[k + 1] : vector;
      product = 0;
      for (let i = 0; i < vector.length; i++) {
        const left = (vector[i] -= share * column[i]);
        product += left * next[i];
      }
    }
    return product;
  }
}
