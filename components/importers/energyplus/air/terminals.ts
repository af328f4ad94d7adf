/** Air terminals, as the boxes of their loops. */
import type { InputObject } from '../file/input-object.ts';
import { compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { combine, steady, valuesIn } from '../schedules/timetable.ts';
import { kindOf, type Systems } from '../systems/systems.ts';
import { convertCoil } from './coils.ts';
import { convertFan } from './fans.ts';
import { AVAILABILITY, givenSize, OUTLET } from './fields.ts';
import { REQUIREMENT } from './requirements.ts';
import { checkFeeds, type Equipment } from './zones.ts';

/** Its `object` is the terminal itself. */
export interface Terminal extends Equipment {
  readonly unit?: InputObject;
}

/** What EnergyPlus lets a box open to for reheat, m³/s per m², until it came to follow `Sizing:Zone`. */
const REHEAT_FLOW = 0.002032;
const SIZED_REHEAT_VERSION = 8.7;
/** From this version on, a parallel fan waits for a call for heat. */
const WAITING_FAN_VERSION = 9;
/** Before this version a mixer asks for no flow, so the splitter shares out the loop's equally. */
const SIZED_MIXER_VERSION = 8.7;

export function terminalsAmong(systems: Systems, equipment: readonly Equipment[]): Terminal[] {
  return equipment.flatMap((entry): Terminal[] => {
    if (entry.object.type.startsWith('AirTerminal')) return [entry];
    if (entry.object.type !== 'ZoneHVAC:AirDistributionUnit') return [];
    const unit = systems.take(entry.object);
    const object = systems.part(unit, 'air_terminal_object_type', 'air_terminal_name');
    if (unit.has('design_specification_air_terminal_sizing_object_name'))
      unit.warn("its terminal is sized for all of the zone's load.");
    if (object.has(OUTLET) && !object.type.endsWith('Mixer'))
      checkFeeds(systems, object, OUTLET, entry);
    return [{ ...entry, object, unit }];
  });
}

/** Of primary air, for one room. */
export function terminalFlow({ object, copies }: Terminal): number | undefined {
  return givenSize(
    object,
    object.type.includes('PIU') ? 'maximum_primary_air_flow_rate' : 'maximum_air_flow_rate',
    copies,
  );
}

export function reheatOf(systems: Systems, { object, copies }: Terminal): Data | undefined {
  if (!object.has('reheat_coil_name')) return undefined;
  return convertCoil(systems, systems.part(object, 'reheat_coil_object_type', 'reheat_coil_name'), {
    holder: object,
    copies,
  });
}

function leastFlowOf({ schedules }: Systems, { object, copies }: Terminal): Data {
  const method = object.keyword(
    'zone_minimum_air_flow_input_method',
    ['Constant', 'FixedFlowRate', 'Scheduled'],
    'Constant',
  );
  const fraction = object.optionalNumber('constant_minimum_air_flow_fraction');
  const fixed = object.optionalNumber('fixed_minimum_air_flow_rate');
  const turndown = 'minimum_air_flow_turndown_schedule_name';
  const scheduled =
    method === 'Scheduled'
      ? schedules.timetable(object, 'minimum_air_flow_fraction_schedule_name')
      : undefined;
  const shares =
    scheduled ??
    (object.has(turndown) && method === 'Constant' && fraction !== undefined
      ? steady(fraction)
      : undefined);
  if (object.has(turndown) && !shares)
    object.warn('its turndown schedule is left out, as its least share is not given.');
  const minimumSchedule =
    shares &&
    schedules.derive(
      object,
      `${object.name} least`,
      combine([shares, schedules.timetable(object, turndown, 1)], (a, b) => rounded(a * b)),
    );
  if (scheduled) {
    const values = [...valuesIn(scheduled)];
    return {
      minimumFraction: fraction ?? rounded((Math.min(...values) + Math.max(...values)) / 2),
      minimumSchedule,
    };
  }
  if (method === 'Constant') return { minimumFraction: fraction ?? 'sized', minimumSchedule };
  return fixed === undefined
    ? { minimumFraction: 'sized' }
    : { minimumFraction: 0, minimumFlow: rounded(fixed / copies) };
}

/** How far a box opens for heating. A limit on its air's temperature opens even one of normal action. */
function heatingFlowOf({ model, building }: Systems, { object, zone }: Terminal): Data {
  const isOld = model.version < SIZED_REHEAT_VERSION;
  const action =
    object.text('damper_heating_action').toLowerCase() || (isOld ? 'normal' : 'reversewithlimits');
  if (action === 'normal')
    return { heatingFraction: Number(object.has('maximum_reheat_air_temperature')) };
  if (action === 'reverse' && !isOld) return { heatingFraction: 1 };
  const fields = [
    'maximum_flow_per_zone_floor_area_during_reheat',
    'maximum_flow_fraction_during_reheat',
  ];
  const [given, heatingFraction] = fields.map((field) => givenSize(object, field));
  const isCalculated = isOld && fields.some((field) => object.isAutomatic(field));
  const perArea = Math.max(given ?? 0, isCalculated ? REHEAT_FLOW : 0);
  if (isOld && !perArea && !heatingFraction) return { heatingFraction: 1 };
  return {
    heatingFraction,
    heatingFlow: unless(0, rounded(perArea * building.rooms.whole(zone).floorArea)),
  };
}

function fanPoweredOf(systems: Systems, { object, copies }: Terminal): Data {
  const isParallel = object.type.includes('Parallel');
  const fan = systems.model.follow(
    object,
    'fan_name',
    kindOf('fan', /^Fan:(ConstantVolume|SystemModel)/),
  );
  const flow = givenSize(
    object,
    isParallel ? 'maximum_secondary_air_flow_rate' : 'maximum_air_flow_rate',
    copies,
  );
  const minimumFraction = object.optionalNumber('minimum_primary_air_flow_fraction');
  const fanOn = object.optionalNumber('fan_on_flow_fraction');
  const runsIdle =
    systems.model.version < WAITING_FAN_VERSION &&
    (fanOn ?? 1) >= (minimumFraction ?? Number.MIN_VALUE);
  if (object.is('fan_control_type', 'VariableSpeed')) object.warn('its fan has one speed.');
  const data = convertFan(systems, fan, copies);
  // A fan whose power is given for a flow of its own keeps that flow.
  return {
    use: isParallel ? 'box/parallel' : 'box/series',
    minimumFraction: minimumFraction ?? 'sized',
    fan: dataFrom(fan, { ...data, flow: data.power ? (data.flow ?? flow) : flow }),
    ...(isParallel && { inducedFraction: 1, fanWhenIdle: unless(false, runsIdle) }),
  };
}

export function boxOf(systems: Systems, terminal: Terminal): Data {
  const object = systems.take(terminal.object);
  const reheat = reheatOf(systems, terminal);
  const ventilates = unless(false, object.has(REQUIREMENT));
  let shape: Data = { use: 'box/constant' };
  if (object.type.includes('PIU')) shape = fanPoweredOf(systems, terminal);
  if (object.type.includes('VAV')) {
    const heating = reheat ? heatingFlowOf(systems, terminal) : { heatingFraction: 0 };
    shape = { use: 'box/vav', ...leastFlowOf(systems, terminal), ...heating, ventilates };
  } else if (ventilates)
    object.warn('it passes its design flow, whatever its zone needs of outdoor air.');
  if (object.type.endsWith('Mixer')) {
    object.warn('its air enters the room beside that of the unit, and not through it.');
    if (systems.model.version < SIZED_MIXER_VERSION) shape = { ...shape, equalShare: true };
  }
  return dataFrom(object, {
    ...compact(shape),
    reheat: reheat ?? 'none',
    maximumTemperature: reheat && (givenSize(object, 'maximum_reheat_air_temperature') ?? 'none'),
    schedule: systems.schedules.switch(object, AVAILABILITY),
  });
}
