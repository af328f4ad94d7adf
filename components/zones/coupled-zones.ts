import { RunError } from '../../src/component/index.ts';
import { SparseLU } from '../physics/numerics/sparse-lu.ts';
import type { AirPaths } from './air-paths.ts';
import type { Profiles } from './profiles.ts';

/** D·y − q(y) = source + carried·Σ ṁ·y_upstream for each zone, and its solution. */
export interface ZoneEquations {
  readonly conductance: Float64Array;
  readonly source: Float64Array;
  readonly profiles: Profiles;
  /** y: a first guess, then the solution. */
  readonly potential: Float64Array;
  /** q at the solution. */
  readonly profileFlow: Float64Array;
}

/** Passes that may move every zone without progress, before zones are moved one at a time. */
const PATIENCE = 3;
/** A drive this close to a corner of its profile, relatively, belongs to either segment. */
const CORNER_ROUNDING = 1e-12;
const MOST_PASSES_PER_ZONE = 1000;

/**
 * Solves the zones that pass air to each other, exactly. Each pass assumes a segment of every
 * profile and solves the linear system; zones that land off their segment move. Moving them all
 * can cycle, so it falls back on moving only the first, which is sure to end: block principal
 * pivoting (Júdice and Pires, 1994) with Murty's (1974) rule.
 */
export class CoupledZones {
  /** The zone of each unknown. */
  readonly zones: Int32Array;
  private readonly paths: AirPaths;
  /** Unknown i is fed by the streams from `firstStream[i]` up to `firstStream[i + 1]`. */
  private readonly firstStream: Int32Array;
  /** By stream: the unknown that it comes from, and its place in the matrix. */
  private readonly upstream: Int32Array;
  private readonly streamSlots: Int32Array;
  private readonly diagonalSlots: Int32Array;
  private readonly matrix: SparseLU;
  private readonly segments: Int32Array;
  private readonly drives: Float64Array;
  private readonly solution: Float64Array;

  constructor(paths: AirPaths) {
    const { streams } = paths;
    this.paths = paths;
    this.zones = Int32Array.from(new Set(streams.flatMap(({ from, to }) => [from, to]))).sort();
    const size = this.zones.length;
    const unknownOf = new Int32Array(paths.inflow.length);
    this.zones.forEach((zone, i) => (unknownOf[zone] = i));
    const entries = streams.map(({ from, to }) => [unknownOf[to], unknownOf[from]] as const);
    this.matrix = new SparseLU(size, entries);
    this.firstStream = new Int32Array(size + 1);
    for (const [row] of entries) this.firstStream[row + 1]++;
    for (let i = 0; i < size; i++) this.firstStream[i + 1] += this.firstStream[i];
    this.upstream = Int32Array.from(entries, ([, column]) => column);
    this.streamSlots = Int32Array.from(entries, ([row, column]) => this.matrix.slot(row, column));
    this.diagonalSlots = this.zones.map((_, i) => this.matrix.slot(i, i));
    this.segments = new Int32Array(size);
    this.drives = new Float64Array(size);
    this.solution = new Float64Array(size);
  }

  /** `carried` is what a kilogram of air carries per unit of potential. */
  readonly solve = (equations: ZoneEquations, carried: number): void => {
    const { zones, solution } = this;
    const { potential } = equations;
    let fewestAstray = Infinity;
    let patience = PATIENCE;
    for (let i = 0; i < zones.length; i++) solution[i] = potential[zones[i]];
    this.findDrives(equations, carried);
    this.moveAll(equations);
    for (let pass = 0; pass < MOST_PASSES_PER_ZONE * this.zones.length; pass++) {
      this.assemble(equations, carried);
      this.solveMatrix();
      this.findDrives(equations, carried);
      const astray = this.countAstray(equations);
      if (astray === 0) return this.writeSolution(equations);
      patience = astray < fewestAstray ? PATIENCE : patience - 1;
      fewestAstray = Math.min(fewestAstray, astray);
      if (patience > 0) this.moveAll(equations);
      else this.moveFirst(equations);
    }
    throw new RunError(
      'the zones have no balance. Check that no air flow is negative and that no control profile gives more heat to a warmer zone.',
    );
  };

  private readonly findDrives = ({ source }: ZoneEquations, carried: number): void => {
    const { zones, firstStream, upstream, drives, solution } = this;
    const { streamFlows } = this.paths;
    for (let i = 0, stream = 0; i < zones.length; i++) {
      let brought = 0;
      for (const end = firstStream[i + 1]; stream < end; stream++) {
        brought += streamFlows[stream] * solution[upstream[stream]];
      }
      drives[i] = source[zones[i]] + carried * brought;
    }
  };

  /** The linear system that holds on the present segments. */
  private readonly assemble = (equations: ZoneEquations, carried: number): void => {
    const { conductance, source, profiles } = equations;
    const { zones, firstStream, streamSlots, solution } = this;
    const { streamFlows } = this.paths;
    const { values } = this.matrix;
    values.fill(0);
    for (let i = 0, stream = 0; i < zones.length; i++) {
      profiles.select(zones[i], conductance[zones[i]], this.segments[i]);
      values[this.diagonalSlots[i]] = 1;
      solution[i] = profiles.offset + profiles.gain * source[zones[i]];
      const gain = profiles.gain * carried;
      for (const end = firstStream[i + 1]; stream < end; stream++) {
        values[streamSlots[stream]] -= gain * streamFlows[stream];
      }
    }
  };

  private readonly solveMatrix = (): void => {
    this.matrix.factor();
    this.matrix.solve(this.solution);
  };

  /** −1 or 1 if an unknown's drive lies before or after its segment; otherwise 0. */
  private strayOf({ conductance, profiles }: ZoneEquations, i: number): number {
    const zone = this.zones[i];
    const segment = this.segments[i];
    const drive = this.drives[i];
    const slack = CORNER_ROUNDING * (Math.abs(drive) + conductance[zone]);
    const hasStart = segment > profiles.first[zone];
    if (hasStart && drive < profiles.driveAt(segment - 1, conductance[zone]) - slack) return -1;
    const hasEnd = segment < profiles.end[zone];
    return hasEnd && drive > profiles.driveAt(segment, conductance[zone]) + slack ? 1 : 0;
  }

  private readonly countAstray = (equations: ZoneEquations): number => {
    let count = 0;
    for (let i = 0; i < this.zones.length; i++) count += Math.abs(this.strayOf(equations, i));
    return count;
  };

  private readonly moveAll = ({ conductance, profiles }: ZoneEquations): void => {
    const { zones, segments, drives } = this;
    for (let i = 0; i < zones.length; i++) {
      segments[i] = profiles.locate(zones[i], conductance[zones[i]], drives[i]);
    }
  };

  private moveFirst(equations: ZoneEquations): void {
    let i = 0;
    while (this.strayOf(equations, i) === 0) i++;
    this.segments[i] += this.strayOf(equations, i);
  }

  private readonly writeSolution = ({
    conductance,
    profiles,
    potential,
    profileFlow,
  }: ZoneEquations): void => {
    const { zones, segments, drives } = this;
    for (let i = 0; i < zones.length; i++) {
      profiles.select(zones[i], conductance[zones[i]], segments[i]);
      potential[zones[i]] = this.solution[i];
      profileFlow[zones[i]] = profiles.flowOffset + profiles.flowGain * drives[i];
    }
  };
}
