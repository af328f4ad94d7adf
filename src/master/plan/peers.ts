/**
 * A port may name the one that it joins, by the attributes `peer`, a role, and `peerPort`. That is how
 * a component meets the parts of it that are roles of their own. With `peerLike`, the peer is one more
 * instance of that role.
 */
import type { Scenario } from '../../scenario/load.ts';
import { traceRole } from '../../scenario/own-parts.ts';
import type { Connection } from '../../scenario/schema.ts';
import { valueAt, withValue, type Tree } from '../../scenario/tree.ts';
import { addressText, type Member } from '../network/member.ts';

/** The scenario with the further instances that the members ask for. */
export function withPeers(scenario: Scenario, members: readonly Member[]): Scenario {
  const { settings, origins } = scenario;
  const components = { ...settings.components };
  let { data } = scenario;
  for (const { attributes } of members.flatMap(({ instance }) => instance.description.ports)) {
    const { peer, peerLike } = attributes?.[0] ?? {};
    if (peerLike === undefined || Object.hasOwn(components, peer)) continue;
    if (!Object.hasOwn(components, peerLike)) continue;
    const entry = valueAt(data, ['components', peerLike]);
    traceRole(origins, String(peer), entry, ['components', peerLike]);
    components[peer] = components[peerLike];
    data = withValue(data, ['components', peer], entry) as Tree;
  }
  return { ...scenario, data, settings: { ...settings, components } };
}

/** A port whose peer lacks the other end is left as it is. */
export function peerConnections(members: readonly Member[]): Connection[] {
  return members.flatMap(({ role, instance }) =>
    instance.description.ports.flatMap(({ name, kind, attributes }) => {
      const { peer, peerPort } = attributes?.[0] ?? {};
      const other = members
        .find((it) => it.role === peer)
        ?.instance.description.ports.find(
          (it) => (it.from ?? it.name) === peerPort && it.kind !== kind,
        );
      if (!other) return [];
      const [own, theirs] = [addressText(role, name), addressText(String(peer), other.name)];
      return kind === 'input' ? { from: theirs, to: own } : { from: own, to: theirs };
    }),
  );
}
