import type { Layer } from '../../../building/description/materials/constructions.ts';
import { VAPOUR_GAS_CONSTANT } from '../../../building/description/materials/moisture-film.ts';
import {
  MeltingCurve,
  REFERENCE_TEMPERATURE,
  tabulateLayer,
} from '../../../building/description/materials/moisture-tables.ts';

/** A share of a layer, between two nodes. Each node stores for the half next to it. */
export interface Cell {
  readonly layer: Layer;
  readonly share: number;
  /** 1/share, by which the layer's conductances become the cell's. */
  readonly perShare: number;
  /** These three are of the whole layer. */
  readonly table: Float64Array;
  readonly melting: MeltingCurve | undefined;
  readonly conductancePerWater: number;
  /** When dry, W/(m²·K) and J/(m²·K). */
  readonly conductance: number;
  readonly heatCapacity: number;
  /** The vapour in its pores, kg/(m²·Pa). */
  readonly poreCapacity: number;
}

interface MeshOptions {
  readonly meshRefinement: number;
  /** m; in place of cells that grow. */
  readonly cellSize?: number;
}

/** A cell at a distance x from the nearer side of its layer is about FIRST + GROWTH·x wide, m. */
const FIRST = 0.001;
const GROWTH = 0.5;

/** Moisture moves so slowly that it has steep fronts at every layer's boundary, not only at faces. */
function gradedShares(thickness: number, refinement: number): number[] {
  const span = Math.log1p((GROWTH * thickness) / 2 / FIRST);
  const count = Math.ceil((refinement * span) / GROWTH);
  const reach = (cells: number): number =>
    Math.expm1((span * cells) / count) / Math.expm1(span) / 2;
  const half = Array.from({ length: count }, (_, i) => reach(i + 1) - reach(i));
  return [...half, ...half.toReversed()];
}

function sharesOf(layer: Layer, { meshRefinement, cellSize }: MeshOptions): number[] {
  const { thickness, heatCapacity, moisture } = layer;
  if (heatCapacity === 0 && !moisture?.water(1)) return [1];
  if (cellSize === undefined) return gradedShares(thickness, meshRefinement);
  const count = Math.max(1, Math.round((meshRefinement * thickness) / cellSize));
  return Array.from({ length: count }, () => 1 / count);
}

/** Splits layers into cells, and tabulates each layer once. */
export class Mesher {
  private readonly options: MeshOptions;
  private readonly known = new Map<Layer, Cell[]>();

  constructor(options: MeshOptions) {
    this.options = options;
  }

  cellsOf(layer: Layer): Cell[] {
    if (!this.known.has(layer)) this.known.set(layer, this.split(layer));
    return this.known.get(layer)!;
  }

  private split(layer: Layer): Cell[] {
    const table = tabulateLayer(layer.moisture);
    const melting = layer.melting && new MeltingCurve(layer.melting);
    const { conductancePerWater = 0, poreVolume = 0 } = layer.moisture ?? {};
    return sharesOf(layer, this.options).map((share) => ({
      layer,
      share,
      perShare: 1 / share,
      table,
      melting,
      conductancePerWater,
      conductance: 1 / (share * layer.resistance),
      heatCapacity: share * layer.heatCapacity,
      poreCapacity: (share * poreVolume) / (VAPOUR_GAS_CONSTANT * REFERENCE_TEMPERATURE),
    }));
  }
}
