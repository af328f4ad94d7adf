/** What holds a loop at a temperature, and when it may run. */
import { DAYS_IN_LEAP_YEAR } from '../../../building/calendar/schedules.ts';
import { dateAt } from '../dates.ts';
import type { InputObject } from '../file/input-object.ts';
import { GROUND_FIELDS } from '../file/system-fields/ground.ts';
import { wordsOf, WITH_SYSTEMS } from '../file/layout.ts';
import type { IdfModel } from '../file/model.ts';
import { dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import {
  combine,
  everyDay,
  steady,
  steadyDay,
  valuesIn,
  type IdfTimetable,
} from '../schedules/timetable.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import type { Layout } from './parts.ts';
import type { IdfLoop } from './topology.ts';

const NODES = 'setpoint_node_or_nodelist_name';
/** No outdoor air is beyond these, °C. */
const [COLDEST_AIR, WARMEST_AIR] = [-60, 55];

/** A set point, with the lowest and highest that it can be. */
export interface Target {
  readonly reset?: Data;
  readonly lowest: number;
  readonly highest: number;
}

export interface Targets {
  readonly heating: Target;
  readonly cooling: Target;
}

/** Of a Site:GroundTemperature object, month by month. */
export function groundTimetable(model: IdfModel, type: string, usual: number): IdfTimetable {
  const ground = model.one(type);
  const weeks = WITH_SYSTEMS.layoutOf(type).fields.map((field) =>
    everyDay(steadyDay(ground.number(field, usual))),
  );
  return Array.from({ length: DAYS_IN_LEAP_YEAR }, (_, day) => weeks[dateAt(day).month - 1]);
}

function spanning(values: Iterable<number>, reset: Data): Target {
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  return { lowest, highest, reset: lowest === highest ? undefined : reset };
}

export function scheduledTarget({ schedules }: Systems, from: InputObject, field: string): Target {
  const values = valuesIn(schedules.timetable(from, field));
  return spanning(values, dataFrom(from, { by: 'schedule', schedule: schedules.use(from, field) }));
}

function outdoorReset(systems: Systems, manager: InputObject): Target {
  if (manager.has('schedule_name')) {
    systems.refuse(manager, 'a loop cannot change between two resets. Remove its schedule.');
  }
  const points = ['low', 'high'].map((end) => [
    manager.number(`outdoor_${end}_temperature`),
    manager.number(`setpoint_at_outdoor_${end}_temperature`),
  ]);
  const values = points.map(([, value]) => value);
  if (points[0][0] >= points[1][0]) return spanning([(values[0] + values[1]) / 2], {});
  return spanning(values, dataFrom(manager, { by: 'outdoorTemperature', points }));
}

function follower(systems: Systems, manager: InputObject): Target {
  const offset = manager.number('offset_temperature_difference', 0);
  const lowest = manager.number('minimum_setpoint_temperature');
  const highest = manager.number('maximum_setpoint_temperature');
  const follow = (value: number): number =>
    rounded(Math.min(Math.max(value + offset, lowest), highest));
  if (manager.type.endsWith('GroundTemperature')) {
    const types = [
      ...Object.keys(GROUND_FIELDS),
      ...wordsOf('Site:GroundTemperature:BuildingSurface Site:GroundTemperature:FCfactorMethod'),
    ];
    const type = manager.keyword('reference_ground_temperature_object_type', types);
    const usual = type.endsWith('Deep') ? 16 : type.endsWith('Surface') ? 18 : 13;
    const timetable = combine([groundTimetable(systems.model, type, usual)], follow);
    const schedule = systems.schedules.derive(manager, manager.name, timetable);
    return spanning(valuesIn(timetable), dataFrom(manager, { by: 'schedule', schedule }));
  }
  const ends = [Math.max(lowest - offset, COLDEST_AIR), Math.min(highest - offset, WARMEST_AIR)];
  const points = ends.map((air) => [rounded(air), follow(air)]);
  const by = manager.is('reference_temperature_type', 'OutdoorAirDryBulb')
    ? 'outdoorTemperature'
    : 'wetBulb';
  return spanning(ends.map(follow), dataFrom(manager, { by, points }));
}

function returnReset(systems: Systems, manager: InputObject): Target {
  const [lowest, highest, usual] = manager.type.endsWith('HotWater') ? [77, 82, 71] : [5, 10, 13];
  const kind = manager.keyword('return_temperature_setpoint_input_type', [
    'Constant',
    'Scheduled',
    'ReturnTemperatureSetpoint',
  ]);
  if (kind === 'ReturnTemperatureSetpoint') {
    systems.refuse(manager, 'it cannot follow another manager. Give it a Constant or a schedule.');
  }
  const target =
    kind === 'Scheduled'
      ? systems.schedules.use(manager, 'return_temperature_setpoint_schedule_name')
      : manager.number('return_temperature_setpoint_constant_value', usual);
  const limits = [
    manager.number('minimum_supply_temperature_setpoint', lowest),
    manager.number('maximum_supply_temperature_setpoint', highest),
  ];
  return spanning(limits, dataFrom(manager, { by: 'returnTemperature', target, limits }));
}

function targetsOf(systems: Systems, manager: InputObject): Targets | undefined {
  const both = (target: Target): Targets => ({ heating: target, cooling: target });
  const kind = manager.type.replace('SetpointManager:', '');
  if (kind === 'Scheduled') return both(scheduledTarget(systems, manager, 'schedule_name'));
  if (kind === 'OutdoorAirReset') return both(outdoorReset(systems, manager));
  if (/^Follow(Outdoor|Ground)/.test(kind)) return both(follower(systems, manager));
  if (kind.startsWith('ReturnTemperature:')) return both(returnReset(systems, manager));
  if (kind !== 'Scheduled:DualSetpoint') return undefined;
  return {
    heating: scheduledTarget(systems, manager, 'low_setpoint_schedule_name'),
    cooling: scheduledTarget(systems, manager, 'high_setpoint_schedule_name'),
  };
}

/** Takes every manager that acts on a node of the loop. */
export function managersOn(systems: Systems, { object, supply, demand }: IdfLoop): InputObject[] {
  const { model, nodes } = systems;
  const own = new Set([
    nodes.one(object, 'loop_temperature_setpoint_node_name'),
    ...[...supply, ...demand].flatMap(({ row }) =>
      ['inlet', 'outlet'].map((end) => nodes.one(row, `component_${end}_node_name`)),
    ),
  ]);
  return model
    .all(...WITH_SYSTEMS.typesLike(/^SetpointManager:/))
    .filter((manager) => nodes.all(manager, NODES).some((node) => own.has(node)))
    .map((manager) => systems.take(manager));
}

/** Undefined, after a refusal, if nothing that we have sets the loop's temperature. */
export function convertTargets(systems: Systems, loop: IdfLoop): Targets | undefined {
  const node = systems.nodes.one(loop.object, 'loop_temperature_setpoint_node_name');
  const managers = managersOn(systems, loop);
  const main = managers.findLast(
    (it) =>
      it.is('control_variable', '', 'Temperature') && systems.nodes.all(it, NODES).includes(node),
  );
  const targets = main && targetsOf(systems, main);
  if (!targets) {
    const fault = 'no set point manager that can be imported sets its temperature';
    systems.refuse(loop.object, `${fault}. Give its set point node a SetpointManager:Scheduled.`);
    return undefined;
  }
  for (const other of managers.filter((it) => it !== main)) {
    const own = other.is('control_variable', '', 'Temperature') && targetsOf(systems, other);
    const isAlike = (duty: keyof Targets): boolean =>
      own ? JSON.stringify(own[duty]) === JSON.stringify(targets[duty]) : false;
    if (isAlike('heating') || isAlike('cooling')) continue;
    other.warn("it has no effect: all of a loop's equipment works to the loop's own set point.");
  }
  return targets;
}

/** The keys that stop a loop: its availability managers and the schedules of its pumps. */
export function convertAvailability(systems: Systems, { loop, pumps }: Layout): Data {
  const { model, schedules, nodes } = systems;
  const field = 'availability_manager_list_name';
  const rows = loop.object.has(field)
    ? model.follow(loop.object, field, kindOf('list of managers', /^AvailabilityManagerAssign/))
        .rows
    : [];
  const managers = rows
    .filter((row) => WITH_SYSTEMS.knownType(row.text('availability_manager_object_type')))
    .map((row) =>
      systems.part(row, 'availability_manager_object_type', 'availability_manager_name'),
    );
  const limits: Record<string, number> = {};
  const timetables = [steady(1)];
  for (const manager of managers.map((it) => systems.take(it))) {
    const [, kind] = manager.type.split(':');
    if (kind === 'Scheduled' || kind === 'ScheduledOff') {
      timetables.push(schedules.timetable(manager, 'schedule_name'));
    } else if (
      kind.endsWith('TurnOff') &&
      nodes.isOutdoors(nodes.one(manager, 'sensor_node_name'))
    ) {
      limits[kind.startsWith('Low') ? 'lowestOutdoor' : 'highestOutdoor'] =
        manager.number('temperature');
      if (schedules.switch(manager, 'applicability_schedule_name') !== undefined) {
        manager.warn('it applies at all times, whatever its schedule.');
      }
    } else if (kind !== 'ScheduledOn') {
      systems.refuse(manager, 'a loop can stop only by a schedule or the outdoor air. Remove it.');
    }
  }
  for (const { object } of pumps) {
    const timetable = schedules.timetable(object, 'pump_flow_rate_schedule_name', 1);
    if ([...valuesIn(timetable)].some((value) => value > 0 && value < 1)) {
      object.warn('its schedule turns it on and off, and does not limit its flow.');
    }
    if (pumps.length === 1 || !pumps.find((it) => it.object === object)!.listing.isParallel) {
      timetables.push(timetable);
    } else if (valuesIn(timetable).has(0)) object.warn('its schedule has no effect on a branch.');
  }
  const state = combine(timetables, (...values) => Number(values.every((value) => value > 0)));
  const schedule = schedules.derive(loop.object, `${loop.object.name} on`, state);
  return { ...limits, schedule: unless<unknown>(1, schedule) };
}
