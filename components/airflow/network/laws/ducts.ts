/** Resistances that have a viscous and an inertial part. */
import type { ElementOf } from '../element-schema.ts';
import type { FlowLaw, FlowLink } from '../link.ts';

/** Sets the flow w of Δp = a·w + b·w·|w|, by a form of the root that holds when b is zero. */
function solveQuadratic(link: FlowLink, a: number, b: number): void {
  const root = Math.sqrt(a * a + 4 * b * Math.abs(link.drop));
  link.carry((2 * link.drop) / (a + root), 1 / root);
}

/** An element without a linear term gets one that matters only below this drop, Pa. */
const LEAST_LAMINAR_DROP = 1e-12;

/** Δp = a·w + b·w·|w|, with w in kg/s or in m³/s of the upstream air (Baker et al., 1987). */
export class Quadratic implements FlowLaw {
  private readonly linear: number;
  private readonly quadratic: number;
  private readonly isByVolume: boolean;

  constructor({ linear, quadratic, basis }: ElementOf<'quadratic'>) {
    this.linear = linear || Math.sqrt(quadratic * LEAST_LAMINAR_DROP);
    this.quadratic = quadratic;
    this.isByVolume = basis === 'volume';
  }

  evaluate(link: FlowLink): void {
    const density = this.isByVolume ? link.upstream.density : 1;
    solveQuadratic(link, this.linear / density, this.quadratic / (density * density));
  }

  start(link: FlowLink): void {
    link.carry(0, 1 / this.linear);
  }
}

/** Below this Reynolds number Colebrook's equation has no meaning, and the flow is laminar. */
const LEAST_TURBULENT_REYNOLDS = 10;
const TWO_OVER_LN10 = 2 / Math.LN10;
/** 1/√f of a usual duct. */
const USUAL_SMOOTHNESS = 7;
const MOST_ITERATIONS = 50;

/**
 * The smaller of the turbulent flow A·√(2ρ·Δp/(f·L/D + ΣC)) and the laminar flow, which has
 * f = k/Re (Walton, 1989). Colebrook's equation gives f: 1/√f = 1.14 − 2·log₁₀(ε/D + 9.3/(Re·√f)).
 */
export class DuctLaw implements FlowLaw {
  private readonly duct: ElementOf<'duct'>;
  private readonly area: number;

  constructor(duct: ElementOf<'duct'>) {
    this.duct = duct;
    this.area = duct.area ?? (Math.PI * duct.diameter ** 2) / 4;
  }

  evaluate(link: FlowLink): void {
    const { area, duct } = this;
    const { density, viscosity, fluidity } = link.upstream;
    const inertia = duct.laminarFittings / (2 * density * area * area);
    solveQuadratic(link, this.viscousResistance / fluidity, inertia);
    const laminar = link.forward + link.reverse;
    if ((laminar * duct.diameter) / (viscosity * area) < LEAST_TURBULENT_REYNOLDS) return;
    const frictionless = area * Math.sqrt(2 * density * Math.abs(link.drop));
    const loss = this.turbulentLoss((frictionless * duct.diameter) / (viscosity * area));
    const turbulent = frictionless / Math.sqrt(loss);
    if (turbulent >= laminar) return;
    link.carry(Math.sign(link.drop) * turbulent, turbulent / (2 * Math.abs(link.drop)));
  }

  start(link: FlowLink): void {
    link.carry(0, link.from.fluidity / this.viscousResistance);
  }

  private get viscousResistance(): number {
    const { laminarFriction, length, diameter } = this.duct;
    return (laminarFriction * length) / (2 * this.area * diameter * diameter);
  }

  /** f·L/D + ΣC, at the flow whose Reynolds number is `unitReynolds` over the root of that sum. */
  private turbulentLoss(unitReynolds: number): number {
    const { length, diameter, roughness, fittings } = this.duct;
    let smoothness = USUAL_SMOOTHNESS;
    for (let i = 0, change = 1; i < MOST_ITERATIONS && Math.abs(change) > 1e-13; i++) {
      const viscous =
        (9.3 * Math.sqrt(length / diameter + fittings * smoothness ** 2)) / unitReynolds;
      const next = 1.14 - TWO_OVER_LN10 * Math.log(roughness / diameter + viscous);
      change = Math.max(next, 1) - smoothness;
      smoothness += change;
    }
    return length / diameter / smoothness ** 2 + fittings;
  }
}
