import { add, dot, norm, scale, subtract, type Vector } from './vector.ts';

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
  private readonly branches: readonly SphereTree<Shape>[] = [];
  private readonly leaf: Shape | undefined;

  /** There must be at least one shape. */
  constructor(shapes: readonly Shape[]) {
    const points = shapes.flatMap((shape) => shape.corners);
    this.sphere = sphereAround(points);
    if (shapes.length === 1) {
      this.leaf = shapes[0];
      return;
    }
    const [low, high] = boundsOf(points);
    const size = subtract(high, low);
    const axis = size.indexOf(Math.max(...size));
    const sorted = shapes.toSorted((a, b) => a.corners[0][axis] - b.corners[0][axis]);
    const half = sorted.length >> 1;
    this.branches = [new SphereTree(sorted.slice(0, half)), new SphereTree(sorted.slice(half))];
  }

  /** Adds to `found` each shape that a sphere may meet as it travels along a unit vector. */
  along(start: Sphere, direction: Vector, found: Shape[] = []): Shape[] {
    const offset = subtract(this.sphere.centre, start.centre);
    const ahead = Math.max(0, dot(offset, direction));
    const reach = this.sphere.radius + start.radius;
    if (dot(offset, offset) - ahead * ahead > reach * reach) return found;
    if (this.leaf) found.push(this.leaf);
    for (const branch of this.branches) branch.along(start, direction, found);
    return found;
  }
}
