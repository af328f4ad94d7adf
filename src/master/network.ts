/** Turns the wiring into the tasks, links and junctions that a scheme works with. */
import type { PortDescription } from '../component/contract.ts';
import { conversion, type Conversion } from '../component/units.ts';
import type { CouplingSettings } from '../scenario/schema.ts';
import { Junction } from './junction.ts';
import type { Link } from './link.ts';
import { placeOf, type ConnectedMember, type Member, type PortAddress } from './member.ts';
import { deriveOrder, type Order } from './order.ts';
import { Task } from './task.ts';
import { toleranceOf } from './tolerance.ts';
import { Transfer } from './transfer.ts';
import type { Inlet } from './wiring.ts';

export interface Network extends Order {
  readonly members: readonly ConnectedMember[];
  readonly tasks: readonly Task[];
  readonly links: readonly Link[];
  readonly junctions: readonly Junction[];
}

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

function pairsBySupplier({ supplies }: Inlet): [PortAddress, Pairs][] {
  const groups: [PortAddress, Pairs][] = [];
  supplies.forEach((supply, to) => {
    if (typeof supply !== 'object') return;
    let group = groups.find(
      ([{ member, port }]) => member === supply.member && port === supply.port,
    );
    if (!group) groups.push((group = [supply, []]));
    group[1].push({ from: supply.index, to });
  });
  return groups;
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
    for (const [{ member, port }, pairs] of pairsBySupplier(inlet)) {
      const source = this.endOf(member, port);
      const units = conversion(
        port.potentialUnit ?? port.unit,
        inlet.port.potentialUnit ?? inlet.port.unit,
      );
      const strands = pairs.map(({ from, to }) => ({
        from: source.outputOffset + from,
        to: target.inputOffset + to,
        ...units,
      }));
      const transfer = new Transfer(source.member.outputs, target.member.inputs, strands);
      this.addLink(port.kind === 'store' ? 'potential' : 'signal', source, target, transfer, units);
      if (port.kind === 'store') this.addBranch(source, target, pairs);
    }
  }

  private addBranch(store: End, exchanger: End, pairs: Pairs): void {
    const { member, port, size, inputOffset, outputOffset } = exchanger;
    const flowUnits = conversion(port.unit, store.port.unit);
    const potentialUnits = conversion(port.potentialUnit ?? '1', store.port.potentialUnit ?? '1');
    const conductanceUnits = { scale: flowUnits.scale / potentialUnits.scale, offset: 0 };
    const seen = new Float64Array(3 * pairs.length);
    const into = (slot: number, array: Float64Array, start: number, units: Conversion): Transfer =>
      new Transfer(
        array,
        seen,
        pairs.map(({ to }, i) => ({ from: start + to, to: slot * pairs.length + i, ...units })),
      );
    const flow = into(0, member.outputs, outputOffset, flowUnits);
    this.addLink('flow', exchanger, store, flow, flowUnits);
    store.task.transfers = [
      ...store.task.transfers,
      into(1, member.outputs, outputOffset + size, conductanceUnits),
      into(2, member.inputs, inputOffset, potentialUnits),
    ];
    const elements = Int32Array.from(pairs, ({ from }) => from);
    const junction = store.task.junctions.find((own) => own.port === store.port);
    junction?.addBranch({ member, port, elements, seen, flow });
  }

  private addLink(
    kind: Link['kind'],
    from: End,
    to: End,
    transfer: Transfer,
    units: Conversion,
  ): void {
    const { absolute, relative } = toleranceOf(from.port, this.tolerances);
    const tolerance = { absolute: absolute * units.scale, relative };
    const [producer, consumer] = [from.task, to.task];
    this.links.push({
      kind,
      producer,
      consumer,
      output: from.port,
      input: to.port,
      transfer,
      tolerance,
    });
    consumer.transfers = [...consumer.transfers, transfer];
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
): Network {
  const builder = new NetworkBuilder(members, tolerances);
  for (const inlet of inlets) builder.addInlet(inlet);
  const { tasks, links, junctions } = builder;
  for (const task of tasks) task.transfers = Transfer.merge(task.transfers);
  return { members, tasks, links, junctions, ...deriveOrder(tasks, links) };
}
