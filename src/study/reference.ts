import { differenceOf } from '../compare/difference.ts';

export interface Reference {
  readonly values: Float64Array;
  readonly order: number | null;
  /** Estimates of its own largest and mean error. */
  readonly error: number;
  readonly meanError: number;
}

const ORDERS = [1, 2];

function errorsOf(values: Float64Array, coarser: Float64Array): Omit<Reference, 'order'> {
  const { largest, meanSize } = differenceOf(values, coarser);
  return { values, error: largest, meanError: meanSize };
}

/** Richardson's estimate for a step of zero, from runs at a step and at twice that step. */
function extrapolate(fine: Float64Array, coarse: Float64Array, order: number): Float64Array {
  return fine.map((value, i) => value + (value - (coarse[i] ?? value)) / (2 ** order - 1));
}

/**
 * The best estimate of the true values from runs at steps of h, 2h and 4h: the finest as it is, or
 * extrapolated with the order that fits. Its error is put at its distance from the same estimate
 * made of the two coarser runs, which is on the safe side while the error falls at least as h does.
 */
export function referenceOf([fine, middle, coarse]: readonly Float64Array[]): Reference {
  const plain: Reference = { ...errorsOf(fine, middle), order: null };
  const extrapolated = ORDERS.map((order) => ({
    ...errorsOf(extrapolate(fine, middle, order), extrapolate(middle, coarse, order)),
    order,
  }));
  return [plain, ...extrapolated].reduce((best, next) => (next.error < best.error ? next : best));
}
