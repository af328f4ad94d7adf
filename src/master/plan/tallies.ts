/** Finds the outputs that feed metrics: those that say so, and meters. */
import { groupBy } from '../../component/collections.ts';
import type { PortDescription, PortTotal } from '../../component/contract.ts';
import { InputError, messageOf } from '../../component/errors.ts';
import { endUseOf, energyTotals, METER } from '../../component/totals.ts';
import { conversion } from '../../component/units.ts';
import { addsUp, type Tally, type Term } from '../accounts/port-totals.ts';
import type { WarningLog } from '../accounts/warnings.ts';
import { formatAddress, placeOf, type ConnectedMember } from '../network/member.ts';
import type { Inlet } from './wiring.ts';

interface Feed {
  readonly total: PortTotal;
  readonly term: Term;
}

function isMeter({ from, name }: PortDescription): boolean {
  return (from ?? name) === METER;
}

/**
 * The elements that a connection adds to a gather of meters, as to a bill. Those of a component
 * that reads a meter itself may be worked out from it, and would count twice.
 */
function connectedAsMeters(inlets: readonly Inlet[]): Set<string> {
  const gathers = inlets.filter(({ port }) => port.kind === 'gather' && isMeter(port));
  const elements = gathers.flatMap(({ supplies }) =>
    supplies.filter((it) => typeof it === 'object'),
  );
  const readers = inlets.filter(({ supplies }) =>
    supplies.some((it) => typeof it === 'object' && isMeter(it.port)),
  );
  const isSource = (role: string): boolean => !readers.some(({ member }) => member.role === role);
  return new Set(elements.filter(({ member }) => isSource(member.role)).map(formatAddress));
}

function feedOf(member: ConnectedMember, port: PortDescription, i: number, total: PortTotal): Feed {
  const unit = total.overTime === 'sum' ? `${total.unit}/s` : total.unit;
  const values = (total.overComponents === 'sum' && member.madeUp) || member.outputs;
  const index = placeOf(member, port).outputOffset + i;
  return { total, term: { role: member.role, values, index, ...conversion(port.unit, unit) } };
}

function declaredFeeds(member: ConnectedMember, port: PortDescription): Feed[] {
  return (port.totals ?? []).flatMap((total) => {
    try {
      return port.labels.map((_, i) => feedOf(member, port, i, total));
    } catch (error) {
      const fault = `${formatAddress({ member, port })} cannot feed the total "${total.name}"`;
      throw new InputError(`${fault}: ${messageOf(error)}`, { path: ['components', member.role] });
    }
  });
}

/** An output may have been called `meter` for another reason, so one that is unfit only warns. */
function meterFeeds(
  member: ConnectedMember,
  port: PortDescription,
  index: number,
  warnings: WarningLog,
): Feed[] {
  const leaveOut = (remedy: string): Feed[] => {
    const address = formatAddress({ member, port, index });
    warnings.add(`The energy figures leave out ${address}. ${remedy}`, member.role);
    return [];
  };
  const endUse = endUseOf(port.labels[index], port.attributes?.[index]);
  if (endUse.fuel === '')
    return leaveOut('Label it with a fuel and a use, like electricity/pumps.');
  try {
    return energyTotals(endUse).map((total) => feedOf(member, port, index, total));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return leaveOut(`Give it as a power, not in "${port.unit}".`);
  }
}

function checkAlike([first, ...others]: readonly Feed[]): void {
  const meaningOf = ({ total }: Feed): string =>
    `${total.unit}, ${total.overTime} over time and ${total.overComponents} over components`;
  const odd = others.find((feed) => meaningOf(feed) !== meaningOf(first));
  if (!odd) return;
  const fault = `its total "${odd.total.name}" is ${meaningOf(odd)}, but that of ${first.term.role} is ${meaningOf(first)}.`;
  throw new InputError(`${fault} Declare both alike, or rename one.`, {
    path: ['components', odd.term.role],
  });
}

export function planTallies(
  members: readonly ConnectedMember[],
  inlets: readonly Inlet[],
  warnings: WarningLog,
): Tally[] {
  const connected = connectedAsMeters(inlets);
  const feeds = members.flatMap((member) =>
    member.instance.description.ports.flatMap((port) => {
      if (port.kind !== 'output') return [];
      if (port.totals) return declaredFeeds(member, port);
      if (!isMeter(port) && connected.size === 0) return [];
      return [...port.labels.keys()]
        .filter((index) => isMeter(port) || connected.has(formatAddress({ member, port, index })))
        .flatMap((index) => meterFeeds(member, port, index, warnings));
    }),
  );
  const keyOf = ({ total, term }: Feed): string =>
    JSON.stringify([total.name, addsUp(total) && term.role]);
  return [...groupBy(feeds, keyOf).values()].map((alike) => {
    checkAlike(alike);
    return { ...alike[0].total, terms: alike.map(({ term }) => term) };
  });
}
