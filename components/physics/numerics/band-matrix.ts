/**
 * Solves A·x = b by LU factorisation, where no entry lies further than `band` from the diagonal, as on
 * a grid. There is no pivoting, so A must be close to diagonally dominant or positive definite.
 */
export class BandMatrix {
  private readonly size: number;
  private readonly band: number;
  private readonly values: Float64Array;
  /** For each row, the last row or column that it, or any row before it, is linked to. */
  private readonly reach: Int32Array;

  constructor(size: number, band: number) {
    this.size = size;
    this.band = band;
    this.values = new Float64Array(size * (2 * band + 1));
    this.reach = new Int32Array(size);
  }

  clear(): void {
    this.values.fill(0);
  }

  add(row: number, column: number, value: number): void {
    const first = Math.min(row, column);
    this.values[(2 * row + 1) * this.band + column] += value;
    this.reach[first] = Math.max(this.reach[first], row, column);
  }

  /** Replaces the entries by their factors. */
  factor(): void {
    const { size, band, values, reach } = this;
    for (let k = 0; k < size; k++) {
      const last = (reach[k] = Math.max(reach[k], k > 0 ? reach[k - 1] : 0));
      const pivotRow = (2 * k + 1) * band;
      for (let i = k + 1; i <= last; i++) {
        const row = (2 * i + 1) * band;
        const factor = (values[row + k] /= values[pivotRow + k]);
        if (factor === 0) continue;
        for (let j = k + 1; j <= last; j++) values[row + j] -= factor * values[pivotRow + j];
      }
    }
  }

  /** Replaces b by x, using the last factors. */
  solve(vector: Float64Array): void {
    const { size, band, values, reach } = this;
    for (let i = 0, first = 0; i < size; i++) {
      const row = (2 * i + 1) * band;
      while (first < i && reach[first] < i) first++;
      let sum = vector[i];
      for (let j = first; j < i; j++) sum -= values[row + j] * vector[j];
      vector[i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = (2 * i + 1) * band;
      let sum = vector[i];
      for (let j = i + 1, last = reach[i]; j <= last; j++) sum -= values[row + j] * vector[j];
      vector[i] = sum / values[row + i];
    }
  }
}
