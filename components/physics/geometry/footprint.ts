import type { Polygon } from './geometry.ts';

/** Edges this close in plan are one edge, m. */
const MEETING = 0.02;

interface Edge {
  readonly start: readonly number[];
  /** A unit vector in plan. */
  readonly along: readonly number[];
  readonly length: number;
}

function edgesOf({ vertices }: Polygon): Edge[] {
  return vertices.map((start, i) => {
    const end = vertices[(i + 1) % vertices.length];
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    return { start, along: [(end[0] - start[0]) / length, (end[1] - start[1]) / length], length };
  });
}

/** The length over which another edge runs back along this one. */
function sharedLength({ start, along, length }: Edge, other: Edge): number {
  if (along[0] * other.along[0] + along[1] * other.along[1] > -0.9999) return 0;
  const [x, y] = [other.start[0] - start[0], other.start[1] - start[1]];
  if (Math.abs(x * along[1] - y * along[0]) > MEETING) return 0;
  const far = x * along[0] + y * along[1];
  return Math.max(0, Math.min(length, far) - Math.max(0, far - other.length));
}

/** The length in plan of the edges of some floors that none of the `neighbours` meets, m. */
export function exposedPerimeter(floors: readonly Polygon[], neighbours = floors): number {
  const [edges, others] = [floors, neighbours].map((some) => some.flatMap(edgesOf));
  const exposed = (edge: Edge): number =>
    others.reduce((rest, other) => rest - sharedLength(edge, other), edge.length);
  return edges.reduce((sum, edge) => sum + Math.max(0, exposed(edge)), 0);
}
