/** Turns EnergyPlus's ways of placing a surface into vertices in the building's axes. */
import { DEGREE } from '../../../physics/geometry/angles.ts';
import { add, scale, turnClockwise, type Vector } from '../../../physics/geometry/vector.ts';
import type { InputObject } from '../file/input-object.ts';
import type { IdfModel } from '../file/model.ts';

const AXES = ['x', 'y', 'z'] as const;
/** Further from the origin than any place on Earth, m. */
const FARTHEST = 1e8;

/** How many vertices, counter-clockwise, lie from each corner to the lower left one. */
const CORNERS = {
  LowerLeftCorner: 0,
  UpperLeftCorner: 1,
  UpperRightCorner: 2,
  LowerRightCorner: 3,
};
const ARE_CLOCKWISE = { Counterclockwise: false, CCW: false, Clockwise: true, CW: true };
const ARE_RELATIVE = {
  Relative: true,
  RelativeCoordinateSystem: true,
  Local: true,
  World: false,
  WorldCoordinateSystem: false,
  WCS: false,
  Absolute: false,
};

/** What a surface turns and moves with: a Zone, the building, or nothing. */
export type Anchor = InputObject | 'building' | 'site';

/** A place and directions on a surface, as seen from outside. */
export interface Corner {
  readonly origin: Vector;
  readonly right: Vector;
  readonly up: Vector;
}

interface Outline {
  /** Counter-clockwise from outside, from the lower left corner on. */
  readonly vertices: readonly Vector[];
  /** Of a rectangle. On a level one, its azimuth says which way is right. */
  readonly corner?: Corner;
}

/** Of a reference point that gives none, m. */
const DESK_HEIGHT = 0.8;

function pointIn(object: InputObject, field: (axis: string) => string, fallback?: number): Vector {
  const [x, y, z] = AXES.map((axis) => {
    const value = object.number(field(axis), fallback);
    return Math.abs(value) < FARTHEST ? value : object.refuse(field(axis), 'a distance in metres');
  });
  return [x, y, z];
}

function givenVertices(object: InputObject): Vector[] {
  const vertices =
    object.type === 'FenestrationSurface:Detailed'
      ? [1, 2, 3, 4]
          .filter((number) => number < 4 || object.has('vertex_4_x_coordinate'))
          .map((number) => pointIn(object, (axis) => `vertex_${number}_${axis}_coordinate`))
      : object.rows.map((row) => pointIn(row, (axis) => `vertex_${axis}_coordinate`));
  const stated = object.optionalNumber('number_of_vertices') ?? vertices.length;
  if (vertices.length < Math.max(3, stated)) {
    object.fail(`it needs ${Math.max(3, stated)} vertices, and has ${vertices.length}.`);
  }
  if (vertices.length > stated) object.warn('it has more vertices than it says. All are used.');
  return vertices;
}

export function pointFrom({ origin, right, up }: Corner, across: number, above: number): Vector {
  return add(origin, add(scale(right, across), scale(up, above)));
}

