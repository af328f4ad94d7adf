import { RunError, type Memory } from '../../../src/component/index.ts';
import { MOST_ON_FACE } from '../../building/description/materials/moisture-film.ts';
import {
  COLUMNS,
  humidityAt,
  HUMIDITIES,
  isInTables,
  LIQUID,
  PERMEANCE,
  rowOf,
  SATURATED,
  VapourPotential,
  WATER,
  withinTables,
} from '../../building/description/materials/moisture-tables.ts';
import { LATENT_HEAT, WATER_SPECIFIC_HEAT } from '../../physics/air/psychrometrics.ts';
import { BandMatrix } from '../../physics/numerics/band-matrix.ts';
import { clamp } from '../../physics/numerics/interpolation.ts';
import type { MoistMaterial, SectionNodes } from './nodes.ts';

/** Beyond the tables, a node holds this much more for each unit of wetness, kg per m of its width. */
const OVERFLOW = 1e-4;
/** Of one iteration: K, and units of wetness. */
const [LARGEST_WARMING, LARGEST_WETTING] = [10, 100];
const TOLERANCE = 1e-8;
const [MOST_ITERATIONS, MOST_HALVINGS] = [40, 10];

/** Air beyond a surface: °C, Pa of vapour, W/(m²·K) and kg/(m²·s·Pa). */
export interface MoistAir {
  temperature: number;
  vapour: number;
  readonly heatFilm: number;
  readonly vapourFilm: number;
}

/** What a step has moved, in J and kg for each metre. */
export const [HEAT_IN, HEAT_STORED, WATER_IN, RUN_OFF, WATER_STORED] = [0, 1, 2, 3, 4];

function read(table: Float64Array, column: number, wetness: number): number {
  const at = COLUMNS * rowOf(wetness) + column;
  return table[at] + (withinTables(wetness) - rowOf(wetness)) * (table[at + COLUMNS] - table[at]);
}

function slope(table: Float64Array, column: number, wetness: number): number {
  const at = COLUMNS * rowOf(wetness) + column;
  return isInTables(wetness) ? table[at + COLUMNS] - table[at] : 0;
}

/**
 * The equations of a hygrothermal wall (EN 15026:2007) in two dimensions, by implicit Euler and
 * Newton's method. Node n has its temperature at 2n, and its wetness at 2n + 1.
 *
 *     ∂w/∂t = ∇·(δ·∇p + ∇Ψ)        (ρ·c + w·c_w)·∂T/∂t = ∇·(λ·∇T + L·δ·∇p)
 */
export class MoistSection {
  readonly values: Float64Array;
  readonly moved = new Float64Array(5);
  private readonly nodes: SectionNodes;
  private readonly airs: readonly MoistAir[];
  private readonly potential = new VapourPotential(false);
  private readonly matrix: BandMatrix;
  /** By unknown: the latent heat or the water that is held, and its net inflow. */
  private readonly holding: Float64Array;
  private readonly inflows: Float64Array;
  /** By node, Pa; and its slope by each unknown. */
  private readonly vapour: Float64Array;
  private readonly vapourSlopes: Float64Array;

  constructor(nodes: SectionNodes, airs: readonly MoistAir[], memory: Memory) {
    const length = nodes.count;
    this.nodes = nodes;
    this.airs = airs;
    this.values = memory.state('nodes', { length, slots: { temperature: 'degC', wetness: '1' } });
    this.matrix = new BandMatrix(2 * length, 2 * nodes.band + 1);
    this.holding = new Float64Array(2 * length);
    this.inflows = new Float64Array(2 * length);
    this.vapour = new Float64Array(length);
    this.vapourSlopes = new Float64Array(2 * length);
  }

  /** Adds to `moved`. A step that does not converge is taken in halves. */
  advance(seconds: number, halvings = 0): void {
    const before = this.values.slice();
    if (this.tryStep(before, seconds)) return;
    if (halvings === MOST_HALVINGS) {
      throw new RunError(
        'heat and moisture did not converge. Check the materials, or change the mesh.',
      );
    }
    this.values.set(before);
    for (let half = 0; half < 2; half++) this.advance(seconds / 2, halvings + 1);
  }

  /** In each material's pores, kg/m. */
  writeWater(byMaterial: Float64Array): void {
    byMaterial.fill(0);
    for (const { node, material, volume } of this.nodes.shares) {
      byMaterial[material.index] += volume * read(material.table, WATER, this.values[2 * node + 1]);
    }
  }

  private tryStep(before: Float64Array, seconds: number): boolean {
    const { values, holding, inflows, matrix, moved } = this;
    this.evaluate(seconds, false);
    const held = holding.slice();
    const capacities = this.nodes.heatCapacities.map(
      (dry, n) => dry + WATER_SPECIFIC_HEAT * Math.max(held[2 * n + 1], 0),
    );
    const gainOf = (i: number): number =>
      holding[i] - held[i] + (i % 2 === 0 ? capacities[i / 2] * (values[i] - before[i]) : 0);
    for (let n = 0, change = Infinity, isStale = true; !(change < TOLERANCE); n++) {
      if (n === MOST_ITERATIONS) return false;
      this.evaluate(seconds, isStale);
      if (isStale) {
        capacities.forEach((capacity, node) => matrix.add(2 * node, 2 * node, capacity / seconds));
        matrix.factor();
      }
      const moves = inflows.map((inflow, i) => inflow - gainOf(i) / seconds);
      matrix.solve(moves);
      const last = change;
      change = 0;
      for (let i = 0; i < values.length; i++) {
        const largest = i % 2 === 0 ? LARGEST_WARMING : LARGEST_WETTING;
        values[i] += clamp(moves[i], -largest, largest);
        change = Math.max(change, Math.abs(moves[i]) / largest);
      }
      // Old factors serve for as long as they gain most of a digit.
      isStale = change > 0.1 || change > last / 4;
    }
    const [heat, water] = this.evaluate(seconds, false);
    moved[HEAT_IN] += heat * seconds;
    moved[WATER_IN] += water * seconds;
    for (let i = 0; i < values.length; i++)
      moved[i % 2 === 0 ? HEAT_STORED : WATER_STORED] += gainOf(i);
    this.drain();
    return true;
  }

