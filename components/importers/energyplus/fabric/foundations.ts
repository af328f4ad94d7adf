/** Surfaces on ground that EnergyPlus models in two or three dimensions, and ISO 13370 in one. */
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { compact, dataFrom, rounded, type Data } from '../scenario-data.ts';
import { MATERIAL, resistanceOfIdfLayers } from '../definitions/constructions.ts';
import { OTHER, spanOf, type IdfFace } from './faces.ts';

const KIVA: ObjectKind = { noun: 'foundation', types: ['Foundation:Kiva'] };

interface Insulation {
  readonly material: InputObject;
  readonly isUpright: boolean;
  /** How far it goes down, or across, m. A level one without a width lies under the whole slab. */
  readonly extent: number;
}

function kivaOf({ object, condition }: IdfFace, model: IdfModel): InputObject | undefined {
  return condition === 'Foundation' ? model.find(object.text(OTHER), KIVA) : undefined;
}

function insulationOf(face: IdfFace, model: IdfModel): Insulation[] {
  const kiva = kivaOf(face, model);
  const places = ['interior', 'exterior'].flatMap((it) => [`${it}_horizontal`, `${it}_vertical`]);
  return places.flatMap((place) => {
    const field = `${place}_insulation_material_name`;
    if (!kiva?.has(field)) return [];
    const isUpright = place.endsWith('vertical');
    const extent = kiva.number(
      `${place}_insulation_${isUpright ? 'depth' : 'width'}`,
      place === 'interior_horizontal' ? Infinity : 0,
    );
    return { material: model.follow(kiva, field, MATERIAL), isUpright, extent };
  });
}

/** The materials with which its foundation covers all of a floor, or most of a wall. */
export function foundationLayers(face: IdfFace, model: IdfModel): InputObject[] {
  const covers = ({ isUpright, extent }: Insulation): boolean =>
    face.role === 'floor' ? extent === Infinity : isUpright && extent > spanOf([face]) / 2;
  return insulationOf(face, model)
    .filter(covers)
    .map(({ material }) => material);
}

/** The standard counts only the best strip, and an upright one as twice as wide. */
function edgeInsulationOf(face: IdfFace, model: IdfModel): Data | undefined {
  const merit = ({ material, isUpright, extent }: Insulation): number =>
    resistanceOfIdfLayers(material) * extent * (isUpright ? 2 : 1);
  const [best] = insulationOf(face, model)
    .filter(({ extent }) => extent < Infinity)
    .sort((a, b) => merit(b) - merit(a));
  // Beside a basement, upright insulation is that of the walls.
  if (!best || (best.isUpright && face.polygon.centroid[2] < -best.extent / 2)) return undefined;
  const { material, isUpright, extent } = best;
  return dataFrom(material, {
    resistance: resistanceOfIdfLayers(material),
    [isUpright ? 'depth' : 'width']: extent,
  });
}

/** Undefined for a wall that reaches below z = 0. Kiva takes no account of where a wall lies. */
function depthOfRaisedWall(face: IdfFace, model: IdfModel): number | undefined {
  if (face.polygon.vertices.some((vertex) => vertex[2] < 0)) return undefined;
  const height = spanOf([face]);
  const buried = height - (kivaOf(face, model)?.number('wall_height_above_grade', 0.2) ?? 0);
  return rounded(buried > 0 ? buried : height) || undefined;
}

export function inSoil(face: IdfFace, model: IdfModel): Data {
  face.object.warn('its model of the ground is replaced by that of ISO 13370.');
  const ground = compact({
    method: 'iso13370',
    ...(face.role === 'floor'
      ? { edgeInsulation: edgeInsulationOf(face, model) }
      : { depth: depthOfRaisedWall(face, model) }),
  });
  return { boundary: 'ground', ground };
}
