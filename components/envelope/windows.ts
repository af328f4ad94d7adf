import type { Memory } from '../../src/component/index.ts';
import type { Glazing } from '../building/glazings.ts';
import { GlazingOptics } from '../physics/glazing-optics.ts';
import type { ConductionSet } from './conduction.ts';
import { insideFace, outsideFace, type Faces } from './faces.ts';
import { GasGap } from './gas-gap.ts';
import { GASES } from './gases.ts';
import { slopeHeight, type GlazedWall } from './walls.ts';

function gapsOf({ glazing, polygon, normal }: GlazedWall): GasGap[] {
  const { panes, gaps } = glazing;
  const height = slopeHeight(polygon);
  const tilt = Math.round((Math.acos(Math.max(-1, Math.min(1, normal[2]))) * 180) / Math.PI);
  return gaps.map(({ gas, width }, i) => {
    const geometry = { thickness: width, height, tilt };
    return new GasGap(GASES[gas], geometry, panes[i].backEmittance, panes[i + 1].frontEmittance);
  });
}

function solarOptics({ panes }: Glazing): GlazingOptics {
  return new GlazingOptics(
    panes.map((pane) => ({ ...pane, transmittance: pane.solarTransmittance })),
  );
}

/**
 * The centre of a glazing, pane by pane (ISO 15099:2003): a chain of resistances without mass, with
 * a node on each face of each pane. Half of the light that a pane absorbs heats each of its faces.
 * The gaps take their conductance from the temperatures at the start of the step.
 */
export class Window {
  readonly index: number;
  readonly area: number;
  readonly optics: GlazingOptics;
  /** The light that each pane absorbs, W/m². Write it, then call `passGainsToFaces`. */
  readonly paneGains: Float64Array;

  private readonly faces: Faces;
  private readonly gaps: readonly GasGap[];
  /** °C, from the outside in. */
  private readonly nodes: Float64Array;
  /** m²·K/W */
  private readonly paneResistances: Float64Array;
  private readonly gapResistances: Float64Array;
  /** The part of the panes' gains that goes to the outside face, W/m². */
  private outwardGain = NaN;

  constructor(wall: GlazedWall, optics: GlazingOptics, faces: Faces, nodes: Float64Array) {
    const { panes } = wall.glazing;
    this.index = wall.index;
    this.area = wall.area;
    this.optics = optics;
    this.faces = faces;
    this.nodes = nodes;
    this.gaps = gapsOf(wall);
    this.paneGains = new Float64Array(panes.length);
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
    const { paneGains, paneResistances, gapResistances } = this;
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
    const { nodes, paneGains, paneResistances, gapResistances } = this;
    let temperature = this.faces.temperature[outsideFace(this.index)];
    let inwardFlux = this.faces.conducted(outsideFace(this.index)) - this.outwardGain;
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
  readonly list: readonly Window[];

  constructor(memory: Memory, faces: Faces, walls: readonly GlazedWall[]) {
    const glazings = new Set(walls.map((wall) => wall.glazing));
    const optics = new Map([...glazings].map((glazing) => [glazing, solarOptics(glazing)]));
    const nodeCount = (wall: GlazedWall): number => 2 * wall.glazing.panes.length;
    const nodes = memory.state(walls.reduce((sum, wall) => sum + nodeCount(wall), 0));
    let taken = 0;
    this.list = walls.map((wall) => {
      const own = nodes.subarray(taken, (taken += nodeCount(wall)));
      return new Window(wall, optics.get(wall.glazing)!, faces, own);
    });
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
