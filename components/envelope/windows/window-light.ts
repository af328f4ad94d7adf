import type { Glazing } from '../../building/description/materials/glazings.ts';
import { glassThenSheet, sheetThenGlass } from '../../physics/optics/blind-optics.ts';
import { GlazingOptics, weightedSum } from '../../physics/optics/glazing-optics.ts';
import type { LightSplit } from '../../physics/optics/pane-optics.ts';
import { ratedGlazingCurves } from '../../physics/optics/rated-glazing-curves.ts';
import type { Scatter } from '../../physics/optics/slat-optics.ts';
import type { BlindSheet, Setting } from './blind-sheet.ts';

/** Tabulates the solar optics of each glazing once. */
export class SolarOptics {
  private readonly known = new Map<string, GlazingOptics>();

  of({ name, panes, rating, polarises }: Glazing): GlazingOptics {
    if (!this.known.has(name)) {
      const curves =
        rating && ratedGlazingCurves(rating.uValue, rating.solarHeatGain, rating.edition);
      const solar = panes.map((pane) => ({
        ...pane,
        transmittance: pane.solarTransmittance,
        curves,
      }));
      this.known.set(name, new GlazingOptics(solar, undefined, polarises));
    }
    return this.known.get(name)!;
  }
}

function absorptanceOf({ direct, transmittance, reflectance }: Scatter): number {
  return 1 - direct - transmittance - reflectance;
}

/**
 * What one window does to the light on it. A blind that is partly drawn covers that share of it,
 * and glass that is partly dark acts as if that share of it were wholly so.
 */
export class WindowLight {
  /** For even light from outside, and from inside. */
  front: LightSplit;
  back: LightSplit;
  /** W/m²: what passes as a beam and as diffuse light, and what each pane absorbs. */
  beamIn = 0;
  diffuseIn = 0;
  readonly inPanes: Float64Array;
  /** W/m² of window: what the blind absorbs of light from outside, and from inside. */
  inBlindFront = 0;
  inBlindBack = 0;
  /** The share that is covered. */
  drawn = 0;
  readonly sheet: BlindSheet | undefined;

  private readonly bare: GlazingOptics;
  private readonly dark: GlazingOptics;
  private setting: Setting | undefined;

  constructor(bare: GlazingOptics, dark = bare, sheet?: BlindSheet) {
    this.bare = bare;
    this.dark = dark;
    this.sheet = sheet;
    this.front = bare.frontDiffuse;
    this.back = bare.backDiffuse;
    this.inPanes = new Float64Array(this.front.absorptances.length);
  }

  /** Call it after the slats have turned. Returns whether anything moved. */
  draw(share: number): boolean {
    const setting = share > 0 ? this.sheet?.setting : undefined;
    if (share === this.drawn && setting === this.setting) return false;
    const { bare } = this;
    this.drawn = share;
    this.setting = setting;
    const [front, back] = this.coveredSplits();
    this.front = weightedSum([bare.frontDiffuse, front], [1 - share, share]);
    this.back = weightedSum([bare.backDiffuse, back], [1 - share, share]);
    return true;
  }

  /** Starts afresh from the sun on the outside face, W/m². `ground` is a part of `diffuse`. */
  admit(beam: number, cosine: number, diffuse: number, ground: number): void {
    const { setting, drawn, inPanes } = this;
    const front = setting ? this.bare.frontDiffuse : this.front;
    const uncovered = setting ? diffuse * (1 - drawn) : diffuse;
    this.beamIn = this.inBlindFront = this.inBlindBack = 0;
    this.diffuseIn = uncovered * front.transmittance;
    for (let pane = 0; pane < inPanes.length; pane++)
      inPanes[pane] = uncovered * front.absorptances[pane];
    if (beam > 0) this.beamIn = this.passBeam(this.bare, beam * (1 - drawn), cosine);
    if (drawn === 0) return;
    if (setting) {
      this.passBlind(drawn * beam, this.sheet!.beam, cosine);
      this.passBlind(drawn * (diffuse - ground), setting.sky);
      this.passBlind(drawn * ground, setting.ground);
    } else if (beam > 0) this.beamIn += this.passBeam(this.dark, beam * drawn, cosine);
  }

