import { InputError, suggest, type Source } from '../../src/component/index.ts';
import { OUTDOORS } from '../building/ports/ports.ts';

/** The index of the outdoors at either end of a link. */
export const OUTSIDE_NODE = -1;

/** One-way flows of air, kg/s, and what their attributes say of them. */
interface GatheredFlows {
  readonly sources: readonly Source[];
  readonly flows: Float64Array;
}

type Filters = ReadonlyMap<string, readonly number[]>;

interface Link {
  readonly from: number;
  readonly to: number;
  /** The efficiency of its filter for each species. */
  readonly filter: readonly number[] | undefined;
}

function addressOf({ role, port, label }: Source): string {
  return `${role}.${port}[${label}]`;
}

function filterOf(source: Source, filters: Filters): Link['filter'] {
  if (source.attributes.filter === undefined) return undefined;
  const name = String(source.attributes.filter);
  const filter = filters.get(name);
  if (filter) return filter;
  const fault = `${addressOf(source)} passes through the filter "${name}", which is not defined.`;
  throw new InputError(`${fault} ${suggest(name, filters.keys())}`, {
    path: ['parameters', 'filters'],
  });
}

/** The air paths, with those that share their ends and their filter joined into one link. */
export class TransportLinks {
  /** The zones, and then every other end that the paths name. */
  readonly nodes: readonly string[];
  readonly list: Link[] = [];
  /** The zones that are held at a pressure, which may give more air than they get. */
  readonly heldZones = new Set<number>();
  /** kg/s */
  readonly flows: Float64Array;
  private readonly gathered: readonly { flows: Float64Array; links: Int32Array }[];

  constructor(zones: readonly string[], filters: Filters, gathered: readonly GatheredFlows[]) {
    const nodes = new Map(zones.map((name, i) => [name, i]));
    const nodeOf = (source: Source, end: 'from' | 'to'): number => {
      const name = String(source.attributes[end] ?? '');
      if (name === '') throw new InputError(`${addressOf(source)} lacks the attribute "${end}".`);
      if (name !== OUTDOORS && !nodes.has(name)) nodes.set(name, nodes.size);
      return nodes.get(name) ?? OUTSIDE_NODE;
    };
    const indices = new Map<string, number>();
    const linkOf = (source: Source): number => {
      const [from, to] = [nodeOf(source, 'from'), nodeOf(source, 'to')];
      if (source.attributes.fromHeldPressure && from < zones.length) this.heldZones.add(from);
      const key = `${from} ${to} ${source.attributes.filter ?? ''}`;
      const index =
        indices.get(key) ?? this.list.push({ from, to, filter: filterOf(source, filters) }) - 1;
      indices.set(key, index);
      return index;
    };
    this.gathered = gathered.map(({ sources, flows }) => ({
      flows,
      links: Int32Array.from(sources, linkOf),
    }));
    this.nodes = [...nodes.keys()];
    this.flows = new Float64Array(this.list.length);
  }

  /** A zone without paths, beside a node without air, is most likely a misspelling of it. */
  doubts(zoneCount: number): string[] {
    const reached = new Set(this.list.flatMap(({ from, to }) => [from, to]));
    const others = this.nodes.slice(zoneCount);
    return this.nodes.slice(0, zoneCount).flatMap((zone, i) => {
      const hint = reached.has(i) ? '' : suggest(zone, others);
      return hint.startsWith('Did') ? `No air path reaches the zone "${zone}". ${hint}` : [];
    });
  }

  /** Brings `flows` up to date. An accelerated coupling may overshoot to below zero. */
  sum(): void {
    const sums = this.flows;
    sums.fill(0);
    for (const { flows, links } of this.gathered) {
      for (let path = 0; path < links.length; path++) {
        if (flows[path] > 0) sums[links[path]] += flows[path];
      }
    }
  }
}
