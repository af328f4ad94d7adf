import { insideFace } from '../faces.ts';
import type { FaceLayout } from '../layout.ts';
import type { Wall } from '../walls.ts';

/**
 * Where the diffuse sun from windows lands first: evenly on the faces of the zone, apart from those
 * that look the same way as the window, which it cannot see.
 */
export class FirstLanding {
  /** W/m²: on each zone's faces, and the part of that which each aspect misses. */
  readonly inZone: Float64Array;
  readonly missed: Float64Array;
  /** By face. An aspect is all the faces of one zone that look one way. */
  readonly aspectOf: Int32Array;
  /** By aspect, m². */
  private readonly areaInView: Float64Array;

  /** If it `isEven`, it takes nothing, and leaves all the light to the zone's pool. */
  constructor(layout: FaceLayout, isEven: boolean) {
    const { areaOf, zoneCount } = layout;
    const areasInView: number[] = [];
    this.aspectOf = new Int32Array(areaOf.length);
    for (let zone = 0; zone < zoneCount; zone++) {
      const faces = layout.facesIn(zone);
      const whole = faces.reduce((sum, face) => sum + areaOf[face], 0);
      const aspects = new Map<string, number>();
      for (const face of faces) {
        const direction = layout.normalOf(face).map((part) => Math.round(100 * part));
        const key = layout.wallOf(face).polygon ? direction.join() : '';
        if (!aspects.has(key)) aspects.set(key, areasInView.push(whole) - 1);
        this.aspectOf[face] = aspects.get(key)!;
        areasInView[this.aspectOf[face]] -= areaOf[face];
      }
    }
    this.areaInView = Float64Array.from(areasInView, (area) => (isEven ? 0 : area));
    this.inZone = new Float64Array(zoneCount);
    this.missed = new Float64Array(areasInView.length);
  }

  clear(): void {
    this.inZone.fill(0);
    this.missed.fill(0);
  }

  /** Takes a window's diffuse light, W. Returns what no face takes. */
  spread({ index, zone }: Wall, power: number): number {
    const aspect = this.aspectOf[insideFace(index)];
    if (this.areaInView[aspect] < 1e-6) return power;
    const irradiance = power / this.areaInView[aspect];
    this.inZone[zone] += irradiance;
    this.missed[aspect] += irradiance;
    return 0;
  }
}
