/** A column of which less than this share is new is a combination of the earlier ones. */
const DEPENDENT = 1e-9;

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

/** Minimises |Σ xₖ·columnₖ − target| by modified Gram-Schmidt; undefined if x is not unique. */
function leastSquares(columns: readonly number[][], target: number[]): number[] | undefined {
  const work = [...columns, target];
  const triangle = columns.map(() => work.map(() => 0));
  for (const [k, column] of columns.entries()) {
    const square = dot(work[k], work[k]);
    if (square <= DEPENDENT ** 2 * dot(column, column)) return undefined;
    for (let later = k + 1; later < work.length; later++) {
      triangle[k][later] = dot(work[k], work[later]) / square;
      work[later] = work[later].map((value, i) => value - triangle[k][later] * work[k][i]);
    }
  }
  const solution = columns.map(() => 0);
  for (let k = columns.length - 1; k >= 0; k--) {
    solution[k] = triangle[k][columns.length] - dot(solution, triangle[k]);
  }
  return solution;
}

/**
 * The coefficients of c₀ + Σ cₖ·termₖ that pass exactly through the first value and as near as can
 * be to the others, as DOE-2 fits a maker's data. `terms` has a row for each value. Undefined if
 * the points are too few or too alike to settle every coefficient.
 */
export function fitThroughFirst(
  terms: readonly (readonly number[])[],
  values: readonly number[],
): number[] | undefined {
  const [first] = terms;
  const slopes = leastSquares(
    first.map((origin, k) => terms.map((row) => row[k] - origin)),
    values.map((value) => value - values[0]),
  );
  return slopes && [values[0] - dot(slopes, first), ...slopes];
}
