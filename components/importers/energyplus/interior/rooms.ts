/** The sizes of zones and spaces, and the names by which loads are put into them. */
import { groupBy, sumOver } from '../../../../src/component/index.ts';
import { contains, LENGTH_TOLERANCE, type Polygon } from '../../../physics/geometry/geometry.ts';
import {
  areaOf,
  facesByZone,
  levelOf,
  OTHER,
  SPACE,
  spanOf,
  ZONE,
  zoneOf,
  type IdfFace,
} from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';

const ZONE_LIST: ObjectKind = { noun: 'zone list', types: ['ZoneList'] };
/** Where names coincide, a zone comes before a space, and both come before a list. */
const PLACES = [ZONE, SPACE, ZONE_LIST, { noun: 'space list', types: ['SpaceList'] }];

/** Floors and ceilings cover each other if their projections agree within this share. */
const COVER_TOLERANCE = 0.01;

/** A zone, or a space within one. Its sizes are those of one copy. */
export interface IdfRoom {
  readonly object: InputObject;
  readonly zone: InputObject;
  readonly faces: readonly IdfFace[];
  readonly floorArea: number;
  readonly volume: number;
}

/** The floors that have no other below them, unlike the upper storey of a zone of two. */
function lowestFloors(floors: readonly IdfFace[]): IdfFace[] {
  const liesOver = ({ centroid }: Polygon, other: Polygon): boolean =>
    centroid[2] > other.centroid[2] + LENGTH_TOLERANCE && contains(other, centroid);
  return floors.filter(({ polygon }) => !floors.some((other) => liesOver(polygon, other.polygon)));
}

/**
 * The space between floors and ceilings, so walls may be missing. Where those do not cover each
 * other, it is the footprint times the mean height.
 */
function volumeWithin(faces: readonly IdfFace[], floorArea: number): number {
  const [roofs, floors] = ['roof', 'floor'].map((role) => faces.filter((it) => it.role === role));
  const projected = ({ polygon }: IdfFace): number => polygon.area * polygon.normal[2];
  const base = levelOf(floors);
  if (Math.abs(sumOver(faces, projected)) < COVER_TOLERANCE * areaOf(floors)) {
    return sumOver(faces, (face) => projected(face) * (face.polygon.centroid[2] - base));
  }
  const lowest = lowestFloors(floors);
  const height = levelOf(roofs) - levelOf(lowest);
  return (areaOf(lowest) || floorArea || areaOf(roofs)) * (height > 0 ? height : spanOf(faces));
}

/** EnergyPlus calculates a size that is blank or not above 0. */
function givenSize(object: InputObject, field: string): number | undefined {
  const size = object.optionalNumber(field) ?? 0;
  return size > 0 ? size : undefined;
}

function measure(object: InputObject, zone: InputObject, faces: readonly IdfFace[]): IdfRoom {
  const drawnArea = areaOf(faces.filter(({ role }) => role === 'floor'));
  const floorArea = givenSize(object, 'floor_area') ?? drawnArea;
  const height = givenSize(object, 'ceiling_height') ?? 0;
  const volume =
    givenSize(object, 'volume') ?? (height * floorArea || volumeWithin(faces, floorArea));
  return { object, zone, faces, floorArea, volume };
}

export class Rooms {
  readonly zones: readonly IdfRoom[];
  private readonly model: IdfModel;
  private readonly byObject: ReadonlyMap<InputObject, IdfRoom>;

  constructor(model: IdfModel, faces: readonly IdfFace[]) {
    const byZone = facesByZone(faces);
    const bySpace = groupBy(faces, ({ object }) =>
      object.has('space_name') ? model.follow(object, 'space_name', SPACE) : undefined,
    );
    this.model = model;
    this.zones = model.allNamed(ZONE).map((zone) => measure(zone, zone, byZone.get(zone) ?? []));
    const spacesOf = groupBy(model.allNamed(SPACE), (space) => zoneOf(space, model));
    const spaces = this.zones.flatMap((whole) =>
      (spacesOf.get(whole.zone) ?? []).map((space, _, { length }) => {
        if (length === 1 && !bySpace.has(space)) return { ...whole, object: space };
        const behind = whole.faces.filter(
          (it) => it.condition === 'Space' && it.object.is(OTHER, space.name),
        );
        return measure(space, whole.zone, [...(bySpace.get(space) ?? []), ...behind]);
      }),
    );
    this.byObject = new Map([...this.zones, ...spaces].map((room) => [room.object, room]));
  }

  whole(zone: InputObject): IdfRoom {
    return this.byObject.get(zone)!;
  }

  /** The zones or spaces that a field names, one by one or by a list. */
  named(from: InputObject, field = 'zone_name'): IdfRoom[] {
    const name = from.required(field);
    const place =
      PLACES.map((kind) => this.model.find(name, kind)).find(Boolean) ??
      this.model.follow(from, field, { noun: 'zone', types: PLACES.flatMap(({ types }) => types) });
    if (!place.type.endsWith('List')) return [this.byObject.get(place)!];
    const [member, kind] = place.type === 'ZoneList' ? ['zone_name', ZONE] : ['space_name', SPACE];
    return place.rows
      .filter((row) => row.has(member))
      .map((row) => this.byObject.get(this.model.follow(row, member, kind))!);
  }

  /** How many like rooms each zone stands for, by itself and through its groups. */
  multipliers(): Map<InputObject, number> {
    const counts = new Map(this.zones.map(({ zone }) => [zone, zone.positive('multiplier', 1)]));
    for (const group of this.model.all('ZoneGroup')) {
      for (const { zone } of this.named(group, 'zone_list_name')) {
        counts.set(zone, counts.get(zone)! * group.positive('zone_list_multiplier', 1));
      }
    }
    return counts;
  }
}
