/** The g-function of any layout of equal vertical boreholes, from finite line sources. */
import { sumOver } from '../../../src/component/index.ts';
import { factorCholesky, innerProduct, solveCholesky } from '../../physics/numerics/cholesky.ts';
import { integralOfErf, TimeLattice, type GFunction } from './line-source.ts';

export type Position = readonly [x: number, y: number];

/** Lengths in m, and the diffusivity in m²/s. */
export interface BoreholeField {
  readonly positions: readonly Position[];
  readonly length: number;
  readonly buriedDepth: number;
  readonly radius: number;
  readonly diffusivity: number;
}

const SEGMENTS = 12;
/** A square of 10 × 10 has 15 kinds of hole. */
const MOST_GROUPS = 16;
/** Distances within this share of each other count as one. */
const DISTANCE_RESOLUTION = 1e-3;
/** In r²/α. Until then the holes hardly feel their ends, and steps would be too short to be stable. */
const EVEN_UNTIL = 25;

const distance = (a: Position, b: Position): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * Holes that the others warm alike take the same heat, and so share their unknowns. That is exact
 * for those that are alike by symmetry, and close for the rest (Prieto and Cimmino 2021).
 */
function groupsOf({ positions, length, radius }: BoreholeField): Position[][] {
  const warmthAt = (hole: Position): number =>
    sumOver(positions, (other) => Math.asinh(length / Math.max(distance(hole, other), radius)));
  const holes = positions.map((hole) => ({ hole, warmth: warmthAt(hole) }));
  holes.sort((a, b) => a.warmth - b.warmth);
  for (let width = 1e-9 * holes[0].warmth; ; width *= 1.2) {
    const groups: Position[][] = [];
    let least = -Infinity;
    for (const { hole, warmth } of holes) {
      if (warmth > least + width) {
        least = warmth;
        groups.push([]);
      }
      groups[groups.length - 1].push(hole);
    }
    if (groups.length <= MOST_GROUPS) return groups;
  }
}

/** The distances from the holes of one group to those of another, each with how often it occurs. */
function distancesBetween(
  group: readonly Position[],
  others: readonly Position[],
  radius: number,
): { apart: number; count: number }[] {
  const found = new Map<number, { apart: number; count: number }>();
  for (const hole of group) {
    for (const other of others) {
      const apart = Math.max(distance(hole, other), radius);
      const key = Math.round(Math.log(apart) / DISTANCE_RESOLUTION);
      const entry = found.get(key) ?? { apart, count: 0 };
      entry.count++;
      found.set(key, entry);
    }
  }
  return [...found.values()];
}

/** Y(s) between each two of a hole's equal segments, with the image above the surface. */
function overlaps(field: BoreholeField, segments: number, s: number): Float64Array {
  const height = field.length / segments;
  const spread = (centre: number): number =>
    integralOfErf((centre + height) * s) -
    2 * integralOfErf(centre * s) +
    integralOfErf((centre - height) * s);
  return Float64Array.from({ length: segments ** 2 }, (_, k) => {
    const [i, j] = [Math.floor(k / segments), k % segments];
    return spread((i - j) * height) - spread(2 * field.buriedDepth + (i + j + 1) * height);
  });
}

/**
 * At each time, the lower triangle of a symmetric matrix over the groups' segments: the rise of one,
 * summed over its holes, for a unit rate in another. It is ∫ Σ exp(−d²·s²)·Y(s)/(2·H·s²) ds.
 */
function responses(
  field: BoreholeField,
  groups: readonly (readonly Position[])[],
  segments: number,
  lattice: TimeLattice,
): Float64Array[] {
  const size = groups.length * segments;
  const pairs = groups.flatMap((group, a) =>
    groups
      .slice(0, a + 1)
      .map((others, b) => ({ a, b, distances: distancesBetween(group, others, field.radius) })),
  );
  return lattice.integrate(size * size, (s, weight, sums) => {
    const along = overlaps(field, segments, s);
    const scale = (weight * segments) / (2 * field.length * s);
    for (const { a, b, distances } of pairs) {
      const across =
        scale * sumOver(distances, (it) => it.count * Math.exp(-((it.apart * s) ** 2)));
      for (let i = 0; i < segments; i++) {
        const row = (a * segments + i) * size + b * segments;
        for (let j = 0; j < segments; j++) sums[row + j] += across * along[i * segments + j];
      }
    }
  });
}

function latticeOf({ radius, diffusivity, length }: BoreholeField): TimeLattice {
  return new TimeLattice(radius, diffusivity, (10 * length ** 2) / diffusivity);
}

/** With one heat rate along every hole (Claesson and Javed 2011). */
export function evenRateResponse(field: BoreholeField): GFunction {
  const lattice = latticeOf(field);
  const sums = responses(field, [field.positions], 1, lattice);
  return lattice.curve(sums.map(([sum]) => sum / field.positions.length));
}

/** Adds weight·A·x to `sum`, for a symmetric A of which the lower triangle is given. */
function addProduct(sum: Float64Array, weight: number, lower: Float64Array, x: Float64Array): void {
  const size = x.length;
  for (let i = 0; i < size; i++) {
    const own = weight * x[i];
    let row = 0;
    for (let j = 0; j < i; j++) {
      row += lower[i * size + j] * x[j];
      sum[j] += lower[i * size + j] * own;
    }
    sum[i] += weight * row + lower[i * size + i] * own;
  }
}

/**
 * With one wall temperature, as holes in parallel have (Cimmino and Bernier 2014). At each time the
 * segments' rates change so that, with all earlier changes, they give one rise and the same total.
 */
export function evenTemperatureResponse(field: BoreholeField): GFunction {
  const lattice = latticeOf(field);
  const { times } = lattice;
  const groups = groupsOf(field);
  const matrices = responses(field, groups, SEGMENTS, lattice);
  const holes = Float64Array.from(groups.flatMap(({ length }) => Array(SEGMENTS).fill(length)));
  const size = holes.length;
  const around = (age: number): [Float64Array, Float64Array, number] => {
    const index = lattice.indexOf(age);
    const below = Math.min(Math.floor(index), times.length - 2);
    return [matrices[below], matrices[below + 1], index - below];
  };
  const changes = [{ since: 0, rates: new Float64Array(size).fill(1) }];
  const values = times.map((time, k) => {
    const rises = new Float64Array(size);
    for (const { since, rates } of changes) {
      const [earlier, later, share] = around(time - since);
      addProduct(rises, 1 - share, earlier, rates);
      addProduct(rises, share, later, rates);
    }
    if (time < (EVEN_UNTIL * field.radius ** 2) / field.diffusivity) {
      return rises.reduce((sum, rise) => sum + rise) / (SEGMENTS * field.positions.length);
    }
    // A change in the middle of the interval stands best for a gradual one.
    const since = (time + times[k - 1]) / 2;
    const [earlier, later, share] = around(time - since);
    const factor = earlier.map((value, i) => value + share * (later[i] - value));
    const perRise = holes.slice();
    factorCholesky(factor, size);
    solveCholesky(factor, perRise);
    solveCholesky(factor, rises);
    const g = innerProduct(holes, rises) / innerProduct(holes, perRise);
    changes.push({ since, rates: perRise.map((rate, i) => g * rate - rises[i]) });
    return g;
  });
  return lattice.curve(values);
}
