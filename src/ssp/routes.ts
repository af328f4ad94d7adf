/** Follows connections through the connectors of systems, to learn what feeds each FMU. */
import { suggest } from '../component/spelling.ts';
import { listIn, type XmlElement } from '../fmi/format/xml.ts';
import { refuse } from './documents.ts';
import { nameOf, type SspElement, type Terminal } from './structure.ts';

/** A connection, in the direction of its signal. */
export interface Hop {
  readonly from: Terminal;
  readonly to: Terminal;
  readonly xml: XmlElement;
}

function endOf(system: SspElement, xml: XmlElement, side: 'start' | 'end'): Terminal {
  const { [`${side}Element`]: elementName, [`${side}Connector`]: name = '' } = xml.attributes;
  const names = system.children.map((child) => String(child.names.at(-1)));
  const element = elementName ? system.children[names.indexOf(elementName)] : system;
  if (!element) {
    refuse(xml, `there is no element "${elementName}". ${suggest(String(elementName), names)}`);
  }
  if (xml.attributes[`${side}Indices`]) {
    refuse(xml, 'connections by indices are not supported. Connect whole arrays, or x[1] by name.');
  }
  const known =
    element.fmu?.description?.variables.map((variable) => variable.name) ??
    listIn(element.xml, 'Connectors').flatMap(({ attributes }) => attributes.name ?? []);
  return (
    element.terminal(name) ??
    refuse(xml, `${elementName ?? 'the system'} has no "${name}". ${suggest(name, known)}`)
  );
}

/** 1 if a terminal gives to the system's connections, −1 if it takes, and 0 if it does not say. */
function outflowOf(system: SspElement, { owner, kind }: Terminal): number {
  if (kind === 'inout' || kind === 'unspecified') return 0;
  const takes = /^(input|parameter|structuralParameter)$/.test(kind);
  return takes === (owner === system) ? 1 : -1;
}

/** `start` and `end` say nothing of the direction. */
function hopOf(system: SspElement, xml: XmlElement): Hop {
  const [start, end] = [endOf(system, xml, 'start'), endOf(system, xml, 'end')];
  const [one, other] = [outflowOf(system, start), outflowOf(system, end)];
  return one >= other ? { from: start, to: end, xml } : { from: end, to: start, xml };
}

function feedsOf(root: SspElement): Map<Terminal, Hop> {
  const feeds = new Map<Terminal, Hop>();
  for (const system of root.all) {
    for (const xml of listIn(system.xml, 'Connections')) {
      const hop = hopOf(system, xml);
      const rival = feeds.get(hop.to)?.from ?? hop.from;
      if (rival !== hop.from) {
        const fault = `both ${nameOf(rival)} and ${nameOf(hop.from)} feed ${nameOf(hop.to)}.`;
        refuse(xml, `${fault} Remove a connection.`);
      }
      feeds.set(hop.to, hop);
    }
  }
  return feeds;
}

/** For each variable of an FMU that is fed, the hops from its furthest source. */
export function routesOf(root: SspElement): Hop[][] {
  const feeds = feedsOf(root);
  const ends = [...feeds.values()].filter(({ to }) => to.owner.fmu);
  return ends.map((last) => {
    const route = [last];
    for (let hop; !route[0].from.owner.fmu && (hop = feeds.get(route[0].from));) {
      if (route.includes(hop)) refuse(hop.xml, 'these connections run in a circle. Remove one.');
      route.unshift(hop);
    }
    return route;
  });
}
