/**
 * The share of the daily range by which the air lies below its highest temperature, from 01:00 to
 * 24:00 (ASHRAE Handbook of Fundamentals 2009, chapter 14).
 */
export const RANGE_PROFILE: readonly number[] = [
  0.88, 0.92, 0.95, 0.98, 1, 0.98, 0.91, 0.74, 0.55, 0.38, 0.23, 0.13, 0.05, 0, 0, 0.06, 0.14, 0.24,
  0.39, 0.5, 0.59, 0.68, 0.75, 0.82,
];

/** Interpolates 24 values for 01:00 to 24:00 at any hour, of this day or another. */
export function profileAt(profile: readonly number[], hour: number): number {
  const whole = Math.floor(hour);
  const next = ((whole % 24) + 24) % 24;
  const before = profile[(next + 23) % 24];
  return before + (hour - whole) * (profile[next] - before);
}