  /** Water runs off beyond saturation and the drops that a face holds. */
  private drain(): void {
    const { values, moved, nodes } = this;
    for (let node = 0; node < nodes.count; node++) {
      const capacity = OVERFLOW * nodes.widths[node];
      const excess =
        values[2 * node + 1] - SATURATED - (MOST_ON_FACE * nodes.areas[node]) / capacity;
      if (excess <= 0) continue;
      values[2 * node + 1] -= excess;
      moved[RUN_OFF] -= excess * capacity;
      moved[WATER_STORED] -= excess * capacity;
    }
  }

  /** Finds `holding` and `inflows`, with their slopes if asked. Returns the heat and water from outside. */
  private evaluate(seconds: number, withSlopes: boolean): [number, number] {
    const { values, holding, inflows, vapour, vapourSlopes, matrix, nodes } = this;
    inflows.fill(0);
    if (withSlopes) matrix.clear();
    for (let node = 0; node < nodes.count; node++) {
      const wetness = values[2 * node + 1];
      const saturated = this.potential.saturated(values[2 * node]);
      const row = rowOf(wetness);
      const overflow = OVERFLOW * nodes.widths[node];
      vapour[node] = humidityAt(wetness) * saturated;
      vapourSlopes[2 * node] = humidityAt(wetness) * this.potential.slope;
      vapourSlopes[2 * node + 1] = isInTables(wetness)
        ? (HUMIDITIES[row + 1] - HUMIDITIES[row]) * saturated
        : 0;
      holding[2 * node] = LATENT_HEAT * nodes.pores[node] * vapour[node];
      holding[2 * node + 1] =
        nodes.pores[node] * vapour[node] + overflow * (wetness - withinTables(wetness));
      if (!withSlopes) continue;
      this.addSlopes(
        node,
        node,
        0,
        nodes.pores[node] / seconds,
        isInTables(wetness) ? 0 : overflow / seconds,
      );
    }
    for (const { node, material, volume } of nodes.shares) {
      const at = 2 * node + 1;
      holding[at] += volume * read(material.table, WATER, values[at]);
      if (withSlopes)
        matrix.add(at, at, (volume * slope(material.table, WATER, values[at])) / seconds);
    }
    for (const { from, to, material, shape } of nodes.links)
      this.addLink(from, to, material, shape, withSlopes);
    const fromOutside: [number, number] = [0, 0];
    for (const { node, environment, area } of nodes.surfaces) {
      const air = this.airs[environment];
      const water = area * air.vapourFilm * (air.vapour - vapour[node]);
      const heat = area * air.heatFilm * (air.temperature - values[2 * node]) + LATENT_HEAT * water;
      inflows[2 * node] += heat;
      inflows[2 * node + 1] += water;
      fromOutside[0] += heat;
      fromOutside[1] += water;
      if (withSlopes) this.addSlopes(node, node, area * air.heatFilm, area * air.vapourFilm, 0);
    }
    return fromOutside;
  }

  private addLink(
    from: number,
    to: number,
    material: MoistMaterial,
    shape: number,
    withSlopes: boolean,
  ): void {
    const { values, inflows, vapour } = this;
    const { table } = material;
    const here = values[2 * from + 1];
    const there = values[2 * to + 1];
    const water = (read(table, WATER, here) + read(table, WATER, there)) / 2;
    const conductance = shape * (material.conductivity + material.conductivityPerWater * water);
    const permeance = (shape * (read(table, PERMEANCE, here) + read(table, PERMEANCE, there))) / 2;
    const vapourFlow = permeance * (vapour[from] - vapour[to]);
    const waterFlow = vapourFlow + shape * (read(table, LIQUID, here) - read(table, LIQUID, there));
    const heatFlow = conductance * (values[2 * from] - values[2 * to]) + LATENT_HEAT * vapourFlow;
    inflows[2 * from] -= heatFlow;
    inflows[2 * to] += heatFlow;
    inflows[2 * from + 1] -= waterFlow;
    inflows[2 * to + 1] += waterFlow;
    if (!withSlopes) return;
    for (const [node, other] of [
      [from, to],
      [to, from],
    ]) {
      const liquid = shape * slope(table, LIQUID, values[2 * node + 1]);
      this.addSlopes(node, node, conductance, permeance, liquid);
      this.addSlopes(other, node, -conductance, -permeance, -liquid);
    }
  }

  /** What one node loses as `node` warms or wets: by conduction, as vapour, and as liquid. */
  private addSlopes(
    loser: number,
    node: number,
    conductance: number,
    permeance: number,
    liquid: number,
  ): void {
    const { matrix, vapourSlopes } = this;
    const byTemperature = permeance * vapourSlopes[2 * node];
    const byWetness = permeance * vapourSlopes[2 * node + 1];
    matrix.add(2 * loser, 2 * node, conductance + LATENT_HEAT * byTemperature);
    matrix.add(2 * loser, 2 * node + 1, LATENT_HEAT * byWetness);
    matrix.add(2 * loser + 1, 2 * node, byTemperature);
    matrix.add(2 * loser + 1, 2 * node + 1, byWetness + liquid);
  }
}
