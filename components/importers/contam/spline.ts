export type Point = readonly [x: number, y: number];

/** The slope at each point of the cubic spline that has the given slopes at its ends. */
function slopesOf(points: readonly Point[], first: number, last: number): number[] {
  // The Thomas algorithm: each slope is first written as offset − factor·(the next slope).
  const [offsets, factors] = [[first], [0]];
  for (let i = 1; i < points.length - 1; i++) {
    const [[x0, y0], [x1, y1], [x2, y2]] = points.slice(i - 1, i + 2);
    const [before, after] = [x1 - x0, x2 - x1];
    const right = 3 * ((after * (y1 - y0)) / before + (before * (y2 - y1)) / after);
    const pivot = 2 * (before + after) - after * factors[i - 1];
    offsets.push((right - after * offsets[i - 1]) / pivot);
    factors.push(before / pivot);
  }
  const slopes = [...offsets, last];
  for (let i = offsets.length - 1; i > 0; i--) slopes[i] -= factors[i] * slopes[i + 1];
  return slopes;
}

/**
 * ContamX's curve through at least four points of rising x: straight between the first two and the
 * last two, and a cubic spline that meets those lines smoothly between. It is level beyond the ends.
 */
export function curveThrough(points: readonly Point[]): (x: number) => number {
  const slopeAt = (i: number): number =>
    (points[i + 1][1] - points[i][1]) / (points[i + 1][0] - points[i][0]);
  const [first, last] = [slopeAt(0), slopeAt(points.length - 2)];
  const slopes = [first, ...slopesOf(points.slice(1, -1), first, last), last];
  return (x) => {
    const i = Math.max(
      points.slice(0, -1).findLastIndex(([from]) => from <= x),
      0,
    );
    const [[x0, y0], [x1, y1]] = [points[i], points[i + 1]];
    const t = Math.min(Math.max((x - x0) / (x1 - x0), 0), 1);
    const [start, end] = [slopes[i], slopes[i + 1]].map((slope) => slope * (x1 - x0) - (y1 - y0));
    return y0 + t * (y1 - y0) + t * (1 - t) * ((1 - t) * start - t * end);
  };
}
