/** When a loop or a unit runs: by its fan's schedule, and by its availability managers. */
import { scenarioName } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, dataFrom, type Data } from '../scenario-data.ts';
import { combine, type IdfTimetable } from '../schedules/timetable.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { allOn, availabilityOf } from './fields.ts';
import { stepSecondsOf } from './sizing.ts';

const LIST = 'availability_manager_list_name';
/** Of the night cycles that run by the thermostat, K. */
const CLOSE_TOLERANCE = 0.05;

export function managersOf(systems: Systems, owner: InputObject): InputObject[] {
  if (!owner.has(LIST)) return [];
  const { rows } = systems.model.follow(
    owner,
    LIST,
    kindOf('list of managers', /^AvailabilityManagerAssign/),
  );
  return rows
    .filter((row) => row.has('availability_manager_name'))
    .map((row) =>
      systems.take(
        systems.part(row, 'availability_manager_object_type', 'availability_manager_name'),
      ),
    );
}

/** 1 while the managers force the fans on, −1 while they force them off, and otherwise 0. */
export function forcingOf(systems: Systems, owner: InputObject): IdfTimetable {
  const scheduled = managersOf(systems, owner).filter((manager) => {
    if (!/:(Scheduled|NightCycle)/.test(manager.type))
      systems.refuse(manager, 'it can be imported only for a water loop. Use a schedule.');
    return manager.type.includes(':Scheduled');
  });
  const timetables = scheduled.map((manager) =>
    systems.schedules.timetable(manager, 'schedule_name'),
  );
  return combine([availabilityOf(systems, owner), ...timetables], (_, ...values) => {
    if (values.some((value, i) => value <= 0 && !scheduled[i].type.endsWith('On'))) return -1;
    return Number(values.some((value, i) => value > 0 && !scheduled[i].type.endsWith('Off')));
  });
}

/** On or off, for a fan under that forcing. */
export function forced(forcing: IdfTimetable, own: IdfTimetable): IdfTimetable {
  return combine([forcing, own], (force, value) => Number(force > 0 || (force === 0 && value > 0)));
}

function nightCycleOf(
  systems: Systems,
  manager: InputObject,
  zones: readonly string[],
  gates: IdfTimetable[],
): Data | undefined {
  const { schedules, building } = systems;
  if (manager.is('control_type', '', 'StayOff')) return undefined;
  if (/FansOnly/i.test(manager.text('control_type')))
    manager.warn('it starts the whole loop, and not the fans in the zones alone.');
  const fields = manager.is('control_type', 'CycleOnControlZone')
    ? ['control']
    : ['cooling_control', 'heating_control'];
  const named = fields
    .map((start) => `${start}_zone_or_zone_list_name`)
    .filter(
      (field) =>
        manager.has(field) && !manager.is('control_type', 'CycleOnAny', 'CycleOnAnyZoneFansOnly'),
    )
    .flatMap((field) => building.rooms.named(manager, field).map(({ zone }) => scenarioName(zone)));
  const step = stepSecondsOf(systems);
  const isFixed = manager.is('cycling_run_time_control_type', '', 'FixedRunTime');
  const steps = manager.is('cycling_run_time_control_type', 'Thermostat')
    ? 1
    : Math.round(manager.number('cycling_run_time', 3600) / step);
  const isOutOfHours = combine([schedules.timetable(manager, 'fan_schedule_name')], (value) =>
    Number(value <= 0),
  );
  return dataFrom(manager, {
    tolerance: isFixed ? manager.number('thermostat_tolerance', 1) / 2 : CLOSE_TOLERANCE,
    runTime: Math.max(steps, 1) * step,
    rest: isFixed ? step : undefined,
    zones: [...new Set(named)].filter((name) => zones.includes(name)),
    schedule: allOn(systems, manager, manager.name, [
      schedules.timetable(manager, 'applicability_schedule_name'),
      isOutOfHours,
      ...gates,
    ]),
  });
}

interface Operated {
  /** The loop or unit that names the managers. */
  readonly owner: InputObject;
  readonly fan: InputObject;
  /** Units and terminals whose own schedules can stop it, whatever the managers say. */
  readonly gates: readonly InputObject[];
  readonly zones: readonly string[];
}

/** The keys `schedule` and `nightCycle`. */
export function operationOf(systems: Systems, { owner, fan, gates, zones }: Operated): Data {
  const forcing = forcingOf(systems, owner);
  const open = gates.map((gate) => availabilityOf(systems, gate));
  const cycle = managersOf(systems, owner).find(({ type }) => type.endsWith('NightCycle'));
  const isFree = combine([forcing], (force) => Number(force >= 0));
  return compact({
    schedule: allOn(systems, owner, owner.name, [
      forced(forcing, availabilityOf(systems, fan)),
      ...open,
    ]),
    nightCycle: cycle && nightCycleOf(systems, cycle, zones, [isFree, ...open]),
  });
}
