import type { Memory } from '../../../src/component/index.ts';
import { extentOf } from '../../physics/geometry/geometry.ts';
import type { ConductionSet } from '../conduction/conduction.ts';
import { insideFace, outsideFace, type Faces } from '../faces.ts';
import { BlindSheet, type KnownSettings } from './blind-sheet.ts';
import { GasGap, tiltOf } from './gas-gap.ts';
import { GAS_PROPERTIES } from './gases.ts';
import type { GlazedWall } from '../walls.ts';
import { SolarOptics, WindowLight } from './window-light.ts';

function gapsOf({ glazing, polygon, normal }: GlazedWall): GasGap[] {
  const { panes, gaps } = glazing;
  const [, height] = extentOf(polygon);
  const tilt = tiltOf(normal[2]);
  return gaps.map(({ gas, width }, i) => {
    const geometry = { thickness: width, height, tilt };
    return new GasGap(
      GAS_PROPERTIES[gas],
      geometry,
      panes[i].backEmittance,
      panes[i + 1].frontEmittance,
    );
  });
}

/**
 * The centre of a glazing, pane by pane (ISO 15099:2003): a chain of resistances without mass, with
 * a node on each face of each pane. Half of the light that a pane absorbs heats each of its faces.
 * The gaps take their conductance from the temperatures at the start of the step. A blind is a
 * part of the film on its side: see `BlindLayer`.
 */
export class WindowChain {
  readonly wall: GlazedWall;
  /** Have it absorb the light of the step, then call `passGainsToFaces`. */
  readonly light: WindowLight;

  private readonly index: number;
  private readonly faces: Faces;
  private readonly gaps: readonly GasGap[];
  /** °C, from the outside in. */
  private readonly nodes: Float64Array;
  /** m²·K/W */
  private readonly paneResistances: Float64Array;
  private readonly gapResistances: Float64Array;
  /** The part of the panes' gains that goes to the outside face, W/m². */
  private outwardGain = NaN;

  constructor(wall: GlazedWall, light: WindowLight, faces: Faces, nodes: Float64Array) {
    const { panes } = wall.glazing;
    this.index = wall.index;
    this.wall = wall;
    this.light = light;
    this.faces = faces;
    this.nodes = nodes;
    this.gaps = gapsOf(wall);
    this.paneResistances = Float64Array.from(panes, (pane) => pane.thickness / pane.conductivity);
    // The last stays zero, so that every pane has a gap behind it.
    this.gapResistances = new Float64Array(panes.length);
  }

  start(): void {
    const outside = this.faces.temperature[outsideFace(this.index)];
    const inside = this.faces.temperature[insideFace(this.index)];
    const rise = (inside - outside) / Math.max(1, this.gaps.length);
    this.nodes.forEach((_, node) => (this.nodes[node] = outside + rise * (node >> 1)));
  }

  respond(): void {
    const { gaps, nodes, paneResistances, gapResistances } = this;
    const { self, cross } = this.faces;
    let resistance = paneResistances[gaps.length];
    for (let i = 0; i < gaps.length; i++) {
      gapResistances[i] = 1 / gaps[i].conductance(nodes[2 * i + 1], nodes[2 * i + 2]);
      resistance += paneResistances[i] + gapResistances[i];
    }
    const outside = outsideFace(this.index);
    const inside = insideFace(this.index);
    self[outside] = self[inside] = cross[outside] = cross[inside] = 1 / resistance;
  }

  /** A source within a chain acts as two at its ends, each the larger the nearer it is. */
  passGainsToFaces(): void {
    const { paneResistances, gapResistances } = this;
    const paneGains = this.light.inPanes;
    const { absorbed, cross } = this.faces;
    const conductance = cross[insideFace(this.index)];
    let depth = 0;
    let total = 0;
    let inward = 0;
    for (let pane = 0; pane < paneGains.length; pane++) {
      total += paneGains[pane];
      inward += paneGains[pane] * (depth + paneResistances[pane] / 2) * conductance;
      depth += paneResistances[pane] + gapResistances[pane];
    }
    this.outwardGain = total - inward;
    absorbed[outsideFace(this.index)] += this.outwardGain;
    absorbed[insideFace(this.index)] += inward;
  }

  advance(): void {
    const { nodes, paneResistances, gapResistances } = this;
    const paneGains = this.light.inPanes;
    const outside = outsideFace(this.index);
    let inwardFlux = this.faces.conducted(outside) - this.outwardGain;
    let temperature = this.faces.temperature[outside];
    for (let pane = 0; pane < paneGains.length; pane++) {
      nodes[2 * pane] = temperature;
      temperature -= (inwardFlux + paneGains[pane] / 2) * paneResistances[pane];
      nodes[2 * pane + 1] = temperature;
      inwardFlux += paneGains[pane];
      temperature -= inwardFlux * gapResistances[pane];
    }
  }
}

/** All windows of an envelope. */
export class Windows implements ConductionSet {
  readonly list: readonly WindowChain[];
  private readonly withBlinds: readonly WindowChain[];

  constructor(memory: Memory, faces: Faces, walls: readonly GlazedWall[]) {
    const optics = new SolarOptics();
    const nodeCount = (wall: GlazedWall): number => 2 * wall.glazing.panes.length;
    const length = walls.reduce((sum, wall) => sum + nodeCount(wall), 0);
    const nodes = memory.state('panes', { length, unit: 'degC' });
    const settings: KnownSettings = new Map();
    let taken = 0;
    this.list = walls.map((wall) => {
      const own = nodes.subarray(taken, (taken += nodeCount(wall)));
      const light = new WindowLight(
        optics.of(wall.glazing),
        wall.switchable && optics.of(wall.switchable.glazing),
        wall.blind && new BlindSheet(wall.blind, wall.polygon, settings),
      );
      return new WindowChain(wall, light, faces, own);
    });
    this.withBlinds = this.list.filter(({ wall }) => wall.cover);
  }

  /** `drawn` is by wall. Returns whether any blind moved, or any glass changed. */
  drawBlinds(drawn: Float64Array): boolean {
    let hasMoved = false;
    for (let i = 0; i < this.withBlinds.length; i++) {
      const window = this.withBlinds[i];
      if (window.light.draw(drawn[window.wall.index])) hasMoved = true;
    }
    return hasMoved;
  }

  start(): void {
    for (const window of this.list) window.start();
  }

  respond(): void {
    for (let i = 0; i < this.list.length; i++) this.list[i].respond();
  }

  advance(): number {
    for (let i = 0; i < this.list.length; i++) this.list[i].advance();
    return 0;
  }
}
