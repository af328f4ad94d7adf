/** Direct-expansion coils and heat pumps. */
import type { InputObject } from '../file/input-object.ts';
import { compact, rounded, unless, type Data } from '../scenario-data.ts';
import type { Systems } from '../systems/systems.ts';
import { givenSize, hasOneVariable } from './fields.ts';
import { FLOW, lowerSpeedsOf, speedsOf, topSize } from './speeds.ts';

/** The range in m³/s per W to which EnergyPlus keeps a coil that it sizes. */
export const FLOW_PER_CAPACITY = [4.027e-5, 6.041e-5];
const LOWEST = 'minimum_outdoor_dry_bulb_temperature_for_compressor_operation';
const CAPACITY = 'gross_rated_total_cooling_capacity';
const HEATING_CAPACITY = 'gross_rated_heating_capacity';
const CYCLING = 'part_load_fraction_correlation_curve_name';

function checkCondenser(systems: Systems, coil: InputObject): void {
  const lacks = (what: string): void =>
    systems.refuse(coil, `${what} cannot be imported. Remove it.`);
  if (coil.is('condenser_type', 'EvaporativelyCooled') && givenSize(coil, 'basin_heater_capacity'))
    lacks('a basin heater');
  if (coil.has('zone_name_for_condenser_placement')) lacks('a second coil in a zone');
  if (!coil.is('fuel_type', '', 'Electricity')) lacks('a fuel other than electricity');
  if (coil.has('sensible_heat_ratio_function_of_temperature_curve_name'))
    coil.warn('its sensible heat follows from its bypass factor, and not from its curves.');
  if (
    ['', 'speed_1_'].some(
      (speed) => coil.number(`${speed}nominal_time_for_condensate_removal_to_begin`, 0) > 0,
    )
  )
    coil.warn('the water that it gives back while it rests is left out.');
}

function crankcaseOf(coil: InputObject): Data | undefined {
  const power = givenSize(coil, 'crankcase_heater_capacity');
  const below = coil.number(
    'maximum_outdoor_dry_bulb_temperature_for_crankcase_heater_operation',
    10,
  );
  return power === undefined ? undefined : { power, below };
}

function padsOf(coil: InputObject, speed: string): Data | undefined {
  if (!coil.is('condenser_type', 'EvaporativelyCooled')) return undefined;
  const pump = coil.size(`${speed}evaporative_condenser_pump_rated_power_consumption`, 0);
  const effectiveness = coil.number(`${speed}evaporative_condenser_effectiveness`, 0.9);
  return compact({ effectiveness, pumpPower: unless<unknown>('auto', pump) });
}

/** Of the speed whose fields begin with `rating`, and whose curves' with `curves`. */
function speedOf(systems: Systems, coil: InputObject, rating: string, curves = rating): Data {
  const curve = (name: string): Data | undefined =>
    systems.curve(coil, `${curves}${name}_curve_name`);
  // A two-speed coil reads its curves of flow at its design flow, whatever passes it.
  const followsFlow = !coil.type.endsWith('TwoSpeed');
  return {
    cop: coil.number(`${rating}gross_rated_cooling_cop`, 3),
    sensibleHeatRatio: givenSize(coil, `${rating}gross_rated_sensible_heat_ratio`) ?? 'byFlow',
    capacityCurve: curve('total_cooling_capacity_function_of_temperature'),
    inputCurve: curve('energy_input_ratio_function_of_temperature'),
    capacityFlowCurve: followsFlow
      ? curve('total_cooling_capacity_function_of_flow_fraction')
      : undefined,
    inputFlowCurve: followsFlow ? curve('energy_input_ratio_function_of_flow_fraction') : undefined,
  };
}

/** The first stage is a lower speed at the full flow, with the sensible heat ratio of its own face. */
function twoStageCoil(systems: Systems, coil: InputObject): Data {
  const stages = ['1', '1_2']
    .slice(0, coil.whole('number_of_capacity_stages', [1, 2], 1))
    .map((stage) => {
      const field = `normal_mode_stage_${stage}_coil_performance`;
      return systems.take(systems.part(coil, `${field}_object_type`, `${field}_name`));
    });
  const [own, full] = [stages[0], stages.at(-1)!].map((it) => givenSize(it, CAPACITY));
  const unscaled = { capacityFlowCurve: undefined, inputFlowCurve: undefined };
  const first = compact({
    capacityRatio: own && full ? rounded(Math.min(own / full, 1)) : 0.5,
    ...speedOf(systems, stages[0], ''),
    ...unscaled,
  });
  if (coil.number('number_of_enhanced_dehumidification_modes', 0) > 0) {
    coil.warn('it has only its normal mode.');
  }
  systems.takeAll('CoilPerformance:DX:Cooling');
  return {
    ...dxCoolingCoil(systems, stages.at(-1)!),
    minimumTemperature: coil.optionalNumber(LOWEST),
    crankcaseHeater: crankcaseOf(coil),
    lowerSpeeds: stages.length > 1 ? [first] : [],
  };
}

