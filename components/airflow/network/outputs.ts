import type { PortViews } from '../../../src/component/index.ts';
import { oneWayPathsOf, type NetworkLayout } from './layout.ts';
import type { NetworkSolver } from './solver/network.ts';
import type { NetworkPorts } from './ports.ts';

/** Writes a network's solution to its ports. */
export class NetworkOutputs {
  private readonly network: NetworkSolver;
  private readonly ports: PortViews<NetworkPorts>;
  /** Of the net flow of each path that runs one way. */
  private readonly signs: Int8Array;
  /** The elements of `pathFlow` that come from a known pressure to a free one, and that go back. */
  private readonly entering: Int32Array;
  private readonly leaving: Int32Array;

  constructor(layout: NetworkLayout, network: NetworkSolver, ports: PortViews<NetworkPorts>) {
    const oneWay = oneWayPathsOf(layout);
    const ends = [
      ...layout.passages.flatMap(({ from, to }) => [
        { from, to },
        { from: to, to: from },
      ]),
      ...oneWay,
    ];
    const isKnown = (node: number): boolean => layout.nodes[node].pressure !== undefined;
    const crossing = (known: 'from' | 'to', free: 'from' | 'to'): Int32Array =>
      Int32Array.from(ends.keys()).filter(
        (i) => isKnown(ends[i][known]) && !isKnown(ends[i][free]),
      );
    this.network = network;
    this.ports = ports;
    this.signs = Int8Array.from(oneWay, (_, i) => (layout.fixedPaths[i]?.isReversed ? -1 : 1));
    this.entering = crossing('from', 'to');
    this.leaving = crossing('to', 'from');
  }

  readonly write = (): void => {
    const { nodes, iterations, ductSurplus, storage } = this.network;
    const { pressure, density, air } = this.ports;
    this.writeFlows();
    for (let node = 0; node < pressure.length; node++) {
      pressure[node] = nodes.pressure[node];
      density[node] = nodes.densityOf(nodes.airs[node]);
    }
    this.ports.iterations[0] = iterations;
    air[0] = this.sumOf(this.entering);
    air[1] = -this.sumOf(this.leaving);
    air[2] = ductSurplus;
    air[3] = storage;
  };

  private readonly writeFlows = (): void => {
    const { links, fixed } = this.network;
    const { flow, pathFlow, pressureDrop } = this.ports;
    const { count, forward, reverse, drop } = links;
    for (let i = 0; i < count; i++) {
      flow[i] = (pathFlow[2 * i] = forward[i]) - (pathFlow[2 * i + 1] = reverse[i]);
      pressureDrop[i] = drop[i];
    }
    for (let i = 0; i < fixed.flows.length; i++) {
      pathFlow[2 * count + i] = fixed.flows[i];
      flow[count + i] = this.signs[i] * fixed.flows[i];
    }
  };

  private sumOf(elements: Int32Array): number {
    const { pathFlow } = this.ports;
    let sum = 0;
    for (let k = 0; k < elements.length; k++) sum += pathFlow[elements[k]];
    return sum;
  }
}
