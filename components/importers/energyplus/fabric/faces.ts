/** The file's walls, roofs and floors, with their shapes and what lies behind them. */
import { groupBy, sumOver } from '../../../../src/component/index.ts';
import { polygonOf, reversed, type Polygon } from '../../../physics/geometry/geometry.ts';
import { dot } from '../../../physics/geometry/vector.ts';
import { findReversed } from '../../../building/description/fabric/enclosure.ts';
import { OUTER_BOUNDARIES } from '../../../building/description/fabric/surfaces.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike } from '../file/layout.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import type { Coordinates, Corner } from '../definitions/coordinates.ts';

export const ZONE: ObjectKind = { noun: 'zone', types: ['Zone'] };
export const SPACE: ObjectKind = { noun: 'space', types: ['Space'] };
export const SURFACE: ObjectKind = {
  noun: 'surface',
  types: typesLike(/^(BuildingSurface|Wall|Roof|RoofCeiling|Ceiling|Floor)(:|$)/),
};

export const OTHER = 'outside_boundary_condition_object';

const ROLES = { Wall: 'wall', Floor: 'floor', Roof: 'roof', Ceiling: 'roof' } as const;
const CONDITIONS = [
  'Outdoors',
  'Ground',
  'GroundFCfactorMethod',
  'Foundation',
  'Adiabatic',
  'Surface',
  'Zone',
  'Space',
  'OtherSideCoefficients',
  'OtherSideConditionsModel',
] as const;

type Condition = (typeof CONDITIONS)[number];

/** A surface as the file gives it: one side of it, if it lies between two zones. */
export interface IdfFace {
  readonly object: InputObject;
  readonly zone: InputObject;
  readonly role: (typeof ROLES)[keyof typeof ROLES];
  readonly polygon: Polygon;
  readonly corner?: Corner;
  /** Whether the file gives it the wrong way round. */
  readonly isTurned?: boolean;
  readonly condition: Condition;
  /** The zone behind it, which may be its own. */
  readonly neighbour?: InputObject;
  /** The object that gives its other side, if the file has one. */
  readonly twin?: InputObject;
}

/** The zone that a Space is part of; or a Zone itself. */
export function zoneOf(object: InputObject, model: IdfModel): InputObject {
  return object.type === 'Zone' ? object : model.follow(object, 'zone_name', ZONE);
}

/** A zone's name, unless the scenario keeps that for a boundary. */
export function scenarioName({ name }: InputObject): string {
  return OUTER_BOUNDARIES.some((reserved) => reserved === name) ? `${name} zone` : name;
}

export function areaOf(faces: readonly IdfFace[]): number {
  return sumOver(faces, ({ polygon }) => polygon.area);
}

/** The height of the faces' common centroid, m; NaN if there are none. */
export function levelOf(faces: readonly IdfFace[]): number {
  return sumOver(faces, ({ polygon }) => polygon.area * polygon.centroid[2]) / areaOf(faces);
}

/** From their lowest vertex to their highest, m. */
export function spanOf(faces: readonly IdfFace[]): number {
  const levels = faces.flatMap(({ polygon }) => polygon.vertices.map((vertex) => vertex[2]));
  return levels.length > 0 ? Math.max(...levels) - Math.min(...levels) : 0;
}

function roleOf(object: InputObject): IdfFace['role'] {
  if (object.type === 'BuildingSurface:Detailed') return object.choice('surface_type', ROLES);
  if (object.type.startsWith('Wall')) return 'wall';
  return object.type.startsWith('Floor') ? 'floor' : 'roof';
}

function conditionOf(object: InputObject, model: IdfModel): Condition {
  if (object.type.endsWith(':Detailed')) {
    const isPreprocessed = /^Ground(Slab|Basement)Preprocessor/i.test(
      object.text('outside_boundary_condition'),
    );
    return isPreprocessed ? 'Foundation' : object.keyword('outside_boundary_condition', CONDITIONS);
  }
  if (object.type.endsWith(':Interzone')) {
    return model.find(object.required(OTHER), ZONE) ? 'Zone' : 'Surface';
  }
  if (object.type.endsWith(':Adiabatic')) return 'Adiabatic';
  return /Ground/i.test(object.type) ? 'Ground' : 'Outdoors';
}

