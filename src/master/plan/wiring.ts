/** Decides what feeds every input: by name and label, unless a connection says otherwise. */
import { boundsRule, isOutOfBounds, unitMeant } from '../../component/bounds.ts';
import type { PortDescription, PortKind, Source, Wiring } from '../../component/contract.ts';
import { InputError, messageOf, type DataPath, type Problem } from '../../component/errors.ts';
import { valueUnit } from '../../component/meaning.ts';
import type { Provider } from '../../component/provider.ts';
import { suggest } from '../../component/spelling.ts';
import { conversion, splitQuantity } from '../../component/units.ts';
import type { Connection, ScenarioSettings } from '../../scenario/schema.ts';
import { findAddress, formatAddress, type Member, type PortAddress } from '../network/member.ts';
import { PortConversion, type Adjustment } from './conversions.ts';

export type Element = Required<PortAddress> & { readonly adjustment?: Adjustment };

/** What one element of an input gets: another element, a constant, or (undefined) its default. */
type Supply = Element | number | undefined;

/** An input, a gather or an exchanger, with the supply of each of its elements. */
export interface Inlet extends PortAddress {
  readonly supplies: Supply[];
  /** Whether some connection ends here. */
  isConnected: boolean;
  /** What had to be assumed of its constants. */
  readonly doubts: string[];
}

const SUPPLIER_KIND: Partial<Record<PortKind, PortKind>> = {
  input: 'output',
  gather: 'output',
  exchanger: 'store',
};
const MOST_PROBLEMS = 12;

function isInput({ kind }: PortDescription): boolean {
  return kind === 'input' || kind === 'gather';
}

function joinName(port: PortDescription): string {
  return port.from ?? port.name;
}

export function elementsOf(address: PortAddress): Element[] {
  const all = address.port.labels.map((_, index) => ({ ...address, index }));
  return address.index === undefined ? all : [all[address.index]];
}

function labelOf({ port, index }: Element): string {
  return port.labels[index];
}

function checkUnits(
  from: PortAddress,
  to: PortAddress,
  path: DataPath,
  adjustment?: Adjustment,
): void {
  try {
    if (to.port.kind === 'exchanger') conversion(from.port.unit, to.port.unit);
    new PortConversion(from.port, to.port, adjustment);
  } catch (error) {
    const [source, target] = [from, to].map(({ member, port }) => formatAddress({ member, port }));
    const remedy = 'Correct one of the units, or connect another port.';
    throw new InputError(`${source} cannot feed ${target}: ${messageOf(error)} ${remedy}`, {
      path,
    });
  }
}

function checkBounds(to: PortAddress, value: number, isBare: boolean): number {
  if (!isOutOfBounds(to.port, value)) return value;
  const meant = isBare && unitMeant(to.port, value);
  const remedy = meant ? `If it is in ${meant}, write "${value} ${meant}".` : 'Correct the value.';
  throw new InputError(`${formatAddress(to)} ${boundsRule(to.port, value)}. ${remedy}`);
}

function connectConstant(
  inlet: Inlet,
  to: PortAddress,
  given: string | number,
  path: DataPath,
): void {
  try {
    if (to.port.kind === 'gather') throw new InputError('a gather takes ports, not a value.');
    const own = valueUnit(to.port);
    const { value, unit } =
      typeof given === 'number' ? { value: given, unit: own } : splitQuantity(given, own);
    const source = { name: '', kind: 'output', unit, labels: [''] } as const;
    const way = new PortConversion(unit === own ? to.port : source, to.port);
    for (const { index } of elementsOf(to)) {
      const { scale, offset } = way.between(0, index);
      inlet.supplies[index] = checkBounds(to, value * scale + offset, unit === own);
      const doubt = way.doubt(0, index);
      if (doubt) inlet.doubts.push(`${given} feeds ${formatAddress(to)}. ${doubt}`);
    }
  } catch (error) {
    throw new InputError(messageOf(error), { path: [...path, 'value'] });
  }
}