  /** Adds what is absorbed of the light from the rooms on its outside and inside faces, W/m². */
  absorb(onFront: number, onBack: number): void {
    const { front, back, inPanes } = this;
    for (let pane = 0; pane < inPanes.length; pane++) {
      inPanes[pane] += onFront * front.absorptances[pane] + onBack * back.absorptances[pane];
    }
    this.inBlindFront += onFront * front.inBlind;
    this.inBlindBack += onBack * back.inBlind;
  }

  /** All that it has absorbed, W/m². */
  absorbed(): number {
    let sum = this.inBlindFront + this.inBlindBack;
    for (let pane = 0; pane < this.inPanes.length; pane++) sum += this.inPanes[pane];
    return sum;
  }

  private coveredSplits(): [front: LightSplit, back: LightSplit] {
    const { frontDiffuse: front, backDiffuse: back } = this.dark;
    if (!this.setting) return [front, back];
    const sheet = { side: this.sheet!.blind.side, ...this.setting.diffuse };
    return sheet.side === 'inside'
      ? [glassThenSheet(front, back, sheet), sheetThenGlass(back, sheet)]
      : [sheetThenGlass(front, sheet), glassThenSheet(back, front, sheet)];
  }

  /**
   * Follows light that the blind by itself splits as `first`, through all reflections between it and
   * the glass. It is a beam if it has a `cosine`.
   */
  private passBlind(light: number, first: Scatter, cosine?: number): void {
    if (light === 0) return;
    const { bare } = this;
    const { diffuse } = this.setting!;
    let onBlind = light;
    let returned: number;
    if (this.sheet!.blind.side === 'inside') {
      const { backDiffuse: glass } = bare;
      onBlind =
        cosine === undefined
          ? this.passDiffuse(bare.frontDiffuse, light)
          : this.passBeam(bare, light, cosine);
      const onGlass = (onBlind * first.reflectance) / (1 - glass.reflectance * diffuse.reflectance);
      this.passDiffuse(glass, onGlass);
      returned = onGlass * glass.reflectance;
      this.beamIn += onBlind * first.direct;
      this.diffuseIn += onBlind * first.transmittance + returned * diffuse.transmittance;
    } else {
      const { frontDiffuse: glass } = bare;
      const direct = light * first.direct;
      const before = this.absorbed();
      const passed = direct > 0 ? this.passBeam(bare, direct, cosine!) : 0;
      const mirrored = direct - passed - (this.absorbed() - before);
      const scattered = light * first.transmittance + mirrored * diffuse.reflectance;
      const onGlass = scattered / (1 - glass.reflectance * diffuse.reflectance);
      returned = mirrored + onGlass * glass.reflectance;
      this.beamIn += passed;
      this.diffuseIn += this.passDiffuse(glass, onGlass);
    }
    this.inBlindFront += onBlind * absorptanceOf(first) + returned * absorptanceOf(diffuse);
  }

  /** These two add to what the panes absorb, and return what passes them. */
  private passDiffuse({ absorptances, transmittance }: LightSplit, light: number): number {
    const { inPanes } = this;
    for (let pane = 0; pane < inPanes.length; pane++) inPanes[pane] += light * absorptances[pane];
    return light * transmittance;
  }

  private passBeam(optics: GlazingOptics, beam: number, cosine: number): number {
    const { inPanes } = this;
    for (let pane = 0; pane < inPanes.length; pane++) {
      inPanes[pane] += beam * optics.beamAbsorptance(pane, cosine);
    }
    return beam * optics.beamTransmittance(cosine);
  }
}
