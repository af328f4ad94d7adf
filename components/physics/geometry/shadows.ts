/** Exact shadows of polygons on polygons: projection and clipping, after Walton (1983). */
import { boxAround, BoxTree, type BoundingBox } from './box-tree.ts';
import { flatten, heightAbove, LENGTH_TOLERANCE, polygonOf, type Polygon } from './geometry.ts';
import { around, convexPieces, totalArea, type Outline } from './outlines-in-plane.ts';
import { facetsOf, partWhere, project, Screen, type Facet } from './projection.ts';
import { add, dot, scale, type Vector } from './vector.ts';

/** The layer of the casters that pass no light. Each other layer has a transmittance of its own. */
export const OPAQUE = 0;

/** A caster must stand out from a plane by more than drawings are rounded to, m. */
const STANDS_OUT = 0.02;

export interface Caster {
  readonly corners: Facet;
  readonly layer: number;
}

export function castersOf(polygon: Polygon, layer: number): Caster[] {
  return facetsOf(polygon).map((corners) => ({ corners, layer }));
}

/** Everything that casts shadows, from both of its sides. */
export class Obstructions {
  private readonly casters: readonly Caster[];
  private tree: BoxTree<Caster> | undefined;
  private readonly skylines = new Map<string, number>();

  constructor(casters: readonly Caster[]) {
    this.casters = casters;
  }

  /** Whether anything in front of a polygon rises above its foot. */
  overlook(polygon: Polygon): boolean {
    const { normal, centroid, vertices } = polygon;
    // The many surfaces of one facade share the answer.
    const plane = [...normal, dot(normal, centroid)].map((it) => Math.round(it * 1e4)).join();
    const skyline = this.skylines.get(plane) ?? this.highestInFrontOf(polygon);
    this.skylines.set(plane, skyline);
    return vertices.some((vertex) => skyline > vertex[2] + LENGTH_TOLERANCE);
  }

  /** As `BoxTree.sweep`. */
  sweep(start: BoundingBox, direction: Vector, visit: (caster: Caster) => boolean): void {
    this.tree ??= new BoxTree(this.casters);
    this.tree.sweep(start, direction, visit);
  }

  private highestInFrontOf(polygon: Polygon): number {
    let highest = -Infinity;
    for (const { corners } of this.casters) {
      if (corners.every((corner) => heightAbove(polygon, corner) <= STANDS_OUT)) continue;
      for (const corner of corners) highest = Math.max(highest, corner[2]);
    }
    return highest;
  }
}

/** An outdoor face, as shadows see it. */
export interface Outdoors {
  readonly polygon: Polygon;
  /** Openings that are not part of it. */
  readonly holes?: readonly Polygon[];
  /** How far it lies behind `polygon`, at the bottom of a recess of that outline, m. */
  readonly reveal?: number;
}

/** The sides of a recess of this outline. */
function revealSides({ vertices, normal }: Polygon, depth: number): Facet[] {
  const sunk = (point: Vector): Vector => add(point, scale(normal, -depth));
  return vertices.map((a, i) => [a, vertices.at(i - 1)!, sunk(vertices.at(i - 1)!), sunk(a)]);
}

/** Finds the parts of one face that the sun reaches. */
export class Receiver {
  /** In the plane of the face itself. */
  readonly screen: Screen;
  /** m² */
  readonly area: number;
  readonly canBeShaded: boolean;

  private readonly pieces: readonly Outline[];
  private readonly reveal: number;
  private readonly revealSides: readonly Facet[];
  private readonly box: BoundingBox;
  private readonly obstructions: Obstructions | undefined;
  /** How far the wall's plane lies from the origin along its normal, m. */
  private readonly wallLevel: number;

  constructor({ polygon, holes = [], reveal = 0 }: Outdoors, obstructions: Obstructions) {
    const face = polygonOf(polygon.vertices.map((it) => add(it, scale(polygon.normal, -reveal))));
    const screen = new Screen(face);
    const convex = (it: Polygon): Outline[] => convexPieces(flatten(it, screen.frame));
    const pieces = holes.flatMap(convex).reduce(around, convex(face));
    this.screen = screen;
    // What openings fill is shaded as its whole outline is.
    this.pieces = totalArea(pieces) > 1e-6 * face.area ? pieces : convex(face);
    this.area = totalArea(this.pieces);
    this.reveal = reveal;
    this.wallLevel = dot(polygon.normal, polygon.centroid);
    this.revealSides = reveal > 0 ? revealSides(polygon, reveal).map((it) => screen.place(it)) : [];
    this.box = boxAround(face.vertices);
    this.obstructions = obstructions.overlook(polygon) ? obstructions : undefined;
    this.canBeShaded = reveal > 0 || this.obstructions !== undefined;
  }

  /**
   * The sunlit parts, for a unit vector to a sun in front of the face. Element `OPAQUE` is what the
   * opaque casters leave. Any other is what that layer leaves of it, or missing if it casts nothing.
   */
  sunlit(sun: Vector): (readonly Outline[])[] {
    const ray = this.screen.turn(sun);
    const shade = (pieces: readonly Outline[], facet: Facet): readonly Outline[] => {
      const shadow = pieces.length > 0 ? project(facet, ray) : [];
      return shadow.length > 0 ? around(pieces, shadow) : pieces;
    };
    const lit = [this.revealSides.reduce(shade, this.pieces)];
    const translucent: Caster[] = [];
    this.obstructions?.sweep(this.box, sun, (caster) => {
      if (!this.standsBefore(caster)) return false;
      if (caster.layer === OPAQUE) lit[OPAQUE] = shade(lit[OPAQUE], this.partInFront(caster));
      else translucent.push(caster);
      return lit[OPAQUE].length === 0;
    });
    for (const caster of translucent) {
      lit[caster.layer] = shade(lit[caster.layer] ?? lit[OPAQUE], this.partInFront(caster));
    }
    return lit;
  }

  private standsBefore({ corners }: Caster): boolean {
    return corners.some((corner) => dot(corner, this.screen.normal) > this.wallLevel + STANDS_OUT);
  }

  /** In the screen's axes. */
  private partInFront({ corners }: Caster): Facet {
    return partWhere(this.screen.place(corners), (corner) => corner[2] - this.reveal);
  }
}
