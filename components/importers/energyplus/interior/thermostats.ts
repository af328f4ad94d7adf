/** Thermostats of every form, as one heating and one cooling set point for each zone. */
import type { IdfConversion } from '../conversion.ts';
import type { InputObject } from '../file/input-object.ts';
import { typesLike } from '../file/layout.ts';
import type { IdfModel, ObjectKind } from '../file/model.ts';
import { dataFrom, unless, type Data } from '../scenario-data.ts';
import { combine, steady, valuesIn, type IdfTimetable } from '../schedules/timetable.ts';
import type { Rooms } from './rooms.ts';

const TEMPLATE: ObjectKind = { noun: 'thermostat', types: ['HVACTemplate:Thermostat'] };
/** The set points that control types 1 to 4 choose. Type 0 is no control. */
const FORMS = ['SingleHeating', 'SingleCooling', 'SingleHeatingOrCooling', 'DualSetpoint'].map(
  (form) => `ThermostatSetpoint:${form}`,
);
const OFF = steady(NaN);
/** Files switch a duty off by a set point beyond this, °C. */
const OUT_OF_REACH = 100;

type Duty = 'heating' | 'cooling';
type SetPoints = Readonly<Record<Duty, IdfTimetable>>;

function byDuty<Value>(valueFor: (duty: Duty) => Value): Record<Duty, Value> {
  return { heating: valueFor('heating'), cooling: valueFor('cooling') };
}

function fromSetPoint(object: InputObject, { schedules }: IdfConversion): SetPoints {
  return byDuty((duty) => {
    if (object.type.endsWith('DualSetpoint')) {
      return schedules.timetable(object, `${duty}_setpoint_temperature_schedule_name`);
    }
    const applies = object.type.toLowerCase().includes(duty);
    return applies ? schedules.timetable(object, 'setpoint_temperature_schedule_name') : OFF;
  });
}

/** A schedule of control types says which of the thermostat's set points is in force. */
function fromControl(control: InputObject, conversion: IdfConversion): SetPoints {
  const { model, schedules } = conversion;
  const forms = new Map<number, SetPoints>();
  for (const field of [1, 2, 3, 4].map((number) => `control_${number}`)) {
    if (!control.has(`${field}_object_type`)) continue;
    const type = control.keyword(`${field}_object_type`, FORMS);
    const object = model.follow(control, `${field}_name`, { noun: 'set point', types: [type] });
    forms.set(FORMS.indexOf(type) + 1, fromSetPoint(object, conversion));
  }
  const types = schedules.timetable(control, 'control_type_schedule_name');
  const used = [...valuesIn(types)].filter((type) => type !== 0);
  const lacking = used.find((type) => !forms.has(type));
  if (lacking !== undefined) {
    const remedy = FORMS[lacking - 1] ? `Give it a ${FORMS[lacking - 1]}.` : 'Use 0 to 4.';
    control.fail(`its schedule asks for control type ${lacking}. ${remedy}`);
  }
  if (control.number('temperature_difference_between_cutout_and_setpoint', 0) > 0) {
    control.warn('the set points are held exactly, without a cut-out difference.');
  }
  return byDuty((duty) =>
    combine(
      [types, ...used.map((type) => forms.get(type)![duty])],
      (type, ...values) => values[used.indexOf(type)] ?? NaN,
    ),
  );
}

function fromTemplate(template: InputObject, { schedules }: IdfConversion): SetPoints {
  return byDuty((duty) => {
    const constant = template.optionalNumber(`constant_${duty}_setpoint`) ?? NaN;
    return schedules.timetable(template, `${duty}_setpoint_schedule_name`, constant);
  });
}

export interface IdfThermostat {
  readonly object: InputObject;
  readonly setPoints: SetPoints;
  /** The object that makes it feel the zone's faces. */
  readonly operative?: InputObject;
}

