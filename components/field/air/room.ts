/** A rectangle of air on a grid of nodes, and the flows between them that a stream function gives. */
import { carried } from '../solver/transport.ts';

export const SIDES = ['floor', 'right', 'ceiling', 'left'] as const;
export type Side = (typeof SIDES)[number];

/** Cells at a wall are 1 − STRETCH of the mean. */
const STRETCH = 0.7;

/** Places run along x on the floor and the ceiling, and along y on the walls. */
export interface Vent {
  readonly side: Side;
  readonly from: number;
  readonly to: number;
  /** Into the room, m/s. */
  readonly velocity: number;
}

/** Between two neighbours. The flow from one to the other is a difference of ψ at the face's two ends. */
interface Link {
  readonly from: number;
  readonly to: number;
  /** Its area over its length. */
  readonly shape: number;
  /** Each end is the mean of four nodes. */
  readonly ends: readonly [start: readonly number[], end: readonly number[]];
}

export interface WallNode {
  readonly node: number;
  readonly side: Side;
  /** The next node into the room, and how far that is. */
  readonly inner: number;
  readonly gap: number;
  /** Its ψ, and the air that enters there, m²/s. */
  readonly stream: number;
  readonly inflow: number;
  /** The nearest of the vents that let air in, or −1. */
  readonly vent: number;
}

export class Room {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly count: number;
  /** The furthest that the numbers of two nodes of one cell lie apart. */
  readonly band: number;
  readonly volumes: Float64Array;
  readonly links: Link[] = [];
  readonly walls: WallNode[] = [];
  readonly corners: readonly number[];

  constructor(size: readonly number[], cells: readonly number[], vents: readonly Vent[]) {
    [this.x, this.y] = size.map((length, axis) =>
      Array.from({ length: cells[axis] + 1 }, (_, i) => {
        const angle = (2 * Math.PI * i) / cells[axis];
        return (length * (angle - STRETCH * Math.sin(angle))) / (2 * Math.PI);
      }),
    );
    const { x, y } = this;
    const [nx, ny] = cells;
    this.count = x.length * y.length;
    this.band = Math.min(x.length, y.length) + 1;
    this.volumes = new Float64Array(this.count);
    const spread = (line: readonly number[], i: number): number =>
      ((line[i + 1] ?? line[i]) - (line[i - 1] ?? line[i])) / 2;
    const corner = (i: number, j: number): number[] =>
      [i - 1, i].flatMap((u) =>
        [j - 1, j].map((v) => this.at(Math.min(Math.max(u, 0), nx), Math.min(Math.max(v, 0), ny))),
      );
    for (let i = 0; i <= nx; i++) {
      for (let j = 0; j <= ny; j++) {
        const from = this.at(i, j);
        this.volumes[from] = spread(x, i) * spread(y, j);
        if (i < nx)
          this.links.push({
            from,
            to: this.at(i + 1, j),
            shape: spread(y, j) / (x[i + 1] - x[i]),
            ends: [corner(i + 1, j), corner(i + 1, j + 1)],
          });
        if (j < ny)
          this.links.push({
            from,
            to: this.at(i, j + 1),
            shape: spread(x, i) / (y[j + 1] - y[j]),
            ends: [corner(i + 1, j + 1), corner(i, j + 1)],
          });
      }
    }
    this.corners = [0, nx].flatMap((i) => [0, ny].map((j) => this.at(i, j)));
    this.lineWalls(vents);
  }

  at(i: number, j: number): number {
    return this.x.length >= this.y.length ? i * this.y.length + j : j * this.x.length + i;
  }

  /** Along each link, m²/s. */
  flowsOf(stream: Float64Array): Float64Array {
    const flows = new Float64Array(this.links.length);
    this.links.forEach(({ ends: [start, end] }, l) => {
      for (let k = 0; k < 4; k++) flows[l] += (stream[end[k]] - stream[start[k]]) / 4;
    });
    return flows;
  }

  /** What each node loses to its neighbours, by diffusion and with any flows. */
  losses(values: Float64Array, diffusivity: number, flows?: Float64Array): Float64Array {
    const losses = new Float64Array(this.count);
    this.links.forEach(({ from, to, shape }, l) => {
      const flow = flows ? flows[l] : 0;
      const onward = carried(diffusivity * shape, flow);
      const flux = onward * values[from] - (onward - flow) * values[to];
      losses[from] += flux;
      losses[to] -= flux;
    });
    return losses;
  }

  /** Goes round anticlockwise from the origin, where ψ falls by the air that enters. */
  private lineWalls(vents: readonly Vent[]): void {
    const { x, y } = this;
    const [nx, ny] = [x.length - 1, y.length - 1];
    const [width, height] = [x[nx], y[ny]];
    const round = (side: Side, place: number): number =>
      ({
        floor: place,
        right: width + place,
        ceiling: 2 * width + height - place,
        left: 2 * (width + height) - place,
      })[side];
    const spans = vents.map(({ side, from, to }) =>
      [round(side, from), round(side, to)].sort((a, b) => a - b),
    );
    const ring = [
      ...x.slice(0, -1).map((place, i) => ({ side: 'floor', place, i, j: 0, u: i, v: 1 }) as const),
      ...y
        .slice(0, -1)
        .map((place, j) => ({ side: 'right', place, i: nx, j, u: nx - 1, v: j }) as const),
      ...x
        .map((place, i) => ({ side: 'ceiling', place, i, j: ny, u: i, v: ny - 1 }) as const)
        .slice(1)
        .reverse(),
      ...y
        .map((place, j) => ({ side: 'left', place, i: 0, j, u: 1, v: j }) as const)
        .slice(1)
        .reverse(),
    ];
    const streams = ring.map(({ side, place }) =>
      spans.reduce(
        (sum, [low, high], v) =>
          sum - vents[v].velocity * Math.max(Math.min(round(side, place), high) - low, 0),
        0,
      ),
    );
    ring.forEach(({ side, place, i, j, u, v }, k) => {
      const here = round(side, place);
      const distances = spans.map(([low, high], n) =>
        vents[n].velocity > 0 ? Math.max(low - here, here - high) : Infinity,
      );
      const inflow = (streams.at(k - 1)! - streams[(k + 1) % ring.length]) / 2;
      this.walls.push({
        ...{ node: this.at(i, j), side, inner: this.at(u, v), stream: streams[k] },
        gap: Math.hypot(x[u] - x[i], y[v] - y[j]),
        inflow: Math.abs(inflow) > 1e-14 ? inflow : 0,
        vent: distances.indexOf(Math.min(...distances)),
      });
    });
  }
}
