/** The short form of a zone: a box. Where two boxes touch, they share one surface. */
import { InputError, suggest } from '../../../../src/component/index.ts';
import { reversed } from '../../../physics/geometry/geometry.ts';
import { add } from '../../../physics/geometry/vector.ts';
import {
  areApart,
  faceOf,
  intersection,
  outlineOf,
  touchingAxes,
  blocksWithout,
  type Block,
  type Direction,
} from './blocks.ts';
import { exposedDetails, settingsOf, type BoxInput, type Settings } from './box-settings.ts';
import type { Construction } from '../materials/constructions.ts';
import { lookUp } from '../../names.ts';
import { liesWithin } from './outlines.ts';
import { OUTDOORS } from '../../ports/ports.ts';
import {
  OUTER_BOUNDARIES,
  place,
  usualBoundary,
  type SurfaceDraft,
  type Located,
  type Opening,
  type PlacedOpening,
} from './surfaces.ts';

/** In pairs along x, y and z, the negative side first. */
const SIDES = ['west', 'east', 'south', 'north', 'floor', 'roof'] as const;

export type Box = Located<BoxInput> & { readonly zone: string };

/** A surface in the making, which gathers openings. */
type Piece = Omit<SurfaceDraft, 'details'> & {
  readonly openings: PlacedOpening[];
  details: SurfaceDraft['details'];
};

interface Face extends Direction {
  readonly box: Box;
  readonly side: (typeof SIDES)[number];
  readonly rectangle: Block;
  readonly own: Settings;
  /** From `walls`; empty for a floor or roof. */
  readonly inherited: Settings;
  /** The parts that no other box touches. */
  exposed: Block[];
  readonly shared: Piece[];
}

function facesOf(box: Box, block: Block): Face[] {
  return SIDES.map((side, i) => {
    const direction = { axis: Math.floor(i / 2), isPositive: i % 2 === 1 };
    const rectangle = faceOf(block, direction);
    const walls = direction.axis < 2 ? box.value.walls : undefined;
    return {
      box,
      side,
      ...direction,
      rectangle,
      own: settingsOf(box.value[side], [...box.path, side]),
      inherited: settingsOf(walls, [...box.path, 'walls']),
      exposed: [rectangle],
      shared: [],
    };
  });
}

function required(construction: Located<string> | undefined, face: Face): Located<string> {
  if (construction) return construction;
  const key = face.axis < 2 ? `walls or ${face.side}` : face.side;
  throw new InputError(`the ${face.side} side has no construction. Name one under ${key}.`, {
    path: face.box.path,
  });
}

function partitionOf({ box, axis }: Face): Located<string> | undefined {
  const { partitions } = box.value;
  if (axis === 2 || partitions === undefined) return undefined;
  return { value: partitions, path: [...box.path, 'partitions'] };
}

/** The side that says the most about a shared surface owns it. */
function claim(face: Face, other: Face): number {
  const { boundary, construction } = face.own;
  if (construction && boundary?.value === other.box.zone) return 4;
  if (construction) return face.side === 'floor' ? 3 : 2;
  return partitionOf(face) ? 1 : 0;
}

function hasOuterBoundary({ own }: Face): boolean {
  return OUTER_BOUNDARIES.some((name) => name === own.boundary?.value);
}

function share(first: Face, second: Face): void {
  if (hasOuterBoundary(first) || hasOuterBoundary(second)) return;
  const [owner, other] =
    claim(second, first) > claim(first, second) ? [second, first] : [first, second];
  const { own, inherited, box } = owner;
  const construction = required(
    own.construction ?? partitionOf(owner) ?? inherited.construction,
    owner,
  );
  if (claim(other, owner) === 4 && other.own.construction?.value !== construction.value) {
    throw new InputError(
      `zone "${box.zone}" already gives this surface "${construction.value}". Remove one.`,
      { path: other.own.construction?.path },
    );
  }
  const contact = intersection(owner.rectangle, other.rectangle);
  const piece: Piece = {
    zone: box.zone,
    name: `${owner.side}-${other.box.zone}`,
    path: own.path,
    polygon: outlineOf(contact, owner),
    construction,
    boundary: { value: other.box.zone, path: own.path },
    details: { value: {}, path: own.path },
    openings: [],
  };
  for (const face of [owner, other]) {
    face.shared.push(piece);
    face.exposed = face.exposed.flatMap((rectangle) => blocksWithout(rectangle, contact));
  }
}

function joinTouching(boxes: readonly Box[], blocks: readonly Block[], faces: Face[][]): void {
  for (let later = 1; later < boxes.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      if (areApart(blocks[earlier], blocks[later])) continue;
      const axes = touchingAxes(blocks[earlier], blocks[later]);
      if (axes.length === 0) {
        throw new InputError(`the box overlaps zone "${boxes[earlier].zone}". Change its origin.`, {
          path: boxes[later].path,
        });
      }
      if (axes.length > 1) continue;
      const [axis] = axes;
      const ahead = blocks[later].low[axis] > blocks[earlier].low[axis] ? 1 : 0;
      share(faces[earlier][2 * axis + ahead], faces[later][2 * axis + 1 - ahead]);
    }
  }
}

