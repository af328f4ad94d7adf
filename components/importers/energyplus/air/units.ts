/** How a unit that follows a zone's load moves its air, in a loop or in the zone. */
import type { InputObject } from '../file/input-object.ts';
import { compact, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { givenSize } from './fields.ts';
import type { Piece } from './pieces.ts';
import { fanSpeedsOf, unitFlowsOf } from './speeds.ts';

const MODE = 'supply_air_fan_operating_mode_schedule_name';
const METHOD = 'capacity_control_method';
/** Where a unit has no limit of its own, °C. */
export const HOTTEST_AIR = 80;
/** Stand for a fan whose speed is stepless. */
const MANY_SPEEDS = [0.1, 0.2, 0.3, 0.45, 0.6, 0.8];

function fanModeOf({ schedules }: Systems, unit: InputObject): Data {
  if (
    unit.is('fan_control_type', 'Continuous') ||
    unit.is(METHOD, 'ConstantFanVariableFlow', 'ASHRAE90VariableFan')
  )
    return {};
  if (unit.is('fan_control_type', 'OnOff')) return { fanMode: 'onCall' };
  const continuous = unit.has(MODE) ? (schedules.switch(unit, MODE) ?? 1) : 0;
  if (
    unit.type.endsWith('UnitHeater') &&
    continuous !== 0 &&
    !unit.is('supply_air_fan_operation_during_no_heating', 'Yes')
  )
    return { fanMode: 'onCall' };
  return continuous === 1
    ? {}
    : { fanMode: 'cycling', continuousFan: unless<unknown>(0, continuous) };
}

function fanCoilSpeeds(unit: InputObject): Data {
  const low = unit.number('low_speed_supply_air_flow_ratio', 0.33);
  const medium = unit.number('medium_speed_supply_air_flow_ratio', 0.66);
  if (unit.is(METHOD, 'ConstantFanVariableFlow')) return {};
  const speeds = unit.is(METHOD, 'CyclingFan', 'MultiSpeedFan')
    ? [low, medium]
    : unit.is(METHOD, 'ASHRAE90VariableFan')
      ? [low]
      : MANY_SPEEDS;
  return {
    coolingSpeeds: speeds,
    heatingSpeeds: speeds,
    idleSpeed: unit.is(METHOD, 'MultiSpeedFan', 'ASHRAE90VariableFan') ? low : undefined,
  };
}

/** The fan of a unitary system has a speed for each of its compressor's. */
function systemSpeeds(systems: Systems, unit: InputObject, pieces: readonly Piece[]): Data {
  const field = 'design_specification_multispeed_object';
  const performance = unit.has(`${field}_name`)
    ? systems.part(unit, `${field}_type`, `${field}_name`)
    : undefined;
  const [coolingSpeeds, heatingSpeeds] = ['cooling', 'heating'].map((mode) => {
    const coil = pieces.find(({ kind, holder }) => kind === `${mode}Coil` && holder === unit);
    return fanSpeedsOf(unit, coil?.object, mode, performance);
  });
  const idleMethod = /^FractionOfAutosized(\w+)Value$/i.exec(
    unit.text('no_load_supply_air_flow_rate_method'),
  )?.[1];
  const byFraction =
    idleMethod &&
    givenSize(
      unit,
      `no_load_fraction_of_autosized_${idleMethod.toLowerCase()}_supply_air_flow_rate`,
    );
  const isLow =
    coolingSpeeds.length > 0 &&
    !unit.is('no_load_supply_air_flow_rate_control_set_to_low_speed', 'No');
  const byRatio =
    performance && unless(1, givenSize(performance, 'no_load_supply_air_flow_rate_ratio'));
  return {
    coolingSpeeds,
    heatingSpeeds,
    idleSpeed: byFraction || (byRatio ?? (isLow ? coolingSpeeds[0] : undefined)),
  };
}

function flowIn(unit: InputObject, mode: string, floorArea: number): number | undefined {
  const field = `${mode}_supply_air_flow_rate`;
  if (unit.is(`${field}_method`, 'FlowPerFloorArea'))
    return givenSize(unit, `${field}_per_floor_area`, 1, floorArea);
  if (unit.is(`${field}_method`, '', 'SupplyAirFlowRate'))
    return givenSize(unit, field) ?? unitFlowsOf(unit, mode).at(-1);
  if (mode !== 'no_load' && !unit.is(`${field}_method`, 'None'))
    unit.warn('its flows follow from the design days, and not from its own methods.');
  return undefined;
}

/** The keys of a `unit` for its fan and its flows. A no-load flow of 0 means that of the last mode. */
export function unitKeysOf(
  systems: Systems,
  unit: InputObject,
  pieces: readonly Piece[],
  floorArea: number,
): Data {
  const [cooling, heating, idle] = ['cooling', 'heating', 'no_load'].map((mode) =>
    flowIn(unit, mode, floorArea),
  );
  const isOpen = ['cooling', 'heating'].some((mode) =>
    unit.isAutomatic(`${mode}_supply_air_flow_rate`),
  );
  const flow =
    givenSize(unit, 'supply_air_flow_rate') ??
    (isOpen ? undefined : unless(0, Math.max(cooling ?? 0, heating ?? 0)));
  if (unit.is(METHOD, 'SingleZoneVAV') || unit.is('control_type', 'SingleZoneVAV'))
    systems.refuse(unit, 'its SingleZoneVAV control cannot be imported. Control it by the load.');
  if (unit.has('heat_recovery_water_inlet_node_name'))
    systems.refuse(unit, 'its heat recovery to water cannot be imported. Remove it.');
  if (['on', 'off'].some((cycle) => givenSize(unit, `ancillary_${cycle}_cycle_electric_power`)))
    systems.refuse(unit, 'its ancillary power cannot be imported. Give it as ElectricEquipment.');
  if (unit.has('design_specification_zonehvac_sizing_object_name'))
    unit.warn('it is sized by its zone, and not by its own specification.');
  const mode = fanModeOf(systems, unit);
  const speeds = unit.type.endsWith('FanCoil')
    ? fanCoilSpeeds(unit)
    : systemSpeeds(systems, unit, pieces);
  const runsOn = mode.fanMode === undefined || mode.continuousFan !== undefined;
  return compact({
    flow,
    ...mode,
    coolingFlow: unless(flow, cooling),
    heatingFlow: unless(flow, heating),
    ...speeds,
    idleFlow: runsOn ? unless(flow, idle) : undefined,
    idleSpeed: runsOn && idle === undefined ? speeds.idleSpeed : undefined,
    maximumSupplyTemperature: Math.min(
      givenSize(unit, 'maximum_supply_air_temperature') ?? HOTTEST_AIR,
      HOTTEST_AIR,
    ),
  });
}

/** The limits of a unit's backup coil. `sized` is the warm air that its rules of sizing state, °C. */
export function backupKeysOf(unit: InputObject, sized: number | undefined): Data {
  const limit = 'maximum_supply_air_temperature_from_supplemental_heater';
  if (/Furnace|HeatCool/.test(unit.type)) return {};
  return {
    maximumTemperature: unit.isAutomatic(limit) ? sized : givenSize(unit, limit),
    maximumOutdoorTemperature: unit.number(
      'maximum_outdoor_dry_bulb_temperature_for_supplemental_heater_operation',
      21,
    ),
  };
}

export function hasSpeeds(keys: Data): boolean {
  return ['coolingSpeeds', 'heatingSpeeds', 'idleSpeed'].some((key) => keys[key] !== undefined);
}
