/** Nodes at the corners of a section's cells, so that each flow passes through one material. */
import { InputError, warnAt } from '../../../src/component/index.ts';
import { VAPOUR_GAS_CONSTANT } from '../../building/description/materials/moisture-film.ts';
import {
  COLUMNS,
  REFERENCE_TEMPERATURE,
  tabulateLayer,
  WATER,
} from '../../building/description/materials/moisture-tables.ts';
import { resolveMoisture } from '../../building/description/materials/moisture.ts';
import type { MaterialLibrary, Solid } from '../materials.ts';
import type { Mesh } from '../solver/mesh.ts';

export interface MoistMaterial extends Solid {
  readonly index: number;
  /** That of a layer 1 m thick. */
  readonly table: Float64Array;
  /** W/(m·K) for each kg/m³. */
  readonly conductivityPerWater: number;
  readonly porosity: number;
  readonly initialHumidity?: number;
}

export function moistMaterialOf(
  library: MaterialLibrary,
  name: string,
  index: number,
): MoistMaterial {
  const { given, path } = library.material(name);
  const solid = library.solid(name);
  const { thickness = 1 } = given;
  if (typeof given.moisture === 'object' && given.moisture.airThickness && !given.thickness) {
    throw new InputError('needs the thickness that its airThickness is for.', { path });
  }
  if (given.phaseChange) warnAt([...path, 'phaseChange'], 'has no effect in field/hygrothermal.');
  const moisture = resolveMoisture({ ...given, thickness }, `material "${name}"`, path);
  return {
    ...solid,
    index,
    table: tabulateLayer(moisture).map((it, i) =>
      i % COLUMNS === WATER ? it / thickness : it * thickness,
    ),
    conductivityPerWater: (moisture?.conductancePerWater ?? 0) * thickness ** 2,
    porosity: (moisture?.poreVolume ?? 0) / thickness,
    initialHumidity: moisture?.initialHumidity,
  };
}

/** All amounts are for a metre along the section. */
export class SectionNodes {
  readonly count: number;
  /** The lines of the grid that cross at each node. */
  readonly places: (readonly number[])[] = [];
  /** The volume of each material round each node. */
  readonly shares: { node: number; material: MoistMaterial; volume: number }[] = [];
  /** `shape` is the area over the length. */
  readonly links: { from: number; to: number; material: MoistMaterial; shape: number }[] = [];
  readonly surfaces: { node: number; environment: number; area: number }[] = [];
  readonly band: number;
  /** By node: J/K when dry, kg/Pa of vapour, the side of a square of its volume, and its surface. */
  readonly heatCapacities: Float64Array;
  readonly pores: Float64Array;
  readonly widths: Float64Array;
  readonly areas: Float64Array;
  private readonly numbers = new Map<string, number>();

  constructor(mesh: Mesh, materials: readonly MoistMaterial[]) {
    const { grid } = mesh;
    const cornersOf = (cell: number): number[][] => {
      const [i, j] = [0, 1].map((axis) => grid.along(mesh.indices[cell], axis));
      return [
        [i, j, 0],
        [i + 1, j, 0],
        [i, j + 1, 0],
        [i + 1, j + 1, 0],
      ];
    };
    const slow = grid.counts[0] > grid.counts[1] ? 0 : 1;
    const corners = Array.from(mesh.indices, (_, cell) => cornersOf(cell)).flat();
    for (const place of corners.sort((a, b) => a[slow] - b[slow] || a[1 - slow] - b[1 - slow])) {
      if (!this.numbers.has(String(place)))
        this.numbers.set(String(place), this.places.push(place) - 1);
    }
    this.count = this.places.length;

    // Cells of one material share their parts.
    const volumes = new Map<string, number>();
    const shapes = new Map<string, number>();
    const add = (sums: Map<string, number>, key: number[], amount: number): void =>
      void sums.set(String(key), (sums.get(String(key)) ?? 0) + amount);
    mesh.materials.forEach((material, cell) => {
      const [a, b, c, d] = cornersOf(cell).map((place) => this.at(place));
      const ratio = mesh.width(cell, 1) / mesh.width(cell, 0);
      for (const node of [a, b, c, d]) add(volumes, [node, material], mesh.volumes[cell] / 4);
      for (const ends of [
        [a, b],
        [c, d],
      ])
        add(shapes, [...ends, material], ratio / 2);
      for (const ends of [
        [a, c],
        [b, d],
      ])
        add(shapes, [...ends, material], 1 / ratio / 2);
    });
    for (const [key, volume] of volumes) {
      const [node, material] = key.split(',').map(Number);
      this.shares.push({ node, material: materials[material], volume });
    }
    for (const [key, shape] of shapes) {
      const [from, to, material] = key.split(',').map(Number);
      this.links.push({ from, to, material: materials[material], shape });
    }
    this.band = this.links.reduce((most, { from, to }) => Math.max(most, to - from), 0);

    const summed = (amount: (material: MoistMaterial) => number): Float64Array => {
      const sums = new Float64Array(this.count);
      for (const { node, material, volume } of this.shares) sums[node] += volume * amount(material);
      return sums;
    };
    this.heatCapacities = summed(({ heatCapacity }) => heatCapacity);
    this.pores = summed(({ porosity }) => porosity / (VAPOUR_GAS_CONSTANT * REFERENCE_TEMPERATURE));
    this.widths = summed(() => 1).map(Math.sqrt);
    this.areas = new Float64Array(this.count);
    for (const { cell, environment, axis, side, area } of mesh.faces) {
      const all = cornersOf(cell);
      for (const place of all.filter((it) => it[axis] - all[0][axis] === (side + 1) / 2)) {
        this.surfaces.push({ node: this.at(place), environment, area: area / 2 });
        this.areas[this.at(place)] += area / 2;
      }
    }
  }

  at(lines: readonly number[]): number {
    return this.numbers.get(String(lines))!;
  }
}