function behind(
  object: InputObject,
  model: IdfModel,
): Pick<IdfFace, 'condition' | 'neighbour' | 'twin'> {
  const condition = conditionOf(object, model);
  if (condition === 'Zone' || condition === 'Space') {
    const other = model.follow(object, OTHER, condition === 'Zone' ? ZONE : SPACE);
    return { condition, neighbour: zoneOf(other, model) };
  }
  if (condition !== 'Surface') return { condition };
  const twin = object.has(OTHER) ? model.follow(object, OTHER, SURFACE) : object;
  if (twin === object) return { condition: 'Adiabatic' };
  if (twin.is(OTHER, object.name)) return { condition, twin, neighbour: zoneOf(twin, model) };
  object.warn('the surface that it names does not name it in turn, so it is taken as adiabatic.');
  return { condition: 'Adiabatic' };
}

function turnedOver(face: IdfFace): IdfFace {
  const isSunlitWall = face.role === 'wall' && face.condition === 'Outdoors';
  const contrast = isSunlitWall ? ' EnergyPlus would give it the sun of the opposite side.' : '';
  face.object.warn(`the surface is reversed, and has been turned over.${contrast}`);
  return { ...face, polygon: reversed(face.polygon), isTurned: true };
}

function readFace(object: InputObject, model: IdfModel, coordinates: Coordinates): IdfFace {
  const zone = zoneOf(object, model);
  const role = roleOf(object);
  const { vertices, corner } = coordinates.outlineOf(object, zone);
  const polygon = polygonOf(vertices);
  if (!(polygon.area > 0)) object.fail('it has no area. List its vertices in order around it.');
  const face = { object, zone, role, polygon, corner, ...behind(object, model) };
  const upward = { wall: 0, floor: -1, roof: 1 }[role];
  return upward * polygon.normal[2] < -Math.SQRT1_2 ? turnedOver(face) : face;
}

/** The face as the zone behind it sees it. */
function fromBehind(face: IdfFace): IdfFace {
  const role = ({ wall: 'wall', floor: 'roof', roof: 'floor' } as const)[face.role];
  const polygon = reversed(face.polygon);
  return { ...face, zone: face.neighbour!, neighbour: face.zone, role, polygon };
}

/** All that bound each zone, with those that the file gives only from the other side. */
export function facesByZone(faces: readonly IdfFace[]): Map<InputObject, IdfFace[]> {
  const implied = faces.filter(({ neighbour, twin }) => neighbour && !twin).map(fromBehind);
  return groupBy([...faces, ...implied], ({ zone }) => zone);
}

/**
 * EnergyPlus turns over a floor that faces up and a roof that faces down, and runs with a reversed
 * wall as it is. So files keep such faults, and we mend them.
 */
export function readFaces(model: IdfModel, coordinates: Coordinates): IdfFace[] {
  const faces = model.allNamed(SURFACE).map((object) => readFace(object, model, coordinates));
  const inward = new Set(
    [...facesByZone(faces).values()].flatMap((around) => {
      const shell = around.filter(({ zone, neighbour }) => neighbour !== zone);
      const areReversed = findReversed(shell.map(({ polygon }) => polygon));
      return shell.filter((_, i) => areReversed[i]).map(({ object }) => object);
    }),
  );
  const normals = new Map(faces.map(({ object, polygon }) => [object, polygon.normal]));
  // A zone with holes cannot tell, but the zone on the other side may.
  const mirrorsInward = ({ twin, polygon }: IdfFace): boolean =>
    twin !== undefined && inward.has(twin) && dot(polygon.normal, normals.get(twin)!) < 0;
  return faces.map((face) =>
    inward.has(face.object) || mirrorsInward(face) ? turnedOver(face) : face,
  );
}
