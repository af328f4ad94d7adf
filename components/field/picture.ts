/** A cut through a field, as the table that the report draws. */
import type { Table } from '../../src/component/index.ts';
import { environmentFill, isEnvironment, type Grid, type Span } from './solver/grid.ts';

/** Lines closer than this share of the picture are left out, unless the fill changes there. */
const RESOLUTION = 1 / 70;
/** Environments show this far beyond the solids, as a share of the picture. */
const MARGIN = 0.08;

export interface Picture {
  readonly title: string;
  readonly quantity: { readonly name: string; readonly unit: string };
  readonly grid: Grid;
  readonly materials: readonly string[];
  readonly environments: readonly string[];
  /** Where these lines of the grid cross, at a corner of a solid cell. */
  valueAt(lines: readonly number[]): number;
  /** The axis that is cut, and where. By default z, at its start. */
  readonly cut?: readonly [axis: number, place: number];
  /** What to show of the two other axes. By default the solids. */
  readonly window?: readonly Span[];
}

const listed = (values: readonly number[], digits: number): string =>
  values.map((value) => Number(value.toPrecision(digits))).join(' ');

/** Each row is a strip of one fill, with the values at the corners along its two edges. */
export function pictureTable(picture: Picture): Table {
  const { grid, cut: [normal, place] = [2, -Infinity] } = picture;
  const axes = [0, 1, 2].filter((axis) => axis !== normal);
  const layer = grid.lines[normal]
    .slice(0, -1)
    .findLastIndex((line, i) => i === 0 || line <= place);
  const inGrid = (i: number, j: number): number[] => [i, j].toSpliced(normal, 0, layer);
  const fillAt = (i: number, j: number): number => grid.fills[grid.indexOf(inGrid(i, j))] ?? -1;
  const fillsAlong = (side: number, at: number): number[] =>
    grid.lines[axes[1 - side]].map((_, other) =>
      side === 0 ? fillAt(at, other) : fillAt(other, at),
    );

  const solids = axes.map((axis, side): Span => {
    const isSolid = grid.lines[axis].map((_, at) => fillsAlong(side, at).some((fill) => fill >= 0));
    return [
      grid.lines[axis][isSolid.indexOf(true)],
      grid.lines[axis][isSolid.lastIndexOf(true) + 1],
    ];
  });
  const window = picture.window ?? solids;
  const size = Math.max(...window.map(([low, high]) => high - low));
  const [columns, rows] = axes.map((axis, side) => {
    const lines = grid.lines[axis];
    const [low, high] = window[side];
    const first = Math.max(
      lines.findLastIndex((line) => line < low),
      0,
    );
    const kept = [first];
    for (let at = first + 1; at < lines.length && lines[at - 1] <= high; at++) {
      const changes = String(fillsAlong(side, at)) !== String(fillsAlong(side, at - 1));
      if (changes || lines[at] - lines[kept.at(-1)!] >= RESOLUTION * size) kept.push(at);
    }
    const shown = [solids[side][0] - MARGIN * size, solids[side][1] + MARGIN * size];
    return kept.map((at) => ({ at, place: Math.min(Math.max(lines[at], shown[0]), shown[1]) }));
  });

  const strips = rows.slice(1).flatMap((top, j) => {
    const bottom = rows[j];
    const fills = columns.slice(0, -1).map(({ at }) => fillAt(at, bottom.at));
    const starts = [...fills.keys()].filter((i) => fills[i] !== fills[i - 1]);
    return starts.flatMap((start, n) => {
      const fill = fills[start];
      const corners = columns.slice(start, (starts[n + 1] ?? fills.length) + 1);
      const places = corners.map((corner) => corner.place);
      const heights = [bottom.place, top.place].map((it) => Number(it.toPrecision(6)));
      if (isEnvironment(fill)) {
        const name = picture.environments[environmentFill(fill)];
        return [[name, ...heights, listed([places[0], places.at(-1)!], 6), '', '']];
      }
      if (fill < 0) return [];
      const values = [bottom, top].map((row) =>
        listed(
          corners.map(({ at }) => picture.valueAt(inGrid(at, row.at))),
          4,
        ),
      );
      return [[picture.materials[fill], ...heights, listed(places, 6), ...values]];
    });
  });
  const { name, unit } = picture.quantity;
  return {
    title: picture.title,
    chart: 'field',
    columns: [
      { name: 'fill' },
      ...['bottom', 'top', 'across'].map((length) => ({ name: length, unit: 'm' })),
      { name, unit },
      { name: `${name} on top`, unit },
    ],
    rows: strips,
  };
}