/** One element feeds all that it is connected to; several join by label. */
function connectPorts(
  inlet: Inlet,
  from: PortAddress,
  to: PortAddress,
  path: DataPath,
  adjustment?: Adjustment,
): void {
  const wanted = SUPPLIER_KIND[to.port.kind];
  if (from.port.kind !== wanted) {
    const rule = `${formatAddress(to)} must be fed by a port of the kind "${wanted}"`;
    throw new InputError(`${rule}; ${formatAddress(from)} is "${from.port.kind}".`, { path });
  }
  checkUnits(from, to, path, adjustment);
  const sources = elementsOf(from).map((source) => ({ ...source, adjustment }));
  if (to.port.kind === 'gather') return void inlet.supplies.push(...sources);
  const byLabel = new Map(sources.map((source) => [labelOf(source), source]));
  const pairs = elementsOf(to).flatMap((target) => {
    const source = sources.length === 1 ? sources[0] : byLabel.get(labelOf(target));
    return source ? [{ source, target }] : [];
  });
  if (pairs.length === 0) {
    const remedy = `Name the elements, like ${formatAddress({ ...from, index: 0 })}.`;
    const fault = `${formatAddress(from)} and ${formatAddress(to)} have no label in common.`;
    throw new InputError(`${fault} ${remedy}`, { path });
  }
  for (const { source, target } of pairs) inlet.supplies[target.index] = source;
}

function applyConnection(
  members: readonly Member[],
  inlets: readonly Inlet[],
  connection: Connection,
  path: DataPath,
): void {
  let to = findAddress(members, connection.to, [...path, 'to']);
  let from =
    connection.from === undefined
      ? undefined
      : findAddress(members, connection.from, [...path, 'from']);
  // A junction carries values both ways, so its ends may be given in either order.
  if (from?.port.kind === 'exchanger') [from, to] = [to, from];
  const inlet = inlets.find(({ member, port }) => member === to.member && port === to.port);
  if (!inlet) {
    const fault = `${formatAddress(to)} is a port of the kind "${to.port.kind}" and takes no signal.`;
    throw new InputError(`${fault} \`stepwell describe\` lists the inputs.`, { path });
  }
  inlet.isConnected = true;
  const { factor, offset, convertUnits } = connection;
  const isAdjusted = (factor ?? offset ?? convertUnits) !== undefined;
  if (isAdjusted && (!from || to.port.kind === 'exchanger')) {
    const fault = '`factor`, `offset` and `convertUnits` are for signals, not values or junctions.';
    throw new InputError(`${fault} Remove them.`, { path });
  }
  if (from) connectPorts(inlet, from, to, path, isAdjusted ? connection : undefined);
  else connectConstant(inlet, to, connection.value ?? NaN, path);
}

function explainUnfed(
  inlet: Inlet,
  index: number,
  offers: readonly PortAddress[],
  providers: readonly Provider[],
): string {
  const name = joinName(inlet.port);
  const named = offers.filter(({ port }) => joinName(port) === name);
  const fault = `nothing feeds ${formatAddress({ ...inlet, index })}`;
  if (named.length === 0) {
    const hint = suggest(
      name,
      offers.map(({ port }) => joinName(port)),
    );
    const provider = providers.find(({ ports }) => ports?.includes(name));
    const example = provider ? `, such as ${provider.use}` : '';
    const remedy = `Add a component that has one${example}, or a connection.`;
    const guess = hint.startsWith('Did') ? [hint] : [];
    const advice = provider || guess.length === 0 ? [...guess, remedy] : guess;
    const lack = `no component has the ${SUPPLIER_KIND[inlet.port.kind]} "${name}"`;
    return `${fault}: ${lack}. ${advice.join(' ')}`;
  }
  const label = inlet.port.labels[index];
  const labels = named.flatMap(({ port }) => port.labels);
  const lack = `${named.map(formatAddress).join(' and ')} has no label "${label}"`;
  return `${fault}: ${lack}. ${label === '' ? 'Connect one element.' : suggest(label, labels)}`;
}

/** The ports of the other members that are of the kind to feed an inlet. */
function offersTo({ member, port }: Inlet, members: readonly Member[]): PortAddress[] {
  return members
    .filter((other) => other !== member)
    .flatMap((other) =>
      other.instance.description.ports.map((own) => ({ member: other, port: own })),
    )
    .filter((offer) => offer.port.kind === SUPPLIER_KIND[port.kind]);
}

/** Those that join it by name. */
export function namesakesOf(inlet: Inlet, members: readonly Member[]): PortAddress[] {
  return offersTo(inlet, members).filter(({ port }) => joinName(port) === joinName(inlet.port));
}

