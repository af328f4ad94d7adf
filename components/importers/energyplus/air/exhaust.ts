import type { InputObject } from '../file/input-object.ts';
import { compact, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { forced, forcingOf } from './availability.ts';
import { convertFan } from './fans.ts';
import { allOn, availabilityOf, givenSize } from './fields.ts';
import type { Equipment } from './zones.ts';

/** The air loop that serves a fan's zone. */
export interface ServingLoop {
  readonly object: InputObject;
  /** In the scenario. */
  readonly name: string;
  readonly hasMixer: boolean;
}

export function convertExhaustFan(
  systems: Systems,
  { object, name, copies }: Equipment,
  loop?: ServingLoop,
): Data {
  const { schedules } = systems;
  const isCoupled = !object.is('system_availability_manager_coupling_mode', 'Decoupled');
  const own = availabilityOf(systems, object);
  const scheduleIn = (field: string): unknown =>
    object.has(field) ? schedules.use(object, field) : undefined;
  const balancedFraction = scheduleIn('balanced_exhaust_fraction_schedule_name');
  return {
    type: 'exhaust',
    zones: [name],
    flow: givenSize(object, 'maximum_flow_rate', copies) ?? 0,
    fan: compact({ ...convertFan(systems, object, copies), flow: undefined }),
    schedule: allOn(systems, object, object.name, [
      loop && isCoupled ? forced(forcingOf(systems, loop.object), own) : own,
    ]),
    flowFraction: schedules.factor(object, 'flow_fraction_schedule_name'),
    minimumTemperature: scheduleIn('minimum_zone_temperature_limit_schedule_name'),
    ...(loop && {
      loop: loop.name,
      balancedFraction: loop.hasMixer ? balancedFraction : 1,
      coupled: unless(true, isCoupled),
    }),
  };
}
