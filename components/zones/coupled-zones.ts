import { RunError } from '../../src/component/index.ts';
import { SparseLU } from '../physics/sparse-lu.ts';
import { OUTSIDE, type AirPaths } from './air-paths.ts';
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
  /** The paths between zones, each with the unknown that it feeds and its place in the matrix. */
  private readonly links: Int32Array;
  private readonly linkRows: Int32Array;
  private readonly linkSlots: Int32Array;
  private readonly diagonalSlots: Int32Array;
  private readonly matrix: SparseLU;
  private readonly segments: Int32Array;
  private readonly drives: Float64Array;
  private readonly gains: Float64Array;
  private readonly solution: Float64Array;

  constructor(paths: AirPaths) {
    const { from, to } = paths;
    const links = [...from.keys()].filter((path) => from[path] !== OUTSIDE && to[path] !== OUTSIDE);
    this.paths = paths;
    this.zones = Int32Array.from(new Set(links.flatMap((path) => [from[path], to[path]])));
    const size = this.zones.length;
    const unknownOf = new Int32Array(paths.inflow.length);
    this.zones.forEach((zone, i) => (unknownOf[zone] = i));
    const entries = links.map((path) => [unknownOf[to[path]], unknownOf[from[path]]] as const);
    this.matrix = new SparseLU(size, entries);
    this.links = Int32Array.from(links);
    this.linkRows = Int32Array.from(entries, ([row]) => row);
    this.linkSlots = Int32Array.from(entries, ([row, column]) => this.matrix.slot(row, column));
    this.diagonalSlots = this.zones.map((_, i) => this.matrix.slot(i, i));
    this.segments = new Int32Array(size);
    this.drives = new Float64Array(size);
    this.gains = new Float64Array(size);
    this.solution = new Float64Array(size);
  }

  /** `carried` is what a kilogram of air carries per unit of potential. */
  solve(equations: ZoneEquations, carried: number): void {
    let fewestAstray = Infinity;
    let patience = PATIENCE;
    this.findDrives(equations, carried);
    this.moveAll(equations);
    for (let pass = 0; pass < MOST_PASSES_PER_ZONE * this.zones.length; pass++) {
      this.solveOnSegments(equations, carried);
      this.findDrives(equations, carried);
      const astray = this.countAstray(equations);
      if (astray === 0) return this.findProfileFlows(equations);
      patience = astray < fewestAstray ? PATIENCE : patience - 1;
      fewestAstray = Math.min(fewestAstray, astray);
      if (patience > 0) this.moveAll(equations);
      else this.moveFirst(equations);
    }
    throw new RunError(
      'the zones have no balance. Check that no air flow is negative and that no control profile gives more heat to a warmer zone.',
    );
  }

  private findDrives({ source, potential }: ZoneEquations, carried: number): void {
    const { zones, links, linkRows, drives } = this;
    const { flows, from } = this.paths;
    for (let i = 0; i < zones.length; i++) drives[i] = source[zones[i]];
    for (let k = 0; k < links.length; k++) {
      drives[linkRows[k]] += carried * flows[links[k]] * potential[from[links[k]]];
    }
  }

  private solveOnSegments(equations: ZoneEquations, carried: number): void {
    const { conductance, source, profiles, potential } = equations;
    const { zones, links, linkRows, linkSlots, matrix, gains, solution } = this;
    const { flows } = this.paths;
    const { values } = matrix;
    values.fill(0);
    for (let i = 0; i < zones.length; i++) {
      profiles.select(zones[i], conductance[zones[i]], this.segments[i]);
      values[this.diagonalSlots[i]] = 1;
      gains[i] = profiles.gain;
      solution[i] = profiles.offset + profiles.gain * source[zones[i]];
    }
    for (let k = 0; k < links.length; k++) {
      values[linkSlots[k]] -= gains[linkRows[k]] * carried * flows[links[k]];
    }
    matrix.factor();
    matrix.solve(solution);
    for (let i = 0; i < zones.length; i++) potential[zones[i]] = solution[i];
  }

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

  private countAstray(equations: ZoneEquations): number {
    let count = 0;
    for (let i = 0; i < this.zones.length; i++) count += Math.abs(this.strayOf(equations, i));
    return count;
  }

  private moveAll({ conductance, profiles }: ZoneEquations): void {
    const { zones, segments, drives } = this;
    for (let i = 0; i < zones.length; i++) {
      segments[i] = profiles.locate(zones[i], conductance[zones[i]], drives[i]);
    }
  }

  private moveFirst(equations: ZoneEquations): void {
    let i = 0;
    while (this.strayOf(equations, i) === 0) i++;
    this.segments[i] += this.strayOf(equations, i);
  }

  private findProfileFlows({ conductance, profiles, profileFlow }: ZoneEquations): void {
    const { zones, segments, drives } = this;
    for (let i = 0; i < zones.length; i++) {
      profiles.select(zones[i], conductance[zones[i]], segments[i]);
      profileFlow[zones[i]] = profiles.flowOffset + profiles.flowGain * drives[i];
    }
  }
}