/** Fills what no connection has; throws at the first element that stays open or is in doubt. */
function wireByName(
  inlet: Inlet,
  members: readonly Member[],
  providers: readonly Provider[],
  isOn: boolean,
): void {
  const { member, port, supplies } = inlet;
  const path = ['components', member.role];
  const named = isOn ? namesakesOf(inlet, members) : [];
  if (port.kind === 'gather') {
    if (supplies.length > 0) return;
    for (const offer of named) {
      checkUnits(offer, inlet, path);
      for (const element of elementsOf(offer)) supplies.push(element);
    }
    return;
  }
  const byLabel = new Map<string, Element[]>();
  for (const element of named.flatMap(elementsOf)) {
    byLabel.set(labelOf(element), [...(byLabel.get(labelOf(element)) ?? []), element]);
  }
  const checked = new Set<PortDescription>();
  port.labels.forEach((label, index) => {
    if (supplies[index] !== undefined) return;
    const [source, rival] = byLabel.get(label) ?? [];
    if (rival) {
      const fault = `both ${formatAddress(source)} and ${formatAddress(rival)} could feed`;
      const target = formatAddress({ member, port, index });
      throw new InputError(`${fault} ${target}. Choose one under \`connections\`.`, { path });
    }
    if (!source && port.default === undefined) {
      const message = isOn
        ? explainUnfed(inlet, index, offersTo(inlet, members), providers)
        : `nothing feeds ${formatAddress({ member, port, index })}, as wireByName is off. Add a connection.`;
      throw new InputError(message, { path });
    }
    if (source && !checked.has(source.port)) checkUnits(source, inlet, path);
    if (source) checked.add(source.port);
    supplies[index] = source;
  });
}

/** What a member offers and nothing takes, which may be what is missing under another name. */
function leftOver(member: Member, inlets: readonly Inlet[]): Problem[] {
  const supplies = inlets.flatMap((inlet) => inlet.supplies);
  const taken = new Set(supplies.map((supply) => typeof supply === 'object' && supply.port));
  const idle = member.instance.description.ports
    .filter((port) => Object.values(SUPPLIER_KIND).includes(port.kind) && !taken.has(port))
    .map((port) =>
      formatAddress({ member, port, index: port.labels.length === 1 ? 0 : undefined }),
    );
  const message = `left over, as nothing takes them: ${idle.join(', ')}.`;
  return idle.length > 0 ? [{ message, path: ['components', member.role] }] : [];
}

/** Throws an InputError that lists every input that cannot be fed, and what `newcomers` have over. */
export function wire(
  members: readonly Member[],
  { connections, wireByName: isOn = true }: Pick<ScenarioSettings, 'connections' | 'wireByName'>,
  newcomers: readonly Member[],
  providers: readonly Provider[],
): Inlet[] {
  const inlets = members.flatMap((member) =>
    member.instance.description.ports
      .filter((port) => port.kind in SUPPLIER_KIND)
      .map((port): Inlet => ({
        member,
        port,
        supplies: port.labels.map(() => undefined),
        isConnected: false,
        doubts: [],
      })),
  );
  connections.forEach((connection, i) =>
    applyConnection(members, inlets, connection, ['connections', i]),
  );
  const problems: Problem[] = [];
  for (const inlet of inlets) {
    try {
      wireByName(inlet, members, providers, isOn);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  }
  if (problems.length === 0) return inlets;
  const hidden = problems.splice(MOST_PROBLEMS).length;
  if (hidden > 0)
    problems.push({ message: `${hidden} more inputs cannot be fed.`, path: ['components'] });
  throw new InputError([...problems, ...newcomers.flatMap((member) => leftOver(member, inlets))]);
}

function sourceOf(supply: Supply): Source {
  if (typeof supply !== 'object') {
    return { role: supply === undefined ? '' : 'connections', port: '', label: '', attributes: {} };
  }
  const { member, port, index } = supply;
  const attributes = port.attributes?.[index] ?? {};
  return { role: member.role, port: port.name, label: port.labels[index], attributes };
}

/** The names of a member's ports that supply an inlet or meet a store. */
export function linkedPortsOf(member: Member, inlets: readonly Inlet[]): Set<string> {
  const ends = inlets.flatMap((inlet) => [inlet, ...inlet.supplies]);
  return new Set(
    ends.flatMap((end) =>
      typeof end === 'object' && end.member === member && !isInput(end.port) ? end.port.name : [],
    ),
  );
}

/** What `connect` tells one member. */
export function wiringOf(member: Member, inlets: readonly Inlet[]): Wiring {
  const own = inlets.filter((inlet) => inlet.member === member);
  return Object.fromEntries(own.map(({ port, supplies }) => [port.name, supplies.map(sourceOf)]));
}
