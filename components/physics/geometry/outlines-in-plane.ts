/** Cutting outlines in a plane. They run counter-clockwise. */

/** Coordinates in a plane: to the right, and up the slope. */
export type PlanePoint = readonly [number, number];
export type Outline = readonly PlanePoint[];

/** A piece smaller than this is round-off, m². */
const SLIVER = 1e-10;

/** Twice the area of a triangle; positive if `point` lies to the left of the line from a to b. */
export function side(a: PlanePoint, b: PlanePoint, point: PlanePoint): number {
  return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]);
}

/** Negative for an outline that runs clockwise. */
export function signedArea(outline: Outline): number {
  let twice = 0;
  for (let i = 2; i < outline.length; i++) twice += side(outline[0], outline[i - 1], outline[i]);
  return twice / 2;
}

export function totalArea(pieces: readonly Outline[]): number {
  return pieces.reduce((sum, piece) => sum + signedArea(piece), 0);
}

/** The part of an outline to the left of the line from a to b (Sutherland and Hodgman, 1974). */
function clip(outline: Outline, a: PlanePoint, b: PlanePoint): Outline {
  let inside = 0;
  for (let i = 0; i < outline.length; i++) if (side(a, b, outline[i]) >= 0) inside++;
  if (inside === outline.length) return outline;
  const kept: PlanePoint[] = [];
  if (inside === 0) return kept;
  let from = outline[outline.length - 1];
  let before = side(a, b, from);
  for (let i = 0; i < outline.length; i++) {
    const to = outline[i];
    const after = side(a, b, to);
    if (before * after < 0) {
      const share = before / (before - after);
      kept.push([from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]);
    }
    if (after >= 0) kept.push(to);
    from = to;
    before = after;
  }
  return kept;
}

/** Whether an edge is too short to have a direction. */
function isPoint(a: PlanePoint, b: PlanePoint): boolean {
  return Math.abs(b[0] - a[0]) + Math.abs(b[1] - a[1]) < 1e-9;
}

/** The part of any outline that lies within a convex one; empty if there is none. */
export function within(outline: Outline, convex: Outline): Outline {
  let rest = outline;
  for (let i = 0, a = convex[convex.length - 1]; i < convex.length; a = convex[i++]) {
    if (!isPoint(a, convex[i])) rest = clip(rest, a, convex[i]);
    if (rest.length < 3) return [];
  }
  return rest;
}

/** Whether all of an outline lies beyond one edge of a convex one. It is quicker than clipping. */
function liesBeyond(outline: Outline, convex: Outline): boolean {
  for (let i = 0, a = convex[convex.length - 1]; i < convex.length; a = convex[i++]) {
    let beyond = 0;
    while (beyond < outline.length && side(a, convex[i], outline[beyond]) <= 0) beyond++;
    if (beyond === outline.length && !isPoint(a, convex[i])) return true;
  }
  return false;
}

/** What is left of some pieces around a convex outline. Convex pieces stay convex. */
export function around(pieces: readonly Outline[], convex: Outline): Outline[] {
  const left: Outline[] = [];
  for (const piece of pieces) {
    if (liesBeyond(piece, convex) || Math.abs(signedArea(within(piece, convex))) < SLIVER) {
      left.push(piece);
      continue;
    }
    let rest = piece;
    for (let i = 0, a = convex[convex.length - 1]; i < convex.length; a = convex[i++]) {
      if (isPoint(a, convex[i])) continue;
      const beyond = clip(rest, convex[i], a);
      if (signedArea(beyond) > SLIVER) left.push(beyond);
      rest = clip(rest, a, convex[i]);
    }
  }
  return left;
}

function turnAt(outline: Outline, i: number): number {
  return side(outline.at(i - 1)!, outline[i], outline[(i + 1) % outline.length]);
}

/** A convex outline stays whole. Any other is cut into trapezoids at each of its corners. */
export function convexPieces(outline: Outline): Outline[] {
  if (outline.every((_, i) => turnAt(outline, i) > -SLIVER)) return [outline];
  const places = [...new Set(outline.map(([u]) => u))].sort((a, b) => a - b);
  return places.slice(1).flatMap((right, i) => trapezoidsBetween(outline, places[i], right));
}

/** The parts of an outline within an upright strip that holds none of its corners. */
function trapezoidsBetween(outline: Outline, left: number, right: number): Outline[] {
  const crossings = outline
    .map((corner, i) => [outline.at(i - 1)!, corner])
    .filter(([a, b]) => Math.min(a[0], b[0]) <= left && Math.max(a[0], b[0]) >= right)
    .map(([a, b]) => [left, right].map((u) => a[1] + ((u - a[0]) * (b[1] - a[1])) / (b[0] - a[0])))
    .sort((low, high) => low[0] + low[1] - high[0] - high[1]);
  const trapezoids: Outline[] = [];
  for (let i = 1; i < crossings.length; i += 2) {
    const [low, high] = [crossings[i - 1], crossings[i]];
    trapezoids.push([
      [left, low[0]],
      [right, low[1]],
      [right, high[1]],
      [left, high[0]],
    ]);
  }
  return trapezoids.filter((trapezoid) => signedArea(trapezoid) > 1e3 * SLIVER);
}
