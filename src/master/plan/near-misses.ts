/** Finds outputs that feed nothing only because of their case or spaces, as in a CSV's headings. */
import { formatAddress, type Member } from '../network/member.ts';
import { elementsOf, type Element, type Inlet } from './wiring.ts';

function elementsOfKind(member: Member, kind: 'output' | 'store'): Element[] {
  return member.instance.description.ports
    .filter((port) => port.kind === kind)
    .flatMap((port) => elementsOf({ member, port }));
}

function spellingOf({ port, index }: Element): string {
  return `${port.name}[${port.labels[index]}]`;
}

function looseSpellingOf(element: Element): string {
  return spellingOf(element)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** A warning for each of `newcomers` that has such an output. */
export function nearMisses(
  members: readonly Member[],
  inlets: readonly Inlet[],
  newcomers: readonly Member[],
): { role: string; message: string }[] {
  if (newcomers.length === 0) return [];
  const taken = new Set(
    inlets.flatMap(({ supplies }) =>
      supplies.flatMap((supply) => (typeof supply === 'object' ? formatAddress(supply) : [])),
    ),
  );
  const unfed = inlets.flatMap(({ member, port, supplies }) =>
    supplies.flatMap((supply, index) => (supply === undefined ? { member, port, index } : [])),
  );
  const stores = members.flatMap((member) => elementsOfKind(member, 'store'));
  const wanted = new Map([...unfed, ...stores].map((it) => [looseSpellingOf(it), it]));
  return newcomers.flatMap((member) => {
    for (const output of elementsOfKind(member, 'output')) {
      const meant = wanted.get(looseSpellingOf(output));
      if (!meant || spellingOf(meant) === spellingOf(output)) continue;
      if (taken.has(formatAddress(output))) continue;
      const message = `${formatAddress(output)} feeds nothing. Spell it as in ${formatAddress(meant)}.`;
      return { role: member.role, message };
    }
    return [];
  });
}
