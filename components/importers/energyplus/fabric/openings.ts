/** Windows and doors. */
import { groupBy } from '../../../../src/component/index.ts';
import {
  frameOf,
  heightAbove,
  polygonOf,
  reversed,
  type Polygon,
} from '../../../physics/geometry/geometry.ts';
import { add, cross, dot, normalize, scale, subtract } from '../../../physics/geometry/vector.ts';
import type { IdfConversion } from '../conversion.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike } from '../file/layout.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { builtInCover, controlledCover, SHADING_CONTROL } from './blinds.ts';
import { CONSTRUCTION, isForWindows, layersOf } from '../definitions/constructions.ts';
import {
  pointFrom,
  rectangleFrom,
  writeVertices,
  type Coordinates,
  type Corner,
} from '../definitions/coordinates.ts';
import { OTHER, SURFACE, type IdfFace } from './faces.ts';

export const OPENING: ObjectKind = {
  noun: 'window or door',
  types: typesLike(/^(FenestrationSurface|Window|Door|GlazedDoor)(:|$)/),
};
const FRAME: ObjectKind = { noun: 'frame', types: ['WindowProperty:FrameAndDivider'] };

/** Less than this is rounding in the vertices, m. */
const SHALLOWEST_REVEAL = 0.01;
/** An opening that lies further than this from its surface is misplaced, m. */
const DEEPEST_REVEAL = 1;

export interface IdfOpening {
  readonly object: InputObject;
  readonly host: IdfFace;
  readonly isWindow: boolean;
  /** In the plane of its host. */
  readonly polygon: Polygon;
  /** How far behind that plane the file puts it, m. */
  readonly reveal: number;
}

function isLevel({ normal }: Polygon): boolean {
  return Math.abs(normal[2]) > 1 - 1e-6;
}

/** The lower left corner. On a level polygon, its first edge runs to the right. */
export function cornerOf(polygon: Polygon): Corner {
  const [origin, next] = polygon.vertices;
  if (!isLevel(polygon)) return frameOf(polygon);
  const right = normalize(subtract(next, origin));
  return { origin, right, up: cross(polygon.normal, right) };
}

function placedRectangle(object: InputObject, host: IdfFace): Polygon {
  const corner = host.corner ?? cornerOf(host.polygon);
  const [across, above] = ['x', 'z'].map((axis) => object.number(`starting_${axis}_coordinate`, 0));
  const start = { ...corner, origin: pointFrom(corner, across, above) };
  return polygonOf(rectangleFrom(start, object.positive('length'), object.positive('height')));
}

function shapeOf(
  object: InputObject,
  host: IdfFace,
  coordinates: Coordinates,
): Pick<IdfOpening, 'polygon' | 'reveal'> {
  if (!object.type.endsWith(':Detailed'))
    return { polygon: placedRectangle(object, host), reveal: 0 };
  const { vertices } = coordinates.outlineOf(object, host.zone);
  const depths = vertices.map((vertex) => -heightAbove(host.polygon, vertex));
  const [least, most] = [Math.min(...depths), Math.max(...depths)];
  const isParallel = most - least < 2 * SHALLOWEST_REVEAL && Math.abs(most) < DEEPEST_REVEAL;
  // The building's own checks refuse one that is not.
  if (!isParallel) return { polygon: polygonOf(vertices), reveal: 0 };
  const flush = vertices.map((vertex, i) => add(vertex, scale(host.polygon.normal, depths[i])));
  return { polygon: polygonOf(flush), reveal: least < SHALLOWEST_REVEAL ? 0 : least };
}

export function readOpenings(
  model: IdfModel,
  faces: readonly IdfFace[],
  coordinates: Coordinates,
): IdfOpening[] {
  const hosts = new Map(faces.map((face) => [face.object, face]));
  return model.allNamed(OPENING).flatMap((object) => {
    const host = hosts.get(model.follow(object, 'building_surface_name', SURFACE))!;
    if (/^TubularDaylight/i.test(object.text('surface_type'))) {
      object.warn('tubular daylighting devices are left out.');
      return [];
    }
    if (host.twin && object.has(OTHER)) model.follow(object, OTHER, OPENING);
    if (!host.neighbour && object.has(OTHER) && !object.is(OTHER, object.name)) {
      object.warn('it takes the outside boundary of its surface, not its own.');
    }
    const construction = model.follow(object, 'construction_name', CONSTRUCTION);
    const isWindow = layersOf(construction, model).some(isForWindows);
    const { polygon, reveal } = shapeOf(object, host, coordinates);
    // EnergyPlus accepts a level opening either way up.
    const mayTurn = host.isTurned || isLevel(host.polygon);
    const turnsWithHost = mayTurn && dot(polygon.normal, host.polygon.normal) < 0;
    return { object, host, isWindow, reveal, polygon: turnsWithHost ? reversed(polygon) : polygon };
  });
}

function frameIn(window: InputObject, model: IdfModel): Data | undefined {
  if (!window.has('frame_and_divider_name')) return undefined;
  const frame = model.follow(window, 'frame_and_divider_name', FRAME);
  if (frame.number('divider_width', 0) > 0) frame.warn('dividers are left out.');
  if (frame.number('frame_width', 0) === 0) return undefined;
  return dataFrom(frame, {
    width: frame.number('frame_width'),
    conductance: frame.number('frame_conductance'),
    solarAbsorptance: unless(0.7, frame.number('frame_solar_absorptance', 0.7)),
    emittance: unless(0.9, frame.number('frame_thermal_hemispherical_emissivity', 0.9)),
  });
}

/** Until version 9.0 a window named its shading control. Since then the control lists windows. */
function controlsOfWindows(model: IdfModel): Map<InputObject, InputObject> {
  const listed = model
    .all('WindowShadingControl')
    .flatMap((control) =>
      control.rows
        .filter((row) => row.has('fenestration_surface_name'))
        .map((row) => [model.follow(row, 'fenestration_surface_name', OPENING), control] as const),
    );
  const named = model
    .all(...OPENING.types)
    .filter((window) => window.has('shading_control_name'))
    .map(
      (window) => [window, model.follow(window, 'shading_control_name', SHADING_CONTROL)] as const,
    );
  const controls = new Map<InputObject, InputObject>();
  for (const [window, pairs] of groupBy([...listed, ...named], ([window]) => window)) {
    if (pairs.length > 1) window.warn('only the first of its shading controls is used.');
    controls.set(window, pairs[0][1]);
  }
  return controls;
}

/** Returns a function that gives the keys of a window or door, apart from its convection. */
export function openingWriter(conversion: IdfConversion): (opening: IdfOpening) => Data {
  const { model, constructions, glazings } = conversion;
  const controls = controlsOfWindows(model);
  return ({ object, isWindow, polygon, reveal }) => {
    const placement = {
      vertices: writeVertices(polygon.vertices),
      multiplier: unless(1, Math.trunc(object.number('multiplier', 1))),
    };
    if (!isWindow) return { construction: constructions.of(object), ...placement };
    const construction = model.follow(object, 'construction_name', CONSTRUCTION);
    const control = controls.get(object);
    return {
      glazing: glazings.use(construction),
      ...placement,
      reveal: unless(0, rounded(reveal)),
      frame: frameIn(object, model),
      ...(control
        ? controlledCover(control, conversion)
        : builtInCover(layersOf(construction, model))),
    };
  };
}
