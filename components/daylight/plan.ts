/** From the parameters to the daylit zones and their reference points. */
import { InputError, type DataPath } from '../../src/component/index.ts';
import type { Building } from '../building/description/building.ts';
import type { Appliance } from '../building/description/gains.ts';
import { lookUp, mapNamed } from '../building/names.ts';
import { deploymentOf, type Window } from '../building/description/fabric/windows.ts';
import { DEGREE } from '../physics/geometry/angles.ts';
import { heightAbove } from '../physics/geometry/geometry.ts';
import { directionAt } from '../physics/geometry/sun-grid.ts';
import { turnClockwise, type Vector } from '../physics/geometry/vector.ts';
import { LitRoom } from './room.ts';
import type { Control, DaylightParameters, PointInput, LitZoneInput } from './schema.ts';

/** m */
const DESK_HEIGHT = 0.76;
/** A point must be this far from the plane of a window, m. */
const CLEARANCE = 0.01;
/** In heights of the room: the depth up to which the split-flux method holds. */
const DEEPEST = 3;
const ZONES: DataPath = ['parameters', 'zones'];

export interface ReferencePoint {
  /** `zone`, or `zone/point` */
  readonly name: string;
  /** In compass axes, as is the level unit vector `view`. */
  readonly position: Vector;
  readonly view: Vector;
  /** lx */
  readonly setPoint: number;
  /** Of the zone's lights, which follow it. */
  readonly share: number;
}

export interface DaylitZone {
  readonly name: string;
  readonly room: LitRoom;
  readonly lights: readonly Appliance[];
  readonly points: readonly ReferencePoint[];
  readonly control: Control;
  /** Infinite if blinds are not drawn for glare. */
  readonly maximumGlare: number;
}

/** What a zone's points are placed against. `rotation` is the site's, rad. */
interface Setting {
  readonly zone: string;
  readonly room: LitRoom;
  readonly rotation: number;
}

function atDeskHeight(room: LitRoom, place: Vector): Vector {
  return [place[0], place[1], room.floorLevel(place) + DESK_HEIGHT];
}

function middleOf({ zone, room }: Setting, path: DataPath): Vector {
  const desks = room.middles().map((middle) => atDeskHeight(room, middle));
  const middle = desks.find((desk) => room.holds(desk));
  if (middle) return middle;
  const fault = `zone "${zone}" has no floor with room for a desk above it.`;
  throw new InputError(`${fault} Give it a floor, or give its point with at: [x, y, z].`, { path });
}

/** The ranges of a room's corners, in the building's axes. */
function describeExtent({ room, rotation }: Setting): string {
  const corners = room.faces.flatMap(({ polygon }) => polygon.vertices);
  const own = corners.map((corner) => turnClockwise(corner, -rotation));
  const ranges = ['x', 'y', 'z'].map((name, axis) => {
    const values = own.map((corner) => Number(corner[axis].toFixed(2)));
    return `${name} ${Math.min(...values)} to ${Math.max(...values)}`;
  });
  return ranges.join(', ');
}

function positionOf({ at }: PointInput, name: string, path: DataPath, setting: Setting): Vector {
  if (!at) return middleOf(setting, path);
  const { zone, room, rotation } = setting;
  const place = turnClockwise([at[0], at[1], at[2] ?? 0], rotation);
  const position = at[2] === undefined ? atDeskHeight(room, place) : place;
  const touches = ({ polygon }: Window): boolean =>
    room.firstHit(position, polygon.normal, CLEARANCE).polygon !== undefined;
  if (room.holds(position) && !room.windows.some(touches)) return position;
  const fault = `reference point "${name}" at [${at.join(', ')}] is not inside zone "${zone}".`;
  const remedy = `Move it within the room, which spans ${describeExtent(setting)} m.`;
  throw new InputError(`${fault} ${remedy}`, { path: [...path, 'at'] });
}

/** By default people look along the first window, with it on their left. */
function viewOf({ view }: PointInput, { room, rotation }: Setting): Vector {
  if (view !== undefined) return directionAt(0, view * DEGREE + rotation);
  const [east, north] = room.windows[0].polygon.normal;
  const facing = Math.hypot(east, north) > 1e-6 ? Math.atan2(east, north) : rotation;
  return directionAt(0, facing + Math.PI / 2);
}

