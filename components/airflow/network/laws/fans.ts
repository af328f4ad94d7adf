import type { ElementOf } from '../element-schema.ts';
import type { FlowLaw, FlowLink } from '../link.ts';
import type { FanCurve } from './fan-curve.ts';
import type { PowerLaw } from './power-law.ts';

/**
 * A fan on its curve. The signal is its speed ratio s, and by the fan laws the rise goes with s²·ρ
 * and the mass flow with s·ρ (Walton, 1989). Below the cut-off it is a leak, or shut.
 */
export class FanLaw implements FlowLaw {
  private readonly curve: FanCurve;
  private readonly ratedDensity: number;
  private readonly cutOff: number;
  private readonly off: PowerLaw | undefined;

  constructor(given: ElementOf<'fan'>, curve: FanCurve, off: PowerLaw | undefined) {
    this.curve = curve;
    this.ratedDensity = given.density;
    this.cutOff = given.cutOff;
    this.off = off;
  }

  scaleAt(speed: number): number {
    return speed >= this.cutOff || this.off ? 1 : 0;
  }

  evaluate(link: FlowLink): void {
    const { curve } = this;
    const speed = link.signal;
    if (speed < this.cutOff) return this.off?.evaluate(link);
    const heaviness = link.from.density / this.ratedDensity;
    curve.find(-link.drop / (speed * speed * heaviness));
    link.carry(curve.flow * speed * heaviness, -1 / (speed * curve.slope));
  }

  start(link: FlowLink): void {
    if (link.signal < this.cutOff) return this.off?.start(link);
    link.drop = 0;
    this.evaluate(link);
  }
}

/** The rise at which a fan of constant power is first taken to work, Pa. */
const USUAL_RISE = 50;

/**
 * A fan that gives the air a fixed power H, so that w = ρ·H/rise (Walton, 1989). Below the smallest
 * rise it follows its tangent there, since the flow would have no bound.
 */
export class ConstantPower implements FlowLaw {
  private readonly power: number;
  private readonly smallestRise: number;

  constructor({ power, smallestRise }: ElementOf<'constantPower'>) {
    this.power = power;
    this.smallestRise = smallestRise;
  }

  evaluate(link: FlowLink): void {
    const rise = Math.max(-link.drop, this.smallestRise);
    const slope = (link.from.density * this.power) / (rise * rise);
    link.carry(slope * (2 * rise + link.drop), slope);
  }

  start(link: FlowLink): void {
    const flow = (link.from.density * this.power) / USUAL_RISE;
    link.carry(2 * flow, flow / USUAL_RISE);
  }
}
