/**
 * The distribution side of an airflow network, as the `duct` and `returnDuct` of our air loops: what
 * leaks and what is conducted on each side of a fan.
 */
import { groupBy, sumOver } from '../../../../src/component/index.ts';
import { OUTDOORS } from '../../../building/ports/ports.ts';
import { DRY_AIR_SPECIFIC_HEAT } from '../../../physics/air/psychrometrics.ts';
import { STANDARD_DENSITY } from '../../../physics/air/densities.ts';
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind } from '../file/model.ts';
import { dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { findFlows, isFan, isLeak, OPEN, type DuctLink } from './duct-flows.ts';

const DISTRIBUTION = 'AirflowNetwork:Distribution:';
const NODE: ObjectKind = { noun: 'node', types: [`${DISTRIBUTION}Node`] };
const COMPONENT = kindOf('component', /^AirflowNetwork:Distribution:Component:/);
/** Of the films inside and outside a duct, where the file leaves them open, W/(m²·K). */
const FILMS = { inside: 25, outside: 5 };

const ENDS = ['node_1_name', 'node_2_name'];
/** A share of a loss, or a conductance in W/K, that is of no account. */
const SLIGHT = 0.1;

function readLinks(systems: Systems): { nodeCount: number; links: DuctLink[] } {
  const { model } = systems;
  const nodes = model
    .allNamed(NODE)
    .filter((it) => !/^OutdoorAir:Node/i.test(it.text('component_object_type_or_node_type')));
  const indexOf = (linkage: InputObject, field: string): number => {
    const node = model.find(linkage.required(field), NODE);
    if (!node && !model.defines(linkage.text(field))) model.follow(linkage, field, NODE);
    return node ? nodes.indexOf(node) : OPEN;
  };
  const links = model.all(`${DISTRIBUTION}Linkage`).map((linkage): DuctLink => {
    const component =
      model
        .all(...COMPONENT.types)
        .find((it) => linkage.is('component_name', it.text('part') || it.name)) ??
      model.follow(linkage, 'component_name', COMPONENT);
    const link = {
      linkage,
      component,
      from: indexOf(linkage, 'node_1_name'),
      to: indexOf(linkage, 'node_2_name'),
      flow: 0,
    };
    if (isFan(link)) {
      const fan = model.follow(component, 'part', kindOf('fan', /^Fan:/));
      const flow =
        fan.optionalNumber('maximum_flow_rate') ??
        fan.optionalNumber('design_maximum_air_flow_rate');
      link.flow =
        STANDARD_DENSITY *
        (flow ?? fan.fail('in a network of ducts it needs its flow. Give that.'));
    }
    return link;
  });
  // Outdoor and relief air are the air loop's business.
  const isInner = (link: DuctLink): boolean =>
    isLeak(link) ||
    ENDS.every(
      (field, i) => [link.from, link.to][i] !== OPEN || model.find(link.linkage.text(field), ZONE),
    );
  return { nodeCount: nodes.length, links: links.filter(isInner) };
}

/** The links on one side of a fan, with its leaks. */
function linksFrom(start: number, links: readonly DuctLink[]): DuctLink[] {
  const reached = new Set([start]);
  const found = new Set<DuctLink>();
  for (const node of reached) {
    for (const link of links.filter((it) => !isFan(it) && (it.from === node || it.to === node))) {
      found.add(link);
      for (const end of [link.from, link.to]) if (end !== OPEN && !isLeak(link)) reached.add(end);
    }
  }
  return [...found];
}

function areaOf(duct: InputObject): number {
  return Math.PI * duct.positive('hydraulic_diameter') * duct.positive('duct_length');
}

/** U·A, W/K. Before 8.8 the U-factor is from air to air. */
function conductanceOf(duct: InputObject, version: number): number {
  if (!duct.type.endsWith(':Duct')) return 0;
  const films = Object.entries(FILMS).map(
    ([side, usual]) => 1 / duct.positive(`${side}_convection_coefficient`, usual),
  );
  const resistance =
    1 / duct.number('u_factor', version < 8.8 ? 0.772 : 0.943) +
    (version < 8.8 ? 0 : films[0] + films[1]);
  return areaOf(duct) / resistance;
}

/** The zone at a link's open end, or around it; the outdoors if there is none. */
function zoneAt({ linkage }: DuctLink, fields: readonly string[], { model }: Systems): string {
  const zone = fields.map((field) => model.find(linkage.text(field), ZONE)).find(Boolean);
  return zone ? scenarioName(zone) : OUTDOORS;
}

/** What the links lose, as one run through the zone in which they lose the most. */
function runOf(
  links: readonly DuctLink[],
  fan: DuctLink,
  systems: Systems,
): { zone: string; leakage: number; wall?: Data } {
  const conductance = (link: DuctLink): number =>
    conductanceOf(link.component, systems.model.version);
  const loss = (link: DuctLink): number =>
    isLeak(link) ? DRY_AIR_SPECIFIC_HEAT * Math.abs(link.flow) : conductance(link);
  const byZone = [
    ...groupBy(links, (link) => zoneAt(link, isLeak(link) ? ENDS : ['thermal_zone_name'], systems)),
  ]
    .map(([zone, own]) => ({ zone, loss: sumOver(own, loss) }))
    .sort((a, b) => b.loss - a.loss);
  if (byZone[1]?.loss > SLIGHT * byZone[0].loss)
    fan.linkage.warn('on each side of it, all ducts are taken to lie in one zone.');
  const ducts = links.filter((link) => conductance(link) > SLIGHT);
  const length = sumOver(ducts, ({ component }) => component.number('duct_length'));
  const area = sumOver(ducts, ({ component }) => areaOf(component));
  const resistance = Math.max(
    area / sumOver(ducts, conductance) - 1 / FILMS.inside - 1 / FILMS.outside,
    0,
  );
  const wall = {
    diameter: rounded(area / length / Math.PI),
    length: rounded(length),
    resistance: rounded(resistance),
  };
  const leakage = rounded(sumOver(links.filter(isLeak), ({ flow }) => Math.abs(flow)) / fan.flow);
  return { zone: byZone[0]?.zone ?? OUTDOORS, leakage, wall: ducts.length > 0 ? wall : undefined };
}

export function convertDucts(systems: Systems): void {
  const { nodeCount, links } = readLinks(systems);
  findFlows(nodeCount, links);
  const loops = (systems.draft.components.hvac?.loops ?? {}) as Record<
    string,
    Record<string, unknown>
  >;
  const zonesOf = ({ zones }: Data): string[] =>
    Array.isArray(zones) ? zones : Object.keys(zones as Data);
  for (const fan of links.filter(isFan)) {
    const supply = linksFrom(fan.to, links);
    const rooms = supply
      .filter((it) => it.to === OPEN && !isLeak(it))
      .map((it) => zoneAt(it, ENDS, systems));
    const loop = Object.values(loops).find(
      (it) => 'parts' in it && zonesOf(it).some((zone) => rooms.includes(zone)),
    );
    if (!loop) {
      systems.refuse(fan.linkage, 'its ducts lead to no zone of an air loop that can be imported.');
      continue;
    }
    const { zone, leakage, wall } = runOf(supply, fan, systems);
    const use = wall ? 'duct/round' : 'duct/adiabatic';
    loop.duct = dataFrom(fan.linkage, { use, zone, upstreamLeakage: unless(0, leakage), ...wall });
    loop.returnDuct = dataFrom(fan.linkage, runOf(linksFrom(fan.from, links), fan, systems));
  }
  systems.takeAll(...kindOf('', /^AirflowNetwork:Distribution:/).types);
}
