/** What EnergyPlus's own ideal loads systems add to a thermostat: limits and outdoor air. */
import { SECONDS_PER_HOUR, sumOver } from '../../../../src/component/index.ts';
import { ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike } from '../file/layout.ts';
import type { ObjectKind, IdfModel } from '../file/model.ts';
import { dataFrom, rounded, unless, type Data, type Item } from '../scenario-data.ts';
import { combine, type IdfTimetable } from '../schedules/timetable.ts';
import type { Interior } from './people.ts';
import type { IdfRoom, Rooms } from './rooms.ts';

const SYSTEM: ObjectKind = { noun: 'ideal loads system', types: ['ZoneHVAC:IdealLoadsAirSystem'] };
const EQUIPMENT_LIST: ObjectKind = { noun: 'equipment list', types: ['ZoneHVAC:EquipmentList'] };
const REQUIREMENT: ObjectKind = {
  noun: 'specification of outdoor air',
  types: typesLike(/^DesignSpecification:OutdoorAir/),
};
const SPECIFICATION = 'design_specification_outdoor_air_object_name';
const LIMITS = ['NoLimit', 'LimitFlowRate', 'LimitCapacity', 'LimitFlowRateAndCapacity'];
/** The fields of a requirement that each method counts: people, floor, zone and air changes. */
const METHODS = {
  'Flow/Person': [1, 0, 0, 0],
  'Flow/Area': [0, 1, 0, 0],
  'Flow/Zone': [0, 0, 1, 0],
  'AirChanges/Hour': [0, 0, 0, 1],
  Sum: [1, 1, 1, 1],
  Maximum: [1, 1, 1, 1],
  IndoorAirQualityProcedure: [1, 1, 1, 1],
  ProportionalControlBasedOnDesignOccupancy: [1, 1, 1, 1],
  ProportionalControlBasedOnOccupancySchedule: [1, 1, 1, 1],
};

/** By Zone. */
export function readIdealSystems(model: IdfModel): Map<InputObject, InputObject> {
  const systems = new Map<InputObject, InputObject>();
  for (const template of model.all('HVACTemplate:Zone:IdealLoadsAirSystem')) {
    systems.set(model.follow(template, 'zone_name', ZONE), template);
  }
  if (model.all(...SYSTEM.types).length === 0) return systems;
  for (const connections of model.all('ZoneHVAC:EquipmentConnections')) {
    const { rows } = model.follow(
      connections,
      'zone_conditioning_equipment_list_name',
      EQUIPMENT_LIST,
    );
    // The list is read cell by cell for loads, and in whole rows under `--hvac file`.
    const named = rows.find(
      (row, i) =>
        rows[i - 1]?.is('cell', ...SYSTEM.types) ||
        row.is('zone_equipment_object_type', ...SYSTEM.types),
    );
    if (!named) continue;
    const field = named.has('zone_equipment_object_type') ? 'zone_equipment_name' : 'cell';
    systems.set(model.follow(connections, 'zone_name', ZONE), model.follow(named, field, SYSTEM));
  }
  return systems;
}

/** The zone's keys under `hvac/ideal`. */
export function capacitiesOf(system: InputObject): Data {
  const capacity = (duty: string, field: string): number | undefined => {
    const limit = system.keyword(`${duty}_limit`, LIMITS, 'NoLimit');
    const watts = limit.endsWith('Capacity') ? system.optionalNumber(field) : undefined;
    if (limit.includes('FlowRate') || (limit === 'LimitCapacity' && watts === undefined)) {
      system.warn('limits on its air flow, and capacities that are autosized, are left out.');
    }
    return watts;
  };
  return dataFrom(system, {
    heatingCapacity: capacity('heating', 'maximum_sensible_heating_capacity'),
    coolingCapacity: capacity('cooling', 'maximum_total_cooling_capacity'),
  });
}

