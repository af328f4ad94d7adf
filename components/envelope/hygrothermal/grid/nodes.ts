import type { Memory } from '../../../../src/component/index.ts';
import { MOST_ON_FACE } from '../../../building/description/materials/moisture-film.ts';
import { WATER_SPECIFIC_HEAT } from '../../../physics/air/psychrometrics.ts';
import { BlockSystem } from './block-system.ts';
import type { Cell } from './cells.ts';
import {
  COLUMNS,
  HUMIDITIES,
  isInTables,
  LIQUID,
  PERMEANCE,
  rowOf,
  SATURATED,
  WATER,
  withinTables,
  type VapourPotential,
} from '../../../building/description/materials/moisture-tables.ts';

/** What all walls of an envelope share. */
export interface Physics {
  /** Of evaporation, J/kg. */
  readonly latentHeat: number;
  readonly potential: VapourPotential;
}

/** Beyond the tables only a node's water changes, by this many kg/m² for each unit of wetness. */
export const OVERFLOW = 1e-4;

/**
 * Coupled heat and moisture in one wall, by finite volumes with nodes on faces and between layers:
 *
 *     ∂w/∂t = ∂/∂x (δ·∂p/∂x + ∂Ψ/∂x)
 *     (ρ·c + w·c_w)·∂T/∂t + ∂H/∂t = ∂/∂x (λ·∂T/∂x + L·δ·∂p/∂x)
 *
 * The water content w, the vapour permeability δ, the liquid's potential Ψ and the conductivity λ
 * depend on the relative humidity φ, and p = φ·p_sat(T). L is the latent heat of evaporation, and H
 * that of melting (EN 15026:2007). Vectors and blocks are laid out as in `BlockSystem`.
 */
export class WallNodes {
  readonly cells: readonly Cell[];
  readonly physics: Physics;
  readonly count: number;
  /** The temperature, °C, and the wetness. */
  readonly values: Float64Array;
  /**
   * The latent heat, J/m², and the water, kg/m², that the flows have left in each node. What
   * `values` miss of them, by having been linearised, the next step makes up.
   */
  readonly accounts: Float64Array;

  /** The values that `linearise` takes. */
  readonly trial: Float64Array;
  /** What each node holds at those values, with sensible heat counted from `values`, and its slopes. */
  readonly holding: Float64Array;
  readonly capacity: Float64Array;
  /** The net flows into each node, and the negative of their slopes. */
  readonly system: BlockSystem;
  /** The vapour's potential, Pa, its slopes, and its value at saturation. */
  readonly vapour: Float64Array;
  readonly vapourSlopes: Float64Array;
  readonly saturatedVapour: Float64Array;
  /** The sum of the conductances for vapour around each node, kg/(m²·s·Pa). */
  readonly vapourConductance: Float64Array;

  /** Where each node lies in the tables: the start of its row, and how far along it. */
  private readonly rows: Int32Array;
  private readonly fractions: Float64Array;
  /** 1 within the tables, and 0 beyond them. */
  private readonly within: Float64Array;
  private readonly dryCapacity: Float64Array;
  private readonly poreCapacity: Float64Array;
  private readonly saturatedWater: Float64Array;
  private readonly melting: readonly number[];

  constructor(memory: Memory, cells: readonly Cell[], physics: Physics) {
    const count = cells.length + 1;
    const halvesOf = (amount: (cell: Cell) => number): Float64Array =>
      Float64Array.from({ length: count }, (_, node) =>
        cells.slice(Math.max(0, node - 1), node + 1).reduce((sum, it) => sum + amount(it) / 2, 0),
      );
    this.cells = cells;
    this.physics = physics;
    this.count = count;
    this.values = memory.state('nodes', {
      length: count,
      slots: { temperature: 'degC', wetness: '1' },
    });
    this.accounts = memory.state('accounts', {
      length: count,
      slots: { latentHeat: 'J/m2', water: 'kg/m2' },
    });
    this.trial = new Float64Array(2 * count);
    this.holding = new Float64Array(2 * count);
    this.capacity = new Float64Array(4 * count);
    this.system = new BlockSystem(count);
    this.vapour = new Float64Array(count);
    this.vapourSlopes = new Float64Array(2 * count);
    this.saturatedVapour = new Float64Array(count);
    this.vapourConductance = new Float64Array(count);
    this.rows = new Int32Array(count);
    this.fractions = new Float64Array(count);
    this.within = new Float64Array(count);
    this.dryCapacity = halvesOf((cell) => cell.heatCapacity);
    this.poreCapacity = halvesOf((cell) => cell.poreCapacity);
    this.saturatedWater = halvesOf((cell) => cell.share * cell.table[COLUMNS * SATURATED + WATER]);
    this.melting = cells.flatMap((cell, i) => (cell.melting ? [i] : []));
  }

  get melts(): boolean {
    return this.melting.length > 0;
  }

  /** Opens the accounts at `values`. */
  start(): void {
    this.trial.set(this.values);
    this.linearise();
    this.accounts.set(this.holding);
  }

  linearise(): void {
    for (let node = 0; node < this.count; node++) this.lineariseNode(node);
    for (let cell = 0; cell < this.cells.length; cell++) this.addCell(cell);
    for (let i = 0; i < this.melting.length; i++) {
      this.addMelting(this.melting[i], this.melting[i]);
      this.addMelting(this.melting[i], this.melting[i] + 1);
    }
  }

