import { RunError } from '../../../src/component/index.ts';
import { innerProduct } from '../../physics/numerics/cholesky.ts';
import type { Mesh } from './mesh.ts';

/** The share of the dropped fill that goes to the diagonal. All of it would risk a zero pivot. */
const RELAXATION = 0.98;
const MOST_ITERATIONS = 10_000;

/** A symmetric matrix on a mesh, with −links[l] off the diagonal. */
export interface LinkedMatrix {
  readonly mesh: Mesh;
  readonly diagonal: Float64Array;
  readonly links: Float64Array;
}

export function multiply(matrix: LinkedMatrix, x: Float64Array, product: Float64Array): void {
  const { diagonal, links } = matrix;
  const { from, to } = matrix.mesh;
  for (let i = 0; i < x.length; i++) product[i] = diagonal[i] * x[i];
  for (let l = 0; l < links.length; l++) {
    product[from[l]] -= links[l] * x[to[l]];
    product[to[l]] -= links[l] * x[from[l]];
  }
}

/** Conjugate gradients, preconditioned by modified incomplete Cholesky factors (Gustafsson 1978). */
export class ConjugateGradients {
  private readonly matrix: LinkedMatrix;
  private readonly tolerance: number;
  private readonly pivots: Float64Array;
  /** Each link over the pivot of its first cell. */
  private readonly factors: Float64Array;

  /** It stops when the residual has shrunk to `tolerance` of itself. */
  constructor(matrix: LinkedMatrix, tolerance: number) {
    const { links, diagonal } = matrix;
    const { from, to } = matrix.mesh;
    const onward = new Float64Array(diagonal.length);
    links.forEach((link, l) => (onward[from[l]] += link));
    this.matrix = matrix;
    this.tolerance = tolerance;
    this.pivots = diagonal.slice();
    this.factors = links.map((link, l) => {
      const factor = link / this.pivots[from[l]];
      this.pivots[to[l]] -= factor * (link + RELAXATION * (onward[from[l]] - link));
      return factor;
    });
  }

  /** Replaces b by x. */
  solve(x: Float64Array): void {
    const residual = x.slice();
    const [direction, work] = [new Float64Array(x.length), new Float64Array(x.length)];
    x.fill(0);
    for (let n = 0, first = 0, last = Infinity; n < MOST_ITERATIONS; n++) {
      this.precondition(residual, work);
      const size = innerProduct(residual, work);
      first ||= size;
      if (size <= this.tolerance ** 2 * first) return;
      for (let i = 0; i < x.length; i++) direction[i] = work[i] + (size / last) * direction[i];
      multiply(this.matrix, direction, work);
      const length = size / innerProduct(direction, work);
      for (let i = 0; i < x.length; i++) {
        x[i] += length * direction[i];
        residual[i] -= length * work[i];
      }
      last = size;
    }
    throw new RunError(
      'the field did not converge. Check its conductivities, or coarsen its mesh.',
    );
  }

  private precondition(residual: Float64Array, z: Float64Array): void {
    const { factors, pivots } = this;
    const { from, to } = this.matrix.mesh;
    z.set(residual);
    for (let l = 0; l < factors.length; l++) z[to[l]] += factors[l] * z[from[l]];
    for (let i = 0; i < z.length; i++) z[i] /= pivots[i];
    for (let l = factors.length - 1; l >= 0; l--) z[from[l]] += factors[l] * z[to[l]];
  }
}
