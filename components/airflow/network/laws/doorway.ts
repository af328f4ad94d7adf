import type { ElementOf } from '../element-schema.ts';
import type { FlowLaw, FlowLink } from '../link.ts';
import type { PowerLaw } from './power-law.ts';

/**
 * An upright rectangle of width W. Over its height the drop Δp(y) is linear, and each strip carries
 * Cd·W·√(2ρ·|Δp(y)|)·dy (Walton, 1989). Between airs of one temperature it is a plain orifice.
 */
export class Doorway implements FlowLaw {
  private readonly halfHeight: number;
  /** √2·Cd·W·H */
  private readonly coefficient: number;
  private readonly oneWayBelow: number;
  private readonly orifice: PowerLaw;

  constructor(given: ElementOf<'doorway'>, orificeOf: (coefficient: number) => PowerLaw) {
    this.halfHeight = given.height / 2;
    this.coefficient = Math.SQRT2 * given.dischargeCoefficient * given.width * given.height;
    this.oneWayBelow = given.oneWayBelow;
    this.orifice = orificeOf(this.coefficient);
  }

  evaluate(link: FlowLink): void {
    const { from, to, drop } = link;
    const spread = Math.abs(link.buoyancy) * this.halfHeight;
    if (spread === 0 || Math.abs(from.temperature - to.temperature) < this.oneWayBelow) {
      return this.orifice.evaluate(link);
    }
    // The roots of the drops at the two edges.
    const a = Math.sqrt(Math.abs(drop + spread));
    const b = Math.sqrt(Math.abs(drop - spread));
    if (Math.abs(drop) >= spread) {
      const slope = (this.coefficient * link.upstream.rootDensity) / (a + b);
      link.carry(Math.sign(drop) * (2 / 3) * slope * (a * a + a * b + b * b), slope);
    } else {
      const forwardSlope = (this.coefficient * from.rootDensity * a) / (2 * spread);
      const reverseSlope = (this.coefficient * to.rootDensity * b) / (2 * spread);
      link.forward = (2 / 3) * forwardSlope * a * a;
      link.reverse = (2 / 3) * reverseSlope * b * b;
      link.slope = forwardSlope + reverseSlope;
    }
  }

  start(link: FlowLink): void {
    this.orifice.start(link);
  }
}
