import type { Air } from './air.ts';
import type { Exposure, Passage } from './layout.ts';
import type { Link } from './link.ts';

/**
 * What pushes air through links besides the nodes' pressures (Walton, 1989): the weight of the
 * columns from each node to its end of the link and of the air in the link, and the wind's
 * ½·ρ·V²·Cp times the path's modifier.
 */
export class Drives {
  /** The way that each link is taken to flow: 1, −1, or 0 if that is not known. */
  private readonly directions: Int8Array;
  private readonly links: readonly Link[];
  private readonly gravity: number;
  /** Of each link's two ends above their nodes, and of its start above its end, m. */
  private readonly fromRise: Float64Array;
  private readonly toRise: Float64Array;
  private readonly fall: Float64Array;
  private readonly sloping: readonly number[];
  /** Links that face the same way share an exposure, and so the work of finding its Cp. */
  private readonly exposures: Exposure[] = [];
  private readonly exposureOf: Int32Array;
  /** ½·ρ·V²·Cp of each exposure, Pa. */
  private readonly exposurePressures: Float64Array;
  /** Both carry the sign with which the wind acts on the link. */
  private readonly modifiers: Float64Array;
  private readonly fixedPressures: Float64Array;

  constructor(
    passages: readonly Passage[],
    links: readonly Link[],
    outdoors: Air,
    gravity: number,
  ) {
    const each = (value: (passage: Passage, link: Link) => number): Float64Array =>
      Float64Array.from(passages, (passage, i) => value(passage, links[i]));
    const sign = (link: Link): number => (link.to === outdoors ? -1 : 1);
    this.links = links;
    this.gravity = gravity;
    this.directions = new Int8Array(links.length);
    this.fromRise = each(({ height }, { from }) => height - from.height);
    this.toRise = each(({ toHeight }, { to }) => toHeight - to.height);
    this.fall = each(({ height, toHeight }) => height - toHeight);
    this.sloping = links.flatMap((_, i) => (this.fall[i] === 0 ? [] : [i]));
    this.modifiers = each(({ wind }, link) => sign(link) * (wind?.modifier ?? 0));
    this.fixedPressures = each(({ windPressure }, link) => sign(link) * windPressure);
    this.exposureOf = Int32Array.from(passages, ({ wind }) => (wind ? this.share(wind) : 0));
    this.exposurePressures = new Float64Array(Math.max(this.exposures.length, 1));
  }

  /** The direction is where the wind comes from, in degrees clockwise from north. */
  setWind(dynamicPressure: number, direction: number): void {
    for (let i = 0; i < this.exposures.length; i++) {
      const { profile, azimuth, tilt } = this.exposures[i];
      const angle = direction - azimuth - 360 * Math.floor((direction - azimuth) / 360);
      this.exposurePressures[i] = dynamicPressure * profile(angle, tilt);
    }
  }

  /** Takes sloping links to flow as their drops say. Returns whether that changes any drive. */
  followDrops(): boolean {
    const { sloping, links, directions } = this;
    let hasChanged = false;
    for (let k = 0; k < sloping.length; k++) {
      const { drop, buoyancy, scale } = links[sloping[k]];
      hasChanged ||= directions[sloping[k]] !== Math.sign(drop) && buoyancy !== 0 && scale > 0;
      directions[sloping[k]] = Math.sign(drop);
    }
    return hasChanged;
  }

  /** Sets each link's drive and buoyancy. A link holds upstream air, or a mixture if it is still. */
  update(): void {
    const { links, gravity, fromRise, toRise, fall, directions } = this;
    const { modifiers, exposurePressures, exposureOf, fixedPressures } = this;
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      const { from, to } = link;
      const inside = (from.density + to.density + directions[i] * (from.density - to.density)) / 2;
      const weight = to.density * toRise[i] - from.density * fromRise[i] + inside * fall[i];
      const wind = modifiers[i] * exposurePressures[exposureOf[i]] + fixedPressures[i];
      link.drive = from.datum - to.datum + gravity * weight + wind;
      link.buoyancy = gravity * (from.density - to.density);
    }
  }

  private share({ profile, azimuth, tilt }: Exposure): number {
    const index = this.exposures.findIndex(
      (it) => it.profile === profile && it.azimuth === azimuth && it.tilt === tilt,
    );
    return index >= 0 ? index : this.exposures.push({ profile, azimuth, tilt }) - 1;
  }
}
