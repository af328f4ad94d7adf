import type { NodeAir } from '../air.ts';
import type { HandlerPaths, FixedPath, NetworkLayout } from '../layout.ts';

/** The flows that pressures do not change: fixed paths, and the inner paths of air handlers. */
export class FixedFlows {
  /** In the order of `oneWayPathsOf`, kg/s. */
  readonly flows: Float64Array;
  /** The net flow out of each node by these paths, kg/s. */
  readonly outflow: Float64Array;
  private readonly paths: readonly FixedPath[];
  private readonly handlers: readonly HandlerPaths[];
  private readonly airs: readonly NodeAir[];

  constructor({ fixedPaths, airHandlers }: NetworkLayout, airs: readonly NodeAir[]) {
    this.paths = fixedPaths;
    this.handlers = airHandlers;
    this.airs = airs;
    this.flows = new Float64Array(fixedPaths.length + 3 * airHandlers.length);
    this.outflow = new Float64Array(airs.length);
  }

  /** `signals` holds one for each fixed path, and then one for each air handler. */
  update(signals: Float64Array): void {
    const { paths, flows, outflow, airs } = this;
    for (let node = 0; node < outflow.length; node++) outflow[node] = 0;
    for (let i = 0; i < paths.length; i++) {
      const { from, to, massFlow, volumeFlow } = paths[i];
      flows[i] = signals[i] * (massFlow + volumeFlow * airs[from].density);
      outflow[from] += flows[i];
      outflow[to] -= flows[i];
    }
    for (let i = 0; i < this.handlers.length; i++) this.balanceHandler(i, signals);
  }

  /**
   * Outdoor air is the largest of its share of the supply, its minimum and what the return lacks,
   * but no more than the supply. The return that is not needed leaves (Dols and Polidoro, 2020).
   */
  private balanceHandler(index: number, signals: Float64Array): void {
    const { paths, flows, outflow } = this;
    const { minimumOutdoorAir, recirculation, outdoorAir } = this.handlers[index];
    const supply = outflow[recirculation.to];
    const returned = -outflow[recirculation.from];
    const wanted = Math.max(supply * signals[paths.length + index], minimumOutdoorAir);
    const recirculated = Math.min(Math.max(supply - wanted, 0), returned);
    const first = paths.length + 3 * index;
    flows[first] = supply - recirculated;
    flows[first + 1] = recirculated;
    flows[first + 2] = returned - recirculated;
    outflow[recirculation.to] = outflow[recirculation.from] = 0;
    outflow[outdoorAir.from] += flows[first] - flows[first + 2];
  }
}
