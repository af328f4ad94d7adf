/** Wiring that works, but may not be what its writer meant. */
import { groupBy } from '../../component/collections.ts';
import { formatAddress, type Member } from '../network/member.ts';
import { PortConversion } from './conversions.ts';
import { elementsOf, namesakesOf, type Element, type Inlet } from './wiring.ts';

const MOST_NAMED = 8;

function elementsIn({ supplies }: Inlet): Element[] {
  return supplies.filter((supply) => typeof supply === 'object');
}

function listOf(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.slice(0, MOST_NAMED).join(', ') + more;
}

/** A gather that has connections takes only those, and each as often as it is connected. */
function gatherDoubts(inlet: Inlet, members: readonly Member[]): string[] {
  const taken = groupBy(elementsIn(inlet), formatAddress);
  const cutOff = namesakesOf(inlet, members).flatMap((offer) => {
    const all = elementsOf(offer).map(formatAddress);
    const left = all.filter((name) => !taken.has(name));
    return left.length > 0 && left.length === all.length ? formatAddress(offer) : left;
  });
  const twice = [...taken].flatMap(([name, all]) =>
    new Set(all.map(({ index }) => index)).size < all.length ? name : [],
  );
  const target = formatAddress(inlet);
  return [
    cutOff.length > 0 &&
      `${target} takes only what is connected to it, which cuts off ${listOf(cutOff)}. Connect all that should count.`,
    twice.length > 0 && `${target} counts ${listOf(twice)} more than once. Remove a connection.`,
  ].filter((doubt) => doubt !== false);
}

function conversionDoubts(inlet: Inlet): string[] {
  const pairs = inlet.supplies.flatMap((source, target) =>
    typeof source === 'object' ? { source, target } : [],
  );
  const byPort = groupBy(pairs, ({ source }) => source.port);
  return [...byPort].flatMap(([port, own]) => {
    const doubt = own
      .map(({ source, target }) =>
        new PortConversion(port, inlet.port, source.adjustment).doubt(source.index, target),
      )
      .find(Boolean);
    const from = formatAddress({ member: own[0].source.member, port });
    return doubt ? `${from} feeds ${formatAddress(inlet)}. ${doubt}` : [];
  });
}

export function wiringDoubts(members: readonly Member[], inlets: readonly Inlet[]): string[] {
  return inlets.flatMap((inlet) => [
    ...inlet.doubts,
    ...conversionDoubts(inlet),
    ...(inlet.port.kind === 'gather' && inlet.isConnected ? gatherDoubts(inlet, members) : []),
  ]);
}
