/** Pressure coefficients of walls and roofs against the direction of the wind. */
import { InputError, type DataPath } from '../../../src/component/index.ts';
import { DEGREE } from '../../physics/geometry/angles.ts';
import { SparseLU } from '../../physics/numerics/sparse-lu.ts';
import type { WindProfileInput } from './schema.ts';

/** Cp for the wind's angle clockwise from the surface's azimuth, 0 to 360, and its tilt, in degrees. */
export type WindProfile = (angle: number, tilt: number) => number;

/** Two straight lines in the angle between the wind and the normal in space (Walton, 1983). */
export const waltonProfile: WindProfile = (angle, tilt) => {
  const quarters = Math.acos(Math.cos(angle * DEGREE) * Math.sin(tilt * DEGREE)) / (Math.PI / 2);
  return quarters <= 1 ? 0.75 - 1.05 * quarters : -0.45 + 0.15 * quarters;
};

/** The second derivatives of the periodic cubic spline through the points. */
function curvaturesOf(widths: readonly number[], values: readonly number[]): Float64Array {
  const next = (i: number): number => (i + 1) % widths.length;
  const system = new SparseLU(
    widths.length,
    widths.map((_, i) => [i, next(i)]),
  );
  const curvatures = new Float64Array(widths.length);
  widths.forEach((width, i) => {
    const slope = (values[next(i)] - values[i]) / width;
    for (const [row, column] of [
      [i, next(i)],
      [next(i), i],
    ]) {
      system.values[system.slot(row, row)] += width / 3;
      system.values[system.slot(row, column)] += width / 6;
    }
    curvatures[i] += slope;
    curvatures[next(i)] -= slope;
  });
  system.factor();
  system.solve(curvatures);
  return curvatures;
}

function interpolated(points: WindProfileInput['points'], isSpline: boolean): WindProfile {
  const angles = points.map(([angle]) => angle);
  const values = points.map(([, value]) => value);
  const widths = angles.map((angle, i) => (angles[i + 1] ?? angles[0] + 360) - angle);
  const curvatures = isSpline ? curvaturesOf(widths, values) : new Float64Array(points.length);
  return (angle) => {
    const turned = angle < angles[0] ? angle + 360 : angle;
    let i = angles.length - 1;
    while (angles[i] > turned) i--;
    const j = (i + 1) % angles.length;
    const t = (turned - angles[i]) / widths[i];
    const bend = t * (t - 1) * ((2 - t) * curvatures[i] + (1 + t) * curvatures[j]);
    return values[i] + t * (values[j] - values[i]) + (bend * widths[i] ** 2) / 6;
  };
}

/** A harmonic function through the values at the four quarters (Walker and Wilson, 1994). */
function harmonic(linear: WindProfile): WindProfile {
  const [front, right, back, left] = [0, 90, 180, 270].map((angle) => linear(angle, 90));
  return (angle) => {
    const cosine = Math.cos(angle * DEGREE);
    const sine = Math.sin(angle * DEGREE);
    const even = (front + back) * Math.sqrt(Math.abs(cosine)) + (right + left) * sine ** 4;
    const odd = (front - back) * Math.sign(cosine) * Math.abs(cosine) ** 0.75;
    return (even + odd + (right - left) * sine) / 2;
  };
}

/** Tables for walls often stop at 180°, as wind from the left acts like wind from the right. */
function wholeTurnOf(points: WindProfileInput['points']): WindProfileInput['points'] {
  if (points.some(([angle]) => angle > 180)) return points;
  const between = points.filter(([angle]) => angle > 0 && angle < 180).reverse();
  return [...points, ...between.map(([angle, value]): [number, number] => [360 - angle, value])];
}

export function resolveWindProfile({ points, fit }: WindProfileInput, path: DataPath): WindProfile {
  const faulty = points.findIndex(([angle], i) => i > 0 && angle <= points[i - 1][0]);
  if (faulty >= 0) {
    throw new InputError('the angles must rise.', { path: [...path, 'points', faulty] });
  }
  const [first, last] = [points[0], points[points.length - 1]];
  const isClosed = last[0] - first[0] === 360;
  if (isClosed && last[1] !== first[1]) {
    throw new InputError(`360° is 0°, so its coefficient must be ${first[1]} too.`, {
      path: [...path, 'points', points.length - 1],
    });
  }
  const profile = interpolated(
    isClosed ? points.slice(0, -1) : wholeTurnOf(points),
    fit === 'spline',
  );
  return fit === 'harmonic' ? harmonic(profile) : profile;
}
