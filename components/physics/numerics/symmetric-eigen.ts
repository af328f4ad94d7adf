const MOST_SWEEPS = 50;

function rotate(a: Float64Array, b: Float64Array, cosine: number, sine: number): void {
  for (let k = 0; k < a.length; k++) {
    const first = a[k];
    a[k] = cosine * first - sine * b[k];
    b[k] = sine * first + cosine * b[k];
  }
}

/** The eigenvalues of a symmetric matrix with their unit vectors, by Jacobi's rotations. It is overwritten. */
export function symmetricEigen(rows: Float64Array[]): { value: number; vector: Float64Array }[] {
  const vectors = rows.map((row, i) => row.map((_, j) => Number(i === j)));
  for (let sweep = 0, isDone = false; sweep < MOST_SWEEPS && !isDone; sweep++) {
    isDone = true;
    for (let p = 0; p < rows.length; p++) {
      for (let q = 0; q < p; q++) {
        if (rows[p][q] ** 2 <= 1e-30 * Math.abs(rows[p][p] * rows[q][q])) continue;
        const angle = Math.atan((2 * rows[p][q]) / (rows[q][q] - rows[p][p])) / 2;
        const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
        rotate(rows[p], rows[q], cosine, sine);
        rotate(vectors[p], vectors[q], cosine, sine);
        for (const row of rows) {
          const first = row[p];
          row[p] = cosine * first - sine * row[q];
          row[q] = sine * first + cosine * row[q];
        }
        rows[p][q] = rows[q][p] = 0;
        isDone = false;
      }
    }
  }
  return vectors.map((vector, i) => ({ value: rows[i][i], vector }));
}
