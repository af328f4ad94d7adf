import type { StoreView } from '../../component/ports.ts';

/** An FMU's input that takes the flow into a store. */
interface StoreInlet {
  readonly view: StoreView;
  /** Of one element. */
  readonly flow: Float64Array;
}

/** Of the largest term of q = a − b·y. */
const TOLERANCE = 1e-10;

/**
 * A store must apply the flow q = a − b·y with its own final y, but an FMU takes a plain q. This
 * finds the q that agrees with the y that it causes, by the secant method on each store.
 */
export class StoreSolver {
  private readonly inlets: readonly StoreInlet[];
  private readonly lastFlow: Float64Array;
  private readonly lastResidual: Float64Array;

  constructor(inlets: readonly StoreInlet[]) {
    this.inlets = inlets;
    this.lastFlow = new Float64Array(inlets.length);
    this.lastResidual = new Float64Array(inlets.length);
  }

  clear(): void {
    for (const { flow } of this.inlets) flow[0] = 0;
  }

  /** The first flows, from the potentials at the start of the step. */
  guess(potentials: Float64Array): void {
    for (let i = 0; i < this.inlets.length; i++) {
      const { view, flow } = this.inlets[i];
      flow[0] = view.source[0] - view.conductance[0] * potentials[i];
      this.lastFlow[i] = NaN;
    }
  }

  isSolved(): boolean {
    for (let i = 0; i < this.inlets.length; i++) {
      const { view, flow } = this.inlets[i];
      const size = Math.abs(view.source[0]) + Math.abs(flow[0]);
      if (Math.abs(this.residual(i)) > TOLERANCE * size) return false;
    }
    return true;
  }

  /** More flow never lowers a potential, so the residual's slope is at least 1. */
  improve(): void {
    const { lastFlow, lastResidual } = this;
    for (let i = 0; i < this.inlets.length; i++) {
      const { flow } = this.inlets[i];
      const residual = this.residual(i);
      const slope = (residual - lastResidual[i]) / (flow[0] - lastFlow[i]);
      lastFlow[i] = flow[0];
      lastResidual[i] = residual;
      flow[0] -= residual / (slope > 1 && slope < Infinity ? slope : 1);
    }
  }

  private residual(i: number): number {
    const { view, flow } = this.inlets[i];
    return flow[0] - view.source[0] + view.conductance[0] * view.potential[0];
  }
}
