const MOST_ITERATIONS = 200;

/**
 * A root of `residual` between two points at which it has opposite signs, to within `tolerance`.
 *
 * Chandrupatla's (1997) method: inverse quadratic interpolation where the last three points show
 * it to be safe, bisection elsewhere. It never leaves the bracket and keeps nothing between calls,
 * so a repeated step finds the same root. At a jump across zero it returns the jump.
 *
 * @throws RangeError if the points do not bracket a root, or the residual is NaN.
 */
export function findRoot(
  residual: (x: number) => number,
  from: number,
  to: number,
  tolerance = 1e-9,
): number {
  // a is the newest point, b the other end of the bracket, and c the point last dropped.
  let a = from;
  let b = to;
  let fa = residual(a);
  let fb = residual(b);
  if (!(Math.sign(fa) * Math.sign(fb) <= 0)) {
    throw new RangeError(`No root is bracketed: f(${a}) = ${fa} and f(${b}) = ${fb}.`);
  }
  let share = 0.5;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const resolution = tolerance / 2 + 2 * Number.EPSILON * Math.abs(a);
    const leastShare = resolution / Math.abs(b - a);
    if (fa === 0 || fb === 0 || leastShare >= 0.5) break;

    const x = a + Math.min(Math.max(share, leastShare), 1 - leastShare) * (b - a);
    const fx = residual(x);
    if (Number.isNaN(fx)) throw new RangeError(`The residual is NaN at ${x}.`);
    const keepsB = Math.sign(fx) === Math.sign(fa);
    const c = keepsB ? a : b;
    const fc = keepsB ? fa : fb;
    if (!keepsB) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;

    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    const isSmooth = phi ** 2 < xi && (1 - phi) ** 2 < 1 - xi;
    share = isSmooth
      ? (fa / (fb - fa)) * (fc / (fb - fc)) +
        ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
  }
  return Math.abs(fa) < Math.abs(fb) ? a : b;
}
