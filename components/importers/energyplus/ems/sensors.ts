/** The output variables and meters of EnergyPlus, as readings of `control/program`. */
import { STANDARD_DENSITY } from '../../../physics/air/densities.ts';
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import type { ObjectKind } from '../file/model.ts';
import { compact, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { appliancesOf } from './appliances.ts';

const CUSTOM_METER: ObjectKind = {
  noun: 'meter',
  types: ['Meter:Custom', 'Meter:CustomDecrement'],
};

/** Each with our port and its unit. */
const WEATHER = new Map([
  ['site outdoor air drybulb temperature', ['outdoorTemperature', 'degC']],
  ['site outdoor air humidity ratio', ['outdoorHumidityRatio', 'kg/kg']],
  ['site outdoor air barometric pressure', ['barometricPressure', 'Pa']],
  ['site wind speed', ['windSpeed', 'm/s']],
  ['site wind direction', ['windDirection', 'deg']],
]);
const ZONE_AIR = new Map([
  ['zone mean air temperature', ['temperature', 'degC']],
  ['zone air temperature', ['temperature', 'degC']],
  ['zone air humidity ratio', ['humidityRatio', 'kg/kg']],
  ['zone mean air humidity ratio', ['humidityRatio', 'kg/kg']],
  ['zone air relative humidity', ['relativeHumidity', '%']],
  ['zone mean radiant temperature', ['meanRadiantTemperature', 'degC']],
]);
const FUELS = new Map([
  ['electricity', 'electricity'],
  ['gas', 'gas'],
  ['naturalgas', 'gas'],
]);
const USES = new Map(
  Object.entries({
    interiorlights: 'lighting',
    exteriorlights: 'exteriorLighting',
    interiorequipment: 'equipment',
    exteriorequipment: 'exteriorEquipment',
    watersystems: 'waterHeating',
    heatrejection: 'heatRejection',
    ...Object.fromEntries(
      ['fans', 'pumps', 'heating', 'cooling', 'refrigeration'].map((it) => [it, it]),
    ),
  }),
);

/** The sum that gives a variable. Undefined if we cannot give it. */
type Readings = Data[] | undefined;

function ofMeter(name: string): Readings {
  const [first, second, ...more] = name.split(':');
  if (more.length > 0) return undefined;
  if (FUELS.has(first) && second === 'facility')
    return [{ meter: FUELS.get(first), overStep: true }];
  if (!USES.has(first) || !FUELS.has(second)) return undefined;
  return [{ meter: `${FUELS.get(second)}/${USES.get(first)}`, overStep: true }];
}

/** As in EnergyPlus, one custom meter cannot hold another. */
function ofCustomMeter(meter: InputObject, systems: Systems): Readings {
  const parts = meter.rows.map((row) =>
    readingsOf(row.text('output_variable_or_meter_name'), row.text('key_name'), systems),
  );
  const source = meter.has('source_meter_name')
    ? ofMeter(meter.text('source_meter_name').toLowerCase())
    : [];
  if (!source || parts.includes(undefined)) return undefined;
  const sign = source.length > 0 ? -1 : 1;
  return [
    ...source,
    ...parts.flat().map((it) => ({ ...it, times: sign * Number(it!.times ?? 1) })),
  ];
}

function ofAppliances(variable: string, key: string, { draft }: Systems): Readings {
  const [, kind, form] =
    /^(?:zone )?(lights|electric equipment) electric(?:ity)? (rate|power|energy)$/.exec(variable) ??
    [];
  if (!kind) return undefined;
  const found = appliancesOf(draft, kind === 'lights' ? 'lights' : 'equipment', key);
  return found.map(({ label, multiplier }) =>
    compact({
      from: 'appliancePower',
      label,
      unit: 'W',
      times: unless(1, 1 / multiplier),
      overStep: unless(false, form === 'energy'),
    }),
  );
}

function ofZone(variable: string, key: string, { model, draft }: Systems): Readings {
  const people = model.find(key, { noun: 'people', types: ['People'] });
  const zone = model.find(key, ZONE) ?? (people && model.find(people.text('zone_name'), ZONE));
  if (!zone) return undefined;
  const label = scenarioName(zone);
  const { multiplier = 1, ventilation, thermostat } = draft.zones[label];
  const times = 1 / Number(multiplier);
  const [from, unit] = ZONE_AIR.get(variable) ?? [];
  if (from) return [{ from, label, unit }];
  if (/^(zone )?people occupant count$/.test(variable)) {
    return [compact({ from: 'occupants', label, times: unless(1, times) })];
  }
  const [, duty] = /^zone thermostat (heating|cooling) setpoint temperature$/.exec(variable) ?? [];
  if (duty) return [{ schedule: (thermostat as Data | undefined)?.[duty] ?? 0 }];
  if (variable !== 'zone ventilation standard density volume flow rate') return undefined;
  const path = { from: 'flow', label: `${label}/ventilation`, unit: 'kg/s' };
  return ventilation ? [{ ...path, times: times / STANDARD_DENSITY }] : [];
}

function readingsOf(written: string, key: string, systems: Systems): Readings {
  const variable = written.toLowerCase();
  const [from, unit] = WEATHER.get(variable) ?? [];
  if (from) return [{ from, unit, delayed: false }];
  if (/^facility total electric(ity)? demand (rate|power)$/.test(variable))
    return [{ meter: 'electricity' }];
  return (
    ofMeter(variable) ?? ofAppliances(variable, key, systems) ?? ofZone(variable, key, systems)
  );
}

export function convertSensor(sensor: InputObject, systems: Systems): Readings {
  if (sensor.is('variable', 'Schedule Value'))
    return [{ schedule: systems.schedules.use(sensor, 'key') }];
  const custom = systems.model.find(sensor.text('variable'), CUSTOM_METER);
  if (custom) return ofCustomMeter(custom, systems);
  return readingsOf(sensor.text('variable'), sensor.text('key'), systems);
}

/** The value of an `InternalVariable`, if we have it. */
export function constantOf(
  variable: InputObject,
  { model, building }: Systems,
): number | undefined {
  const zone = model.find(variable.text('key'), ZONE);
  if (!zone) return undefined;
  if (variable.is('variable', 'Zone Floor Area')) return building.rooms.whole(zone).floorArea;
  if (variable.is('variable', 'Zone Air Volume')) return building.rooms.whole(zone).volume;
  return variable.is('variable', 'Zone Multiplier') ? zone.number('multiplier', 1) : undefined;
}
