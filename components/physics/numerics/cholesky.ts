/** Dense systems whose matrix is symmetric and positive definite, stored row by row. */

/** Replaces the lower triangle of A by L, where L·Lᵀ = A. */
export function factorCholesky(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * size + j];
      for (let k = 0; k < j; k++) sum -= matrix[i * size + k] * matrix[j * size + k];
      matrix[i * size + j] = i === j ? Math.sqrt(sum) : sum / matrix[j * size + j];
    }
  }
}

/** Replaces b by L⁻¹·b. */
export function solveLower(factor: Float64Array, vector: Float64Array): void {
  const size = vector.length;
  for (let i = 0; i < size; i++) {
    let sum = vector[i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * vector[k];
    vector[i] = sum / factor[i * size + i];
  }
}

/** Replaces b by L⁻ᵀ·b. */
export function solveUpper(factor: Float64Array, vector: Float64Array): void {
  const size = vector.length;
  for (let i = size - 1; i >= 0; i--) {
    vector[i] /= factor[i * size + i];
    for (let k = 0; k < i; k++) vector[k] -= factor[i * size + k] * vector[i];
  }
}

/** Replaces b by A⁻¹·b. */
export function solveCholesky(factor: Float64Array, vector: Float64Array): void {
  solveLower(factor, vector);
  solveUpper(factor, vector);
}

export function innerProduct(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}
