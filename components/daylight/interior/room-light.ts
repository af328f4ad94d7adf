import { deploymentOf } from '../../building/description/fabric/windows.ts';
import { Aperture } from './aperture.ts';
import { glareIndex } from './glare.ts';
import type { DaylitZone } from '../plan.ts';
import { Sight } from './sight.ts';
import { SplitFlux } from './split-flux.ts';
import type { LitSurroundings } from '../sky/surroundings.ts';
import type { OpticsOf } from './visible-optics.ts';

/** The daylight and the glare at the reference points of one zone. */
export class RoomLight {
  readonly zone: DaylitZone;
  readonly apertures: readonly Aperture[];
  private readonly reflectance: number;
  /** By point, then by window. */
  private readonly sights: readonly (readonly Sight[])[];
  /** By point, before a blind is tried. */
  private readonly glareBefore: Float64Array;

  constructor(zone: DaylitZone, outside: LitSurroundings, opticsOf: OpticsOf) {
    const { room, points } = zone;
    const splitFlux = new SplitFlux(room, opticsOf);
    this.zone = zone;
    this.reflectance = splitFlux.reflectance;
    this.apertures = room.windows.map(
      (window) => new Aperture(window, splitFlux, outside, opticsOf),
    );
    this.sights = points.map((point) =>
      this.apertures.map((aperture) => new Sight(point, aperture, room, outside)),
    );
    this.glareBefore = new Float64Array(points.length);
  }

  /** Takes the light of the step, with every blind up. */
  update(): void {
    const { apertures, sights } = this;
    for (let window = 0; window < apertures.length; window++) {
      apertures[window].drawn = 0;
      apertures[window].update();
      for (let point = 0; point < sights.length; point++) sights[point][window].update();
    }
  }

  /** What the faces reflect onto any point, lx. */
  reflected(): number {
    let sum = 0;
    for (let i = 0; i < this.apertures.length; i++) sum += this.apertures[i].reflected;
    return sum;
  }

  /** lx */
  illuminanceAt(point: number): number {
    const sights = this.sights[point];
    let sum = this.reflected();
    for (let i = 0; i < sights.length; i++) sum += sights[i].illuminance;
    return sum;
  }

  /** The background is as bright as daylight makes it, or as the lamps do at the set point. */
  glareAt(point: number): number {
    const onFaces = Math.max(this.reflected(), this.zone.points[point].setPoint);
    return glareIndex(this.sights[point], (this.reflectance * onFaces) / Math.PI);
  }

  /** Tries the blinds in turn until no point has too much glare, and keeps those that help. */
  drawBlindsAgainstGlare(): void {
    const { apertures } = this;
    if (this.zone.maximumGlare === Infinity) return;
    for (let i = 0; i < apertures.length; i++) {
      if (!deploymentOf(apertures[i].window)?.againstGlare) continue;
      if (this.noteGlare() <= this.zone.maximumGlare) return;
      apertures[i].drawn = 1;
      if (!this.hasImproved()) apertures[i].drawn = 0;
    }
  }

  /** Returns the worst. */
  private noteGlare(): number {
    let worst = 0;
    for (let point = 0; point < this.glareBefore.length; point++) {
      this.glareBefore[point] = this.glareAt(point);
      worst = Math.max(worst, this.glareBefore[point]);
    }
    return worst;
  }

  /** Whether glare fell at a point that had too much, and passed the limit at no other. */
  private hasImproved(): boolean {
    const limit = this.zone.maximumGlare;
    let hasFallen = false;
    for (let point = 0; point < this.glareBefore.length; point++) {
      const before = this.glareBefore[point];
      const after = this.glareAt(point);
      if (before <= limit && after > limit) return false;
      hasFallen ||= before > limit && after < before;
    }
    return hasFallen;
  }
}
