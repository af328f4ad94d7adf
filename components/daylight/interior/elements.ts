/** A window in pieces that are small as seen from a point (Winkelmann 1983). */
import {
  extentOf,
  flatten,
  frameOf,
  fromPlane,
  heightAbove,
  LENGTH_TOLERANCE,
  toPlane,
  type Polygon,
} from '../../physics/geometry/geometry.ts';
import {
  convexPieces,
  signedArea,
  within,
  type Outline,
  type PlanePoint,
} from '../../physics/geometry/outlines-in-plane.ts';
import { norm, scale, subtract, type Vector } from '../../physics/geometry/vector.ts';

/** An element is at most this part of its distance wide, which puts dω within 2 %. */
const FINENESS = 1 / 4;
const FEWEST = 8;
const MOST = 40;

export interface WindowElement {
  readonly centre: Vector;
  /** The unit vector from the point, and the cosine of its angle to the window's normal. */
  readonly direction: Vector;
  readonly cosine: number;
  /** dω = dA·cos B/D², sr */
  readonly solidAngle: number;
}

interface Cell {
  readonly left: number;
  readonly low: number;
  readonly width: number;
  readonly height: number;
}

/** The number of elements along one side of a window, for a point at a distance from its plane. */
export function divisionsOf(side: number, distance: number): number {
  return Math.min(MOST, Math.max(FEWEST, Math.floor(side / (FINENESS * distance))));
}

function divide({ left, low, width, height }: Cell, columns: number, rows: number): Cell[] {
  return Array.from({ length: columns * rows }, (_, i) => ({
    left: left + ((i % columns) * width) / columns,
    low: low + (Math.floor(i / columns) * height) / rows,
    width: width / columns,
    height: height / rows,
  }));
}

/** Halves the cells that are still too large, as those of a long window beside the point are. */
function refine(cell: Cell, foot: PlanePoint, distance: number): Cell[] {
  const { left, low, width, height } = cell;
  const range = Math.hypot(left + width / 2 - foot[0], low + height / 2 - foot[1], distance);
  if (Math.max(width, height) <= FINENESS * range) return [cell];
  const halves = width > height ? divide(cell, 2, 1) : divide(cell, 1, 2);
  return halves.flatMap((half) => refine(half, foot, distance));
}

function outlineOf({ left, low, width, height }: Cell): Outline {
  const [right, high] = [left + width, low + height];
  return [
    [left, low],
    [right, low],
    [right, high],
    [left, high],
  ];
}

function middleOf(outline: Outline): PlanePoint {
  const mean = (axis: number): number =>
    outline.reduce((sum, it) => sum + it[axis], 0) / outline.length;
  return [mean(0), mean(1)];
}

/** None, if the point does not lie behind the glass. */
export function windowElementsOf(glass: Polygon, point: Vector): WindowElement[] {
  const distance = -heightAbove(glass, point);
  if (distance < LENGTH_TOLERANCE) return [];
  const frame = frameOf(glass);
  const [width, height] = extentOf(glass);
  const pieces = convexPieces(flatten(glass, frame));
  const whole = { left: 0, low: 0, width, height };
  return divide(whole, divisionsOf(width, distance), divisionsOf(height, distance))
    .flatMap((cell) => refine(cell, toPlane(frame, point), distance))
    .flatMap((cell) => pieces.map((piece) => within(outlineOf(cell), piece)))
    .filter((outline) => signedArea(outline) > 0)
    .map((outline) => {
      const centre = fromPlane(frame, middleOf(outline));
      const ray = subtract(centre, point);
      const range = norm(ray);
      const cosine = distance / range;
      const solidAngle = (signedArea(outline) * cosine) / range ** 2;
      return { centre, direction: scale(ray, 1 / range), cosine, solidAngle };
    });
}
