import {
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  type Memory,
  type Phase,
  type Step,
  type Table,
} from '../../../src/component/index.ts';
import type { Cell } from './grid/cells.ts';
import { Samples } from './samples.ts';
import { humidityAt, waterIn } from '../../building/description/materials/moisture-tables.ts';
import type { HygrothermalWall } from './wall.ts';

/** Without given times, the profiles end each of this many equal parts of the run. */
const USUAL_PROFILES = 4;
/** The layers' water is sampled at the end of each of this many parts. */
const SAMPLES = 120;

/** A node, as a point of one of its cells. Between layers it is two points, as water jumps there. */
interface Point {
  /** From the outside face, m. */
  readonly depth: number;
  readonly node: number;
  readonly cell: Cell;
}

interface Span {
  readonly name: string;
  readonly points: readonly Point[];
}

/** The layers that have a thickness and carry moisture. A layer's cells add up to a share of 1. */
function spansOf(cells: readonly Cell[]): Span[] {
  const spans: { name: string; points: Point[] }[] = [];
  let depth = 0;
  let filled = 0;
  cells.forEach((cell, node) => {
    const { material, thickness, moisture } = cell.layer;
    if (!moisture || thickness === 0) return;
    if (filled === 0) {
      spans.push({
        name: `${spans.length + 1} ${material}`.trim(),
        points: [{ depth, node, cell }],
      });
    }
    depth += cell.share * thickness;
    filled = filled + cell.share > 1 - 1e-9 ? 0 : filled + cell.share;
    spans.at(-1)!.points.push({ depth, node: node + 1, cell });
  });
  return spans;
}

/** kg/m³ */
function waterAt({ node, cell }: Point, values: Float64Array): number {
  return waterIn(cell.table, values[2 * node + 1]) / cell.layer.thickness;
}

function meanWater({ points }: Span, values: Float64Array): number {
  let sum = 0;
  for (let i = 1; i < points.length; i++) {
    sum += points[i].cell.share * (waterAt(points[i - 1], values) + waterAt(points[i], values));
  }
  return sum / 2;
}

/** All profiles are named in days, unless the `first` is within five. */
function timeName(seconds: number, first: number): string {
  const [length, unit] =
    first < 5 * SECONDS_PER_DAY
      ? ([SECONDS_PER_HOUR, 'h'] as const)
      : ([SECONDS_PER_DAY, 'd'] as const);
  return `${Number((seconds / length).toFixed(2))} ${unit}`;
}

/** Keeps one wall's state against depth at a few times, and the water of its layers over time. */
export class WallProfiles {
  private readonly wall: HygrothermalWall;
  private readonly spans: readonly Span[];
  private readonly times: readonly number[] | undefined;
  private readonly states: Samples;
  private readonly layers: Samples;

  constructor(memory: Memory, wall: HygrothermalWall, times?: readonly number[]) {
    this.wall = wall;
    this.spans = spansOf(wall.nodes.cells);
    this.times = times?.toSorted((a, b) => a - b);
    this.states = new Samples(
      memory.within('states'),
      times?.length ?? USUAL_PROFILES,
      wall.nodes.values.length,
    );
    this.layers = new Samples(memory.within('layers'), SAMPLES, this.spans.length);
  }

  beginPhase({ duration }: Phase): void {
    this.states.reset(duration, this.times);
    this.layers.reset(duration);
  }

  commit({ time, seconds }: Step): void {
    const { values } = this.wall.nodes;
    this.states.due(time + seconds)?.set(values);
    const row = this.layers.due(time + seconds);
    if (!row) return;
    for (let i = 0; i < row.length; i++) row[i] = meanWater(this.spans[i], values);
  }

  tables(): Record<string, Table> {
    const { name } = this.wall.given;
    if (this.spans.length === 0 || this.states.rows().length === 0) return {};
    return {
      [`water.${name}`]: this.againstDepth('Water', 'kg/m3', waterAt),
      [`humidity.${name}`]: this.againstDepth('Relative humidity', '1', ({ node }, values) =>
        humidityAt(values[2 * node + 1]),
      ),
      [`temperature.${name}`]: this.againstDepth(
        'Temperature',
        'degC',
        ({ node }, values) => values[2 * node],
      ),
      [`layers.${name}`]: {
        title: `Water in the layers of ${name}`,
        chart: 'lines',
        columns: [
          { name: 'time', unit: 'd' },
          ...this.spans.map((span) => ({ name: span.name, unit: 'kg/m3' })),
        ],
        rows: this.layers.rows().map(({ time, values }) => [time / SECONDS_PER_DAY, ...values]),
      },
    };
  }

  private againstDepth(
    quantity: string,
    unit: string,
    valueAt: (point: Point, values: Float64Array) => number,
  ): Table {
    const states = this.states.rows();
    return {
      title: `${quantity} through ${this.wall.given.name}, from the outside`,
      chart: 'lines',
      columns: [
        { name: 'depth', unit: 'm' },
        ...states.map(({ time }) => ({ name: timeName(time, states[0].time), unit })),
      ],
      rows: this.spans
        .flatMap((span) => span.points)
        .map((point) => [point.depth, ...states.map(({ values }) => valueAt(point, values))]),
    };
  }
}
