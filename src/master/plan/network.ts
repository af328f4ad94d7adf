/** Turns the wiring into the tasks, links and junctions that a scheme works with. */
import { groupBy } from '../../component/collections.ts';
import type { PortDescription } from '../../component/contract.ts';
import { conversion, type Conversion } from '../../component/units.ts';
import type { CouplingSettings } from '../../scenario/schema.ts';
import type { Keeper } from '../network/carried.ts';
import { Junction } from '../network/junction.ts';
import type { Link } from '../network/link.ts';
import { placeOf, type ConnectedMember, type Member } from '../network/member.ts';
import { PortConversion } from './conversions.ts';
import { deriveOrder, matters } from './order.ts';
import type { Network } from '../network/network.ts';
import { Task, type Delivery } from '../network/task.ts';
import { toleranceOf } from '../network/tolerance.ts';
import { Transfer } from '../network/transfer.ts';
import type { Element, Inlet } from './wiring.ts';

/** A connected port, with the task that reads or writes it. */
interface End {
  readonly member: ConnectedMember;
  readonly port: PortDescription;
  readonly task: Task;
  readonly size: number;
  readonly inputOffset: number;
  readonly outputOffset: number;
}

/** Indices of one supplier's elements, and of the inlet's elements that they feed. */
type Pairs = { from: number; to: number }[];

function tasksOf(member: ConnectedMember): Task[] {
  return member.layout.stages.reduceRight(
    (later, stage) => [new Task(member, stage, later[0]), ...later],
    [new Task(member, undefined, undefined)],
  );
}

function pairsBySupplier({ supplies }: Inlet): [Element, Pairs][] {
  const groups: [Element, Pairs][] = [];
  supplies.forEach((supply, to) => {
    if (typeof supply !== 'object') return;
    let group = groups.find(
      ([{ member, port, adjustment }]) =>
        member === supply.member && port === supply.port && adjustment === supply.adjustment,
    );
    if (!group) groups.push((group = [supply, []]));
    group[1].push({ from: supply.index, to });
  });
  return groups;
}

function sentBy({ trend, outputs }: ConnectedMember): Float64Array {
  return trend?.values ?? outputs;
}

/** What a link's consumer is given: a flow with its g and y, or values with any slopes. */
function transfersOf({ producer, consumer, transfer, branch }: Link): Transfer[] {
  if (branch) return [transfer, branch.conductance, branch.potential];
  const { trend } = producer.member;
  if (!trend) return [transfer];
  const strands = transfer.strands.map((strand) => ({ ...strand, offset: 0 }));
  return [transfer, new Transfer(trend.slopes, consumer.member.slopes, strands)];
}

function deliveriesOf(links: readonly Link[]): Delivery[] {
  const byProducer = groupBy(links, ({ producer }) => producer);
  return Array.from(byProducer, ([producer, own]) => {
    return { producer, transfers: Transfer.merge(own.flatMap(transfersOf)), calls: 0 };
  });
}

function stretchSentBy(task: Task, links: readonly Link[]): Float64Array {
  const offsets = links
    .filter(({ producer }) => producer === task)
    .flatMap(({ transfer, branch }) => [...transfer.from, ...(branch?.conductance.from ?? [])]);
  const sorted = Int32Array.from(offsets).sort();
  return task.member.outputs.subarray(sorted[0], (sorted.at(-1) ?? -1) + 1);
}

function carry({ members, tasks, junctions }: Network, keeper: Keeper): void {
  for (const { inputs, slopes, outputs, instance } of members) {
    for (const array of [inputs, slopes, outputs]) keeper.keep(array);
    keeper.fields(instance.report, ['nextEvent']);
  }
  for (const task of tasks) keeper.fields(task, ['calls']);
  for (const { inTransit, branches } of junctions) {
    for (const array of [inTransit, ...branches.map(({ seen }) => seen)]) keeper.keep(array);
  }
}

class NetworkBuilder {
  readonly tasks: Task[];
  readonly links: Link[] = [];
  readonly junctions: Junction[] = [];
  private readonly tolerances: CouplingSettings['tolerance'];

  constructor(members: readonly ConnectedMember[], tolerances: CouplingSettings['tolerance']) {
    this.tasks = members.flatMap(tasksOf);
    this.tolerances = tolerances;
    for (const member of members) {
      for (const port of member.instance.description.ports.filter(({ kind }) => kind === 'store')) {
        const junction = new Junction(member, port);
        this.junctions.push(junction);
        this.endOf(member, port).task.junctions.push(junction);
      }
    }
  }