export function rectangleFrom(corner: Corner, width: number, height: number): Vector[] {
  const offsets = [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
  return offsets.map(([across, above]) => pointFrom(corner, across, above));
}

/** To a tenth of a millimetre, and without negative zeros. */
export function writeVertices(vertices: readonly Vector[]): number[][] {
  return vertices.map((vertex) => vertex.map((value) => Math.round(value * 1e4) / 1e4 + 0));
}

export class Coordinates {
  /** Degrees from true north, clockwise, to the building's y axis. */
  readonly rotation: number;
  private readonly rules: InputObject;
  private readonly northAxis: number;
  private readonly areRelative: boolean;

  constructor(model: IdfModel) {
    this.rules = model.one('GlobalGeometryRules');
    if (model.all('GlobalGeometryRules').length === 0) {
      const assumed = 'relative to their zone, and counter-clockwise from the upper left corner';
      model.remarks.warn(`The file has no GlobalGeometryRules. Vertices are taken as ${assumed}.`);
    }
    this.areRelative = this.rules.choice('coordinate_system', ARE_RELATIVE, 'Relative');
    const building = model.one('Building');
    this.northAxis = building.number('north_axis', 0);
    if (!this.areRelative && this.northAxis !== 0) {
      building.warn('as in EnergyPlus, the north axis does not turn world coordinates.');
    }
    const extra = model.one('Compliance:Building').number('building_rotation_for_appendix_g', 0);
    this.rotation = (extra + (this.areRelative ? this.northAxis : 0)) % 360;
  }

  /** Of an object that has vertices, or else an azimuth, a tilt and a size. */
  outlineOf(object: InputObject, anchor: Anchor): Outline {
    if (object.type.endsWith(':Detailed')) return { vertices: this.polygon(object, anchor) };
    const corner = this.corner(object, anchor);
    const height = object.positive(object.has('width') ? 'width' : 'height');
    return { corner, vertices: rectangleFrom(corner, object.positive('length'), height) };
  }

  /** A reference point for daylight in a zone. `field` names that of each axis. */
  referencePoint(object: InputObject, field: (axis: string) => string, zone: InputObject): Vector {
    const system = 'daylighting_reference_point_coordinate_system';
    const isRelative = this.rules.choice(system, ARE_RELATIVE, 'Relative');
    const [x, y] = pointIn(object, field, 0);
    return this.place([x, y, object.number(field('z'), DESK_HEIGHT)], zone, isRelative);
  }

  /** Degrees from the building's y axis, of a direction that is given from a zone's. */
  bearingIn(zone: InputObject, degrees: number): number {
    return (degrees + this.turnOf(zone, true) / DEGREE) % 360;
  }

  private polygon(object: InputObject, anchor: Anchor): Vector[] {
    const [first, ...rest] = givenVertices(object).map((it) =>
      this.place(it, anchor, this.areRelative),
    );
    const areClockwise = this.rules.choice('vertex_entry_direction', ARE_CLOCKWISE, 'CCW');
    const vertices = [first, ...(areClockwise ? rest.toReversed() : rest)];
    const start = this.rules.choice('starting_vertex_position', CORNERS, 'UpperLeftCorner');
    return [...vertices.slice(start), ...vertices.slice(0, start)];
  }

  private corner(object: InputObject, anchor: Anchor): Corner {
    const usualTilt = /^Floor/.test(object.type) ? 180 : /^(Roof|Ceil)/.test(object.type) ? 0 : 90;
    const tilt = object.number('tilt_angle', usualTilt) * DEGREE;
    const azimuth =
      object.number('azimuth_angle', 0) * DEGREE + this.turnOf(anchor, this.areRelative);
    const isRelative = this.rules.choice(
      'rectangular_surface_coordinate_system',
      ARE_RELATIVE,
      'Relative',
    );
    const start = pointIn(object, (axis) => `starting_${axis}_coordinate`, 0);
    return {
      origin: this.place(start, anchor, isRelative),
      right: turnClockwise([-1, 0, 0], azimuth),
      up: turnClockwise([0, -Math.cos(tilt), Math.sin(tilt)], azimuth),
    };
  }

  /** Radians, clockwise, from the building's axes to those in which the file gives a direction. */
  private turnOf(anchor: Anchor, isRelative: boolean): number {
    if (anchor === 'site') return -this.rotation * DEGREE;
    const inZone = isRelative && anchor !== 'building';
    const zoneTurn = inZone ? anchor.number('direction_of_relative_north', 0) : 0;
    return (zoneTurn + this.northAxis * (Number(isRelative) - Number(this.areRelative))) * DEGREE;
  }

  private place(point: Vector, anchor: Anchor, isRelative: boolean): Vector {
    const turned = turnClockwise(point, this.turnOf(anchor, isRelative));
    if (!isRelative || typeof anchor === 'string') return turned;
    const origin = pointIn(anchor, (axis) => `${axis}_origin`, 0);
    return add(turned, turnClockwise(origin, this.turnOf('building', true)));
  }
}
