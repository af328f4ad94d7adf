import { interpolate } from '../../../physics/numerics/interpolation.ts';
import type { ElementOf } from '../element-schema.ts';
import type { FlowLaw, FlowLink } from '../link.ts';

/** Z/t against t/L, with which Walton (1983, NBSIR 83-2635) matches Brown's measurements. */
const MEASURED = [
  [0.0833, 0.168],
  [0.167, 0.12],
  [0.333, 0.093],
  [0.667, 0.074],
];
/** Z/L, which holds beyond the measured range, since even the thinnest floor lets air sink. */
const OFFSETS = MEASURED.map(([thickness, offset]) => [thickness, offset * thickness]);

/**
 * An opening of side L in a floor of thickness t. While the air above is the denser, it is two
 * orifices of half its area, Z above and below the floor's middle, which trade ½·Cd·A·√(2ρ·g·Δρ·Z).
 * Otherwise the airs lie still on each other, and it is a plain orifice.
 */
export class FloorOpening implements FlowLaw {
  private readonly isFromAbove: boolean;
  private readonly overturning: FlowLaw;
  private readonly stable: FlowLaw;

  constructor(
    { area, thickness, upper, dischargeCoefficient }: ElementOf<'floorOpening'>,
    pairOf: (coefficient: number, offset: number) => FlowLaw,
  ) {
    const side = Math.sqrt(area);
    const half = (Math.SQRT2 * dischargeCoefficient * area) / 2;
    this.isFromAbove = upper === 'from';
    this.overturning = pairOf(half, side * interpolate(OFFSETS, thickness / side));
    this.stable = pairOf(half, 0);
  }

  evaluate(link: FlowLink): void {
    const isFromDenser = link.buoyancy > 0;
    (isFromDenser === this.isFromAbove ? this.overturning : this.stable).evaluate(link);
  }

  start(link: FlowLink): void {
    this.stable.start(link);
  }
}
