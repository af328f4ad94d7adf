/** Solves small dense systems by Gaussian elimination with partial pivoting. */
export class DenseLU {
  /** The matrix by rows; `factor` replaces it by its factors. */
  readonly values: Float64Array;
  private readonly size: number;
  private readonly pivots: Int32Array;

  constructor(size: number) {
    this.size = size;
    this.values = new Float64Array(size * size);
    this.pivots = new Int32Array(size);
  }

  factor(): void {
    const { size: n, values } = this;
    for (let k = 0; k < n; k++) {
      this.raisePivot(k);
      for (let i = k + 1; i < n; i++) {
        const factor = (values[i * n + k] /= values[k * n + k]);
        for (let j = k + 1; j < n; j++) values[i * n + j] -= factor * values[k * n + j];
      }
    }
  }

  /** Replaces b by x, which is not finite if the matrix is singular. */
  solve(vector: Float64Array): void {
    const { size: n, values, pivots } = this;
    for (let i = 0; i < n; i++) {
      let sum = vector[pivots[i]];
      vector[pivots[i]] = vector[i];
      for (let j = 0; j < i; j++) sum -= values[i * n + j] * vector[j];
      vector[i] = sum;
    }
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) vector[i] -= values[i * n + j] * vector[j];
      vector[i] /= values[i * n + i];
    }
  }

  private raisePivot(k: number): void {
    const { size: n, values } = this;
    let row = k;
    for (let i = k + 1; i < n; i++) {
      if (Math.abs(values[i * n + k]) > Math.abs(values[row * n + k])) row = i;
    }
    this.pivots[k] = row;
    for (let j = 0; j < n; j++) {
      const held = values[k * n + j];
      values[k * n + j] = values[row * n + j];
      values[row * n + j] = held;
    }
  }
}
