import {
  RunError,
  type Context,
  type Model,
  type Phase,
  type PortViews,
  type Step,
} from '../../../src/component/index.ts';
import { firstStepOf, type Span } from '../../building/calendar/schedule-means.ts';
import { NegativeControls } from '../../building/ports/negative-controls.ts';
import { ExchangeFlows } from '../scheduled/exchange-flows.ts';
import { linkControlsOf, type Node } from './layout.ts';
import { NetworkSolver } from './solver/network.ts';
import { NetworkOutputs } from './outputs.ts';
import type { NetworkPlan } from './plan.ts';
import type { NetworkPorts } from './ports.ts';
import type { NetworkInput } from './schema.ts';

/** The flows of the building's exchanges end the two ports. */
function exchangePortsOf(
  ports: PortViews<NetworkPorts>,
  { exchanges }: NetworkPlan,
): Record<'flow' | 'pathFlow', Float64Array> {
  const count = exchanges.flatMap(({ paths }) => paths).length;
  const tail = (port: Float64Array): Float64Array => port.subarray(port.length - count);
  return { flow: tail(ports.flow), pathFlow: tail(ports.pathFlow) };
}

/** Binds a network, and the prescribed flows beside it, to the ports. */
export class NetworkModel implements Model {
  private readonly nodes: readonly Node[];
  private readonly network: NetworkSolver;
  private readonly outputs: NetworkOutputs;
  private readonly exchanges: ExchangeFlows | undefined;
  private readonly controls: NegativeControls;
  private readonly warn: (message: string) => void;

  constructor(context: Context<NetworkInput, NetworkPlan, NetworkPorts>) {
    const { ports, parameters, prepared } = context;
    const { layout, building, exchanges } = prepared;
    const wiring = { inputs: ports, ducts: context.sources('ductFlows') };
    this.nodes = layout.nodes;
    this.network = new NetworkSolver(layout, parameters, wiring, context);
    this.outputs = new NetworkOutputs(layout, this.network, ports);
    this.warn = context.warn;
    this.controls = new NegativeControls(linkControlsOf(layout), ports.control, (fault) =>
      context.warn(`${fault}, so it shuts its paths. ContamX would reverse their flow.`),
    );
    if (building && exchanges.length > 0) {
      const { temperature } = this.network.nodes;
      const views = { ...ports, ...exchangePortsOf(ports, prepared), temperature };
      this.exchanges = new ExchangeFlows(building, exchanges, views, context);
    }
  }

  beginPhase(phase: Phase): void {
    this.network.means.beginPhase(phase);
    this.solve(firstStepOf(phase), true);
    this.exchanges?.beginPhase(phase);
  }

  step(step: Step): void {
    this.solve(step, false);
    this.exchanges?.step(step);
  }

  /** Only an accepted step is judged, since a pass before it may have had wild inputs. */
  commit(): void {
    const { balance } = this.network;
    this.controls.check();
    const unbalanced = balance.firstUnbalanced();
    if (unbalanced >= 0) {
      const { name } = this.nodes[unbalanced];
      if (Number.isNaN(balance.outflow[unbalanced])) {
        throw new RunError(`the flows at node "${name}" are not numbers. Check its inputs.`);
      }
      this.warn(`The flows at node "${name}" did not balance within the tolerance.`);
    }
    const trapped = balance.firstTrapped();
    if (trapped >= 0) {
      const where = `node "${this.nodes[trapped].name}" has no open path to a known pressure`;
      this.warn(`Fixed flows do not balance while ${where}. Add a leak.`);
    }
  }

  nextEvent(time: number): number {
    return Math.min(
      this.network.means.nextEvent(time),
      this.exchanges?.nextEvent(time) ?? Infinity,
    );
  }

  private solve(step: Span, isStart: boolean): void {
    this.network.solve(step, isStart);
    this.outputs.write();
  }
}
