import type { Blind } from '../../building/description/fabric/deployment.ts';
import type { Glazing } from '../../building/description/materials/glazings.ts';
import { GlazingOptics, weightedSum } from '../../physics/optics/glazing-optics.ts';
import type { LightSplit } from '../../physics/optics/pane-optics.ts';
import { ratedGlazingCurves } from '../../physics/optics/rated-glazing-curves.ts';

/** Tabulates the solar optics of each glazing once, and once for each kind of blind on it. */
export class SolarOptics {
  private readonly known = new Map<string, GlazingOptics>();

  of({ name, panes, rating }: Glazing, blind?: Blind): GlazingOptics {
    const sheet = blind && {
      side: blind.side,
      transmittance: blind.solarTransmittance,
      reflectance: blind.solarReflectance,
    };
    const key = JSON.stringify([name, sheet]);
    if (!this.known.has(key)) {
      const curves =
        rating && ratedGlazingCurves(rating.uValue, rating.solarHeatGain, rating.edition);
      const solar = panes.map((pane) => ({
        ...pane,
        transmittance: pane.solarTransmittance,
        curves,
      }));
      this.known.set(key, new GlazingOptics(solar, sheet));
    }
    return this.known.get(key)!;
  }
}

/** What one window does to the light on it. A blind that is partly drawn covers that share of it. */
export class WindowLight {
  /** For even light from outside, and from inside. */
  front: LightSplit;
  back: LightSplit;
  /** W/m²: what passes as a beam and as diffuse light, and what each pane and the blind absorb. */
  beamIn = 0;
  diffuseIn = 0;
  readonly inPanes: Float64Array;
  inBlind = 0;

  private readonly bare: GlazingOptics;
  private readonly covered: GlazingOptics;
  private drawn = 0;

  constructor(bare: GlazingOptics, covered: GlazingOptics) {
    this.bare = bare;
    this.covered = covered;
    this.front = bare.frontDiffuse;
    this.back = bare.backDiffuse;
    this.inPanes = new Float64Array(this.front.absorptances.length);
  }

  /** Returns whether the blind moved. */
  draw(share: number): boolean {
    if (share === this.drawn) return false;
    const { bare, covered } = this;
    this.drawn = share;
    this.front = weightedSum([bare.frontDiffuse, covered.frontDiffuse], [1 - share, share]);
    this.back = weightedSum([bare.backDiffuse, covered.backDiffuse], [1 - share, share]);
    return true;
  }

  /** Starts afresh from the sun on the outside face, W/m². */
  admit(beam: number, cosine: number, diffuse: number): void {
    const { bare, covered, front, inPanes } = this;
    this.beamIn = 0;
    this.diffuseIn = diffuse * front.transmittance;
    this.inBlind = diffuse * front.inBlind;
    for (let pane = 0; pane < inPanes.length; pane++)
      inPanes[pane] = diffuse * front.absorptances[pane];
    if (beam === 0) return;
    const onCovered = beam * this.drawn;
    this.beamIn = this.passBeam(bare, beam - onCovered, cosine);
    if (onCovered === 0) return;
    this.diffuseIn += this.passBeam(covered, onCovered, cosine);
    this.inBlind += onCovered * covered.beamInBlind(cosine);
  }

  /** Adds what is absorbed of the light from the rooms on its outside and inside faces, W/m². */
  absorb(onFront: number, onBack: number): void {
    const { front, back, inPanes } = this;
    for (let pane = 0; pane < inPanes.length; pane++) {
      inPanes[pane] += onFront * front.absorptances[pane] + onBack * back.absorptances[pane];
    }
    this.inBlind += onFront * front.inBlind + onBack * back.inBlind;
  }

  /** All that it has absorbed, W/m². */
  absorbed(): number {
    let sum = this.inBlind;
    for (let pane = 0; pane < this.inPanes.length; pane++) sum += this.inPanes[pane];
    return sum;
  }

  private passBeam(optics: GlazingOptics, beam: number, cosine: number): number {
    const { inPanes } = this;
    for (let pane = 0; pane < inPanes.length; pane++) {
      inPanes[pane] += beam * optics.beamAbsorptance(pane, cosine);
    }
    return beam * optics.beamTransmittance(cosine);
  }
}
