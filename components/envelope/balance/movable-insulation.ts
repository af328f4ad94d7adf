import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { Wall } from '../walls.ts';

/**
 * Puts insulation without mass between the `bare` faces, which the walls conduct to, and the faces
 * that meet air and sun. A resistance R on a face that conducts q = s·T − c·T′ − h leaves
 *
 *     T = k·(Tc + R·(c·T′ + h)),    k = 1/(1 + R·s)
 *
 * under the cover's temperature Tc. Putting that into both faces' equations keeps their form.
 */
export class InsulationCovers {
  private readonly bare: Faces;
  private readonly exposed: Faces;
  private readonly faceCount: number;
  private readonly covered: readonly Wall[];
  /** m²·K/W, by covered wall. */
  private readonly resistances: Float64Array;

  constructor(opaque: readonly Wall[], bare: Faces, exposed: Faces) {
    this.bare = bare;
    this.exposed = exposed;
    this.faceCount = 2 * opaque.length;
    this.covered = opaque.filter((wall) => wall.cover);
    this.resistances = new Float64Array(this.covered.length);
  }

  /** Call it after the walls have responded. `drawn` is by wall. */
  cover(drawn: Float64Array): void {
    const { bare, covered } = this;
    const { self, cross, history } = this.exposed;
    for (let face = 0; face < this.faceCount; face++) {
      self[face] = bare.self[face];
      cross[face] = bare.cross[face];
      history[face] = bare.history[face];
    }
    for (let i = 0; i < covered.length; i++) {
      const face = coveredFace(covered[i]);
      const far = face ^ 1;
      const resistance = drawn[covered[i].index] * covered[i].cover!.resistance;
      const k = 1 / (1 + resistance * self[face]);
      this.resistances[i] = resistance;
      self[face] *= k;
      cross[face] *= k;
      history[face] *= k;
      self[far] -= cross[far] * resistance * cross[face];
      history[far] += cross[far] * resistance * history[face];
      cross[far] *= k;
    }
  }

  /** Passes the temperatures on to the bare faces. Call it before the walls start or advance. */
  uncover(): void {
    const { exposed, covered, resistances } = this;
    const { temperature } = this.bare;
    for (let face = 0; face < this.faceCount; face++) temperature[face] = exposed.temperature[face];
    for (let i = 0; i < covered.length; i++) {
      const face = coveredFace(covered[i]);
      temperature[face] -= resistances[i] * exposed.conducted(face);
    }
  }

  /** A run starts with all insulation taken away. */
  start(): void {
    this.resistances.fill(0);
    this.uncover();
  }
}

function coveredFace({ index, cover }: Wall): number {
  return cover!.side === 'inside' ? insideFace(index) : outsideFace(index);
}
