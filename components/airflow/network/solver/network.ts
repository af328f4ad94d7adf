import type { Memory, Source } from '../../../../src/component/index.ts';
import { ScheduleMeans, type Span } from '../../../building/calendar/schedule-means.ts';
import { MassBalance } from './balance.ts';
import { Drives } from './drives.ts';
import { FixedFlows } from './fixed-flows.ts';
import { Flows } from './flows.ts';
import { linkControlsOf, signalsOf, type NetworkLayout } from '../layout.ts';
import type { FlowLaw } from '../link.ts';
import { FlowLinks } from './links.ts';
import { PressureNewton } from './newton.ts';
import { NodeStates, type AirInputs } from './node-states.ts';
import type { NetworkInput } from '../schema.ts';
import { LinkSignals } from './signals.ts';

export interface NetworkInputs extends AirInputs {
  readonly windSpeed: Float64Array;
  readonly windDirection: Float64Array;
  readonly control: Float64Array;
  readonly ductFlows: Float64Array;
}

/** Densities and directions are held while Newton iterates, and brought up to date between rounds. */
const MOST_ROUNDS = 4;

/** Solves a network for one step after another, each from the last one's solution. */
export class NetworkSolver {
  readonly means: ScheduleMeans;
  readonly nodes: NodeStates;
  readonly links: FlowLinks;
  readonly fixed: FixedFlows;
  readonly balance: MassBalance;
  /** Of the last solution, over all its rounds. */
  iterations = 0;
  /** The rate at which the nodes gained mass, and the net flow that ducts brought them, kg/s. */
  storage = NaN;
  ductSurplus = NaN;
  private readonly inputs: NetworkInputs;
  private readonly signals: LinkSignals;
  private readonly fixedSignals: Float64Array;
  private readonly laws: readonly FlowLaw[];
  private readonly multipliers: Float64Array;
  private readonly drives: Drives;
  private readonly newton: PressureNewton;
  /** The nodes at the two ends of each duct flow; −1 for one that is not of this network. */
  private readonly ductEnds: Int32Array;
  /** Of the last solution, Pa. */
  private readonly drops: Float64Array;

  constructor(
    layout: NetworkLayout,
    settings: NetworkInput,
    wiring: { readonly inputs: NetworkInputs; readonly ducts: readonly Source[] },
    memory: Memory,
  ) {
    const { nodes, passages } = layout;
    const { inputs, ducts } = wiring;
    const signals = signalsOf(layout);
    const isKnown = nodes.map(({ pressure }) => pressure !== undefined);
    const free = new Map(nodes.flatMap(({ name }, i) => (isKnown[i] ? [] : [[name, i] as const])));
    const means = new ScheduleMeans(layout.calendar, [
      ...signals.flatMap(({ schedule }) => schedule ?? []),
      ...nodes.flatMap(({ temperature }) => (typeof temperature === 'string' ? [] : temperature)),
    ]);
    this.means = means;
    this.inputs = inputs;
    this.nodes = new NodeStates(nodes, settings, { inputs, means }, memory);
    const { airs, pressure } = this.nodes;
    this.links = new FlowLinks(passages);
    this.laws = passages.map(({ law }) => law);
    this.multipliers = Float64Array.from(passages, ({ multiplier }) => multiplier);
    this.signals = new LinkSignals(signals, means, {
      labels: linkControlsOf(layout),
      values: inputs.control,
    });
    this.fixedSignals = this.signals.values.subarray(passages.length);
    this.fixed = new FixedFlows(layout, airs);
    this.drives = new Drives(passages, this.links, this.nodes, settings.gravity);
    const flows = new Flows(passages, this.links, this.nodes);
    this.balance = new MassBalance(this.links, flows, isKnown, pressure, settings.tolerance);
    this.newton = new PressureNewton(this.balance);
    this.ductEnds = Int32Array.from(
      ducts.flatMap(({ attributes }) => [attributes.from, attributes.to]),
      (name) => free.get(String(name)) ?? -1,
    );
    this.drops = memory.state('drops', { length: passages.length, unit: 'Pa' });
  }

  /** With `isStart`, it finds the steady state from nothing. */
  readonly solve = (step: Span, isStart: boolean): void => {
    const { nodes, drives, links, drops } = this;
    const { windSpeed, windDirection } = this.inputs;
    const seconds = isStart ? Infinity : step.seconds;
    this.means.update(step);
    this.signals.update();
    this.setLinks(isStart);
    nodes.weigh();
    drives.setWind(0.5 * nodes.outdoors.density * windSpeed[0] ** 2, windDirection[0]);
    drives.followDrops();
    this.iterations = 0;
    for (let round = 1; ; round++) {
      drives.update();
      this.setFixedOutflow(seconds);
      this.iterations += this.newton.solve(isStart && round === 1);
      if (round === MOST_ROUNDS || !(drives.followDrops() || nodes.needsWeighing)) break;
      nodes.weigh();
    }
    this.storage = nodes.store() / seconds;
    for (let i = 0; i < drops.length; i++) drops[i] = links.scale[i] > 0 ? links.drop[i] : 0;
  };

  private readonly setLinks = (isStart: boolean): void => {
    const { laws, multipliers, drops } = this;
    const { signal, scale, drop } = this.links;
    const signals = this.signals.values;
    for (let i = 0; i < scale.length; i++) {
      const value = (signal[i] = signals[i]);
      scale[i] = multipliers[i] * (value === 1 ? 1 : (laws[i].scaleAt?.(value) ?? value));
      drop[i] = isStart ? 0 : drops[i];
    }
    this.balance.findOpenLinks();
  };

  private readonly setFixedOutflow = (seconds: number): void => {
    const { fixed, balance, ductEnds } = this;
    const { fixedOutflow } = balance;
    const { ductFlows } = this.inputs;
    fixed.update(this.fixedSignals);
    for (let node = 0; node < fixedOutflow.length; node++) fixedOutflow[node] = fixed.outflow[node];
    let surplus = 0;
    for (let end = 0; end < ductEnds.length; end++) {
      if (ductEnds[end] < 0) continue;
      const outflow = end % 2 === 0 ? ductFlows[end >> 1] : -ductFlows[end >> 1];
      fixedOutflow[ductEnds[end]] += outflow;
      surplus -= outflow;
    }
    this.ductSurplus = surplus;
    this.nodes.addStorage(balance, seconds);
  };
}
