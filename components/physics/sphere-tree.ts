import { add, norm, scale, subtract, type Vector } from './vector.ts';

export interface Sphere {
  readonly centre: Vector;
  readonly radius: number;
}

function boundsOf(points: readonly Vector[]): [Vector, Vector] {
  const extreme = (pick: (a: number, b: number) => number): Vector =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  return [extreme(Math.min), extreme(Math.max)];
}

export function sphereAround(points: readonly Vector[]): Sphere {
  const [low, high] = boundsOf(points);
  return { centre: scale(add(low, high), 0.5), radius: norm(subtract(high, low)) / 2 };
}

/** Nested bounding spheres, which find the few of many shapes that lie along a ray. */
export class SphereTree<Shape extends { readonly corners: readonly Vector[] }> {
  private readonly sphere: Sphere;
  private readonly top: number;
  private readonly branches: readonly SphereTree<Shape>[] = [];
  /** The first branch lies lower along this axis. */
  private readonly axis: number = 0;
  private readonly leaf: Shape | undefined;

  /** There must be at least one shape. */
  constructor(shapes: readonly Shape[]) {
    const points = shapes.flatMap((shape) => shape.corners);
    const [low, high] = boundsOf(points);
    this.sphere = sphereAround([low, high]);
    this.top = high[2];
    if (shapes.length === 1) {
      this.leaf = shapes[0];
      return;
    }
    const size = subtract(high, low);
    const axis = size.indexOf(Math.max(...size));
    const sorted = shapes.toSorted((a, b) => a.corners[0][axis] - b.corners[0][axis]);
    const half = sorted.length >> 1;
    this.axis = axis;
    this.branches = [new SphereTree(sorted.slice(0, half)), new SphereTree(sorted.slice(half))];
  }

  /**
   * Visits each shape that a sphere may meet as it travels along a rising unit vector, the nearer ones
   * mostly first, until `visit` returns true. Returns whether it did.
   */
  sweep(start: Sphere, direction: Vector, visit: (shape: Shape) => boolean): boolean {
    const { centre, radius } = this.sphere;
    const x = centre[0] - start.centre[0];
    const y = centre[1] - start.centre[1];
    const z = centre[2] - start.centre[2];
    const ahead = Math.max(0, x * direction[0] + y * direction[1] + z * direction[2]);
    const reach = radius + start.radius;
    if (x * x + y * y + z * z - ahead * ahead > reach * reach) return false;
    // A sphere fits a wide, low site badly, and most rays pass above it.
    const rise = Math.max(0, ahead - reach) * direction[2];
    if (start.centre[2] - start.radius + rise > this.top) return false;
    if (this.leaf) return visit(this.leaf);
    const near = direction[this.axis] < 0 ? 1 : 0;
    return (
      this.branches[near].sweep(start, direction, visit) ||
      this.branches[1 - near].sweep(start, direction, visit)
    );
  }
}
