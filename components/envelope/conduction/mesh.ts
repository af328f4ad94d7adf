import type { Layer } from '../../building/description/materials/constructions.ts';
import type { OpaqueWall } from '../walls.ts';

/** A layer, or a cell of one. */
export type Slab = Pick<Layer, 'resistance' | 'heatCapacity'>;

/** Nodes from the outside face to the inside face, one on each face and each layer boundary. */
export interface Mesh {
  /** Of each node: half of the cell on either side, J/(m²·K). */
  readonly capacities: Float64Array;
  /** Of each cell, between nodes i and i + 1, W/(m²·K). */
  readonly conductances: Float64Array;
}

export interface MeshedWall extends Pick<OpaqueWall, 'index' | 'area'> {
  /** One object for all walls of a construction. */
  readonly mesh: Mesh;
}

/** The diffusion depth of the cell at a face, √s. It is about 4 mm of concrete. */
const FACE_CELL = 4;
/** How much of its distance from the nearer face a cell adds to that. */
const GROWTH = 0.25;

/** The diffusion depth x/√α = √(R·C), in √s. Heat takes about its square to cross a layer. */
export function depthOf({ resistance, heatCapacity }: Slab): number {
  return Math.sqrt(resistance * heatCapacity);
}

/**
 * Splits layers, given from the outside in, into cells that grow away from the faces, since only
 * slow changes reach deep into a wall. The number of cells grows with the logarithm of thickness,
 * and does not depend on the step. A `refinement` of 2 halves every cell, or nearly.
 */
export function gradedCells(layers: readonly Slab[], refinement: number): Slab[] {
  const total = layers.reduce((sum, layer) => sum + depthOf(layer), 0);
  const cellsWithin = (depth: number): number => Math.log1p((GROWTH * depth) / FACE_CELL) / GROWTH;
  const depthWithin = (cells: number): number => (Math.expm1(GROWTH * cells) * FACE_CELL) / GROWTH;
  const middle = cellsWithin(total / 2);
  const cellsUpTo = (depth: number): number =>
    depth < total / 2 ? cellsWithin(depth) : 2 * middle - cellsWithin(total - depth);
  const depthUpTo = (cells: number): number =>
    cells < middle ? depthWithin(cells) : total - depthWithin(2 * middle - cells);

  let reached = 0;
  return layers.flatMap((layer) => {
    const first = cellsUpTo(reached);
    reached += depthOf(layer);
    const span = cellsUpTo(reached) - first;
    const count = Math.ceil(span * refinement);
    if (count <= 1) return [layer];
    const boundary = (i: number): number => depthUpTo(first + (span * i) / count);
    return Array.from({ length: count }, (_, i) => {
      const share = (boundary(i + 1) - boundary(i)) / (boundary(count) - boundary(0));
      return { resistance: share * layer.resistance, heatCapacity: share * layer.heatCapacity };
    });
  });
}

export function meshOf(cells: readonly Slab[]): Mesh {
  const capacities = new Float64Array(cells.length + 1);
  cells.forEach(({ heatCapacity }, i) => {
    capacities[i] += heatCapacity / 2;
    capacities[i + 1] += heatCapacity / 2;
  });
  return { capacities, conductances: Float64Array.from(cells, (cell) => 1 / cell.resistance) };
}

/** Meshes each construction once, with the cells that `split` makes of its layers. */
export function meshWalls(
  walls: readonly OpaqueWall[],
  split: (layers: readonly Layer[]) => Slab[],
): MeshedWall[] {
  const constructions = new Set(walls.map((wall) => wall.construction));
  const meshes = new Map([...constructions].map((it) => [it, meshOf(split(it.layers))]));
  return walls.map(({ index, area, construction }) => ({
    index,
    area,
    mesh: meshes.get(construction)!,
  }));
}

/** Fills `nodes` with the steady temperatures between those of the two faces. */
export function fillSteady(mesh: Mesh, outside: number, inside: number, nodes: Float64Array): void {
  const resistance = mesh.conductances.reduce((sum, conductance) => sum + 1 / conductance, 0);
  const flux = (inside - outside) / resistance;
  nodes[0] = outside;
  mesh.conductances.forEach((conductance, i) => (nodes[i + 1] = nodes[i] + flux / conductance));
}
