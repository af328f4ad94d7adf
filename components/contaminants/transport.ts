import { SparseLU } from '../physics/numerics/sparse-lu.ts';
import type { CoupledPair as Pair } from '../physics/numerics/sparse-ordering.ts';
import { OUTSIDE_NODE, type TransportLinks } from './links.ts';
import type { Reaction } from './reactions.ts';

/** The ways in which a species enters the air, or with a minus sign leaves it. */
export const INFLOWS = [
  'outdoorAir',
  'exhaust',
  'unbalancedAir',
  'sources',
  'sinks',
  'filters',
  'reactions',
] as const;
const [OUTDOOR_AIR, EXHAUST, UNBALANCED, SOURCES, SINKS, FILTERS, REACTIONS, STORAGE] = Array(
  INFLOWS.length + 1,
).keys();

/** In place of m/h where there is none, kg/s: a node without flow then keeps its concentration. */
const LEAST_CAPACITY = 1e-10;

/** A reaction in one node. */
interface Conversion {
  readonly node: number;
  readonly reactant: number;
  readonly product: number;
  readonly rate: number;
  readonly slot: number;
}

/**
 * The balance of well-mixed nodes, written with their inflows w alone (Grot, 1991, NISTIR 4585):
 *
 *   m·dC/dt = Σ w·((1 − η)·C_upstream − C) + G − D·C + m·Σ κ·C_reactant
 *
 * so that flows which do not quite balance cannot create a concentration. All species are solved
 * together by backward Euler. The matrix is then an M-matrix, and no step makes C negative.
 *
 * A cell is one species in one node, at node·(number of species) + species.
 */
export class SpeciesTransport {
  /** By node, kg. */
  readonly airMass: Float64Array;
  /** By cell: G, kg/s, and D, kg of air per second. */
  readonly emission: Float64Array;
  readonly removal: Float64Array;
  /** By species, kg/kg. */
  readonly outdoor: Float64Array;
  private readonly count: number;
  private readonly flows: Float64Array;
  private readonly heldZones: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  /** By link and species: 1 − η, and where the upstream cell lies in the row of the other. */
  private readonly passing: Float64Array;
  private readonly upstreamSlots: Int32Array;
  private readonly diagonalSlots: Int32Array;
  private readonly conversions: readonly Conversion[];
  private readonly matrix: SparseLU;
  private readonly capacity: Float64Array;
  private readonly inflow: Float64Array;
  private readonly surplus: Float64Array;
  private readonly before: Float64Array;

  constructor(
    {
      nodes,
      list,
      flows,
      heldZones,
    }: Pick<TransportLinks, 'nodes' | 'list' | 'flows' | 'heldZones'>,
    count: number,
    reactions: readonly Reaction[],
  ) {
    const species = [...Array(count).keys()];
    const cells = nodes.length * count;
    const streams = list.flatMap(({ from, to }) =>
      species.map((s): Pair => (from < 0 || to < 0 ? [s, s] : [to * count + s, from * count + s])),
    );
    const conversions = reactions.flatMap(({ zones = [...nodes.keys()], ...reaction }) =>
      zones.map((node) => ({ ...reaction, node })),
    );
    const couplings = conversions.map(({ node, product, reactant }): Pair => [
      node * count + product,
      node * count + reactant,
    ]);
    const matrix = new SparseLU(cells, [...streams, ...couplings]);
    this.count = count;
    this.flows = flows;
    this.heldZones = Int32Array.from(heldZones);
    this.from = Int32Array.from(list, ({ from }) => from);
    this.to = Int32Array.from(list, ({ to }) => to);
    this.passing = Float64Array.from(
      list.flatMap((it) => species.map((s) => 1 - (it.filter?.[s] ?? 0))),
    );
    this.matrix = matrix;
    this.upstreamSlots = Int32Array.from(streams, (pair) => matrix.slot(...pair));
    this.diagonalSlots = Int32Array.from({ length: cells }, (_, cell) => matrix.slot(cell, cell));
    this.conversions = conversions.map((it, i) => ({ ...it, slot: matrix.slot(...couplings[i]) }));
    this.airMass = new Float64Array(nodes.length);
    this.capacity = new Float64Array(nodes.length);
    this.inflow = new Float64Array(nodes.length);
    this.surplus = new Float64Array(nodes.length);
    this.emission = new Float64Array(cells);
    this.removal = new Float64Array(cells);
    this.before = new Float64Array(cells);
    this.outdoor = new Float64Array(count);
  }

