import { ELEMENT_DENSITY } from '../../../physics/air/densities.ts';
import type { FixedPower } from '../../../physics/numerics/fixed-power.ts';
import { STANDARD_VISCOSITY, type NodeAir } from '../air.ts';
import type { PowerLawInput } from '../element-schema.ts';
import type { FlowLaw, FlowLink } from '../link.ts';

/** The power of the upstream density in the turbulent flow, for each basis of the coefficient. */
export const DENSITY_POWERS = { orifice: 0.5, mass: 0, volume: 1 } as const;

const TRANSITION_REYNOLDS = 30;
const ORIFICE_DISCHARGE = 0.6;

/** The K at which the two branches cross where a round orifice of this size turns laminar. */
function laminarCoefficient(
  { coefficient, exponent }: PowerLawInput,
  densityPower: number,
): number {
  const flowAtOnePascal = coefficient * ELEMENT_DENSITY ** densityPower;
  const area = flowAtOnePascal / (ORIFICE_DISCHARGE * Math.sqrt(2 * ELEMENT_DENSITY));
  const flow = STANDARD_VISCOSITY * TRANSITION_REYNOLDS * Math.sqrt((Math.PI * area) / 4);
  const drop = (flow / flowAtOnePascal) ** (1 / exponent);
  return (STANDARD_VISCOSITY * flow) / (ELEMENT_DENSITY * drop);
}

/**
 * The smaller of the turbulent flow C·√ρ·Δpⁿ and the laminar flow K·ρ·Δp/μ, in kg/s, with the
 * upstream air (Walton, 1989). The laminar branch keeps the slope finite at no flow.
 *
 * With an offset it is two such openings, that far above and below the centre, through which air
 * can pass both ways at once (Walton, 1983).
 */
export class PowerLaw implements FlowLaw {
  readonly coefficient: number;
  readonly exponent: number;
  readonly densityPower: number;
  readonly isAdjusted: boolean;
  readonly laminar: number;
  /** Of each opening above the centre, m. */
  readonly heights: Float64Array;
  /** To the exponent less one, which gives the flow for each pascal. */
  private readonly power: FixedPower;
  private readonly startCoefficient: number;

  constructor(
    given: PowerLawInput & { offset?: number },
    power: FixedPower,
    densityPower: number,
    isAdjusted: boolean,
  ) {
    const { offset } = given;
    this.isAdjusted = isAdjusted;
    this.coefficient = given.coefficient;
    this.exponent = given.exponent;
    this.densityPower = densityPower;
    this.power = power;
    this.laminar = given.laminar ?? laminarCoefficient(given, densityPower);
    this.startCoefficient = given.start ?? this.laminar;
    this.heights = Float64Array.from(offset === undefined ? [0] : [-offset, offset]);
  }

  evaluate(link: FlowLink): void {
    const { heights } = this;
    let forward = 0;
    let reverse = 0;
    let slope = 0;
    for (let i = 0; i < heights.length; i++) {
      const drop = link.drop - link.buoyancy * heights[i];
      const air = drop >= 0 ? link.from : link.to;
      const turbulent = this.coefficient * this.weightOf(air) * this.power.of(Math.abs(drop));
      const laminar = this.laminar * air.fluidity;
      const isLaminar = laminar <= turbulent;
      const flow = drop * (isLaminar ? laminar : turbulent);
      if (drop >= 0) forward += flow;
      else reverse -= flow;
      slope += isLaminar ? laminar : this.exponent * turbulent;
    }
    link.forward = forward;
    link.reverse = reverse;
    link.slope = slope;
  }

  start(link: FlowLink): void {
    link.carry(0, this.heights.length * this.startCoefficient * link.from.fluidity);
  }

  /**
   * By similarity, a flow that goes as Δpⁿ goes as ρⁿ·μ^(1 − 2n). An adjusted law follows that from
   * standard air, for which its coefficient holds.
   */
  private weightOf({ density, rootDensity, viscosity }: NodeAir): number {
    const { densityPower, exponent } = this;
    if (!this.isAdjusted)
      return densityPower === 0.5 ? rootDensity : densityPower === 1 ? density : 1;
    const thinning = (STANDARD_VISCOSITY / viscosity) ** (2 * exponent - 1);
    return ELEMENT_DENSITY ** densityPower * (density / ELEMENT_DENSITY) ** exponent * thinning;
  }
}

/** A backdraft damper: another law for each direction. */
export class UnequalWays implements FlowLaw {
  private readonly forward: PowerLaw;
  private readonly reverse: PowerLaw;

  constructor(forward: PowerLaw, reverse: PowerLaw) {
    this.forward = forward;
    this.reverse = reverse;
  }

  evaluate(link: FlowLink): void {
    (link.drop >= 0 ? this.forward : this.reverse).evaluate(link);
  }

  start(link: FlowLink): void {
    this.forward.start(link);
  }
}
