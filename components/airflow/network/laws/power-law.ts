import { STANDARD_DENSITY, STANDARD_VISCOSITY } from '../air.ts';
import type { PowerLawInput } from '../element-schema.ts';
import type { Law, Link } from '../link.ts';
import type { FixedPower } from './fixed-power.ts';

/** The power of the upstream density in the turbulent flow, for each basis of the coefficient. */
export const DENSITY_POWERS = { orifice: 0.5, mass: 0, volume: 1 } as const;

const TRANSITION_REYNOLDS = 30;
const ORIFICE_DISCHARGE = 0.6;

/** The K at which the two branches cross where a round orifice of this size turns laminar. */
function laminarCoefficient(
  { coefficient, exponent }: PowerLawInput,
  densityPower: number,
): number {
  const flowAtOnePascal = coefficient * STANDARD_DENSITY ** densityPower;
  const area = flowAtOnePascal / (ORIFICE_DISCHARGE * Math.sqrt(2 * STANDARD_DENSITY));
  const flow = STANDARD_VISCOSITY * TRANSITION_REYNOLDS * Math.sqrt((Math.PI * area) / 4);
  const drop = (flow / flowAtOnePascal) ** (1 / exponent);
  return (STANDARD_VISCOSITY * flow) / (STANDARD_DENSITY * drop);
}

/**
 * The smaller of the turbulent flow C·√ρ·Δpⁿ and the laminar flow K·ρ·Δp/μ, in kg/s, with the
 * upstream air (Walton, 1989). The laminar branch keeps the slope finite at no flow.
 */
export class PowerLaw implements Law {
  private readonly coefficient: number;
  private readonly densityPower: number;
  private readonly power: FixedPower;
  private readonly laminar: number;
  private readonly startCoefficient: number;

  constructor(given: PowerLawInput, power: FixedPower, densityPower: number) {
    this.coefficient = given.coefficient;
    this.densityPower = densityPower;
    this.power = power;
    this.laminar = given.laminar ?? laminarCoefficient(given, densityPower);
    this.startCoefficient = given.start ?? this.laminar;
  }

  evaluate(link: Link): void {
    const { power, densityPower } = this;
    const air = link.upstream;
    const size = Math.abs(link.drop);
    const weight = densityPower === 0.5 ? air.rootDensity : densityPower === 1 ? air.density : 1;
    const raised = power.exponent === 0.5 ? Math.sqrt(size) : power.of(size);
    const turbulent = this.coefficient * weight * raised;
    const laminar = this.laminar * air.fluidity;
    const isLaminar = laminar * size <= turbulent;
    const conductance = isLaminar ? laminar : turbulent / size;
    link.carry(conductance * link.drop, isLaminar ? laminar : power.exponent * conductance);
  }

  start(link: Link): void {
    link.carry(0, this.startCoefficient * link.from.fluidity);
  }
}

/** A backdraft damper: another law for each direction. */
export class UnequalWays implements Law {
  private readonly forward: PowerLaw;
  private readonly reverse: PowerLaw;

  constructor(forward: PowerLaw, reverse: PowerLaw) {
    this.forward = forward;
    this.reverse = reverse;
  }

  evaluate(link: Link): void {
    (link.drop >= 0 ? this.forward : this.reverse).evaluate(link);
  }

  start(link: Link): void {
    this.forward.start(link);
  }
}
