/** Where the beam through a window lands in a room (Walton 1983), which may be concave. */
import type { Polygon } from './geometry.ts';
import { around, signedArea, within, type Outline } from './outlines-in-plane.ts';
import { facetsOf, partWhere, project, type Facet, type Screen } from './projection.ts';
import { dot, type Vector } from './vector.ts';

/** A side of a room. Its normal, and those of its openings, point out of the room. */
export interface RoomSide {
  readonly polygon: Polygon;
  readonly openings: readonly Polygon[];
}

/** A convex part of a side, in the axes of a window. */
interface Target {
  /** The place of its side among the results. Those of its openings follow. */
  readonly slot: number;
  readonly facet: Facet;
  readonly normal: Vector;
  readonly openings: readonly (readonly Facet[])[];
}

interface Hit {
  readonly target: Target;
  readonly outline: Outline;
}

/** From the window to the middle of a patch, m. */
function distanceTo({ target: { facet, normal }, outline: patch }: Hit, ray: Vector): number {
  const middle = (axis: number): number =>
    patch.reduce((sum, it) => sum + it[axis], 0) / patch.length;
  return (dot([middle(0), middle(1), 0], normal) - dot(facet[0], normal)) / dot(ray, normal);
}

/** What is left of each hit behind those that are nearer. */
function nearestOf(hits: readonly Hit[], ray: Vector): Hit[] {
  const sorted = hits.toSorted((a, b) => distanceTo(a, ray) - distanceTo(b, ray));
  return sorted.flatMap(({ target, outline }, i) => {
    const nearer = sorted.slice(0, i).map((hit) => hit.outline);
    return nearer.reduce(around, [outline]).map((rest) => ({ target, outline: rest }));
  });
}

/** A room as seen from one of its windows. */
export class RoomView {
  /** One for each side and for each opening, in their order. */
  readonly slotCount: number;
  private readonly screen: Screen;
  private readonly targets: readonly Target[];

  constructor(window: Screen, sides: readonly RoomSide[]) {
    const behindWindow = (polygon: Polygon): Facet[] =>
      facetsOf(polygon)
        .map((facet) => partWhere(window.place(facet), (corner) => -corner[2]))
        .filter((facet) => facet.some((corner) => corner[2] < -1e-6));
    let next = 0;
    this.screen = window;
    this.targets = sides.flatMap(({ polygon, openings }) => {
      const slot = next;
      const side = {
        slot,
        normal: window.turn(polygon.normal),
        openings: openings.map(behindWindow),
      };
      next += 1 + openings.length;
      return behindWindow(polygon).map((facet) => ({ facet, ...side }));
    });
    this.slotCount = next;
  }

  /** For each slot, the area of the window's `sunlit` pieces whose beam lands there first, m². */
  trace(sunlit: readonly Outline[], sun: Vector): number[] {
    const ray = this.screen.turn(sun);
    const areas = Array<number>(this.slotCount).fill(0);
    for (const piece of sunlit) {
      const hits = this.hitsOf(piece, ray);
      const covered = hits.reduce((sum, hit) => sum + signedArea(hit.outline), 0);
      const seen = covered > 1.000001 * signedArea(piece) ? nearestOf(hits, ray) : hits;
      for (let i = 0; i < seen.length; i++) land(seen[i], ray, areas);
    }
    return areas;
  }

  /** The parts of a piece that lie before each target that faces it. */
  private hitsOf(piece: Outline, ray: Vector): Hit[] {
    const hits: Hit[] = [];
    for (const target of this.targets) {
      if (dot(target.normal, ray) > -1e-9) continue;
      const image = project(target.facet, ray);
      const outline = image.length > 0 ? within(piece, image) : [];
      if (signedArea(outline) > 1e-9) hits.push({ target, outline });
    }
    return hits;
  }
}

/** Adds a patch to the areas of a side and of the openings in it. */
function land({ target, outline: patch }: Hit, ray: Vector, areas: number[]): void {
  const { slot, openings } = target;
  areas[slot] += signedArea(patch);
  openings.forEach((facets, i) => {
    for (const facet of facets) {
      const image = project(facet, ray);
      const area = image.length > 0 ? signedArea(within(patch, image)) : 0;
      areas[slot + 1 + i] += area;
      areas[slot] -= area;
    }
  });
}
