/** What an actuator drives, as targets of `control/program`. */
import { groupBy } from '../../../../src/component/index.ts';
import { scenarioName } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { appliancesOf } from './appliances.ts';

/** Set points that nothing reaches, °C. */
const SWITCHED_OFF = { heating: -100, cooling: 200 };
/** The power that leaves an appliance to its schedule. */
const RELEASED = -1;

/** The zones in which this schedule is a set point of this duty. */
function zonesSetBy(schedule: string, duty: string, { model, building }: Systems): string[] {
  const isSetBy = (control: InputObject, field: string): boolean => {
    const type = `ThermostatSetpoint:${control.text(`${field}_object_type`).split(':')[1]}`;
    const setPoint = model.objects.find(
      (it) => it.type.toLowerCase() === type.toLowerCase() && control.is(`${field}_name`, it.name),
    );
    const single = type.toLowerCase().includes(duty) ? '' : `${duty}_`;
    return setPoint?.is(`${single}setpoint_temperature_schedule_name`, schedule) ?? false;
  };
  return model
    .all('ZoneControl:Thermostat')
    .filter((control) => [1, 2, 3, 4].some((i) => isSetBy(control, `control_${i}`)))
    .flatMap((control) => building.rooms.named(control).map(({ zone }) => scenarioName(zone)));
}

function ofSchedule(actuator: InputObject, systems: Systems): Data[] | undefined {
  const name = actuator.text('key');
  const targets = Object.entries(SWITCHED_OFF).flatMap(([duty, whileOff]) => {
    const usual = (zone: string): unknown =>
      (systems.draft.zones[zone].thermostat as Data)[duty] ?? 'off';
    return [...groupBy(zonesSetBy(name, duty, systems), usual)].map(([otherwise, labels]) => ({
      to: `${duty}SetPoint`,
      labels,
      unit: 'degC',
      otherwise,
      whileOff,
    }));
  });
  const others = systems.schedules
    .usersOf(name)
    .filter(({ type }) => !type.startsWith('ThermostatSetpoint:'));
  if (others.length === 0) return targets;
  if (targets.length === 0) return undefined;
  actuator.warn(
    'it moves only the thermostats that follow its schedule, and nothing else that does.',
  );
  return targets;
}

/** Undefined if we cannot drive it. */
export function targetsOf(actuator: InputObject, systems: Systems): Data[] | undefined {
  if (actuator.is('actuated_component_control_type', 'Schedule Value'))
    return ofSchedule(actuator, systems);
  const isLights = actuator.is('actuated_component_type', 'Lights');
  if (!isLights && !/^\w+Equipment$/i.test(actuator.text('actuated_component_type')))
    return undefined;
  const found = appliancesOf(
    systems.draft,
    isLights ? 'lights' : 'equipment',
    actuator.text('key'),
  );
  if (found.length === 0) return undefined;
  return found.map(({ label, multiplier }) =>
    compact({
      to: 'drivenPower',
      labels: [label],
      unit: 'W',
      times: unless(1, multiplier),
      otherwise: RELEASED,
    }),
  );
}
