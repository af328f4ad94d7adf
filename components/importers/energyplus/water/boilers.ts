/** Boilers, district plant and water heaters that stand in for a boiler. */
import type { InputObject } from '../file/input-object.ts';
import { unless, type Data } from '../scenario-data.ts';
import { fuelIn } from '../systems/fuels.ts';
import type { Systems } from '../systems/systems.ts';
import { givenSize, sizingFactorOf } from './parts.ts';

/** A `capacity`, or else the `share` of the loop's design load that it is sized for. */
export function sizeOf(object: InputObject, field = 'nominal_capacity'): Data {
  const capacity = givenSize(object, field);
  return capacity ? { capacity } : { share: sizingFactorOf(object) };
}

/** The keys of its part loads. It loses nothing by cycling or starting. */
export function partLoadsOf(object: InputObject, minimum: number): Data {
  return {
    minimumLoad: Math.min(object.number('minimum_part_load_ratio', minimum), 1),
    maximumLoad: object.number('maximum_part_load_ratio', 1) || 1,
    optimumLoad: unless(1, object.number('optimum_part_load_ratio', 1) || 1),
    standby: 0,
    startUp: 0,
  };
}

export function constantFlowOf(object: InputObject, mode: string, flow: string): Data {
  return object.is(mode, 'ConstantFlow') ? { constantFlow: givenSize(object, flow) ?? true } : {};
}

export function convertBoiler(systems: Systems, boiler: InputObject): Data {
  const follows = 'efficiency_curve_temperature_evaluation_variable';
  return {
    use: 'boiler/fuel',
    fuel: unless('gas', fuelIn(boiler, 'fuel_type')),
    ...sizeOf(boiler),
    ...constantFlowOf(boiler, 'boiler_flow_mode', 'design_water_flow_rate'),
    efficiency: boiler.positive('nominal_thermal_efficiency'),
    efficiencyCurve: systems.curve(boiler, 'normalized_boiler_efficiency_curve_name') ?? [1],
    curveTemperature: boiler.is(follows, 'EnteringBoiler') ? 'return' : undefined,
    ...partLoadsOf(boiler, 0),
    electricity: unless(0, boiler.number('on_cycle_parasitic_electric_load', 0)),
    pilot: unless(0, boiler.number('off_cycle_parasitic_fuel_load', 0)),
  };
}

export function convertDistrict({ schedules }: Systems, district: InputObject): Data {
  return {
    use: district.type === 'DistrictCooling' ? 'district/cooling' : 'district/heating',
    ...sizeOf(district),
    schedule: schedules.factor(district, 'capacity_fraction_schedule_name'),
  };
}

/** A tank whose loop serves more than taps is one with that loop's water. */
export function convertLoopHeater(systems: Systems, heater: InputObject): Data {
  const hasParasitics = ['on', 'off'].some(
    (cycle) => heater.number(`${cycle}_cycle_parasitic_fuel_consumption_rate`, 0) > 0,
  );
  const volume = heater.size('tank_volume', 0);
  if (heater.has('source_side_inlet_node_name') || hasParasitics || volume === 'auto') {
    const fault =
      'a tank that serves more than taps can have no source side, parasitic fuel or autosized volume';
    systems.refuse(heater, `${fault}. Remove them, or replace it by a boiler.`);
  }
  heater.warn('it is mixed with its loop, and loses heat to air at 20 °C that is in no zone.');
  return {
    use: 'water-heater/fuel',
    fuel: unless('gas', fuelIn(heater, 'heater_fuel_type')),
    ...sizeOf(heater, 'heater_maximum_capacity'),
    schedule: heater.optionalNumber('heater_maximum_capacity') === 0 ? 0 : undefined,
    efficiency: heater.positive('heater_thermal_efficiency'),
    volume,
    lossConductance: heater.number('off_cycle_loss_coefficient_to_ambient_temperature', 0),
  };
}
