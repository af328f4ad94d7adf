import type { Finish } from '../building/description/materials/constructions.ts';
import type { Surface } from '../building/description/fabric/surfaces.ts';
import { scale, type Vector } from '../physics/geometry/vector.ts';
import { insideFace, outsideFace } from './faces.ts';
import { openingsByHost, type Wall } from './walls.ts';

/** A surface as one of its zones sees it. */
interface Side {
  readonly host: Surface;
  /** Its own face, unless openings fill it. */
  readonly face?: number;
  /** The faces of its windows and doors. */
  readonly openings: readonly number[];
}

/** Which faces look where, as the lists and flat arrays that the hot loops run over. */
export class FaceLayout {
  readonly walls: readonly Wall[];
  readonly zoneCount: number;
  /** The zone that each face looks into, or `zoneCount` if none. */
  readonly zoneOf: Int32Array;
  /** Of each face, m². */
  readonly areaOf: Float64Array;
  /** Zone z has the faces of `roomFaces` from `firstRoomFace[z]` up to `firstRoomFace[z + 1]`. */
  readonly roomFaces: Int32Array;
  readonly firstRoomFace: Int32Array;
  /** Both faces of each wall between two zones. */
  readonly sharedFaces: Int32Array;
  readonly outdoorFaces: Int32Array;
  /** Those whose temperature is prescribed: on the ground, or by an `otherSide`. */
  readonly groundFaces: Int32Array;
  readonly isGround: Uint8Array;
  /** The outside faces of adiabatic walls, which are as warm as their inside faces. */
  readonly mirroredFaces: Int32Array;
  /** The outside faces of walls between zones of different multipliers. */
  readonly unevenFaces: Int32Array;

  constructor(walls: readonly Wall[], zoneCount: number) {
    const outsidesOf = (isMeant: (wall: Wall) => boolean): Int32Array =>
      Int32Array.from(walls.filter(isMeant), (wall) => outsideFace(wall.index));
    this.walls = walls;
    this.zoneCount = zoneCount;
    this.zoneOf = new Int32Array(2 * walls.length);
    for (const { index, boundary, zone, otherZone } of walls) {
      this.zoneOf[outsideFace(index)] = boundary === 'zone' ? otherZone : zoneCount;
      this.zoneOf[insideFace(index)] = zone;
    }
    this.areaOf = Float64Array.from(walls.flatMap((wall) => [wall.outsideArea, wall.area]));

    const byZone = Array.from({ length: zoneCount }, (): number[] => []);
    this.zoneOf.forEach((zone, face) => byZone[zone]?.push(face));
    this.roomFaces = Int32Array.from(byZone.flat());
    this.firstRoomFace = new Int32Array(zoneCount + 1);
    byZone.forEach((list, z) => (this.firstRoomFace[z + 1] = this.firstRoomFace[z] + list.length));

    this.sharedFaces = this.roomFaces.filter((face) => this.wallOf(face).boundary === 'zone');
    this.outdoorFaces = outsidesOf((wall) => wall.boundary === 'outdoors');
    this.groundFaces = outsidesOf((wall) => wall.backing !== undefined);
    this.mirroredFaces = outsidesOf((wall) => wall.boundary === 'adiabatic');
    this.unevenFaces = outsidesOf((wall) => wall.outsideArea !== wall.area);
    this.isGround = new Uint8Array(this.zoneOf.length);
    for (const face of this.groundFaces) this.isGround[face] = 1;
  }

  wallOf(face: number): Wall {
    return this.walls[face >> 1];
  }

  finishOf(face: number): Finish {
    const wall = this.wallOf(face);
    return face === insideFace(wall.index) ? wall.inside : wall.outside;
  }

  /** The convection coefficient that the building gives a face, if it does. */
  fixedConvectionOf(face: number): number | undefined {
    const { convection, index } = this.wallOf(face);
    return face === insideFace(index) ? convection?.inside : convection?.outside;
  }

  /** The model of convection that the building gives a face, if it does. */
  convectionModelOf(face: number): string | undefined {
    const { convection, index } = this.wallOf(face);
    return face === insideFace(index) ? convection?.insideModel : convection?.outsideModel;
  }

  /** The unit vector that points away from a face. */
  normalOf(face: number): Vector {
    const { normal, index } = this.wallOf(face);
    return face === insideFace(index) ? scale(normal, -1) : normal;
  }

  /** The upward part of a face's normal: 1 on top of a floor, and −1 under a ceiling. */
  upOf(face: number): number {
    const wall = this.wallOf(face);
    const up = Math.max(-1, Math.min(1, wall.normal[2]));
    return face === insideFace(wall.index) ? -up : up;
  }

  facesIn(zone: number): number[] {
    return [...this.roomFaces.subarray(this.firstRoomFace[zone], this.firstRoomFace[zone + 1])];
  }

  sidesOf(zone: number): Side[] {
    const walls = this.facesIn(zone).map((face) => this.wallOf(face));
    const openings = openingsByHost(walls);
    const faceOf = (wall: Wall): number =>
      (wall.zone === zone ? insideFace : outsideFace)(wall.index);
    const solid = new Map(
      walls.filter((it) => it.kind === 'surface').map((it) => [it.host!, faceOf(it)]),
    );
    return [...new Set([...solid.keys(), ...openings.keys()])].map((host) => ({
      host,
      face: solid.get(host),
      openings: openings.get(host)?.map(faceOf) ?? [],
    }));
  }

  /** Shares out each zone among its faces by weight. All are zero where the weights are. */
  sharesBy(weightOf: (face: number) => number): Float64Array {
    const shares = new Float64Array(this.zoneOf.length);
    for (let zone = 0; zone < this.zoneCount; zone++) {
      const faces = this.facesIn(zone);
      const total = faces.reduce((sum, face) => sum + weightOf(face), 0);
      for (const face of faces) shares[face] = total > 0 ? weightOf(face) / total : 0;
    }
    return shares;
  }
}
