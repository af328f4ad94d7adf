/** Straight lines between values. */

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The value that lies `share` of the way from `from` to `to`. */
export function between(from: number, to: number, share: number): number {
  return from + share * (to - from);
}

/** The segment of a rising axis that holds `value`, or else the nearest. */
export function segmentOf(axis: readonly number[], value: number): number {
  let segment = 0;
  while (segment < axis.length - 2 && value > axis[segment + 1]) segment++;
  return segment;
}

export function shareAlong(axis: readonly number[], segment: number, value: number): number {
  return (value - axis[segment]) / (axis[segment + 1] - axis[segment]);
}

/** Straight between the values on a rising axis, and on past both ends. */
export function extrapolate(
  axis: readonly number[],
  values: readonly number[],
  value: number,
): number {
  const segment = segmentOf(axis, value);
  return between(values[segment], values[segment + 1], shareAlong(axis, segment, value));
}

/** Straight between points `[x, y]` of rising x, and level beyond them. */
export function interpolate(points: readonly (readonly number[])[], x: number): number {
  if (points.length === 1) return points[0][1];
  let upper = 1;
  while (upper < points.length - 1 && points[upper][0] < x) upper++;
  const from = points[upper - 1];
  const to = points[upper];
  return between(from[1], to[1], clamp((x - from[0]) / (to[0] - from[0]), 0, 1));
}

/** The value at an index that need not be whole, from 0 to the last. */
export function atIndex(values: ArrayLike<number>, index: number): number {
  const below = Math.min(index | 0, values.length - 2);
  return between(values[below], values[below + 1], index - below);
}