  /** Takes `concentration` over a step of 1/`storageRate` seconds, or with zero to steady state. */
  readonly advance = (concentration: Float64Array, storageRate: number): void => {
    this.before.set(concentration);
    this.sumFlows();
    this.matrix.values.fill(0);
    this.assembleNodes(concentration, storageRate);
    this.assembleLinks(concentration);
    for (const { node, rate, slot } of this.conversions) {
      this.matrix.values[slot] -= rate * this.airMass[node];
    }
    this.matrix.factor();
    this.matrix.solve(concentration);
  };

  /** Writes the INFLOWS and then the storage of one species over the last step, kg/s. */
  readonly account = (species: number, concentration: Float64Array, terms: Float64Array): void => {
    const { count, from, to, flows, passing, capacity, surplus, emission, removal, before } = this;
    for (let term = 0; term < terms.length; term++) terms[term] = 0;
    for (let link = 0; link < flows.length; link++) {
      const isInlet = from[link] === OUTSIDE_NODE;
      const upstream = isInlet
        ? this.outdoor[species]
        : concentration[from[link] * count + species];
      const carried = flows[link] * upstream;
      const passed = carried * passing[link * count + species];
      terms[FILTERS] += passed - carried;
      if (isInlet) terms[OUTDOOR_AIR] += carried;
      if (to[link] === OUTSIDE_NODE) terms[EXHAUST] -= passed;
    }
    for (let node = 0, cell = species; node < capacity.length; node++, cell += count) {
      terms[UNBALANCED] -= surplus[node] * concentration[cell];
      terms[SOURCES] += emission[cell];
      terms[SINKS] -= removal[cell] * concentration[cell];
      terms[STORAGE] += capacity[node] * (concentration[cell] - before[cell]);
    }
    for (const { node, reactant, product, rate } of this.conversions) {
      if (product !== species) continue;
      terms[REACTIONS] += rate * this.airMass[node] * concentration[node * count + reactant];
    }
  };

  /** A cell whose source has nowhere to go but the stand-in for a capacity, or −1. */
  trappedCell(concentration: Float64Array): number {
    const { count, capacity, emission, before } = this;
    for (let node = 0; node < capacity.length; node++) {
      if (capacity[node] > LEAST_CAPACITY) continue;
      for (let cell = node * count; cell < (node + 1) * count; cell++) {
        const held = LEAST_CAPACITY * (concentration[cell] - before[cell]);
        if (emission[cell] > 0 && held * capacity.length > emission[cell] / 2) return cell;
      }
    }
    return -1;
  }

  /** All the air that enters from outdoors, kg/s. */
  readonly outdoorAir = (): number => {
    const { from, to, flows } = this;
    let sum = 0;
    for (let link = 0; link < flows.length; link++) {
      if (from[link] === OUTSIDE_NODE && to[link] !== OUTSIDE_NODE) sum += flows[link];
    }
    return sum;
  };

  private readonly sumFlows = (): void => {
    const { from, to, flows, inflow, surplus } = this;
    for (let node = 0; node < inflow.length; node++) inflow[node] = surplus[node] = 0;
    for (let link = 0; link < flows.length; link++) {
      if (from[link] !== OUTSIDE_NODE) surplus[from[link]] -= flows[link];
      if (to[link] === OUTSIDE_NODE) continue;
      inflow[to[link]] += flows[link];
      surplus[to[link]] += flows[link];
    }
    // What a zone of held pressure gives beyond its inflows is made up with clean air.
    for (let k = 0; k < this.heldZones.length; k++) {
      const zone = this.heldZones[k];
      const lack = Math.max(-surplus[zone], 0);
      inflow[zone] += lack;
      surplus[zone] += lack;
    }
  };

  private readonly assembleNodes = (right: Float64Array, storageRate: number): void => {
    const { count, capacity, inflow, emission, removal, diagonalSlots } = this;
    const { values } = this.matrix;
    for (let node = 0; node < capacity.length; node++) {
      capacity[node] = Math.max(this.airMass[node] * storageRate, LEAST_CAPACITY);
      for (let cell = node * count; cell < (node + 1) * count; cell++) {
        values[diagonalSlots[cell]] = capacity[node] + inflow[node] + removal[cell];
        right[cell] = capacity[node] * right[cell] + emission[cell];
      }
    }
  };

  private readonly assembleLinks = (right: Float64Array): void => {
    const { count, from, to, flows, passing, upstreamSlots, outdoor } = this;
    const { values } = this.matrix;
    for (let link = 0; link < flows.length; link++) {
      if (to[link] === OUTSIDE_NODE) continue;
      for (let s = 0; s < count; s++) {
        const passed = flows[link] * passing[link * count + s];
        if (from[link] === OUTSIDE_NODE) right[to[link] * count + s] += passed * outdoor[s];
        else values[upstreamSlots[link * count + s]] -= passed;
      }
    }
  };
}
