import { RATING_DENSITY } from '../../../physics/air/densities.ts';
import { DRY_AIR_SPECIFIC_HEAT, WATER_SPECIFIC_HEAT } from '../../../physics/air/psychrometrics.ts';
import type { InputObject } from '../file/input-object.ts';
import { compact, dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { fuelIn } from '../systems/fuels.ts';
import type { Systems } from '../systems/systems.ts';
import { waterLoopOf } from '../water/topology.ts';
import { dxCoolingCoil, dxHeatingCoil } from './compressors.ts';
import { allOn, availabilityOf, givenSize, WATER } from './fields.ts';
import { tubesOf } from './fins.ts';
import { vrfCoil } from './vrf.ts';
import { waterToAirCoil } from './water-to-air.ts';

/** Where a coil stands. */
export interface CoilSetting {
  /** The terminal, unit or coil system that holds it. */
  readonly holder?: InputObject;
  /** How many like rooms its sizes are shared among. */
  readonly copies?: number;
}

const WATER_FLOW = 'maximum_water_flow_rate';

function fuelCoil(systems: Systems, coil: InputObject, copies: number): Data {
  const size = (field: string): number | undefined => givenSize(coil, field, copies);
  const capacity = size('nominal_capacity');
  if (coil.type.endsWith('Electric'))
    return { use: 'coil/electric', capacity, efficiency: unless(1, coil.number('efficiency', 1)) };
  return {
    use: 'coil/gas',
    fuel: unless('gas', fuelIn(coil, 'fuel_type', 'Gas')),
    capacity,
    efficiency: coil.number('burner_efficiency', 0.8),
    cyclingCurve: systems.curve(coil, 'part_load_fraction_correlation_curve_name'),
    pilotPower: size('parasitic_fuel_load'),
    electricPower: size('parasitic_electric_load'),
  };
}

function hotWaterCoil(coil: InputObject, { holder, copies = 1 }: CoilSetting): Data {
  const filmRatio = coil.positive('rated_ratio_for_air_and_water_convection', 0.5);
  const capacity = givenSize(coil, 'rated_capacity', copies);
  if (!coil.is('performance_input_method', 'NominalCapacity')) {
    return {
      filmRatio,
      conductance: givenSize(coil, 'u_factor_times_area_value', copies),
      waterFlow:
        givenSize(coil, WATER_FLOW, copies, WATER) ??
        (holder && givenSize(holder, 'maximum_hot_water_or_steam_flow_rate', copies, WATER)),
    };
  }
  if (!capacity) return { filmRatio };
  const waterTemperature = coil.number('rated_inlet_water_temperature', 82.2);
  const airTemperature = coil.number('rated_inlet_air_temperature', 16.6);
  const drop = waterTemperature - coil.number('rated_outlet_water_temperature', 71.1);
  const rise = coil.number('rated_outlet_air_temperature', 32.2) - airTemperature;
  const airFlow = rounded(capacity / (RATING_DENSITY * DRY_AIR_SPECIFIC_HEAT * rise));
  const waterFlow = rounded(capacity / (WATER_SPECIFIC_HEAT * drop));
  return { filmRatio, rating: { capacity, airFlow, airTemperature, waterFlow, waterTemperature } };
}

function chilledWaterCoil(coil: InputObject): Data {
  const figure = (field: string): number | undefined => givenSize(coil, `design_${field}`);
  return {
    waterFlow: givenSize(coil, WATER_FLOW, 1, WATER),
    tubes: coil.type.endsWith('DetailedGeometry') ? tubesOf(coil) : undefined,
    design: compact({
      airFlow: figure('air_flow_rate'),
      airTemperature: figure('inlet_air_temperature'),
      humidityRatio: figure('inlet_air_humidity_ratio'),
      leavingTemperature: figure('outlet_air_temperature'),
      leavingHumidityRatio: figure('outlet_air_humidity_ratio'),
      waterTemperature: figure('inlet_water_temperature'),
      waterRise: figure('water_temperature_difference'),
    }),
  };
}

function modelOf(systems: Systems, coil: InputObject, setting: CoilSetting): Data {
  const { type } = coil;
  if (type.endsWith('RefrigerantFlow')) return vrfCoil(systems, coil, setting.holder);
  if (type.includes('WaterToAir')) return waterToAirCoil(systems, coil, setting.holder);
  if (type.startsWith('Coil:Cooling:DX')) return dxCoolingCoil(systems, coil);
  if (type.startsWith('Coil:Heating:DX')) return dxHeatingCoil(systems, coil, setting.holder);
  if (!type.includes(':Water')) return fuelCoil(systems, coil, setting.copies ?? 1);
  const loop = waterLoopOf(systems.model, coil, 'water_inlet_node_name');
  return type.includes('Heating')
    ? { use: 'coil/hot-water', loop, ...hotWaterCoil(coil, setting) }
    : { use: 'coil/chilled-water', loop, ...chilledWaterCoil(coil) };
}

export function convertCoil(systems: Systems, coil: InputObject, setting: CoilSetting = {}): Data {
  if (!coil.type.startsWith('Coil:')) coil.fail('a coil is needed here. Replace it by one.');
  const { holder } = setting;
  const switches = [coil, ...(holder?.type.startsWith('CoilSystem') ? [holder] : [])];
  const isNothing = ['nominal_capacity', WATER_FLOW].some(
    (field) => coil.optionalNumber(field) === 0,
  );
  const data = modelOf(systems, systems.take(coil), setting);
  if (isNothing) return dataFrom(coil, { use: 'coil/ideal', schedule: 0 });
  const schedule = allOn(
    systems,
    coil,
    coil.name,
    switches.map((it) => availabilityOf(systems, it)),
  );
  return dataFrom(coil, { ...data, schedule });
}
