import type { InputObject } from '../file/input-object.ts';
import { rounded, unless, type Data } from '../scenario-data.ts';
import { fuelIn } from '../systems/fuels.ts';
import type { Systems } from '../systems/systems.ts';
import { constantFlowOf, partLoadsOf, sizeOf } from './boilers.ts';
import { givenSize } from './parts.ts';
import { waterLoopOf } from './topology.ts';

/** The power of an absorption chiller's pumps, over its capacity, where that is to be sized. */
const USUAL_PUMP_RATIO = 0.0045;

const raw = (coefficients: number[]): Data => ({ coefficients, scaled: false });

/** Its capacity is a quadratic in (T′ − T′₀)/k − (T − T₀), which is here multiplied out. */
function quadraticsOf(chiller: InputObject): Data {
  const quadratic = (curve: string): number[] =>
    [1, 2, 3].map((i) => chiller.number(`coefficient_${i}_of_${curve}_ratio_curve`, 0));
  const [a, b, c] = quadratic('capacity');
  const slope = 1 / chiller.positive('temperature_rise_coefficient');
  const shift =
    chiller.number('design_chilled_water_outlet_temperature', 0) -
    slope * chiller.number('design_condenser_inlet_temperature', 0);
  const linear = b + 2 * c * shift;
  const plane = [
    a + shift * (b + c * shift),
    -linear,
    c,
    linear * slope,
    c * slope ** 2,
    -2 * c * slope,
  ];
  return {
    capacityCurve: raw(plane.map(rounded)),
    inputCurve: raw(quadratic('power')),
    inputCurveOf: 'capacity',
    partLoadCurve: raw(quadratic('full_load')),
    ...partLoadsOf(chiller, 0),
  };
}

function curvesOf(systems: Systems, chiller: InputObject): Data {
  const curve = (field: string): unknown =>
    chiller.required(field) && systems.curve(chiller, field);
  const input = 'electric_input_to_cooling_output_ratio_function_of';
  const partLoadCurve = chiller.is(`${input}_part_load_ratio_curve_type`, 'Lift')
    ? systems.refuse(
        chiller,
        'its part-load curve cannot be of the lift. Give one of the leaving water.',
      )
    : curve(`${input}_part_load_ratio_curve_name`);
  return {
    capacityCurve: curve('cooling_capacity_function_of_temperature_curve_name'),
    inputCurve: curve(`${input}_temperature_curve_name`),
    partLoadCurve,
    ...partLoadsOf(chiller, 0.1),
    hotGasBypass: chiller.number('minimum_unloading_ratio', 0.2),
    fanPowerRatio: unless(0, chiller.number('condenser_fan_power_ratio', 0)),
    rejectedShare: unless(
      1,
      chiller.number('fraction_of_compressor_electric_consumption_rejected_by_condenser', 1),
    ),
  };
}

function modelOf(systems: Systems, chiller: InputObject): Data {
  if (chiller.type.endsWith('EIR')) return curvesOf(systems, chiller);
  if (chiller.type === 'Chiller:Electric') return quadraticsOf(chiller);
  if (chiller.type === 'Chiller:EngineDriven') {
    const copCurve =
      chiller.required('fuel_use_curve_name') && systems.curve(chiller, 'fuel_use_curve_name');
    return { ...quadraticsOf(chiller), engine: { fuel: fuelIn(chiller, 'fuel_type'), copCurve } };
  }
  return { capacityCurve: [1], inputCurve: [1], partLoadCurve: [0, 1], ...partLoadsOf(chiller, 0) };
}

function flowOf(chiller: InputObject): Data {
  return constantFlowOf(chiller, 'chiller_flow_mode', 'design_chilled_water_flow_rate');
}

/** Its steam is bought, unless a loop of hot water drives it. */
function convertAbsorber({ model }: Systems, chiller: InputObject): Data {
  const quadratic = (curve: string): number[] =>
    [1, 2, 3].map((i) =>
      chiller.number(`coefficient_${i}_of_the_${curve}_use_part_load_ratio_curve`, 0),
    );
  const [heat, pumps] = [quadratic('hot_water_or_steam'), quadratic('pump_electric')];
  const [heatRatio, pumpFactor] = [heat, pumps].map(([a, b, c]) => a + b + c);
  const power = chiller.optionalNumber('nominal_pumping_power');
  const capacity = givenSize(chiller, 'nominal_capacity');
  const pumpRatio = power !== undefined && capacity ? power / capacity : USUAL_PUMP_RATIO;
  if (!(heatRatio > 0)) chiller.fail('it takes no heat at full load. Check its coefficients.');
  if (pumps[1] !== 0 || pumps[2] !== 0 || (power !== undefined && !capacity)) {
    chiller.warn('its pumps take a fixed share of its capacity while it runs.');
  }
  return {
    use: 'chiller/absorption',
    ...sizeOf(chiller),
    ...flowOf(chiller),
    condenser: waterLoopOf(model, chiller, 'condenser_inlet_node_name'),
    condenserFlow: givenSize(chiller, 'design_condenser_water_flow_rate'),
    ...(chiller.has('generator_inlet_node_name')
      ? { heatSource: waterLoopOf(model, chiller, 'generator_inlet_node_name') }
      : { fuel: 'districtHeating' }),
    cop: rounded(1 / heatRatio),
    pumpPowerRatio: rounded(pumpRatio * pumpFactor),
    capacityCurve: [1],
    inputCurve: [1],
    partLoadCurve: heat.map((term) => rounded(term / heatRatio)),
    ...partLoadsOf(chiller, 0),
    maximumLoad: undefined,
  };
}

export function convertChiller(systems: Systems, chiller: InputObject): Data {
  if (chiller.type === 'Chiller:Absorption') return convertAbsorber(systems, chiller);
  const isReformulated = chiller.type.endsWith('ReformulatedEIR');
  const cooling = chiller.keyword(
    'condenser_type',
    ['AirCooled', 'WaterCooled', 'EvaporativelyCooled'],
    chiller.type.endsWith('EIR') ? 'WaterCooled' : 'AirCooled',
  );
  const isWet = cooling === 'EvaporativelyCooled';
  if (
    chiller.has('heat_recovery_inlet_node_name') &&
    chiller.size('design_heat_recovery_water_flow_rate', 0)
  ) {
    systems.refuse(chiller, 'its heat recovery cannot be imported. Remove it, with its branch.');
  }
  if (isWet && chiller.number('basin_heater_capacity', 0) > 0) {
    systems.refuse(chiller, 'its basin heater cannot be imported. Give it no capacity.');
  }
  return {
    use: 'chiller/electric',
    ...sizeOf(chiller),
    ...flowOf(chiller),
    cop: chiller.positive('nominal_cop'),
    ...(cooling === 'WaterCooled' && {
      condenser: waterLoopOf(systems.model, chiller, 'condenser_inlet_node_name'),
      condenserFlow: givenSize(chiller, 'design_condenser_water_flow_rate'),
      condenserSizedAt: 'rating',
      stopsWithCondenser: true,
    }),
    condenserTemperature: isReformulated ? 'leaving' : isWet ? 'wetBulb' : undefined,
    minimumCondenserTemperature: -30,
    capacitySizedAt: isReformulated ? undefined : 'rating',
    ...modelOf(systems, chiller),
    partLoadCurveOf: isReformulated ? 'condenserAndLoad' : undefined,
  };
}