/** Such an object names a thermostat or, of one for a list of zones, "zone thermostat". */
function addOperative(thermostats: Map<InputObject, IdfThermostat>, model: IdfModel): void {
  for (const operative of model.all('ZoneControl:Thermostat:OperativeTemperature')) {
    const named = [...thermostats].filter(([zone, { object }]) =>
      operative.is('thermostat_name', object.name, `${zone.name} ${object.name}`),
    );
    if (named.length === 0) operative.warn('no zone has the thermostat that it names.');
    if (!operative.is('adaptive_comfort_model_type', '', 'None')) {
      operative.warn('the set points follow their schedules, not the adaptive comfort model.');
    }
    for (const [zone, thermostat] of named) thermostats.set(zone, { ...thermostat, operative });
  }
}

/** With fewer steps in an hour, EnergyPlus's own results can depend much on them. */
const FEWEST_STEPS = 10;

function noteLag(thermostats: Iterable<IdfThermostat>, model: IdfModel): void {
  const hasSetback = [...thermostats].some(
    ({ setPoints }) => [...valuesIn(setPoints.heating)].filter(Number.isFinite).length > 1,
  );
  const steps = model.one('Timestep').number('number_of_timesteps_per_hour', 4);
  if (!hasSetback || steps >= FEWEST_STEPS) return;
  model.remarks.notes.push(
    "In EnergyPlus the surfaces lag the air by a step, which can raise a light building's heating " +
      'after a setback by a fifth. To compare, give EnergyPlus 60 steps an hour.',
  );
}

/** By Zone. */
export function readThermostats(
  conversion: IdfConversion,
  rooms: Rooms,
): Map<InputObject, IdfThermostat> {
  const { model } = conversion;
  const thermostats = new Map<InputObject, IdfThermostat>();
  const install = (user: InputObject, object: InputObject, setPoints: SetPoints): void => {
    for (const { zone } of rooms.named(user)) {
      const earlier = thermostats.get(zone)?.object ?? object;
      if (earlier !== object) user.warn(`it replaces an earlier thermostat of its zone.`);
      thermostats.set(zone, { object, setPoints });
    }
  };
  for (const control of model.all('ZoneControl:Thermostat:StagedDualSetpoint')) {
    control.warn('the set points are held exactly, without stages.');
    install(control, control, fromSetPoint(control, conversion));
  }
  for (const control of model.all('ZoneControl:Thermostat')) {
    install(control, control, fromControl(control, conversion));
  }
  for (const user of model.all(...typesLike(/^HVACTemplate:Zone:/))) {
    if (!user.has('template_thermostat_name')) continue;
    const template = model.follow(user, 'template_thermostat_name', TEMPLATE);
    install(user, template, fromTemplate(template, conversion));
  }
  addOperative(thermostats, model);
  noteLag(thermostats.values(), model);
  return thermostats;
}

/** The set points are off while the zone's ideal loads `system`, if it has one, is not available. */
export function writeThermostat(
  { object, setPoints, operative }: IdfThermostat,
  system: InputObject | undefined,
  { schedules }: IdfConversion,
): Data {
  const setPointFor = (duty: Duty): unknown => {
    const fields = ['availability_schedule_name', `${duty}_availability_schedule_name`];
    const switches = system ? fields.map((field) => schedules.timetable(system, field, 1)) : [];
    const timetable = combine([setPoints[duty], ...switches], (setPoint, ...states) =>
      Math.abs(setPoint) <= OUT_OF_REACH && states.every((state) => state > 0) ? setPoint : NaN,
    );
    return unless<unknown>('off', schedules.derive(object, `${object.name} ${duty}`, timetable));
  };
  const radiant = operative?.is('radiative_fraction_input_mode', 'Scheduled')
    ? schedules.use(operative, 'radiative_fraction_schedule_name')
    : operative?.number('fixed_radiative_fraction', 0);
  return dataFrom(object, { ...byDuty(setPointFor), radiant });
}
