/** The index of the outdoors at either end of a path. */
export const OUTSIDE = -1;

export interface PathEnds {
  readonly from: number;
  readonly to: number;
}

/** One-way flows of dry air between zones and the outdoors, and their sums by zone, kg/s. */
export class AirPaths {
  readonly flows: Float64Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly inflow: Float64Array;
  readonly fromOutdoors: Float64Array;
  readonly toOutdoors: Float64Array;
  /** What flows in, less what flows out. */
  readonly surplus: Float64Array;

  constructor(zoneCount: number, ends: readonly PathEnds[], flows: Float64Array) {
    this.flows = flows;
    this.from = Int32Array.from(ends, ({ from }) => from);
    this.to = Int32Array.from(ends, ({ to }) => to);
    this.inflow = new Float64Array(zoneCount);
    this.fromOutdoors = new Float64Array(zoneCount);
    this.toOutdoors = new Float64Array(zoneCount);
    this.surplus = new Float64Array(zoneCount);
  }

  /** Works out the sums from the present flows. */
  sum(): void {
    const { flows, inflow, fromOutdoors, toOutdoors, surplus } = this;
    for (let zone = 0; zone < inflow.length; zone++) {
      inflow[zone] = fromOutdoors[zone] = toOutdoors[zone] = surplus[zone] = 0;
    }
    for (let path = 0; path < flows.length; path++) {
      const from = this.from[path];
      const to = this.to[path];
      const flow = flows[path];
      if (to !== OUTSIDE) {
        inflow[to] += flow;
        surplus[to] += flow;
        if (from === OUTSIDE) fromOutdoors[to] += flow;
      }
      if (from !== OUTSIDE) {
        surplus[from] -= flow;
        if (to === OUTSIDE) toOutdoors[from] += flow;
      }
    }
  }
}
