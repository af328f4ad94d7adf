import { minimumDegreeOrder, type CoupledPair } from './sparse-ordering.ts';

/**
 * Solves A·x = b by LU factorisation, for many matrices with one sparse pattern. The constructor
 * orders the unknowns and finds the fill; `factor` and `solve` allocate nothing.
 *
 * There is no pivoting, so A must be diagonally dominant or positive definite, as the matrices of
 * conserved flows in a network are.
 */
export class SparseLU {
  /** The matrix, at the places that `slot` gives. Zero it before each assembly. */
  readonly values: Float64Array;
  private readonly size: number;
  /** The unknown at each position in the order of elimination, and the reverse. */
  private readonly unknowns: Int32Array;
  private readonly positions: Int32Array;
  /**
   * `values` holds the diagonal, then the rows of U, then the columns of L in the same pattern.
   * Row k of U fills the slots from rowStart[k] up to rowStart[k + 1], in ascending columns.
   */
  private readonly rowStart: Int32Array;
  private readonly columns: Int32Array;
  /** From a slot of U to its mirror image in L. */
  private readonly toLower: number;
  private readonly work: Float64Array;

  constructor(size: number, links: Iterable<CoupledPair>) {
    const order = minimumDegreeOrder(size, links);
    this.size = size;
    this.unknowns = Int32Array.from(order, ({ node }) => node);
    this.positions = new Int32Array(size);
    this.unknowns.forEach((node, position) => (this.positions[node] = position));
    this.toLower = order.reduce((sum, { neighbours }) => sum + neighbours.length, 0);
    this.rowStart = new Int32Array(size + 1).fill(size);
    this.columns = new Int32Array(size + this.toLower);
    order.forEach(({ neighbours }, k) => {
      const row = Int32Array.from(neighbours, (node) => this.positions[node]).sort();
      this.columns.set(row, this.rowStart[k]);
      this.rowStart[k + 1] = this.rowStart[k] + row.length;
    });
    this.values = new Float64Array(size + 2 * this.toLower);
    this.work = new Float64Array(size);
  }

  /** Where an entry of A lies in `values`. Look it up once, during set-up. */
  slot(row: number, column: number): number {
    const [i, j] = [this.positions[row], this.positions[column]];
    if (i === j) return i;
    const first = Math.min(i, j);
    const slot = this.columns.indexOf(Math.max(i, j), this.rowStart[first]);
    if (slot < 0 || slot >= this.rowStart[first + 1]) {
      throw new RangeError(`Unknowns ${row} and ${column} are not linked.`);
    }
    return i < j ? slot : slot + this.toLower;
  }

  /** Replaces `values` by its factors. Returns false if a pivot is zero or not a number. */
  factor(): boolean {
    const { values, rowStart, columns, toLower } = this;
    let isRegular = true;
    for (let k = 0; k < this.size; k++) {
      const pivot = values[k];
      if (!(Math.abs(pivot) > 0)) isRegular = false;
      const end = rowStart[k + 1];
      for (let p = rowStart[k]; p < end; p++) values[p + toLower] /= pivot;
      for (let p = rowStart[k]; p < end; p++) {
        const upper = values[p];
        const lower = values[p + toLower];
        values[columns[p]] -= lower * upper;
        let target = rowStart[columns[p]];
        for (let q = p + 1; q < end; q++) {
          while (columns[target] !== columns[q]) target++;
          values[target] -= lower * values[q];
          values[target + toLower] -= values[q + toLower] * upper;
        }
      }
    }
    return isRegular;
  }

  /** Replaces b by x, using the last factors. */
  solve(vector: Float64Array): void {
    const { size, values, rowStart, columns, toLower, unknowns, work } = this;
    for (let k = 0; k < size; k++) work[k] = vector[unknowns[k]];
    for (let k = 0; k < size; k++) {
      for (let p = rowStart[k]; p < rowStart[k + 1]; p++) {
        work[columns[p]] -= values[p + toLower] * work[k];
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      let sum = work[k];
      for (let p = rowStart[k]; p < rowStart[k + 1]; p++) sum -= values[p] * work[columns[p]];
      work[k] = sum / values[k];
      vector[unknowns[k]] = work[k];
    }
  }
}
