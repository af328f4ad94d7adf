/** Long-wave exchange between the flat, grey faces of a room. */
import { heightAbove, type Polygon } from './geometry.ts';
import { partWhere, type Facet } from './projection.ts';
import { add, dot, norm, scale, subtract, type Vector } from './vector.ts';

/** Gauss-Legendre nodes on 0 to 1, with their weights. */
const GAUSS = [
  [0.046910077030668, 0.1184634425280945],
  [0.2307653449471585, 0.2393143352496832],
  [0.5, 0.2844444444444444],
  [0.7692346550528415, 0.2393143352496832],
  [0.953089922969332, 0.1184634425280945],
];
const PANELS = 8;

interface Edge {
  readonly start: Vector;
  readonly direction: Vector;
  readonly length: number;
}

/** The edges of the part of a polygon that lies in front of another. */
function edgesSeenFrom(viewer: Polygon, seen: Polygon): Edge[] {
  if (seen.vertices.every((it) => heightAbove(viewer, it) < 1e-6)) return [];
  const facet: Facet = partWhere(seen.vertices, (it) => heightAbove(viewer, it));
  return facet.flatMap((start, i) => {
    const span = subtract(facet[(i + 1) % facet.length], start);
    const length = norm(span);
    return length > 1e-9 ? { start, direction: scale(span, 1 / length), length } : [];
  });
}

/** ∫ ln r along an edge, where r is the distance from a point. */
function logDistanceAlong({ start, direction, length }: Edge, point: Vector): number {
  const offset = subtract(start, point);
  const along = dot(offset, direction);
  const apart = Math.sqrt(Math.max(1e-24, dot(offset, offset) - along * along));
  const integral = (s: number): number =>
    s * Math.log(Math.hypot(s, apart)) - s + apart * Math.atan(s / apart);
  return integral(along + length) - integral(along);
}

/**
 * A₁·F₁₂ in m², between the fronts of two polygons with nothing in between, by Stokes's theorem:
 * ∮∮ ln r dl₁·dl₂/2π (Sparrow 1963). The inner integral is exact, and the result good to 1e-4.
 */
export function directExchangeArea(first: Polygon, second: Polygon): number {
  let sum = 0;
  const others = edgesSeenFrom(first, second);
  for (const edge of edgesSeenFrom(second, first)) {
    for (const other of others) {
      const weight = (dot(edge.direction, other.direction) * edge.length) / PANELS;
      if (Math.abs(weight) < 1e-12) continue;
      for (let panel = 0; panel < PANELS; panel++) {
        for (const [place, share] of GAUSS) {
          const point = add(
            edge.start,
            scale(edge.direction, ((panel + place) * edge.length) / PANELS),
          );
          sum += weight * share * logDistanceAlong(other, point);
        }
      }
    }
  }
  return sum / (2 * Math.PI);
}

type Matrix = readonly (readonly number[])[];

function product(left: Matrix, right: Matrix): number[][] {
  return left.map((row) =>
    row.map((_, j) => row.reduce((sum, it, k) => sum + it * right[k][j], 0)),
  );
}

/**
 * The factors 𝓕 = ε·[I − F·(1 − ε)]⁻¹·F·ε with all reflections (Peavy 1981), for view factors F
 * whose rows add up to one. Unit area of face i gains σ·Σ 𝓕ᵢⱼ·(Tⱼ⁴ − Tᵢ⁴).
 */
export function greyExchangeFactors(viewFactors: Matrix, emittances: readonly number[]): Matrix {
  let reached = viewFactors;
  // Each round doubles the number of reflections that are counted.
  let reflected = viewFactors.map((row) => row.map((it, j) => it * (1 - emittances[j])));
  for (
    let round = 0;
    round < 40 && reflected.some((row) => row.some((it) => it > 1e-14));
    round++
  ) {
    const further = product(reflected, reached);
    reached = reached.map((row, i) => row.map((it, j) => it + further[i][j]));
    reflected = product(reflected, reflected);
  }
  return reached.map((row, i) => row.map((it, j) => emittances[i] * it * emittances[j]));
}
