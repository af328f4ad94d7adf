const single = new Float32Array(1);
const bits = new Int32Array(single.buffer);

/** Dividing a float's bits by three and adding this gives its cube root within 3.3 %. */
const EXPONENT_OFFSET = 709_958_130;

/**
 * ∛x for 0 ≤ x < 1e38, within 3e-5 of its value plus 1e-12: one step of Halley's method from a
 * guess made of the bits. Several times faster than `Math.cbrt`, for use in correlations.
 */
export function fastCubeRoot(x: number): number {
  single[0] = x;
  bits[0] = ((bits[0] / 3) | 0) + EXPONENT_OFFSET;
  const guess = single[0];
  const cube = guess * guess * guess;
  return (guess * (cube + 2 * x)) / (2 * cube + x);
}
