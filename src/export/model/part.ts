/** One component of a scenario, with stand-ins for all that it meets. */
import type { PortDescription } from '../../component/contract.ts';
import { findAddress, type ConnectedMember } from '../../master/network/member.ts';
import type { Assembly } from '../../master/plan/assemble.ts';
import { childOf, without, type Tree } from '../../scenario/tree.ts';
import { portsOf, type Element } from './variables.ts';

export const STAND_IN = 'export/stand-in';

/** So tight that the component gets exactly what the importer gave. */
const TOLERANCE = { temperature: 1e-9, massFraction: 1e-12, relative: 1e-10 };

/** The elements of other members that feed this one, hold its junctions or flow into its stores. */
export function neighboursOf(member: ConnectedMember, { network }: Assembly): Element[] {
  const others = network.members.filter((other) => other !== member);
  const sources = Object.values(member.wiring)
    .flat()
    .flatMap(({ role, port: name, label }) => {
      const other = others.find((it) => it.role === role);
      const port = other?.instance.description.ports.find((it) => it.name === name);
      return other && port ? { member: other, port, index: port.labels.indexOf(label) } : [];
    });
  const exchangers = others
    .flatMap((other) => portsOf(other, 'exchanger'))
    .filter((it) => it.member.wiring[it.port.name][it.index].role === member.role);
  return [...sources, ...exchangers];
}

/** A stand-in has one step and no past, and counts in no total. */
function plainPort(port: PortDescription): PortDescription {
  const own = {
    ...port,
    stage: undefined,
    dependsOn: undefined,
    lag: undefined,
    totals: undefined,
  };
  return port.kind === 'exchanger' ? { ...own, default: 0, noConductance: undefined } : own;
}

export function standInsOf(neighbours: readonly Element[]): Record<string, PortDescription[]> {
  const ports = new Map<string, Set<PortDescription>>();
  for (const { member, port } of neighbours) {
    ports.set(member.role, (ports.get(member.role) ?? new Set()).add(port));
  }
  return Object.fromEntries([...ports].map(([role, own]) => [role, [...own].map(plainPort)]));
}

/** The assembly's resolved scenario, cut down to the member. It cannot warm up alone. */
export function scenarioOfPart(
  member: ConnectedMember,
  neighbours: readonly Element[],
  { resolved, settings, network }: Assembly,
): Tree {
  const isKept = (text: string): boolean => {
    const end = findAddress(network.members, text, []);
    return end.member === member || neighbours.some(({ port }) => port === end.port);
  };
  const connections = settings.connections.filter(({ from, to }) => {
    const ends = from === undefined ? [to] : [from, to];
    return ends.every(isKept) && ends.some((text) => text.startsWith(`${member.role}.`));
  });
  const components = network.members.flatMap((other) => {
    if (other === member) return [[other.role, childOf(resolved.components, other.role)]];
    return neighbours.some((it) => it.member === other) ? [[other.role, { use: STAND_IN }]] : [];
  });
  return {
    ...resolved,
    time: { ...without((resolved.time ?? {}) as Tree, ['adaptive']), warmup: false },
    coupling: { acceleration: 'none', tolerance: TOLERANCE, onOscillation: 'warn' },
    components: Object.fromEntries(components),
    connections,
  };
}