  /** With its water at the start of the step, J/(m²·K). */
  sensibleCapacity(node: number): number {
    const water = this.accounts[2 * node + 1];
    return this.dryCapacity[node] + (water > 0 ? WATER_SPECIFIC_HEAT * water : 0);
  }

  /** The most that a node can hold, kg/m². */
  fullWater(node: number): number {
    const vapour = this.poreCapacity[node] * this.saturatedVapour[node];
    return this.saturatedWater[node] + vapour + this.drops(node);
  }

  /** The wetness of a node that holds that much. */
  fullWetness(node: number): number {
    return SATURATED + this.drops(node) / OVERFLOW;
  }

  private drops(node: number): number {
    return node === 0 || node === this.count - 1 ? MOST_ON_FACE : 0;
  }

  /** All but what the cells add. */
  private lineariseNode(node: number): void {
    const { trial, holding, capacity, vapourSlopes } = this;
    const { potential, latentHeat } = this.physics;
    const { diagonal, right } = this.system;
    const heat = 2 * node;
    const water = heat + 1;
    const at = 4 * node;
    const wetness = trial[water];
    const held = withinTables(wetness);
    const row = rowOf(wetness);
    const within = (this.within[node] = isInTables(wetness) ? 1 : 0);
    this.rows[node] = COLUMNS * row;
    this.fractions[node] = held - row;
    const rise = HUMIDITIES[row + 1] - HUMIDITIES[row];
    const humidity = HUMIDITIES[row] + (held - row) * rise;
    const saturated = (this.saturatedVapour[node] = potential.saturated(trial[heat]));
    const vapour = (this.vapour[node] = humidity * saturated);
    const byTemperature = (vapourSlopes[heat] = humidity * potential.slope);
    const byWetness = (vapourSlopes[water] = within * rise * saturated);

    const pores = this.poreCapacity[node];
    const sensible = this.sensibleCapacity(node);
    holding[heat] = sensible * (trial[heat] - this.values[heat]) + latentHeat * pores * vapour;
    holding[water] = pores * vapour + OVERFLOW * (wetness - held);
    capacity[at] = sensible + latentHeat * pores * byTemperature;
    capacity[at + 1] = latentHeat * pores * byWetness;
    capacity[at + 2] = pores * byTemperature;
    capacity[at + 3] = pores * byWetness + (1 - within) * OVERFLOW;
    diagonal[at] = diagonal[at + 1] = diagonal[at + 2] = diagonal[at + 3] = 0;
    right[heat] = right[water] = this.vapourConductance[node] = 0;
  }

  /** The slopes leave out how the conductances change, which slows Newton's method but little. */
  private addCell(outer: number): void {
    const { trial, vapour, vapourSlopes, vapourConductance } = this;
    const { right, lower, diagonal, upper } = this.system;
    const { table, share, perShare, conductancePerWater, conductance: dry } = this.cells[outer];
    const { latentHeat } = this.physics;
    const inner = outer + 1;
    const outerWater = this.read(table, WATER, outer);
    const innerWater = this.read(table, WATER, inner);
    const conductance = dry + (conductancePerWater * perShare * (outerWater + innerWater)) / 2;
    const permeance =
      (perShare / 2) * (this.read(table, PERMEANCE, outer) + this.read(table, PERMEANCE, inner));
    const vapourFlow = permeance * (vapour[outer] - vapour[inner]);
    const waterFlow =
      vapourFlow + perShare * (this.read(table, LIQUID, outer) - this.read(table, LIQUID, inner));
    const heatFlow = conductance * (trial[2 * outer] - trial[2 * inner]) + latentHeat * vapourFlow;

    for (let node = outer, sign = -1; node <= inner; node++, sign = 1) {
      right[2 * node] += sign * heatFlow;
      right[2 * node + 1] += sign * waterFlow;
      vapourConductance[node] += permeance;
      this.holding[2 * node + 1] += (share / 2) * (node === outer ? outerWater : innerWater);
      this.capacity[4 * node + 3] += (share / 2) * this.slope(table, WATER, node);

      // What leaves this node as it warms or wets, the other one gains.
      const other = node === outer ? lower : upper;
      const to = 4 * (node - sign);
      const byTemperature = permeance * vapourSlopes[2 * node];
      const byWetness = permeance * vapourSlopes[2 * node + 1];
      const liquid = perShare * this.slope(table, LIQUID, node);
      diagonal[4 * node] -= other[to] = -conductance - latentHeat * byTemperature;
      diagonal[4 * node + 1] -= other[to + 1] = -latentHeat * byWetness;
      diagonal[4 * node + 2] -= other[to + 2] = -byTemperature;
      diagonal[4 * node + 3] -= other[to + 3] = -byWetness - liquid;
    }
  }

  private read(table: Float64Array, column: number, node: number): number {
    const at = this.rows[node] + column;
    return table[at] + this.fractions[node] * (table[at + COLUMNS] - table[at]);
  }

  private slope(table: Float64Array, column: number, node: number): number {
    const at = this.rows[node] + column;
    return this.within[node] * (table[at + COLUMNS] - table[at]);
  }

  private addMelting(cell: number, node: number): void {
    const { melting, share } = this.cells[cell];
    this.holding[2 * node] += (share / 2) * melting!.heatAt(this.trial[2 * node]);
    this.capacity[4 * node] += (share / 2) * melting!.slope;
  }
}
