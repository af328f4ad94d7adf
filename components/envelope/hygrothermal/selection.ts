import { InputError } from '../../../src/component/index.ts';
import type { Construction, Layer } from '../../building/description/materials/constructions.ts';
import { lookUp } from '../../building/names.ts';
import type { PreparedEnvelope } from '../component.ts';
import type { OpaqueWall } from '../walls.ts';

export interface ChosenWall {
  readonly wall: OpaqueWall;
  /** With moisture only where the wall is to carry it. */
  readonly layers: readonly Layer[];
}

export interface WallSelection {
  /** The walls that carry moisture. */
  readonly porous: readonly ChosenWall[];
  /** Those that only change phase. */
  readonly melting: readonly ChosenWall[];
  readonly thermal: readonly OpaqueWall[];
}

function checkLayers({ name, layers }: Construction): void {
  const lacking = layers.findIndex((layer) => !layer.moisture);
  if (lacking < 0) return;
  const { material } = layers[lacking];
  const subject = material ? `material "${material}"` : 'the layer';
  throw new InputError(
    `${subject} has no moisture, which every layer of the hygrothermal construction "${name}" needs. ` +
      `Add it, or list only other constructions under the envelope's "constructions".`,
    { path: ['building', 'constructions', name, 'layers', lacking] },
  );
}

/** Sorts the opaque walls by what they need. `chosen` names the constructions that carry moisture. */
export function selectWalls(
  { building, walls }: PreparedEnvelope,
  chosen?: readonly string[],
): WallSelection {
  // As the building gives them, without the layers that stand for the ground.
  const described = new Map(
    [...building.surfaces, ...building.zones.flatMap((zone) => zone.internalMass)].map(
      ({ construction }) => [construction.name, construction],
    ),
  );
  const constructions = chosen
    ? chosen.map((name, i) =>
        lookUp(described, "a surface's construction", name, ['parameters', 'constructions', i]),
      )
    : [...described.values()].filter(({ layers }) => layers.some((layer) => layer.moisture));
  constructions.forEach(checkLayers);

  const isPorous = ({ kind, construction }: OpaqueWall): boolean =>
    kind !== 'frame' && constructions.some(({ name }) => name === construction.name);
  const melts = (wall: OpaqueWall): boolean => wall.construction.layers.some((it) => it.melting);
  const dry = walls.opaque.filter((wall) => !isPorous(wall));
  return {
    porous: walls.opaque
      .filter(isPorous)
      .map((wall) => ({ wall, layers: wall.construction.layers })),
    melting: dry.filter(melts).map((wall) => ({
      wall,
      layers: wall.construction.layers.map((layer) => ({ ...layer, moisture: undefined })),
    })),
    thermal: dry.filter((wall) => !melts(wall)),
  };
}
