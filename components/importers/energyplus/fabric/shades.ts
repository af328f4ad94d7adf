/** Detached and attached shading, overhangs and fins. All become the building's `shades`. */
import { LENGTH_TOLERANCE, polygonOf, toPlane } from '../../../physics/geometry/geometry.ts';
import { add, cross, scale, type Vector } from '../../../physics/geometry/vector.ts';
import type { IdfConversion } from '../conversion.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike } from '../file/layout.ts';
import { byName, dataFrom, unless, type Data } from '../scenario-data.ts';
import { cornerOf, OPENING, type IdfOpening } from './openings.ts';
import {
  pointFrom,
  rectangleFrom,
  writeVertices,
  type Anchor,
  type Corner,
} from '../definitions/coordinates.ts';
import { SURFACE, zoneOf } from './faces.ts';

/** A shade's vertices, and what sets its name apart if its object gives two. */
type Piece = readonly [vertices: readonly Vector[], suffix?: string];

/** The rectangle that holds a window. */
interface Bounds extends Corner {
  readonly width: number;
  readonly height: number;
}

function boundsOf({ polygon }: IdfOpening): Bounds {
  const corner = cornerOf(polygon);
  const points = polygon.vertices.map((vertex) => toPlane(corner, vertex));
  const [width, height] = [0, 1].map((axis) => Math.max(...points.map((point) => point[axis])));
  return { ...corner, width, height };
}

/** Points away from the wall: along it in the direction `flat` at 0°, and square to it at 90°. */
function tilted({ right, up }: Corner, flat: Vector, degrees: number): Vector {
  const angle = (degrees * Math.PI) / 180;
  return add(scale(flat, Math.cos(angle)), scale(cross(right, up), Math.sin(angle)));
}

function overhang(object: InputObject, window: Bounds): Piece[] {
  const [left, right] = ['left', 'right'].map((side) =>
    object.number(`${side}_extension_from_window_door_width`, 0),
  );
  const share = object.number('depth_as_fraction_of_window_door_height', 0);
  const depth = object.number('depth', share * window.height);
  const origin = pointFrom(
    window,
    -left,
    window.height + object.number('height_above_window_or_door', 0),
  );
  const up = tilted(window, window.up, object.number('tilt_angle_from_window_door', 90));
  return [[rectangleFrom({ origin, right: window.right, up }, left + window.width + right, depth)]];
}

function fins(object: InputObject, window: Bounds): Piece[] {
  return (['left', 'right'] as const).map((side) => {
    const given = (field: string, fallback = 0): number =>
      object.number(`${side}_${field}`, fallback);
    const beside = given('extension_from_window_door');
    const below = given('distance_below_bottom_of_window');
    const origin = pointFrom(window, side === 'left' ? -beside : window.width + beside, -below);
    const right = tilted(window, window.right, given('tilt_angle_from_window_door', 90));
    const depth = given('depth', given('depth_as_fraction_of_window_door_width') * window.width);
    const height = below + window.height + given('distance_above_top_of_window');
    return [rectangleFrom({ origin, right, up: window.up }, depth, height), ` ${side}`];
  });
}

function anchorOf(object: InputObject, { model }: IdfConversion): Anchor {
  if (object.type.startsWith('Shading:Site')) return 'site';
  if (object.type.startsWith('Shading:Building')) return 'building';
  return zoneOf(model.follow(object, 'base_surface_name', SURFACE), model);
}

/** Files hold fins of no depth, and drawing programs leave slivers. Neither casts a shadow. */
function hasArea([vertices]: Piece): boolean {
  const { area, perimeter } = polygonOf(vertices);
  return area > LENGTH_TOLERANCE * perimeter;
}

export function convertShades(conversion: IdfConversion, openings: readonly IdfOpening[]): Data {
  const { model, schedules, coordinates } = conversion;
  const windows = new Map(openings.map((opening) => [opening.object, opening]));
  const piecesOf = (object: InputObject): Piece[] => {
    if (!/Overhang|Fin/.test(object.type)) {
      return [[coordinates.outlineOf(object, anchorOf(object, conversion)).vertices]];
    }
    const window = windows.get(model.follow(object, 'window_or_door_name', OPENING));
    return window ? (object.type.includes('Fin') ? fins : overhang)(object, boundsOf(window)) : [];
  };
  const shades = model.all(...typesLike(/^Shading:/)).flatMap((object) => {
    const field = 'transmittance_schedule_name';
    const transmittance = object.has(field)
      ? unless<unknown>(0, schedules.use(object, field))
      : undefined;
    const pieces = piecesOf(object).filter(hasArea);
    if (pieces.length === 0) object.warn('it has no area, and is left out.');
    return pieces.map(([vertices, suffix = '']): [string, Data] => [
      object.name + suffix,
      dataFrom(object, { vertices: writeVertices(vertices), transmittance }),
    ]);
  });
  return byName(shades);
}
