/** The convection that the file gives to zones, to single surfaces or to classes of them. */
import { commonConvection, convectionModelIn, type Side } from '../algorithms.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { compact, unless, type Data } from '../scenario-data.ts';
import { SURFACE, type IdfFace } from './faces.ts';
import { OPENING } from './openings.ts';

const ANY_SURFACE: ObjectKind = { noun: 'surface', types: [...SURFACE.types, ...OPENING.types] };

/** A coefficient, or the name of a model. */
type Films = Partial<Record<Side, number | string>>;
type Part = IdfFace['role'] | 'window' | 'door';

const CLASSES = {
  AllExteriorSurfaces: 'exterior',
  AllExteriorWalls: 'exterior wall',
  AllExteriorRoofs: 'exterior roof',
  AllExteriorFloors: 'exterior floor',
  AllExteriorWindows: 'exterior window',
  AllInteriorSurfaces: 'interior',
  AllInteriorWalls: 'interior wall',
  AllInteriorCeilings: 'interior roof',
  AllInteriorFloors: 'interior floor',
  AllInteriorWindows: 'interior window',
};

function filmsIn(object: InputObject): Films {
  const films: Films = {};
  for (const field of ['convection_coefficient_1', 'convection_coefficient_2']) {
    if (!object.has(`${field}_location`)) continue;
    const side = object.keyword(`${field}_location`, ['inside', 'outside']);
    if (object.is(`${field}_type`, 'Value')) {
      films[side] = object.positive(field);
    } else {
      films[side] = convectionModelIn(object, `${field}_type`, side);
    }
  }
  return films;
}

export class GivenFilms {
  /** By surface, or by the name of a class. */
  private readonly films = new Map<InputObject | string, Films>();
  private readonly common: Readonly<Record<Side, string>>;

  constructor(model: IdfModel) {
    const add = (key: InputObject | string, object: InputObject): void =>
      void this.films.set(key, { ...this.films.get(key), ...filmsIn(object) });
    this.common = {
      inside: commonConvection(model, 'inside'),
      outside: commonConvection(model, 'outside'),
    };
    for (const zone of model.all('Zone')) {
      this.films.set(zone, {
        inside: convectionModelIn(zone, 'zone_inside_convection_algorithm', 'inside'),
        outside: convectionModelIn(zone, 'zone_outside_convection_algorithm', 'outside'),
      });
    }
    for (const object of model.all('SurfaceProperty:ConvectionCoefficients')) {
      add(model.follow(object, 'surface_name', ANY_SURFACE), object);
    }
    for (const object of model.all('SurfaceProperty:ConvectionCoefficients:MultipleSurface')) {
      add(object.choice('surface_type', CLASSES), object);
    }
  }

  /** The `convection` of a face, or of an opening in it. `twin` is the same from the other side. */
  of(face: IdfFace, object: InputObject, part: Part, twin?: InputObject): Data {
    const place = face.neighbour || face.condition === 'Adiabatic' ? 'interior' : 'exterior';
    const find = (zone: InputObject, own: InputObject | undefined, part: Part): Films =>
      Object.assign(
        {},
        ...[zone, place, `${place} ${part}`, own ?? ''].map((key) => this.films.get(key)),
      );
    const keysFor = (key: Side, film: Films[Side], side: Side = key): Data =>
      typeof film === 'number'
        ? { [key]: film }
        : { [`${key}Model`]: unless<unknown>(this.common[side], film) };
    const { inside, outside } = find(face.zone, object, part);
    const opposite = part === 'floor' ? 'roof' : part === 'roof' ? 'floor' : part;
    const behind = face.neighbour && find(face.neighbour, twin, opposite).inside;
    return compact({
      ...keysFor('inside', inside),
      ...(face.condition === 'Outdoors'
        ? keysFor('outside', outside)
        : keysFor('outside', behind, 'inside')),
    });
  }
}
