import type { WindExposure, Passage } from '../layout.ts';
import type { FlowLinks } from './links.ts';
import type { NodeStates } from './node-states.ts';

/**
 * What pushes air through links besides the nodes' pressures (Walton, 1989): the weight of the
 * columns from each node to its end of the link and of the air in the link, and the wind's
 * ½·ρ·V²·Cp times the path's modifier.
 */
export class Drives {
  /** The way that each link is taken to flow: 1, −1, or 0 if that is not known. */
  private readonly directions: Int8Array;
  private readonly links: FlowLinks;
  private readonly nodes: NodeStates;
  private readonly gravity: number;
  /** Of each link's two ends above their nodes, and of its start above its end, m. */
  private readonly fromRise: Float64Array;
  private readonly toRise: Float64Array;
  private readonly fall: Float64Array;
  private readonly sloping: readonly number[];
  /** Links that face the same way share an exposure, and so the work of finding its Cp. */
  private readonly exposures: WindExposure[] = [];
  private readonly exposureOf: Int32Array;
  /** Cp of each exposure, for the wind from `direction`. */
  private readonly coefficients: Float64Array;
  private direction = NaN;
  /** ½·ρ·V², Pa. */
  private dynamicPressure = NaN;
  /** Both carry the sign with which the wind acts on the link. */
  private readonly modifiers: Float64Array;
  private readonly fixedPressures: Float64Array;

  constructor(passages: readonly Passage[], links: FlowLinks, nodes: NodeStates, gravity: number) {
    const { airs, outdoors } = nodes;
    const each = (value: (passage: Passage) => number): Float64Array =>
      Float64Array.from(passages, value);
    const sign = (to: number): number => (to === outdoors.index ? -1 : 1);
    this.links = links;
    this.nodes = nodes;
    this.gravity = gravity;
    this.directions = new Int8Array(links.count);
    this.fromRise = each(({ height, from }) => height - airs[from].height);
    this.toRise = each(({ toHeight, to }) => toHeight - airs[to].height);
    this.fall = each(({ height, toHeight }) => height - toHeight);
    this.sloping = passages.flatMap((_, i) => (this.fall[i] === 0 ? [] : [i]));
    this.modifiers = each(({ wind, to }) => sign(to) * (wind?.modifier ?? 0));
    this.fixedPressures = each(({ windPressure, to }) => sign(to) * windPressure);
    this.exposureOf = Int32Array.from(passages, ({ wind }) => (wind ? this.share(wind) : 0));
    this.coefficients = new Float64Array(Math.max(this.exposures.length, 1));
  }

  /** The direction is where the wind comes from, in degrees clockwise from north. */
  setWind(dynamicPressure: number, direction: number): void {
    const { exposures, coefficients } = this;
    this.dynamicPressure = dynamicPressure;
    if (direction === this.direction) return;
    this.direction = direction;
    for (let i = 0; i < exposures.length; i++) {
      const { profile, azimuth, tilt } = exposures[i];
      const angle = direction - azimuth - 360 * Math.floor((direction - azimuth) / 360);
      coefficients[i] = profile(angle, tilt);
    }
  }

  /** Takes sloping links to flow as their drops say. Returns whether that changes any drive. */
  followDrops(): boolean {
    const { sloping, directions } = this;
    const { drop, buoyancy, scale } = this.links;
    let hasChanged = false;
    for (let k = 0; k < sloping.length; k++) {
      const i = sloping[k];
      const direction = scale[i] > 0 ? Math.sign(drop[i]) : 0;
      hasChanged ||= directions[i] !== direction && buoyancy[i] !== 0;
      directions[i] = direction;
    }
    return hasChanged;
  }

  /** Sets each link's drive and buoyancy. A link holds upstream air, or a mixture if it is still. */
  readonly update = (): void => {
    const { gravity, fromRise, toRise, fall, directions, dynamicPressure } = this;
    const { modifiers, coefficients, exposureOf, fixedPressures } = this;
    const { from, to, drive, buoyancy } = this.links;
    const { density, datum } = this.nodes;
    for (let i = 0; i < from.length; i++) {
      const before = density[from[i]];
      const behind = density[to[i]];
      const inside = (before + behind + directions[i] * (before - behind)) / 2;
      const weight = behind * toRise[i] - before * fromRise[i] + inside * fall[i];
      const wind = modifiers[i] * dynamicPressure * coefficients[exposureOf[i]] + fixedPressures[i];
      drive[i] = datum[from[i]] - datum[to[i]] + gravity * weight + wind;
      buoyancy[i] = gravity * (before - behind);
    }
  };

  private share({ profile, azimuth, tilt }: WindExposure): number {
    const index = this.exposures.findIndex(
      (it) => it.profile === profile && it.azimuth === azimuth && it.tilt === tilt,
    );
    return index >= 0 ? index : this.exposures.push({ profile, azimuth, tilt }) - 1;
  }
}
