/** The plain walls within a detail, which the envelope counts already. */
import {
  InputError,
  SECONDS_PER_DAY,
  SECONDS_PER_HOUR,
  type DataPath,
} from '../../../src/component/index.ts';
import { lookUp, requireOneOf } from '../../building/names.ts';
import type { Painting } from '../boxes.ts';
import { filmOf, solidLayerOf, type MaterialLibrary, type SolidLayer } from '../materials.ts';
import { Diffusion } from '../solver/diffusion.ts';
import { gridOf } from '../solver/grading.ts';
import { environmentFill, type Box } from '../solver/grid.ts';
import { Mesh } from '../solver/mesh.ts';
import type { Piece } from '../solver/modal-network.ts';
import { periodsBetween, ReducedField } from '../solver/reduction.ts';
import type { DetailInput } from './schema.ts';

/** A detail and its flanks are reduced alike, so that their errors cancel. */
export const PERIODS = periodsBetween(SECONDS_PER_HOUR, 10 * SECONDS_PER_DAY, 4);

/** A square metre of layers between the environments 0 and 1. */
export function plainWall(layers: readonly SolidLayer[], films: readonly number[]): ReducedField {
  const boxes: Box[] = [
    {
      spans: [
        [-1, 0],
        [0, 1],
      ],
      fill: environmentFill(0),
    },
  ];
  const append = (thickness: number, fill: number): void => {
    const start = boxes[boxes.length - 1].spans[0][1];
    boxes.push({
      spans: [
        [start, start + thickness],
        [0, 1],
      ],
      fill,
    });
  };
  layers.forEach(({ thickness }, i) => append(thickness, i));
  append(1, environmentFill(1));
  const mesh = new Mesh(gridOf({ boxes, path: [] }, { finest: 0.005, growth: 1.3 }));
  const field = new Diffusion(
    mesh,
    layers.map((it) => it.conductivity),
    films,
  );
  return new ReducedField(
    field,
    layers.map((it) => it.heatCapacity),
    PERIODS,
  );
}

/** Each with the indices of its two environments in place of terminals, and the weight of one detail. */
export function flanksOf(
  given: DetailInput,
  path: DataPath,
  painting: Painting,
  library: MaterialLibrary,
  walls: Map<string, ReducedField>,
): Piece[] {
  const indices = new Map(painting.environments.map((name, e) => [name, e]));
  return (given.flanks ?? []).map((flank, i) => {
    const where = [...path, 'flanks', i];
    const key = painting.isSection ? 'length' : 'area';
    requireOneOf(flank, ['length', 'area'], where);
    const size = flank[key];
    if (size === undefined) throw new InputError(`needs its ${key} instead.`, { path: where });
    const terminals = flank.between.map((name) =>
      lookUp(indices, 'environment', name, [...where, 'between']),
    );
    const { layers } = library.construction(flank.construction, [...where, 'construction']);
    const films = flank.between.map((name) => filmOf(given.environments.get(name)!));
    const kind = JSON.stringify([flank.construction, films]);
    if (!walls.has(kind)) walls.set(kind, plainWall(layers.map(solidLayerOf), films));
    return { reduced: walls.get(kind)!, weight: -size, terminals };
  });
}
