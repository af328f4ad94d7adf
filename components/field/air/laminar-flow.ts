import { BandMatrix } from '../../physics/numerics/band-matrix.ts';
import { between, segmentOf, shareAlong } from '../../physics/numerics/interpolation.ts';
import { carried } from '../solver/transport.ts';
import { SIDES, type Room, type WallNode } from './room.ts';

const TOLERANCE = 1e-7;
/** Of one iteration, as a share of the range of the temperature or of ψ. */
const LARGEST_CHANGE = 0.5;
/** Of the range of the temperature. */
const STIR = 0.3;
const MOST_ITERATIONS = 150;

export interface Fluid {
  /** ν and α, m²/s. */
  readonly viscosity: number;
  readonly diffusivity: number;
  /** g·β, m/(s²·K). */
  readonly buoyancy: number;
}

/** °C: of each side, or NaN if it passes no heat; and of the air from each vent. */
export interface Boundaries {
  readonly sides: readonly number[];
  readonly vents: readonly number[];
}

/** ψ, ω and T at each node. */
export type FlowState = readonly [
  stream: Float64Array,
  vorticity: Float64Array,
  temperature: Float64Array,
];

const largestOf = (values: Float64Array): number =>
  values.reduce((most, it) => Math.max(most, Math.abs(it)), 0);

export function rangeOf({ sides, vents }: Boundaries): [low: number, high: number] {
  const known = [...sides, ...vents].filter((it) => !Number.isNaN(it));
  return [Math.min(...known), Math.max(...known)];
}

/**
 * Steady laminar flow in two dimensions with Boussinesq's buoyancy, with y up:
 *
 *     ∇²ψ = −ω        u = ∂ψ/∂y, v = −∂ψ/∂x        u·∇ω = ν·∇²ω + g·β·∂T/∂x        u·∇T = α·∇²T
 *
 * At a wall ω = −2·(ψ_next − ψ_wall)/Δn². Newton's method solves the three together. Far from the
 * solution it steps through a false time, in steps that grow.
 */
export class LaminarFlow {
  readonly room: Room;
  private readonly fluid: Fluid;

  constructor(room: Room, fluid: Fluid) {
    this.room = room;
    this.fluid = fluid;
  }

  /** Improves a state that `isClose` or not. Returns whether it converged. */
  solve(state: FlowState, boundaries: Boundaries, isClose: boolean): boolean {
    const { room, fluid } = this;
    const [low, high] = rangeOf(boundaries);
    const size = Math.min(room.x.at(-1)!, room.y.at(-1)!);
    for (const wall of room.walls) {
      state[0][wall.node] = wall.stream;
      state[2][wall.node] = this.heldAt(wall, boundaries) ?? state[2][wall.node];
    }
    const rising = size * Math.sqrt(fluid.buoyancy * (high - low) * size);
    const stream = fluid.diffusivity + largestOf(state[0]) + 0.05 * rising;
    const crossing = size ** 2 / (stream + rising);
    const matrix = new BandMatrix(3 * room.count, 3 * room.band + 2);
    let [time, last] = [isClose ? 1e6 * crossing : crossing, Infinity];
    for (let n = 0, isStale = true; n < MOST_ITERATIONS; n++) {
      const residuals = this.residuals(state, boundaries);
      if (isStale) this.factor(matrix, state, boundaries, time, [stream, stream / size ** 2, 1]);
      const moves = new Float64Array(3 * room.count).map(
        (_, k) => -residuals[k % 3][Math.floor(k / 3)],
      );
      matrix.solve(moves);
      const change = largestOf(
        moves.map((move, k) => [move / stream, 0, move / (high - low || 1)][k % 3]),
      );
      // ψ has no inertia, so from rest it jumps to what the vents ask, however short the step.
      if (!(change < LARGEST_CHANGE) && time > 1e-2 * crossing) {
        [time, last, isStale] = [Math.min(time / 4, 100 * crossing), Infinity, true];
        continue;
      }
      if (!Number.isFinite(change)) return false;
      moves.forEach((move, k) => (state[k % 3][Math.floor(k / 3)] += move));
      if (change < TOLERANCE && time > 1e3 * crossing) return true;
      isStale = time < 1e5 * crossing || change > 0.1 || change > last / 2;
      time *= change < 0.1 ? 4 : 1.5;
      last = change;
    }
    return false;
  }

  /** Makes air at rest warmer on the left, so that it starts to turn. */
  stir([, , temperature]: FlowState, boundaries: Boundaries): void {
    const { room } = this;
    const [low, high] = rangeOf(boundaries);
    room.x.forEach((x, i) => {
      const rise = STIR * (high - low) * Math.cos((Math.PI * x) / room.x.at(-1)!);
      room.y.forEach((_, j) => (temperature[room.at(i, j)] += rise));
    });
  }

  /** Another grid's state, at this one's nodes. */
  interpolate(other: Room, state: FlowState): FlowState {
    const { room } = this;
    const [stream, vorticity, temperature] = state.map((values) => {
      const own = new Float64Array(room.count);
      room.x.forEach((x, i) => {
        const u = segmentOf(other.x, x);
        const along = (v: number): number =>
          between(values[other.at(u, v)], values[other.at(u + 1, v)], shareAlong(other.x, u, x));
        room.y.forEach((y, j) => {
          const v = segmentOf(other.y, y);
          own[room.at(i, j)] = between(along(v), along(v + 1), shareAlong(other.y, v, y));
        });
      });
      return own;
    });
    return [stream, vorticity, temperature];
  }