/** The share of each point that gives none. */
function evenShare(points: readonly PointInput[], path: DataPath): number {
  const given = points.reduce((sum, { share = 0 }) => sum + share, 0);
  if (given > 1 + 1e-9) {
    const fault = `the shares of the lights add up to ${Number(given.toFixed(3))}.`;
    throw new InputError(`${fault} Lower one: the most is 1.`, { path });
  }
  return Math.max(0, 1 - given) / points.filter(({ share }) => share === undefined).length;
}

function pointsOf(
  given: LitZoneInput,
  setPoint: number,
  path: DataPath,
  setting: Setting,
): ReferencePoint[] {
  const points = given.points.size > 0 ? given.points : new Map<string, PointInput>([['', {}]]);
  const share = evenShare([...points.values()], path);
  return mapNamed(points, path, (point, where, key) => {
    const name = key ? `${setting.zone}/${key}` : setting.zone;
    return {
      name,
      position: positionOf(point, name, where, setting),
      view: viewOf(point, setting),
      setPoint: point.setPoint ?? setPoint,
      share: point.share ?? share,
    };
  });
}

function lightsOf({ zones }: Building, zone: number): Appliance[] {
  return zones[zone].appliances.filter(({ use }) => use === 'lighting');
}

function everyLitZone(building: Building): Map<string, LitZoneInput> {
  const lit = building.zones.filter(
    (_, zone) =>
      lightsOf(building, zone).length > 0 && new LitRoom(building, zone).windows.length > 0,
  );
  if (lit.length > 0) return new Map(lit.map(({ name }) => [name, { points: new Map() }]));
  const fault = 'no zone has both lights and a window to the outdoors.';
  throw new InputError(`${fault} Add them, or name the zones to study.`, { path: ZONES });
}

/** Refuses a limit on glare that nothing can act on. */
function checkBlinds(limit: number | undefined, rooms: readonly LitRoom[], path: DataPath): void {
  const yields = (window: Window): unknown => deploymentOf(window)?.againstGlare;
  if (limit === undefined || rooms.some(({ windows }) => windows.some(yields))) return;
  throw new InputError('no window has a blind to draw. Add one, or remove this.', {
    path: [...path, 'maximumGlare'],
  });
}

export function planZones(building: Building, parameters: DaylightParameters): DaylitZone[] {
  const indices = new Map(building.zones.map(({ name }, i) => [name, i]));
  const rotation = building.site.rotation * DEGREE;
  const chosen = parameters.zones.size > 0 ? parameters.zones : everyLitZone(building);
  const zones = mapNamed(chosen, ZONES, (given, path, name): DaylitZone => {
    const index = lookUp(indices, 'zone', name, path);
    const room = new LitRoom(building, index);
    if (room.windows.length === 0) {
      const fault = `zone "${name}" has no window to the outdoors.`;
      throw new InputError(`${fault} Add one, or leave the zone out.`, { path });
    }
    checkBlinds(given.maximumGlare, [room], path);
    const setPoint = given.setPoint ?? parameters.setPoint;
    return {
      name,
      room,
      lights: lightsOf(building, index),
      points: pointsOf(given, setPoint, [...path, 'points'], { zone: name, room, rotation }),
      control: given.control ?? parameters.control,
      maximumGlare: given.maximumGlare ?? parameters.maximumGlare ?? Infinity,
    };
  });
  checkBlinds(
    parameters.maximumGlare,
    zones.map(({ room }) => room),
    ['parameters'],
  );
  return zones;
}

/** Warnings of points that lie beyond the reach of the method. */
export function tooDeep({ room, points }: DaylitZone): string[] {
  const limit = DEEPEST * (room.top - room.bottom);
  const fault = `is more than ${DEEPEST} ceiling heights from every window`;
  return points
    .filter(({ position }) =>
      room.windows.every((it) => -heightAbove(it.polygon, position) > limit),
    )
    .map(({ name }) => `Reference point "${name}" ${fault}, where daylight is overestimated.`);
}
