import type { NodeAir } from './air.ts';

/** How the flow through one element follows the pressure across it. */
export interface FlowLaw {
  /** Sets the link's flows and slope at its `drop`. */
  evaluate(link: FlowLink): void;
  /** Sets the flows at no drop, and a slope, for a straight line from which to start cold. */
  start(link: FlowLink): void;
  /** What a signal multiplies the flow by, if not by itself. */
  scaleAt?(signal: number): number;
}

/** One link as its law sees it. Laws read and write it in place, so nothing is allocated. */
export class FlowLink {
  readonly from: NodeAir;
  readonly to: NodeAir;
  readonly law: FlowLaw;
  /** Schedule times control. */
  signal = NaN;
  /** How fast the drop falls with height, Pa/m. */
  buoyancy = NaN;
  /** The pressure across the element at its centre, positive if it pushes from `from` to `to`, Pa. */
  drop = NaN;
  /** The flow each way, neither below zero, kg/s. */
  forward = NaN;
  reverse = NaN;
  /** The derivative of the net flow by the drop, kg/(s Pa). */
  slope = NaN;

  constructor(from: NodeAir, to: NodeAir, law: FlowLaw) {
    this.from = from;
    this.to = to;
    this.law = law;
  }

  /** The air that the drop pushes into the element. */
  get upstream(): NodeAir {
    return this.drop >= 0 ? this.from : this.to;
  }

  /** Sets a flow that runs one way, positive from `from` to `to`. */
  carry(flow: number, slope: number): void {
    this.forward = flow > 0 ? flow : 0;
    this.reverse = flow > 0 ? 0 : -flow;
    this.slope = slope;
  }
}