  /** Into the air from each side, and then with the vents' air, K·m²/s. */
  heatFlows([stream, , temperature]: FlowState, boundaries: Boundaries): number[] {
    const losses = this.room.losses(temperature, this.fluid.diffusivity, this.room.flowsOf(stream));
    const heats = [0, 0, 0, 0, 0];
    for (const wall of this.room.walls) {
      const side = this.heldSide(wall, boundaries);
      if (side >= 0) heats[side] += losses[wall.node];
      else heats[SIDES.length] += this.blownIn(wall, temperature, boundaries.vents);
    }
    return heats;
  }

  /** The steady concentration of what `sources` give off at the nodes, over that of the air that enters. */
  spread([stream]: FlowState, sources: Float64Array, diffusivity: number): Float64Array {
    const { room } = this;
    const matrix = new BandMatrix(room.count, room.band);
    room.flowsOf(stream).forEach((flow, l) => {
      const { from, to, shape } = room.links[l];
      const [onward, back] = [flow, -flow].map((it) => carried(diffusivity * shape, it));
      matrix.add(from, from, onward);
      matrix.add(to, from, -onward);
      matrix.add(to, to, back);
      matrix.add(from, to, -back);
    });
    for (const { node, inflow } of room.walls) matrix.add(node, node, Math.max(-inflow, 0));
    const values = sources.slice();
    matrix.factor();
    matrix.solve(values);
    return values;
  }

  /** The velocity at an inner node, m/s. */
  velocity([stream]: FlowState, i: number, j: number): [u: number, v: number] {
    const { room } = this;
    const slope = (line: readonly number[], k: number, at: (k: number) => number): number => {
      const [before, after] = [k - 1, k].map(
        (n) => (stream[at(n + 1)] - stream[at(n)]) / (line[n + 1] - line[n]),
      );
      return between(before, after, (line[k] - line[k - 1]) / (line[k + 1] - line[k - 1]));
    };
    return [slope(room.y, j, (k) => room.at(i, k)), -slope(room.x, i, (k) => room.at(k, j))];
  }

  /** The side whose temperature a node has, or −1. A corner takes that of either of its sides. */
  private heldSide({ side, inflow, node }: WallNode, { sides }: Boundaries): number {
    const own = SIDES.indexOf(side);
    const candidates = this.room.corners.includes(node) ? [own, (own + 3) % 4] : [own];
    return inflow === 0 ? (candidates.find((it) => !Number.isNaN(sides[it])) ?? -1) : -1;
  }

  private heldAt(wall: WallNode, boundaries: Boundaries): number | undefined {
    return boundaries.sides[this.heldSide(wall, boundaries)];
  }

  private blownIn(
    { node, inflow, vent }: WallNode,
    temperature: Float64Array,
    vents: readonly number[],
  ): number {
    return inflow * (inflow > 0 ? vents[vent] : temperature[node]);
  }

  private residuals(
    [stream, vorticity, temperature]: FlowState,
    boundaries: Boundaries,
  ): FlowState {
    const { room, fluid } = this;
    const { x, y, volumes } = room;
    const flows = room.flowsOf(stream);
    const ofStream = room.losses(stream, 1);
    const ofVorticity = room.losses(vorticity, fluid.viscosity, flows);
    const ofHeat = room.losses(temperature, fluid.diffusivity, flows);
    for (let i = 1; i < x.length - 1; i++) {
      for (let j = 1; j < y.length - 1; j++) {
        const node = room.at(i, j);
        const gradient =
          (temperature[room.at(i + 1, j)] - temperature[room.at(i - 1, j)]) / (x[i + 1] - x[i - 1]);
        ofStream[node] -= volumes[node] * vorticity[node];
        ofVorticity[node] -= volumes[node] * fluid.buoyancy * gradient;
      }
    }
    for (const wall of room.walls) {
      const { node, inner, gap } = wall;
      const held = this.heldAt(wall, boundaries);
      ofStream[node] = stream[node] - wall.stream;
      ofVorticity[node] = vorticity[node] + (2 * (stream[inner] - stream[node])) / gap ** 2;
      if (held === undefined) ofHeat[node] -= this.blownIn(wall, temperature, boundaries.vents);
      else ofHeat[node] = temperature[node] - held;
    }
    return [ofStream, ofVorticity, ofHeat];
  }

  /** By differences. Nodes three apart share no equation, so nine sets of them are nudged in turn. */
  private factor(
    matrix: BandMatrix,
    state: FlowState,
    boundaries: Boundaries,
    time: number,
    scales: readonly number[],
  ): void {
    const { room } = this;
    const [nx, ny] = [room.x.length, room.y.length];
    const base = this.residuals(state, boundaries);
    matrix.clear();
    for (let set = 0; set < 27; set++) {
      const [unknown, firstI, firstJ] = [set % 3, Math.floor(set / 3) % 3, Math.floor(set / 9)];
      const nudge = 1e-6 * scales[unknown];
      const nudged: [Float64Array, Float64Array, Float64Array] = [...state];
      nudged[unknown] = state[unknown].slice();
      for (let i = firstI; i < nx; i += 3)
        for (let j = firstJ; j < ny; j += 3) nudged[unknown][room.at(i, j)] += nudge;
      const moved = this.residuals(nudged, boundaries);
      for (let i = 0; i < nx; i++) {
        for (let j = 0; j < ny; j++) {
          const [row, nearest] = [
            room.at(i, j),
            room.at(i - 1 + ((firstI + 4 + 2 * i) % 3), j - 1 + ((firstJ + 4 + 2 * j) % 3)),
          ];
          for (let k = 0; k < 3; k++) {
            const slope = (moved[k][row] - base[k][row]) / nudge;
            if (slope !== 0) matrix.add(3 * row + k, 3 * nearest + unknown, slope);
          }
        }
      }
    }
    room.volumes.forEach((volume, node) => {
      for (const k of [1, 2]) matrix.add(3 * node + k, 3 * node + k, volume / time);
    });
    matrix.factor();
  }
}