export function dxCoolingCoil(systems: Systems, coil: InputObject): Data {
  if (coil.type.includes('TwoStage')) return twoStageCoil(systems, coil);
  const speeds = speedsOf(coil);
  const top = speeds.at(-1)!;
  const isTwoSpeed = coil.type.endsWith('TwoSpeed');
  const lowerSpeeds = lowerSpeedsOf(coil, CAPACITY, (speed) =>
    compact(speedOf(systems, coil, speed)),
  );
  const capacity = topSize(coil, CAPACITY);
  checkCondenser(systems, coil);
  return {
    use: 'coil/dx',
    capacity,
    flow: topSize(coil, FLOW),
    flowPerCapacity: capacity ? undefined : FLOW_PER_CAPACITY,
    ...speedOf(systems, coil, top, isTwoSpeed ? '' : top),
    cyclingCurve: systems.curve(coil, (isTwoSpeed ? '' : speeds[0]) + CYCLING),
    minimumTemperature: coil.optionalNumber(LOWEST),
    crankcaseHeater: crankcaseOf(coil),
    evaporativeCondenser: padsOf(coil, top),
    lowerSpeeds,
  };
}

export function defrostOf(systems: Systems, coil: InputObject, usual = 'ReverseCycle'): Data {
  const isHeater = /^Resistive$/i.test(coil.text('defrost_strategy') || usual);
  const heaterPower = coil.size('resistive_defrost_heater_capacity', 0);
  return compact({
    method: isHeater ? 'heater' : undefined,
    below: coil.number('maximum_outdoor_dry_bulb_temperature_for_defrost_operation', 5),
    timeFraction: coil.is('defrost_control', 'OnDemand')
      ? undefined
      : coil.number('defrost_time_period_fraction', 0.058333),
    heaterPower: isHeater ? unless<unknown>('auto', heaterPower) : undefined,
    inputCurve: isHeater
      ? undefined
      : systems.curve(coil, 'defrost_energy_input_ratio_function_of_temperature_curve_name'),
  });
}

export function dxHeatingCoil(systems: Systems, coil: InputObject, unit?: InputObject): Data {
  const speeds = speedsOf(coil);
  const keysOf = (speed: string): Data => {
    const curve = (name: string): Data | undefined =>
      systems.curve(coil, `${speed}${name}_curve_name`);
    const byTemperature = (key: string, field: string): Data => {
      const found = curve(`${field}_function_of_temperature`);
      return { [found && hasOneVariable(found) ? `${key}SourceCurve` : `${key}Curve`]: found };
    };
    return compact({
      cop: coil.number(`${speed}gross_rated_heating_cop`),
      ...byTemperature('capacity', 'heating_capacity'),
      ...byTemperature('input', 'energy_input_ratio'),
      capacityFlowCurve: curve('heating_capacity_function_of_flow_fraction'),
      inputFlowCurve: curve('energy_input_ratio_function_of_flow_fraction'),
    });
  };
  const capacity = topSize(coil, HEATING_CAPACITY);
  checkCondenser(systems, coil);
  return {
    use: 'coil/heat-pump',
    capacity,
    capacityRatio: capacity
      ? undefined
      : (unit?.optionalNumber('dx_heating_coil_sizing_ratio') ?? 1),
    flow: topSize(coil, FLOW),
    ...keysOf(speeds.at(-1)!),
    lowerSpeeds: lowerSpeedsOf(coil, HEATING_CAPACITY, keysOf),
    cyclingCurve: systems.curve(coil, speeds[0] + CYCLING),
    minimumTemperature: Math.max(coil.number(LOWEST, -8), unit?.optionalNumber(LOWEST) ?? -60, -60),
    crankcaseHeater: crankcaseOf(coil),
    defrost: defrostOf(systems, coil),
  };
}
