/** The zones that have equipment, with what each lists. */
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { WITH_SYSTEMS } from '../file/layout.ts';
import type { Data } from '../scenario-data.ts';
import { kindOf, type Systems } from '../systems/systems.ts';

export interface EquippedZone {
  readonly zone: InputObject;
  /** In the scenario. */
  readonly name: string;
  readonly connections: InputObject;
  /** How many like rooms it stands for. */
  readonly copies: number;
}

/** One entry of a zone's list. */
export interface Equipment extends EquippedZone {
  readonly object: InputObject;
  /** Its `order` in the scenario; undefined if it is alone in heating or cooling the zone. */
  readonly order: number | Data | undefined;
}

const TYPE = 'zone_equipment_object_type';

function listOf(systems: Systems, zone: EquippedZone): Equipment[] {
  const field = 'zone_conditioning_equipment_list_name';
  const list = systems.model.follow(
    zone.connections,
    field,
    kindOf('equipment list', /^ZoneHVAC:EquipmentList/),
  );
  // A type that we do not know is refused by itself, and a refrigeration chiller is no part of the air side.
  const rows = list.rows.filter(
    (row) => WITH_SYSTEMS.knownType(row.text(TYPE)) && !/Refrigeration/i.test(row.text(TYPE)),
  );
  const isAlone = rows.filter((row) => !row.is(TYPE, 'Fan:ZoneExhaust')).length < 2;
  const isShared = !list.is('load_distribution_scheme', '', 'SequentialLoad');
  const hasFractions = rows.some((row) =>
    ['cooling', 'heating'].some(
      (duty) => !row.is(`zone_equipment_sequential_${duty}_fraction_schedule_name`, '', '1', '1.0'),
    ),
  );
  if (!isAlone && (isShared || hasFractions))
    list.warn('each of its systems takes as much of the load as it can, in turn.');
  return rows.map((row, i) => {
    const cooling = row.number('zone_equipment_cooling_sequence', i + 1);
    const heating = row.number('zone_equipment_heating_or_no_load_sequence', i + 1);
    const order = isAlone ? undefined : heating === cooling ? heating : { heating, cooling };
    return { ...zone, object: systems.part(row, TYPE, 'zone_equipment_name'), order };
  });
}

export function readEquipment(systems: Systems): Equipment[] {
  const { model, building } = systems;
  const multipliers = building.rooms.multipliers();
  const zoneOf = (connections: InputObject): EquippedZone => {
    const zone = model.follow(connections, 'zone_name', ZONE);
    return { zone, name: scenarioName(zone), connections, copies: multipliers.get(zone)! };
  };
  const templates = model.all('HVACTemplate:Zone:IdealLoadsAirSystem');
  if (templates.length > 0) systems.takeAll('HVACTemplate:Thermostat');
  return [
    ...model.all('ZoneHVAC:EquipmentConnections').flatMap((it) => listOf(systems, zoneOf(it))),
    ...templates.map((object) => ({ ...zoneOf(object), object, order: undefined })),
  ];
}

/** Fails, with the names of both objects, unless the node in this field is one of the zone's inlets. */
export function checkFeeds(
  { nodes }: Systems,
  object: InputObject,
  field: string,
  { connections }: EquippedZone,
): void {
  if (
    nodes
      .all(connections, 'zone_air_inlet_node_or_nodelist_name')
      .includes(nodes.one(object, field))
  )
    return;
  const other = `the ZoneHVAC:EquipmentConnections of "${connections.text('zone_name')}" on line ${connections.line}`;
  object.fail(
    `it leads to "${object.text(field)}", which is no inlet of ${other}. Name the same node in both.`,
    field,
  );
}

/** Gives each zone whose return node leads into a plenum that `returnPlenum`. */
export function convertPlenums(systems: Systems): void {
  const { model, nodes, draft } = systems;
  const plenums = systems.takeAll('AirLoopHVAC:ReturnPlenum');
  const plenumAfter = (outlets: string[]): InputObject | undefined =>
    plenums.find(({ rows }) =>
      rows.some((row) => outlets.includes(row.text('inlet_node_name').toLowerCase())),
    );
  for (const plenum of plenums)
    if (plenumAfter(nodes.all(plenum, 'outlet_node_name')))
      plenum.warn('its air does not pass the plenum after it.');
  for (const connections of model.all('ZoneHVAC:EquipmentConnections')) {
    const plenum = plenumAfter(nodes.all(connections, 'zone_return_air_node_or_nodelist_name'));
    if (!plenum) continue;
    const [room, above] = [connections, plenum].map((it) =>
      scenarioName(model.follow(it, 'zone_name', ZONE)),
    );
    draft.zones[room].returnPlenum = above;
  }
}
