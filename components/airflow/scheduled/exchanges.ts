/** The building's prescribed flows of air, as closed loops of paths. */
import { groupBy } from '../../../src/component/index.ts';
import type {
  FlowLimits,
  OutdoorAir,
  ScheduledFlow,
  VentilationFan,
  Vents,
} from '../../building/description/air-exchange.ts';
import type { Building } from '../../building/description/building.ts';
import { OUTDOORS } from '../../building/ports/ports.ts';
import type { FlowPath } from '../flow-ports.ts';

/** Mixing has no coefficients, and infiltration no limits. */
export type Term = ScheduledFlow &
  Partial<OutdoorAir> & {
    readonly fan?: VentilationFan;
    readonly limits?: FlowLimits;
    readonly vents?: Vents;
  };

/** Equal flows of air into a zone and, unless it mixes one way, back to where it came from. */
export interface Exchange {
  readonly kind: 'infiltration' | 'ventilation' | 'mixing';
  readonly zone: number;
  /** Where mixing takes its air from. */
  readonly otherZone?: number;
  readonly paths: readonly FlowPath[];
  /** These add up. */
  readonly terms: readonly Term[];
}

export function isControlled({ limits = {} }: Term): boolean {
  return Object.keys(limits).length > 0;
}

function exchangesOfZone({ zones }: Building, zone: number): Exchange[] {
  const { name, infiltration, ventilation, mixing } = zones[zone];
  const loop = (nodes: readonly string[], labels: readonly string[]): FlowPath[] =>
    nodes.map((from, i) => ({
      label: `${name}/${labels[i]}`,
      from,
      to: nodes[(i + 1) % nodes.length],
    }));
  const ventilationPaths = (exhaustZone: number | undefined): FlowPath[] => {
    if (exhaustZone === undefined) return loop([OUTDOORS, name], ['ventilation', 'exhaust']);
    const through = zones[exhaustZone].name;
    const labels = ['in', 'across', 'out'].map((part) => `through/${through}/${part}`);
    return loop([OUTDOORS, name, through], labels);
  };
  const leaks = loop([OUTDOORS, name], ['infiltration', 'exfiltration']);
  return [
    { kind: 'infiltration', zone, paths: leaks, terms: infiltration },
    ...Array.from(
      groupBy(ventilation, (it) => it.exhaustZone),
      ([exhaustZone, terms]): Exchange => {
        return { kind: 'ventilation', zone, paths: ventilationPaths(exhaustZone), terms };
      },
    ),
    ...Array.from(
      groupBy(mixing, (it) => `${it.otherZone} ${it.oneWay}`).values(),
      (terms): Exchange => {
        const [{ otherZone, oneWay }] = terms;
        const other = zones[otherZone].name;
        const paths = oneWay
          ? [{ label: `${name}/transfer/${other}`, from: other, to: name }]
          : loop([other, name], [`from/${other}`, `to/${other}`]);
        return { kind: 'mixing', zone, otherZone, paths, terms };
      },
    ),
  ];
}

export function exchangesOf(building: Building): Exchange[] {
  return building.zones
    .flatMap((_, zone) => exchangesOfZone(building, zone))
    .filter(({ terms }) => terms.length > 0);
}
