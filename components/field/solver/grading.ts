/** Cuts painted boxes into cells that are fine at every edge, and grow away from it. */
import { InputError, type DataPath } from '../../../src/component/index.ts';
import { edgesOf, environmentFill, Grid, isEnvironment, type Box } from './grid.ts';

export interface Fineness {
  /** The width of the cells at an edge, m. Thin layers get finer ones. */
  readonly finest: number;
  /** From one cell to the next. */
  readonly growth: number;
}

export interface Drawing {
  readonly boxes: readonly Box[];
  /** These become corners of cells. */
  readonly points?: readonly (readonly number[])[];
  /** Environments so far away that they need no fine cells. */
  readonly distant?: readonly number[];
  /** Where the user can coarsen the mesh. */
  readonly path: DataPath;
}

/** The bytes that a solver needs for a grid of so many cells along each axis, fewest first. */
export type Appetite = (counts: readonly number[]) => number;

const cellsIn = (counts: readonly number[]): number => counts[0] * counts[1] * counts[2];
const MOST_BYTES = 2e9;
/** The links, the iteration and a few dozen modes. */
const ITERATIVE: Appetite = (counts) => 600 * cellsIn(counts);

/** For a band matrix with this many unknowns in each cell. */
export function banded(unknowns: number): Appetite {
  return (counts) =>
    ITERATIVE(counts) + 16 * unknowns ** 2 * cellsIn(counts) * counts[0] * counts[1];
}

export function refuseIfLarge(
  counts: readonly number[],
  appetite: Appetite,
  path: DataPath,
  remedy = 'Raise mesh.finest or mesh.growth, or draw fewer boxes.',
): void {
  const bytes = appetite(counts.toSorted((a, b) => a - b));
  if (bytes <= MOST_BYTES) return;
  const shape = counts.filter((count) => count > 1).join(' × ');
  const size = `${shape} = ${cellsIn(counts).toLocaleString('en')} cells`;
  const fault = `a mesh of ${size} needs ${(bytes / 1e9).toFixed(1)} GB, and the most is ${MOST_BYTES / 1e9}`;
  throw new InputError(`${fault}. ${remedy}`, { path });
}

/** The grid that has only the edges of the boxes, and the points. */
export function blocksOf({ boxes, points, path }: Drawing): Grid {
  const edges = edgesOf(boxes, points);
  refuseIfLarge(
    edges.map(({ length }) => length - 1),
    ITERATIVE,
    path,
  );
  return new Grid(boxes, edges);
}

interface Stretch {
  readonly count: number;
  /** Where the nth cell begins. */
  line(n: number): number;
}

/** Cells of the width min(first + k·x, last + k·(L − x)) at x, with k = ln(growth). */
function stretchOf(
  low: number,
  high: number,
  first: number,
  last: number,
  growth: number,
): Stretch {
  const [length, k] = [high - low, Math.log(growth)];
  const turn = Math.min(Math.max((length + (last - first) / k) / 2, 0), length);
  const rising = Math.log1p((k * turn) / first) / k;
  const whole = rising + Math.log1p((k * (length - turn)) / last) / k;
  const count = Math.max(Math.ceil(whole - 1e-9), 1);
  return {
    count,
    line(n) {
      const at = (n * whole) / count;
      if (at <= rising) return low + (first * Math.expm1(k * at)) / k;
      return high - (last * Math.expm1(k * (whole - at))) / k;
    },
  };
}

function stretchesAlong(
  blocks: Grid,
  axis: number,
  drawing: Drawing,
  fineness: Fineness,
): Stretch[] {
  const edges = blocks.lines[axis];
  const distant = (drawing.distant ?? []).map(environmentFill);
  const isSolid = edges.map(() => false);
  const isEdge = edges.map(() => false);
  blocks.fills.forEach((fill, block) => {
    if (fill < 0) return;
    const at = blocks.along(block, axis);
    isSolid[at] = true;
    for (const side of [-1, 1]) {
      const beyond = blocks.fills[blocks.beside(block, axis, side)];
      if (beyond >= 0 || (isEnvironment(beyond) && !distant.includes(beyond))) {
        isEdge[at + (side + 1) / 2] = true;
      }
    }
  });
  const lengthOf = (i: number): number => (isSolid[i] ? edges[i + 1] - edges[i] : Infinity);
  const widthAt = (i: number, own: number): number =>
    isEdge[i] ? Math.min(fineness.finest, lengthOf(i - 1) / 2, lengthOf(i) / 2) : lengthOf(own);
  return edges.slice(1).map((high, i) => {
    if (!isSolid[i]) return { count: 1, line: () => edges[i] };
    return stretchOf(edges[i], high, widthAt(i, i), widthAt(i + 1, i), fineness.growth);
  });
}

/** Refuses a grid that is too large before it is built. */
export function gridOf(drawing: Drawing, fineness: Fineness, appetite = ITERATIVE): Grid {
  const blocks = blocksOf(drawing);
  const stretches = [0, 1, 2].map((axis) => stretchesAlong(blocks, axis, drawing, fineness));
  const counts = stretches.map((all) => all.reduce((sum, { count }) => sum + count, 0));
  refuseIfLarge(counts, appetite, drawing.path);
  const lines = stretches.map((all, axis) => [
    ...all.flatMap(({ count, line }) => Array.from({ length: count }, (_, n) => line(n))),
    blocks.lines[axis].at(-1)!,
  ]);
  return new Grid(drawing.boxes, lines);
}
