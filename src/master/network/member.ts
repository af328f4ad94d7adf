import type { ComponentDescription, PortDescription, Wiring } from '../../component/contract.ts';
import { InputError, type DataPath } from '../../component/errors.ts';
import type { Buffers, PortLayout, PortPlace } from '../../component/layout.ts';
import { suggest } from '../../component/spelling.ts';
import type { Host, Instance, StepCall } from '../../transport/host.ts';
import type { Wait } from './routine.ts';
import type { Trend } from './trend.ts';

export interface Runner {
  /** Starts the first `count` calls. Returns what to wait for, unless they are done. */
  step(calls: readonly StepCall[], count: number): Wait | undefined;
}

/** A component in its role, before it is wired. */
export interface Member {
  readonly role: string;
  readonly implementation: ComponentDescription;
  readonly host: Host;
  readonly instance: Instance;
  /** Takes its steps: the host, or what stands in for it if the member has a step of its own. */
  readonly runner: Runner;
}

export interface ConnectedMember extends Member, Buffers {
  readonly layout: PortLayout;
  readonly wiring: Wiring;
  /** What its links carry in place of its outputs, if inputs are extrapolated. */
  readonly trend: Trend | undefined;
  /** With a longer step of its own: its outputs, such that their integrals are its own. */
  readonly madeUp?: Float64Array;
}

/** One port of a member, or one element of it. */
export interface PortAddress<Owner extends Member = Member> {
  readonly member: Owner;
  readonly port: PortDescription;
  readonly index?: number;
}

/** `role.port` or `role.port[label]`, as users write it. */
export function addressText(role: string, port: string, label = ''): string {
  return label === '' ? `${role}.${port}` : `${role}.${port}[${label}]`;
}

export function formatAddress({ member, port, index }: PortAddress): string {
  return addressText(member.role, port.name, index === undefined ? '' : port.labels[index]);
}

/** Finds what `text`, which stands at `path` in the scenario, refers to. */
export function findAddress<Owner extends Member>(
  members: readonly Owner[],
  text: string,
  path: DataPath,
): PortAddress<Owner> {
  const refuse = (message: string): never => {
    throw new InputError(message, { path });
  };
  const [, role, name, label] =
    /^([^.]+)\.([^[]+)(?:\[(.*)\]$)?/s.exec(text) ??
    refuse(`"${text}" does not name a port. Write ROLE.PORT or ROLE.PORT[LABEL].`);
  const roles = members.map((member) => member.role);
  const member =
    members[roles.indexOf(role)] ?? refuse(`there is no role "${role}". ${suggest(role, roles)}`);
  const { ports } = member.instance.description;
  const names = ports.map((port) => port.name);
  const whole = names.indexOf(text.slice(role.length + 1));
  if (whole >= 0) return { member, port: ports[whole] };
  const port =
    ports[names.indexOf(name)] ?? refuse(`${role} has no port "${name}". ${suggest(name, names)}`);
  const index = port.labels.indexOf(label);
  if (index < 0) refuse(`${role}.${name} has no label "${label}". ${suggest(label, port.labels)}`);
  return { member, port, index };
}

export function placeOf(member: ConnectedMember, port: PortDescription): PortPlace {
  return member.layout.places[member.instance.description.ports.indexOf(port)];
}

/** The name of the element at an offset of a member's outputs. */
export function outputName(member: ConnectedMember, offset: number): string {
  const place = member.layout.places.findLast(
    ({ port, outputOffset, size }) =>
      outputOffset <= offset && size > 0 && port.kind !== 'input' && port.kind !== 'gather',
  );
  if (!place) return member.role;
  return formatAddress({
    member,
    port: place.port,
    index: (offset - place.outputOffset) % place.size,
  });
}
