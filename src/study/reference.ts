import { differenceOf } from '../compare/difference.ts';

export interface Reference {
  readonly values: Float64Array;
  readonly order: number | null;
  readonly error: number;
}

const ORDERS = [1, 2];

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
  const plain = { values: fine, order: null, error: differenceOf(fine, middle).largest };
  const extrapolated = ORDERS.map((order) => {
    const values = extrapolate(fine, middle, order);
    return {
      values,
      order,
      error: differenceOf(values, extrapolate(middle, coarse, order)).largest,
    };
  });
  return [plain, ...extrapolated].reduce((best, next) => (next.error < best.error ? next : best));
}
