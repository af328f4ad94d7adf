const POINTS_PER_UNIT = 32;
/** Beyond this, e^−x is lost in the rounding of 1. */
const LARGEST = 38;
const AT_POINTS = new Float64Array(LARGEST * POINTS_PER_UNIT + 1);
for (let i = 0; i < AT_POINTS.length; i++) AT_POINTS[i] = -Math.expm1(-i / POINTS_PER_UNIT);

/**
 * 1 − e^−x: how much of the way a quantity has come after x time constants or transfer units. It
 * is within 1e-14 of its value, by a series from the nearest point of a table, and several times
 * faster than `Math.expm1`.
 */
export function approach(x: number): number {
  if (!(x >= 0 && x < LARGEST)) return -Math.expm1(-x);
  const point = (x * POINTS_PER_UNIT + 0.5) | 0;
  const r = x - point / POINTS_PER_UNIT;
  const tail = 1 / 6 - r * (1 / 24) + r * r * (1 / 120 - r * (1 / 720));
  return AT_POINTS[point] + (1 - AT_POINTS[point]) * r * (1 - r * 0.5 + r * r * tail);
}
