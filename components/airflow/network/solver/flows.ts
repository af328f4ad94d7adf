import { FixedPower } from '../../../physics/numerics/fixed-power.ts';
import { PowerLaw } from '../laws/power-law.ts';
import type { Passage } from '../layout.ts';
import { FlowLink } from '../link.ts';
import type { FlowLinks } from './links.ts';
import type { NodeStates } from './node-states.ts';

/**
 * Applies each link's law. Nearly all links of a building are plain leaks, so those whose law is a
 * `PowerLaw` on the root of the density are worked out here in one loop.
 */
export class Flows {
  private readonly links: FlowLinks;
  private readonly nodes: NodeStates;
  private readonly views: readonly FlowLink[];
  /** The indices of the plain leaks, and of the rest. */
  private readonly leaks: Int32Array;
  private readonly others: Int32Array;
  /** By leak. One with an offset has an opening that far below its centre, and one above. */
  private readonly coefficients: Float64Array;
  private readonly laminars: Float64Array;
  private readonly exponents: Float64Array;
  private readonly offsets: Float64Array;
  private readonly openings: Int32Array;
  private readonly powerOf: Int32Array;
  private readonly power: FixedPower;

  constructor(passages: readonly Passage[], links: FlowLinks, nodes: NodeStates) {
    const isLeak = (i: number): boolean => {
      const { law } = passages[i];
      return law instanceof PowerLaw && law.densityPower === 0.5 && !law.isAdjusted;
    };
    this.links = links;
    this.nodes = nodes;
    const { airs } = nodes;
    this.views = passages.map(({ from, to, law }) => new FlowLink(airs[from], airs[to], law));
    this.leaks = Int32Array.from(passages.keys()).filter(isLeak);
    this.others = Int32Array.from(passages.keys()).filter((i) => !isLeak(i));
    const laws = Array.from(this.leaks, (i) => passages[i].law as PowerLaw);
    this.coefficients = Float64Array.from(laws, ({ coefficient }) => coefficient);
    this.laminars = Float64Array.from(laws, ({ laminar }) => laminar);
    this.exponents = Float64Array.from(laws, ({ exponent }) => exponent);
    this.offsets = Float64Array.from(laws, ({ heights }) => -heights[0]);
    this.openings = Int32Array.from(laws, ({ heights }) => heights.length);
    const distinct = [...new Set(this.exponents)];
    this.powerOf = Int32Array.from(this.exponents, (exponent) => distinct.indexOf(exponent));
    this.power = new FixedPower(...distinct.map((exponent) => exponent - 1));
  }

  /** Sets the flows and the slopes at the links' drops. */
  evaluate(): void {
    this.evaluateLeaks();
    for (let k = 0; k < this.others.length; k++) this.apply(this.others[k], false);
  }

  /** Sets the straight lines from which to start cold. */
  start(): void {
    for (let i = 0; i < this.links.count; i++) this.apply(i, true);
  }

  private readonly evaluateLeaks = (): void => {
    const { links, leaks, coefficients, laminars, exponents, offsets, openings, powerOf } = this;
    const { rootDensity, fluidity } = this.nodes;
    for (let k = 0; k < leaks.length; k++) {
      const i = leaks[k];
      const scale = links.scale[i];
      const spread = links.buoyancy[i] * offsets[k];
      let drop = links.drop[i] + spread;
      let forward = 0;
      let reverse = 0;
      let slope = 0;
      for (let left = scale === 0 ? 0 : openings[k]; left > 0; left--, drop -= 2 * spread) {
        const upstream = drop >= 0 ? links.from[i] : links.to[i];
        const turbulent =
          coefficients[k] * rootDensity[upstream] * this.power.of(Math.abs(drop), powerOf[k]);
        const laminar = laminars[k] * fluidity[upstream];
        const isLaminar = laminar <= turbulent;
        const flow = drop * (isLaminar ? laminar : turbulent);
        if (drop >= 0) forward += flow;
        else reverse -= flow;
        slope += isLaminar ? laminar : exponents[k] * turbulent;
      }
      links.forward[i] = scale * forward;
      links.reverse[i] = scale * reverse;
      links.slope[i] = scale * slope;
    }
  };

  private readonly apply = (i: number, isCold: boolean): void => {
    const { signal, scale, buoyancy, drop, forward, reverse, slope } = this.links;
    const link = this.views[i];
    link.signal = signal[i];
    link.buoyancy = buoyancy[i];
    link.drop = drop[i];
    if (scale[i] === 0) link.carry(0, 0);
    else if (isCold) link.law.start(link);
    else link.law.evaluate(link);
    forward[i] = scale[i] * link.forward;
    reverse[i] = scale[i] * link.reverse;
    slope[i] = scale[i] * link.slope;
  };
}
