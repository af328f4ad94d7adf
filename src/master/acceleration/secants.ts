import { copy } from '../../component/copy.ts';
import type { FixedPoint } from '../network/loop.ts';
import type { Allocate } from '../network/carried.ts';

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
  private readonly size: number;
  private readonly capacity: number;
  private readonly filter: number;
  /** V and W. Like Q and R, each holds its columns end to end. */
  private readonly residualChanges: Float64Array;
  private readonly returnedChanges: Float64Array;
  private readonly baseResidual: Float64Array;
  private readonly baseReturned: Float64Array;
  /** Q, with a zero column for each that the filter left out, and then room for the residual. */
  private readonly basis: Float64Array;
  /** R, and then the residual's share of each column of Q. */
  private readonly triangle: Float64Array;
  /** D as it was factored. */
  private readonly weights: Float64Array;
  /** The number of columns in use. */
  private readonly used: Float64Array;

  /** `filter` is the share of a column's length that must be new. */
  constructor(loop: FixedPoint, capacity: number, filter: number, state: Allocate) {
    const size = loop.given.length;
    this.loop = loop;
    this.size = size;
    this.capacity = capacity;
    this.filter = filter;
    this.residualChanges = state(capacity * size);
    this.returnedChanges = state(capacity * size);
    this.baseResidual = new Float64Array(size);
    this.baseReturned = new Float64Array(size);
    this.basis = state((capacity + 1) * size);
    this.triangle = state((capacity + 1) * capacity);
    this.weights = state(size);
    this.used = state(1);
  }

  get count(): number {
    return this.used[0] | 0;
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
  readonly add = (): void => {
    const { size, residualChanges, returnedChanges, baseResidual, baseReturned } = this;
    const { residual, returned } = this.loop;
    const kept = Math.min(this.count, this.capacity - 1);
    this.used[0] = kept + 1;
    residualChanges.copyWithin(size, 0, kept * size);
    returnedChanges.copyWithin(size, 0, kept * size);
    for (let i = 0; i < size; i++) {
      residualChanges[i] = residual[i] - baseResidual[i];
      returnedChanges[i] = returned[i] - baseReturned[i];
    }
  };

  readonly factor = (): void => {
    const { size, capacity, residualChanges, basis, triangle, weights, count } = this;
    copy(this.loop.weights, weights);
    for (let j = 0; j < count; j++) {
      const start = j * size;
      let whole = 0;
      for (let i = 0; i < size; i++) {
        const value = (basis[start + i] = residualChanges[start + i] * weights[i]);
        whole += value * value;
      }
      const rest = Math.sqrt(j === 0 ? whole : this.project(j));
      const scale = rest > this.filter * Math.sqrt(whole) ? 1 / rest : 0;
      triangle[j * capacity + j] = scale > 0 ? rest : Infinity;
      for (let i = start; i < start + size; i++) basis[i] *= scale;
    }
  };

  /** Writes the model's fixed point, as seen from the last pass. Call `factor` after any `add`. */
  readonly solve = (next: Float64Array): void => {
    const { size, capacity, returnedChanges, basis, triangle, weights, count } = this;
    const { residual, returned } = this.loop;
    const shares = count * capacity;
    for (let i = 0; i < size; i++) basis[count * size + i] = -residual[i] * weights[i];
    this.project(count);
    copy(returned, next);
    for (let j = count - 1; j >= 0; j--) {
      const share = triangle[shares + j] / triangle[j * capacity + j];
      for (let k = 0; k < j; k++) triangle[shares + k] -= share * triangle[j * capacity + k];
      for (let i = 0; i < size; i++) next[i] += share * returnedChanges[j * size + i];
    }
  };

  /**
   * Takes the columns before it out of column j of Q, notes in R how much of each there was, and
   * returns the square of what is left. The loop that takes out one column also measures the next.
   */
  private readonly project = (j: number): number => {
    const { size, capacity, basis, triangle } = this;
    const start = j * size;
    let product = 0;
    for (let i = 0; i < size; i++) product += basis[i] * basis[start + i];
    for (let k = 0; k < j; k++) {
      const share = (triangle[j * capacity + k] = product);
      product = 0;
      for (let i = start, other = k * size; i < start + size; i++, other++) {
        const left = (basis[i] -= share * basis[other]);
        product += left * basis[other + size];
      }
    }
    return product;
  };
}