/** Refuses a side whose boundary none of its parts would have. */
function checkBoundary({ own, box, exposed, shared }: Face, namesBox: boolean): void {
  if (!own.boundary || (!namesBox && exposed.length > 0)) return;
  const { value, path } = own.boundary;
  const touched = shared.map((it) => (it.zone === box.zone ? it.boundary?.value : it.zone) ?? '');
  if (touched.includes(value)) return;
  const remedy = namesBox ? "Check both boxes' origin and size." : suggest(value, touched);
  throw new InputError(`this side shares nothing with zone "${value}". ${remedy}`, { path });
}

/** A side's details describe the surface to the zone that it names, or all if none is exposed. */
function detailShared({ own, box, exposed, shared }: Face): void {
  if (!own.details) return;
  for (const piece of shared) {
    const isOurs = piece.zone === box.zone;
    const beyond = isOurs ? piece.boundary?.value : piece.zone;
    if (exposed.length > 0 && own.boundary?.value !== beyond) continue;
    if (!isOurs) {
      const remedy = `Describe it there, or give this side a construction and boundary: ${beyond}.`;
      throw new InputError(`the shared surface belongs to zone "${beyond}". ${remedy}`, {
        path: own.path,
      });
    }
    piece.details = own.details;
  }
}

/** The surfaces of the parts that no box touches. `boxZones` are the zones that are boxes. */
function exposedPieces(face: Face, boxZones: ReadonlySet<string>): Piece[] {
  const { own, inherited, box, side } = face;
  const namesBox = own.boundary !== undefined && boxZones.has(own.boundary.value);
  checkBoundary(face, namesBox);
  // A side that names another box describes the shared part, and the rest is an ordinary wall.
  const construction = namesBox
    ? (inherited.construction ?? own.construction)
    : (own.construction ?? inherited.construction);
  return face.exposed.map((rectangle, i) => ({
    zone: box.zone,
    name: face.exposed.length > 1 ? `${side}-${i + 1}` : side,
    path: own.path,
    polygon: outlineOf(rectangle, face),
    construction: required(construction, face),
    boundary: (namesBox ? undefined : own.boundary) ?? inherited.boundary,
    sun: own.sun ?? inherited.sun,
    wind: own.wind ?? inherited.wind,
    details: exposedDetails(namesBox ? { path: own.path, openings: [] } : own, inherited),
    openings: [],
  }));
}

function cutOpening(opening: Opening, face: Face, exposed: readonly Piece[]): void {
  if (opening.given.ratio !== undefined) {
    const hosts = exposed.length > 0 ? exposed : face.shared;
    for (const host of hosts) host.openings.push(place(opening, host.polygon));
    return;
  }
  const placed = place(opening, outlineOf(face.rectangle, face));
  const host = [...exposed, ...face.shared].find((it) => liesWithin(placed.polygon, it.polygon));
  if (!host) {
    const where = `${face.shared.length > 0 ? 'one part of ' : ''}the ${face.side} side`;
    throw new InputError(
      `the ${opening.kind} is not within ${where}. Move it or make it smaller.`,
      {
        path: opening.path,
      },
    );
  }
  const isOurs = host.zone === face.box.zone;
  host.openings.push(isOurs ? placed : { ...placed, polygon: reversed(placed.polygon) });
}

function draftFace(face: Face, boxZones: ReadonlySet<string>): SurfaceDraft[] {
  const exposed = exposedPieces(face, boxZones);
  detailShared(face);
  const isOutdoors = exposed.some((it) => (it.boundary?.value ?? usualBoundary(it)) === OUTDOORS);
  const inherits = isOutdoors && face.own.openings.length === 0;
  for (const opening of (inherits ? face.inherited : face.own).openings) {
    cutOpening(opening, face, exposed);
  }
  return [...exposed, ...face.shared.filter(({ zone }) => zone === face.box.zone)];
}

/** A misspelt construction is refused even where the side that names it is all shared. */
function checkConstructions(face: Face, constructions: ReadonlyMap<string, Construction>): void {
  for (const name of [face.own.construction, face.inherited.construction, partitionOf(face)]) {
    if (name) lookUp(constructions, 'construction', name.value, name.path);
  }
}

export function draftBoxes(
  boxes: readonly Box[],
  constructions: ReadonlyMap<string, Construction>,
): SurfaceDraft[] {
  const blocks = boxes.map(({ value }) => ({
    low: value.origin,
    high: add(value.origin, value.size),
  }));
  const faces = boxes.map((box, i) => facesOf(box, blocks[i]));
  for (const face of faces.flat()) checkConstructions(face, constructions);
  joinTouching(boxes, blocks, faces);
  const boxZones = new Set(boxes.map(({ zone }) => zone));
  return faces.flat().flatMap((face) => draftFace(face, boxZones));
}