  addInlet(inlet: Inlet): void {
    const target = this.endOf(inlet.member, inlet.port);
    inlet.supplies.forEach((supply, i) => {
      if (typeof supply === 'number') target.member.inputs[target.inputOffset + i] = supply;
    });
    for (const [{ member, port, adjustment }, pairs] of pairsBySupplier(inlet)) {
      const source = this.endOf(member, port);
      const way = new PortConversion(port, inlet.port, adjustment);
      const strands = pairs.map(({ from, to }) => ({
        from: source.outputOffset + from,
        to: target.inputOffset + to,
        ...way.between(from, to),
      }));
      const transfer = new Transfer(sentBy(source.member), target.member.inputs, strands);
      const kind = port.kind === 'store' ? 'potential' : 'signal';
      const scale = way.units.scale * Math.abs(adjustment?.factor || 1);
      const link = this.linkOf(kind, source, target, transfer, { ...way.units, scale });
      this.links.push(adjustment ? { ...link, isAdjusted: true } : link);
      if (port.kind === 'store') this.addBranch(source, target, pairs);
    }
  }

  private addBranch(store: End, exchanger: End, pairs: Pairs): void {
    const { member, port, size, inputOffset, outputOffset } = exchanger;
    const flowUnits = conversion(port.unit, store.port.unit);
    const potentialUnits = new PortConversion(port, store.port).units;
    const conductanceUnits = { scale: flowUnits.scale / potentialUnits.scale, offset: 0 };
    const seen = new Float64Array(4 * pairs.length);
    const into = (slot: number, array: Float64Array, start: number, units: Conversion): Transfer =>
      new Transfer(
        array,
        seen,
        pairs.map(({ to }, i) => ({ from: start + to, to: slot * pairs.length + i, ...units })),
      );
    const branch = {
      member,
      port,
      elements: Int32Array.from(pairs, ({ from }) => from),
      seen,
      flow: into(0, sentBy(member), outputOffset, flowUnits),
      conductance: into(1, member.outputs, outputOffset + size, conductanceUnits),
      potential: into(2, member.inputs, inputOffset, potentialUnits),
      origin: into(3, member.inputs, inputOffset, potentialUnits),
      potentialTolerance: toleranceOf(store.port, this.tolerances).absolute,
      isLate: false,
    };
    this.links.push({ branch, ...this.linkOf('flow', exchanger, store, branch.flow, flowUnits) });
    store.task.junctions.find((own) => own.port === store.port)?.addBranch(branch);
  }

  private linkOf(
    kind: Link['kind'],
    from: End,
    to: End,
    transfer: Transfer,
    units: Conversion,
  ): Link {
    const { absolute, relative } = toleranceOf(from.port, this.tolerances);
    const tolerance = { absolute: absolute * units.scale, relative };
    const [producer, consumer] = [from.task, to.task];
    return { kind, producer, consumer, output: from.port, input: to.port, transfer, tolerance };
  }

  private endOf({ role }: Member, port: PortDescription): End {
    const [task] = this.tasks.filter((own) => own.member.role === role && own.stage === port.stage);
    return { ...placeOf(task.member, port), member: task.member, task };
  }
}

export function buildNetwork(
  members: readonly ConnectedMember[],
  inlets: readonly Inlet[],
  tolerances: CouplingSettings['tolerance'],
  keeper: Keeper,
): Network {
  const builder = new NetworkBuilder(members, tolerances);
  for (const inlet of inlets) builder.addInlet(inlet);
  const { tasks, links, junctions } = builder;
  const order = deriveOrder(tasks, links, keeper);
  const isLagged = (link: Link): boolean => order.feedback.includes(link) || !matters(link);
  for (const task of tasks) {
    const awaited = links.filter((link) => link.consumer === task && !isLagged(link));
    task.sent = stretchSentBy(task, links);
    task.deliveries = deliveriesOf(awaited);
  }
  for (const { branch } of order.feedback) if (branch) branch.isLate = true;
  const origins = order.feedback.flatMap(({ branch }) => branch?.origin ?? []);
  const lagged = Transfer.merge([...origins, ...links.filter(isLagged).flatMap(transfersOf)]);
  const network = { members, tasks, links, junctions, lagged, ...order };
  carry(network, keeper);
  return network;
}
