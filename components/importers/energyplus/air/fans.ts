import type { InputObject } from '../file/input-object.ts';
import { dataFrom, rounded, unless, type Data } from '../scenario-data.ts';
import { evaluate } from '../systems/curves.ts';
import type { Systems } from '../systems/systems.ts';
import { givenSize } from './fields.ts';

/** Power in proportion to the flow. */
const LINEAR = [0, 1];
/** A smaller rise marks a fan that stands for a flow alone, Pa. */
const NO_RISE = 0.01;
/** The straight pieces into which a ratio of two curves is cut. */
const PIECES = 20;

function variableVolume(fan: InputObject): Data {
  const terms = [0, 1, 2, 3, 4].map((power) => [
    fan.number(`fan_power_coefficient_${power + 1}`, 0),
    power,
  ]);
  const flow = givenSize(fan, 'maximum_flow_rate');
  let least = fan.number('fan_power_minimum_flow_fraction', 0.25);
  if (fan.is('fan_power_minimum_flow_rate_input_method', 'FixedFlowRate')) {
    const fixed = fan.optionalNumber('fan_power_minimum_air_flow_rate');
    if (fixed && !flow)
      fan.warn('its least flow for power is taken as a quarter of the flow that is sized.');
    least = fixed === 0 ? 0 : fixed && flow ? rounded(Math.min(fixed / flow, 1)) : 0.25;
  }
  return { curve: { terms, x: [0, 1], scaled: false }, minimumFraction: unless(0, least) };
}

function onOff(systems: Systems, fan: InputObject): Data {
  const power = systems.curve(fan, 'fan_power_ratio_function_of_speed_ratio_curve_name');
  const efficiency = systems.curve(fan, 'fan_efficiency_ratio_function_of_speed_ratio_curve_name');
  if (!power || !efficiency) return { curve: power ?? LINEAR };
  const x = Array.from({ length: PIECES + 1 }, (_, i) => i / PIECES);
  const values = x.map((at) => rounded(evaluate(power, at) / (evaluate(efficiency, at) || 1)));
  return { curve: { table: { x, values }, x: [0, 1], scaled: false } };
}

function systemModel(systems: Systems, fan: InputObject): Data {
  const curve = systems.curve(fan, 'electric_power_function_of_flow_fraction_curve_name');
  if (fan.has('motor_loss_zone_name')) fan.warn("its motor's loss heats no zone.");
  if (fan.is('speed_control_method', 'Continuous')) {
    return {
      curve: curve ?? LINEAR,
      minimumFraction: unless(0, fan.number('electric_power_minimum_flow_rate_fraction', 0.2)),
    };
  }
  const speeds = fan.rows.filter((row) => row.has('speed_flow_fraction'));
  if (fan.number('number_of_speeds', 1) < 2 || speeds.length < 2) return { curve: LINEAR };
  const x = speeds.map((row) => row.number('speed_flow_fraction'));
  const values = speeds.map(
    (row, i) =>
      row.optionalNumber('speed_electric_power_fraction') ??
      (curve ? rounded(evaluate(curve, x[i])) : x[i]),
  );
  return { curve: { table: { x: [0, ...x], values: [0, ...values] }, x: [0, 1], scaled: false } };
}

function powerOf(fan: InputObject, copies: number): Data {
  const given = fan.number('pressure_rise');
  const pressureRise = given < NO_RISE ? 0 : given;
  const efficiency = fan.number('fan_total_efficiency', /OnOff|Exhaust/.test(fan.type) ? 0.6 : 0.7);
  if (fan.type !== 'Fan:SystemModel') return { pressureRise, efficiency };
  const power = fan.optionalNumber('design_electric_power_consumption');
  if (power !== undefined) return { power: rounded(power / copies) };
  if (fan.is('design_power_sizing_method', 'TotalEfficiencyAndPressure'))
    return { pressureRise, efficiency };
  if (fan.is('design_power_sizing_method', 'PowerPerFlow'))
    return { pressureRise: fan.number('electric_power_per_unit_flow_rate'), efficiency: 1 };
  const perPressure = fan.positive('electric_power_per_unit_flow_rate_per_unit_pressure', 1.66667);
  return { pressureRise, efficiency: rounded(Math.min(1 / perPressure, 1)) };
}

/** An on-off fan follows its curves only in a unit that `hasSpeeds`. */
export function convertFan(
  systems: Systems,
  fan: InputObject,
  copies = 1,
  hasSpeeds = false,
): Data {
  let shape: Data = { curve: LINEAR };
  if (fan.type === 'Fan:VariableVolume') shape = variableVolume(fan);
  if (fan.type === 'Fan:SystemModel') shape = systemModel(systems, fan);
  if (fan.type === 'Fan:OnOff' && hasSpeeds) shape = onOff(systems, fan);
  return dataFrom(systems.take(fan), {
    use: 'fan/curve',
    flow: givenSize(fan, 'maximum_flow_rate', copies),
    ...powerOf(fan, copies),
    motorEfficiency: unless(
      0.9,
      fan.number('motor_efficiency', fan.type === 'Fan:OnOff' ? 0.8 : 0.9),
    ),
    motorInAir: unless(1, fan.number('motor_in_airstream_fraction', 1)),
    ...shape,
  });
}
