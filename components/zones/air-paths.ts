/** The index of the outdoors at either end of a path. */
export const OUTSIDE = -1;

export interface PathEnds {
  readonly from: number;
  readonly to: number;
}

/** One-way flows of dry air between zones and the outdoors, and their sums by zone, kg/s. */
export class AirPaths {
  readonly inflow: Float64Array;
  readonly fromOutdoors: Float64Array;
  readonly toOutdoors: Float64Array;
  /** What flows in, less what flows out. */
  readonly surplus: Float64Array;
  /** A stream is all the paths from one zone to another. They are in the order of `to`. */
  readonly streams: readonly PathEnds[];
  readonly streamFlows: Float64Array;
  private readonly flows: Float64Array;
  /** The streams, then what each zone gets from outdoors, then what it gives. */
  private readonly sums: Float64Array;
  private readonly sumOf: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;

  constructor(zoneCount: number, ends: readonly PathEnds[], flows: Float64Array) {
    const keyOf = ({ from, to }: PathEnds): number => to * zoneCount + from;
    const inner = ends.filter(({ from, to }) => from !== OUTSIDE && to !== OUTSIDE);
    const streams = [...new Map(inner.map((it) => [keyOf(it), it])).values()];
    streams.sort((a, b) => keyOf(a) - keyOf(b));
    const places = new Map(streams.map((it, i) => [keyOf(it), i]));
    const [entering, leaving, unused] = [0, 1, 2].map((k) => streams.length + k * zoneCount);
    this.flows = flows;
    this.streams = streams;
    this.from = Int32Array.from(streams, ({ from }) => from);
    this.to = Int32Array.from(streams, ({ to }) => to);
    this.sumOf = Int32Array.from(ends, (path) => {
      if (path.from === OUTSIDE) return path.to === OUTSIDE ? unused : entering + path.to;
      return path.to === OUTSIDE ? leaving + path.from : places.get(keyOf(path))!;
    });
    this.sums = new Float64Array(unused + 1);
    this.streamFlows = this.sums.subarray(0, entering);
    this.fromOutdoors = this.sums.subarray(entering, leaving);
    this.toOutdoors = this.sums.subarray(leaving, unused);
    this.inflow = new Float64Array(zoneCount);
    this.surplus = new Float64Array(zoneCount);
  }

  /** Works out the sums from the present flows. */
  readonly sum = (): void => {
    const { flows, sums, sumOf, from, to, inflow, fromOutdoors, toOutdoors, surplus } = this;
    for (let i = 0; i < sums.length; i++) sums[i] = 0;
    for (let path = 0; path < flows.length; path++) sums[sumOf[path]] += flows[path];
    for (let zone = 0; zone < inflow.length; zone++) {
      inflow[zone] = fromOutdoors[zone];
      surplus[zone] = -toOutdoors[zone];
    }
    for (let stream = 0; stream < from.length; stream++) {
      inflow[to[stream]] += sums[stream];
      surplus[from[stream]] -= sums[stream];
    }
    for (let zone = 0; zone < inflow.length; zone++) surplus[zone] += inflow[zone];
  };
}