/** The flow that a requirement asks of a room, m³/s, as a function of the people in it. */
function requiredFlow(requirement: InputObject, room: IdfRoom): (people: number) => number {
  const counted = requirement.choice('outdoor_air_method', METHODS, 'Flow/Person');
  const perPerson = counted[0] * requirement.number('outdoor_air_flow_per_person', 0.00944);
  const others = [
    counted[1] * requirement.number('outdoor_air_flow_per_floor_area', 0) * room.floorArea,
    counted[2] * requirement.number('outdoor_air_flow_per_zone', 0),
    (counted[3] * requirement.number('outdoor_air_flow_air_changes_per_hour', 0) * room.volume) /
      SECONDS_PER_HOUR,
  ];
  return requirement.is('outdoor_air_method', 'Maximum')
    ? (people) => Math.max(people * perPerson, ...others)
    : (people) => people * perPerson + sumOver(others, (flow) => flow);
}

/** Each object that asks the system for outdoor air, with the room that it is about. */
function requirementsOf(
  system: InputObject,
  zone: IdfRoom,
  model: IdfModel,
  rooms: Rooms,
): [InputObject, IdfRoom][] {
  const isTemplate = system.type.startsWith('HVACTemplate');
  if (isTemplate && !system.is('outdoor_air_method', 'DetailedSpecification')) {
    return system.is('outdoor_air_method', '', 'None') ? [] : [[system, zone]];
  }
  if (!system.has(SPECIFICATION)) return [];
  const given = model.follow(system, SPECIFICATION, REQUIREMENT);
  if (!given.type.endsWith('SpaceList')) return [[given, zone]];
  return given.rows.map((row) => [
    model.follow(row, `space_${SPECIFICATION}`, REQUIREMENT),
    rooms.named(row, 'space_name')[0],
  ]);
}

/** The share of the outdoor air's sensible load that heat recovery leaves. */
function unrecovered(system: InputObject): number {
  if (!system.is('outdoor_air_economizer_type', '', 'NoEconomizer')) {
    system.warn('its economizer is left out.');
  }
  if (system.is('heat_recovery_type', '', 'None')) return 1;
  system.warn('heat recovery is taken as so much less outdoor air, and is never bypassed.');
  return 1 - system.number('sensible_heat_recovery_effectiveness', 0.7);
}

/** The system's outdoor air, as ventilation of its zone. */
export function outdoorAirOf(
  system: InputObject,
  zone: IdfRoom,
  { model, schedules, rooms, occupancy }: Interior,
): Item[] {
  return requirementsOf(system, zone, model, rooms).flatMap(([requirement, room]) => {
    const flowFor = requiredFlow(requirement, room);
    const fullFlow = flowFor(occupancy.countIn(room));
    if (fullFlow === 0) return [];
    const crowds = occupancy.crowdsIn(room);
    const followsPeople = system.is('demand_controlled_ventilation_type', 'OccupancySchedule');
    if (system.is('demand_controlled_ventilation_type', 'CO2Setpoint')) {
      system.warn('its outdoor air does not follow carbon dioxide.');
    }
    const presence: IdfTimetable[] = followsPeople
      ? crowds.map(({ object }) => schedules.timetable(object, 'number_of_people_schedule_name'))
      : [];
    const available = schedules.timetable(system, 'availability_schedule_name', 1);
    const scheduled = schedules.timetable(requirement, 'outdoor_air_schedule_name', 1);
    const shares = combine([available, scheduled, ...presence], (state, share, ...present) => {
      const people = crowds.reduce((sum, { count }, i) => sum + count * (present[i] ?? 1), 0);
      return state > 0 ? rounded((share * flowFor(people)) / fullFlow) : 0;
    });
    system.warn('its outdoor air is ventilation of the zone, and so counts in the loads.');
    const data = {
      flow: rounded(fullFlow * unrecovered(system)),
      schedule: unless<unknown>(
        1,
        schedules.derive(system, `${zone.zone.name} outdoor air`, shares),
      ),
    };
    return { zone: zone.zone, key: 'ventilation', object: system, data };
  });
}
