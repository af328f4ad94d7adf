/** Convection coefficients that the file fixes, for single surfaces or for classes of them. */
import { correlationsOf, type Correlations } from '../algorithms.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { compact, type Data } from '../scenario-data.ts';
import { SURFACE, type IdfFace } from './faces.ts';
import { OPENING } from './openings.ts';

const ANY_SURFACE: ObjectKind = { noun: 'surface', types: [...SURFACE.types, ...OPENING.types] };

type Films = Partial<Record<keyof Correlations, number>>;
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

function filmsIn(object: InputObject, correlations: Correlations): Films {
  const films: Films = {};
  for (const field of ['convection_coefficient_1', 'convection_coefficient_2']) {
    if (!object.has(`${field}_location`)) continue;
    const side = object.keyword(`${field}_location`, ['inside', 'outside']);
    if (object.is(`${field}_type`, 'Value')) {
      films[side] = object.positive(field);
    } else if (!object.is(`${field}_type`, correlations[side])) {
      object.warn('only a constant is carried over, so convection is calculated as elsewhere.');
    }
  }
  return films;
}

export class GivenFilms {
  /** By surface, or by the name of a class. */
  private readonly films = new Map<InputObject | string, Films>();

  constructor(model: IdfModel) {
    const add = (key: InputObject | string, object: InputObject): void =>
      void this.films.set(key, {
        ...this.films.get(key),
        ...filmsIn(object, correlationsOf(model)),
      });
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
    const find = (own: InputObject | undefined, part: Part): Films =>
      Object.assign(
        {},
        ...[place, `${place} ${part}`, own ?? ''].map((key) => this.films.get(key)),
      );
    const { inside, outside } = find(object, part);
    if (face.condition === 'Outdoors') return compact({ inside, outside });
    const opposite = part === 'floor' ? 'roof' : part === 'roof' ? 'floor' : part;
    return compact({ inside, outside: face.neighbour && find(twin, opposite).inside });
  }
}
