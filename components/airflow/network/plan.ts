/** Puts together what the user drew and what the building implies. */
import { InputError, type Setup } from '../../../src/component/index.ts';
import { readBuilding, type Building } from '../../building/description/building.ts';
import { ScheduleLibrary } from '../../building/calendar/schedules.ts';
import { exchangesOf, type Exchange } from '../scheduled/exchanges.ts';
import { checkLayout } from './checks.ts';
import { DrawnPaths, PARAMETERS, resolveNodes } from './drawn.ts';
import { envelopePassagesOf, zoneNodesOf } from './envelope/passages.ts';
import type { NetworkLayout, Passage } from './layout.ts';
import type { NetworkInput } from './schema.ts';

export interface NetworkPlan {
  readonly layout: NetworkLayout;
  readonly building?: Building;
  /** The building's prescribed flows that go on beside the network. They balance in every zone. */
  readonly exchanges: readonly Exchange[];
}

function planAlone(parameters: NetworkInput): NetworkPlan {
  if (parameters.nodes.size === 0) {
    throw new InputError('there is no network. Give nodes and paths, or a building.', {
      path: PARAMETERS,
    });
  }
  const { walls, roofs, modifier } = parameters.envelopeWind;
  if (walls !== undefined || roofs !== undefined || modifier !== 1) {
    throw new InputError('is for the surfaces of a building. Give each path its own wind.', {
      path: [...PARAMETERS, 'envelopeWind'],
    });
  }
  const schedules = new ScheduleLibrary(parameters.schedules, [...PARAMETERS, 'schedules']);
  const nodes = resolveNodes(parameters.nodes, [], schedules);
  const paths = new DrawnPaths(parameters, nodes, schedules).resolve();
  const layout = { nodes, ...paths, calendar: parameters.calendar };
  checkLayout(layout, () => false);
  return { layout, exchanges: [] };
}

function refuseOwnSchedules({ schedules, calendar }: NetworkInput): void {
  const hasCalendar = calendar.holidays.length > 0 || calendar.daylightSaving;
  if (schedules.size === 0 && !hasCalendar) return;
  const key = hasCalendar ? 'calendar' : 'schedules';
  throw new InputError(`the building has its own. Move this to building.${key}.`, {
    path: [...PARAMETERS, key],
  });
}

/** The network works out the infiltration of a zone that it joins to the outdoors. */
function remainingExchanges(
  building: Building,
  { nodes, passages }: NetworkLayout,
  warn: (message: string) => void,
): Exchange[] {
  const outer = passages.filter(({ from, to }) => Math.max(from, to) === nodes.length - 1);
  const exposed = new Set(outer.map(({ from, to }) => Math.min(from, to)));
  const isReplaced = ({ kind, zone }: Exchange): boolean =>
    kind === 'infiltration' && exposed.has(zone);
  const exchanges = exchangesOf(building);
  const zones = exchanges.filter(isReplaced).map(({ zone }) => nodes[zone].name);
  if (zones.length > 0) {
    const remedy = 'To keep a prescribed flow as well, give it as ventilation.';
    warn(`The network's leaks replace the infiltration of ${zones.join(', ')}. ${remedy}`);
  }
  return exchanges.filter((exchange) => !isReplaced(exchange));
}

/** A user who draws openings and says nothing of leakage gets only those. */
function planForBuilding(
  { parameters, warn }: Setup<NetworkInput>,
  building: Building,
): NetworkPlan {
  refuseOwnSchedules(parameters);
  const nodes = resolveNodes(parameters.nodes, zoneNodesOf(building), building.schedules);
  const resolver = new DrawnPaths(parameters, nodes, building.schedules);
  const drawn = resolver.resolve();
  const derived: Passage[] =
    building.leakage || drawn.passages.length === 0
      ? envelopePassagesOf(building, resolver.surroundings(), resolver.laws, warn)
      : [];
  const passages = [...derived, ...drawn.passages];
  const layout = { nodes, ...drawn, passages, calendar: building.calendar };
  const drawnOn = new Set(
    [...drawn.passages, ...drawn.fixedPaths].flatMap(({ from, to }) => [from, to]),
  );
  checkLayout(layout, (node) => node < building.zones.length && !drawnOn.has(node));
  return { layout, building, exchanges: remainingExchanges(building, layout, warn) };
}

export function planNetwork(setup: Setup<NetworkInput>): NetworkPlan {
  return setup.building === undefined
    ? planAlone(setup.parameters)
    : planForBuilding(setup, readBuilding(setup.building));
}
