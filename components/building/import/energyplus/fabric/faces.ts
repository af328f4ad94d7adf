/** The file's walls, roofs and floors, with their shapes and what lies behind them. */
import { polygonOf, reversed, type Polygon } from '../../../../physics/geometry.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike } from '../file/layout.ts';
import type { Kind, Model } from '../file/model.ts';
import type { Coordinates, Corner } from './coordinates.ts';

export const ZONE: Kind = { noun: 'zone', types: ['Zone'] };
export const SPACE: Kind = { noun: 'space', types: ['Space'] };
export const SURFACE: Kind = {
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

export type Condition = (typeof CONDITIONS)[number];

/** A surface as the file gives it: one side of it, if it lies between two zones. */
export interface Face {
  readonly object: InputObject;
  readonly zone: InputObject;
  readonly role: (typeof ROLES)[keyof typeof ROLES];
  readonly polygon: Polygon;
  readonly corner?: Corner;
  readonly condition: Condition;
  /** The zone behind it, which may be its own. */
  readonly neighbour?: InputObject;
  /** The object that gives its other side, if the file has one. */
  readonly twin?: InputObject;
}

/** The zone that a Space is part of; or a Zone itself. */
export function zoneOf(object: InputObject, model: Model): InputObject {
  return object.type === 'Zone' ? object : model.follow(object, 'zone_name', ZONE);
}

function roleOf(object: InputObject): Face['role'] {
  if (object.type === 'BuildingSurface:Detailed') return object.choice('surface_type', ROLES);
  return object.type.startsWith('Wall')
    ? 'wall'
    : object.type.startsWith('Floor')
      ? 'floor'
      : 'roof';
}

function conditionOf(object: InputObject, model: Model): Condition {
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

function behind(object: InputObject, model: Model): Pick<Face, 'condition' | 'neighbour' | 'twin'> {
  const condition = conditionOf(object, model);
  if (condition === 'Zone' || condition === 'Space') {
    const other = model.follow(object, OTHER, condition === 'Zone' ? ZONE : SPACE);
    return { condition, neighbour: zoneOf(other, model) };
  }
  if (condition !== 'Surface') return { condition };
  const twin = object.has(OTHER) ? model.follow(object, OTHER, SURFACE) : object;
  if (twin === object) return { condition: 'Adiabatic' };
  if (twin.is(OTHER, object.name)) return { condition, twin, neighbour: zoneOf(twin, model) };
  if (twin.has(OTHER) && conditionOf(twin, model) === 'Surface') model.follow(twin, OTHER, SURFACE);
  const remedy = 'Make the two name each other, or this one adiabatic.';
  return object.fail(`${twin.label}, on line ${twin.line}, does not face it. ${remedy}`, OTHER);
}

/** EnergyPlus turns over a floor that faces up and a roof that faces down, so files keep them. */
function upright(polygon: Polygon, role: Face['role'], object: InputObject): Polygon {
  const upward = { wall: 0, floor: -1, roof: 1 }[role];
  if (!(upward * polygon.normal[2] < -Math.SQRT1_2)) return polygon;
  object.warn('the surface is reversed. As in EnergyPlus, it is turned over.');
  return reversed(polygon);
}

export function readFaces(model: Model, coordinates: Coordinates): Face[] {
  return model.allNamed(SURFACE).map((object) => {
    const zone = zoneOf(object, model);
    const role = roleOf(object);
    const { vertices, corner } = coordinates.outlineOf(object, zone);
    const polygon = upright(polygonOf(vertices), role, object);
    if (!(polygon.area > 0)) object.fail('it has no area. List its vertices in order around it.');
    return { object, zone, role, polygon, corner, ...behind(object, model) };
  });
}

/** The face as the zone behind it sees it. */
export function fromBehind(face: Face): Face {
  const role = ({ wall: 'wall', floor: 'roof', roof: 'floor' } as const)[face.role];
  const polygon = reversed(face.polygon);
  return { ...face, zone: face.neighbour!, neighbour: face.zone, role, polygon };
}
