import { insideFace, outsideFace, type Faces } from '../faces.ts';
import type { OpaqueWall } from '../walls.ts';

/** By wall, W/m². */
type IncidentSun = Readonly<Record<'beam' | 'diffuse', Float64Array>>;

/**
 * Puts insulation without mass between the `bare` faces, which the walls conduct to, and the faces
 * that meet air and sun. A resistance R on a face that conducts q = s·T − c·T′ − h leaves
 *
 *     T = k·(Tc + R·(c·T′ + h)),    k = 1/(1 + R·s)
 *
 * under the cover's temperature Tc. Putting that into both faces' equations keeps their form. The
 * sun that transparent insulation passes is a source on the bare face, and so adds to h.
 */
export class InsulationCovers {
  /** W: what the faces under transparent insulation absorb. */
  sunPassed = 0;

  private readonly bare: Faces;
  private readonly exposed: Faces;
  private readonly faceCount: number;
  private readonly covered: readonly OpaqueWall[];
  /** m²·K/W, by covered wall. */
  private readonly resistances: Float64Array;

  constructor(opaque: readonly OpaqueWall[], bare: Faces, exposed: Faces) {
    this.bare = bare;
    this.exposed = exposed;
    this.faceCount = 2 * opaque.length;
    this.covered = opaque.filter((wall) => wall.cover);
    this.resistances = new Float64Array(this.covered.length);
  }

  /** Call it after the walls have responded. `drawn` is by wall, and `absorptances`, which it sets, by face. */
  cover(drawn: Float64Array, sun: IncidentSun, absorptances: Float64Array): void {
    this.sunPassed = 0;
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
      if (covered[i].sun && covered[i].cover!.side === 'outside')
        history[face] += this.takeSun(covered[i], drawn[covered[i].index], sun, absorptances);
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

  /** Returns what the bare face absorbs, W/m², with all reflections between it and the cover. */
  private takeSun(
    { index, area, outside, cover }: OpaqueWall,
    share: number,
    sun: IncidentSun,
    absorptances: Float64Array,
  ): number {
    const ofFace = outside.solarAbsorptance;
    const { solarTransmittance: passed } = cover!;
    const { solarAbsorptance: ofCover = Math.min(ofFace, 1 - passed) } = cover!;
    const onFace = passed > 0 ? passed / (1 - (1 - ofFace) * (1 - passed - ofCover)) : 0;
    const inCover = ofCover * (1 + onFace * (1 - ofFace));
    const absorbed = share * onFace * ofFace * (sun.beam[index] + sun.diffuse[index]);
    absorptances[outsideFace(index)] = ofFace + share * (inCover - ofFace);
    this.sunPassed += area * absorbed;
    return absorbed;
  }
}

function coveredFace({ index, cover }: OpaqueWall): number {
  return cover!.side === 'inside' ? insideFace(index) : outsideFace(index);
}
