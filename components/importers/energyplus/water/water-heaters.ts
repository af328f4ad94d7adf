/** WaterHeater:Mixed, as one of the `heaters` of the service water. */
import { SECONDS_PER_HOUR, sumOver } from '../../../../src/component/index.ts';
import { scenarioName, ZONE } from '../fabric/faces.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, rounded, unless, type Data } from '../scenario-data.ts';
import { fuelIn } from '../systems/fuels.ts';
import type { Systems } from '../systems/systems.ts';
import { givenSize } from './parts.ts';
import { loopsOf, waterLoopOf } from './topology.ts';

const SOURCE = 'source_side_inlet_node_name';

function modeOf(heater: InputObject, cycle: 'on' | 'off'): Data {
  const field = (name: string): string => `${cycle}_cycle_${name}`;
  const power = heater.number(field('parasitic_fuel_consumption_rate'), 0);
  const fuel = field('parasitic_fuel_type');
  return compact({
    lossConductance: heater.number(field('loss_coefficient_to_ambient_temperature'), 0),
    lossToZone: unless(1, heater.number(field('loss_fraction_to_zone'), 1)),
    ...(power > 0 && {
      parasiticPower: power,
      parasiticFuel: heater.has(fuel) ? fuelIn(heater, fuel) : undefined,
      parasiticToTank: heater.number(field('parasitic_heat_fraction_to_tank'), 0),
    }),
  });
}

function placeOf({ model, schedules }: Systems, heater: InputObject): Data {
  const place = heater.keyword('ambient_temperature_indicator', ['Schedule', 'Zone', 'Outdoors']);
  if (place === 'Outdoors') return { outdoors: true };
  return place === 'Zone'
    ? { zone: scenarioName(model.follow(heater, 'ambient_temperature_zone_name', ZONE)) }
    : { surroundingTemperature: schedules.use(heater, 'ambient_temperature_schedule_name') };
}

/** The tank in m³, and the water that it can heat in m³/h, by the rules that count people, floor or units. */
function byHead({ building }: Systems, sizing: InputObject): [volume: number, recovery: number] {
  const multipliers = building.rooms.multipliers();
  const inZones = (count: (room: (typeof building.rooms.zones)[number]) => number): number =>
    sumOver(building.rooms.zones, (room) => count(room) * multipliers.get(room.zone)!);
  const [count, storage, recovery] = sizing.is('design_mode', 'PerPerson')
    ? [inZones((room) => building.occupancy.countIn(room)), 'per_person', 'per_person']
    : sizing.is('design_mode', 'PerFloorArea')
      ? [inZones((room) => room.floorArea), 'per_floor_area', 'per_floor_area']
      : [sizing.positive('number_of_units'), 'per_unit', 'perunit'];
  return [
    count * sizing.number(`storage_capacity_${storage}`, 0),
    count * sizing.number(`recovery_capacity_${recovery}`, 0),
  ];
}

function sizesOf(systems: Systems, heater: InputObject): Data {
  const [volume, capacity] = ['tank_volume', 'heater_maximum_capacity'].map((it) =>
    heater.size(it, 0),
  );
  if (volume !== 'auto' && capacity !== 'auto') return { volume, capacity };
  const sizing = systems.model
    .all('WaterHeater:Sizing')
    .find((it) => it.is('waterheater_name', heater.name));
  if (!sizing?.is('design_mode', 'PeakDraw', 'PerPerson', 'PerFloorArea', 'PerUnit')) {
    const remedy =
      'Give its volume and capacity, or a WaterHeater:Sizing by peak draw, people, floor or units.';
    systems.refuse(heater, `it has no rule that can size it. ${remedy}`);
    return {};
  }
  const seconds = (field: string): number => SECONDS_PER_HOUR * sizing.positive(field);
  if (sizing.is('design_mode', 'PeakDraw')) {
    return {
      ...(volume === 'auto'
        ? { storageTime: seconds('time_storage_can_meet_peak_draw') }
        : { volume }),
      ...(capacity === 'auto' ? { recoveryTime: seconds('time_for_tank_recovery') } : { capacity }),
    };
  }
  const [counted, recovery] = byHead(systems, sizing);
  const held = volume === 'auto' ? rounded(counted) : volume;
  const recoveryTime = rounded((SECONDS_PER_HOUR * held) / recovery);
  return { volume: held, ...(capacity === 'auto' ? { recoveryTime } : { capacity }) };
}

function sourceOf(systems: Systems, heater: InputObject): Data | undefined {
  if (!heater.has(SOURCE)) return undefined;
  const isFed = loopsOf(systems.model).some(({ demand }) =>
    demand.some(({ row }) => row.is('component_inlet_node_name', heater.text(SOURCE))),
  );
  if (!isFed) {
    systems.refuse(heater, "its source side can be only on a loop's demand side. Move it there.");
    return undefined;
  }
  if (!heater.is('source_side_flow_control_mode', '', 'IndirectHeatPrimarySetpoint')) {
    heater.warn("its source side works to the tank's own set point.");
  }
  const flow = givenSize(heater, 'source_side_design_flow_rate');
  return compact({
    loop: waterLoopOf(systems.model, heater, SOURCE),
    flow,
    recoveryTime: flow
      ? undefined
      : SECONDS_PER_HOUR * heater.positive('indirect_water_heating_recovery_time', 1.5),
    effectiveness: unless(1, heater.number('source_side_effectiveness', 1)),
  });
}

export function convertWaterHeater(systems: Systems, heater: InputObject): Data {
  const modulates = heater.is('heater_control_type', 'Modulate');
  if (heater.has('inlet_node_name') && heater.number('use_side_effectiveness', 1) < 1) {
    heater.warn('its use side is taken to have an effectiveness of 1.');
  }
  return {
    ...sizesOf(systems, heater),
    minimumCapacity: modulates ? heater.number('heater_minimum_capacity', 0) : undefined,
    fuel: fuelIn(heater, 'heater_fuel_type'),
    efficiency: heater.positive('heater_thermal_efficiency'),
    partLoadFactor: systems.curve(heater, 'part_load_factor_curve_name'),
    setPoint: systems.schedules.use(heater, 'setpoint_temperature_schedule_name'),
    deadBand: unless(0, heater.number('deadband_temperature_difference', 0)),
    maximumTemperature: givenSize(heater, 'maximum_temperature_limit'),
    ...placeOf(systems, heater),
    idle: modeOf(heater, 'off'),
    firing: modeOf(heater, 'on'),
    source: sourceOf(systems, heater),
  };
}
