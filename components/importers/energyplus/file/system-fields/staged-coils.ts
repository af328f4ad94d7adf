/** Compressors of many speeds or of two stages, under the names that those of one speed have. */
import { numbered } from '../fields/notation.ts';
import { AVAILABLE, ENDS } from './air-parts.ts';

const LOWEST = 'minimum_outdoor_dry_bulb_temperature_for_compressor_operation';
const CRANKCASE = `crankcase_heater_capacity unread>=23.2
  maximum_outdoor_dry_bulb_temperature_for_crankcase_heater_operation`;
const DEFROST_CURVE = 'defrost_energy_input_ratio_function_of_temperature_curve_name';
const DEFROST_LIMIT = 'maximum_outdoor_dry_bulb_temperature_for_defrost_operation';
const DEFROST =
  'defrost_strategy defrost_control defrost_time_period_fraction resistive_defrost_heater_capacity';
const VARIABLE = `name availability_schedule_name>=25.2 air_inlet_node_name|indoor_air_inlet_node_name
  air_outlet_node_name|indoor_air_outlet_node_name number_of_speeds nominal_speed_level`;
const NOMINAL_FLOW = 'nominal_flow|rated_air_flow_rate_at_selected_nominal_speed_level';
const CYCLING =
  'speed_1_part_load_fraction_correlation_curve_name|energy_part_load_fraction_curve_name';
const FAN_POWERS = 'unread>=22.2 unread>=22.2';

const rating = (i: number, fields: string): string =>
  fields.replace(/\S+/g, `speed_${i}_$&|speed_${i}_reference_unit_$&`);
/** Variable speeds call their curves of flow by other names in epJSON. */
const curves = (i: number, capacity: string, byFlow = capacity): string =>
  `speed_${i}_${capacity}_function_of_temperature_curve_name
  speed_${i}_${capacity}_function_of_flow_fraction_curve_name|speed_${i}_${byFlow}_function_of_air_flow_fraction_curve_name
  speed_${i}_energy_input_ratio_function_of_temperature_curve_name
  speed_${i}_energy_input_ratio_function_of_flow_fraction_curve_name|speed_${i}_energy_input_ratio_function_of_air_flow_fraction_curve_name`;
const COOLING_RATING =
  'gross_rated_total_cooling_capacity gross_rated_sensible_heat_ratio gross_rated_cooling_cop rated_air_flow_rate';
const HEATING_RATING = 'gross_rated_heating_capacity gross_rated_heating_cop rated_air_flow_rate';
const stage = (name: string): string =>
  `${name}_coil_performance_object_type ${name}_coil_performance_name`;

export const STAGED_COIL_FIELDS = {
  'Coil:Cooling:DX:VariableSpeed': `${VARIABLE}
    nominal_capacity|gross_rated_total_cooling_capacity_at_selected_nominal_speed_level ${NOMINAL_FLOW}
    nominal_time_for_condensate_removal_to_begin|nominal_time_for_condensate_to_begin_leaving_the_coil
    unread unread>=23.2 unread>=23.2 unread>=23.2 ${CYCLING} unread condenser_type unread ${CRANKCASE}
    ${LOWEST}>=8.8 unread unread unread unread unread
    ${numbered(1, 10, (i) => `${rating(i, COOLING_RATING)} ${FAN_POWERS} unread unread ${curves(i, 'total_cooling_capacity')}`)} ...`,
  'Coil:Heating:DX:VariableSpeed': `${VARIABLE}
    nominal_capacity|rated_heating_capacity_at_selected_nominal_speed_level ${NOMINAL_FLOW} ${CYCLING}
    ${DEFROST_CURVE} ${LOWEST} unread ${DEFROST_LIMIT} ${CRANKCASE} ${DEFROST}
    ${numbered(1, 10, (i) => `${rating(i, HEATING_RATING)} ${FAN_POWERS} ${curves(i, 'heating_capacity', 'total_heating_capacity')}`)} ...`,
  'Coil:Heating:DX:MultiSpeed': `${AVAILABLE} ${ENDS} ${LOWEST} unread ${CRANKCASE} ${DEFROST_CURVE}
    ${DEFROST_LIMIT} ${DEFROST} unread fuel_type unread number_of_speeds
    ${numbered(1, 4, (i) => `${rating(i, HEATING_RATING)} unread unread>=22.2 ${curves(i, 'heating_capacity')} speed_${i}_part_load_fraction_correlation_curve_name unread unread`)}
    zone_name_for_condenser_placement|zone_name_for_evaporator_placement ...`,
  'Coil:Cooling:DX:TwoStageWithHumidityControlMode': `${AVAILABLE} ${ENDS} ${CRANKCASE}
    number_of_capacity_stages number_of_enhanced_dehumidification_modes ${stage('normal_mode_stage_1')}
    ${stage('normal_mode_stage_1_2')} ${'unread '.repeat(6)} ${LOWEST}>=8.8 ...`,
  'CoilPerformance:DX:Cooling': `name ${COOLING_RATING} unread
    total_cooling_capacity_function_of_temperature_curve_name
    total_cooling_capacity_function_of_flow_fraction_curve_name
    energy_input_ratio_function_of_temperature_curve_name
    energy_input_ratio_function_of_flow_fraction_curve_name part_load_fraction_correlation_curve_name
    nominal_time_for_condensate_removal_to_begin unread unread unread unread condenser_type
    evaporative_condenser_effectiveness unread evaporative_condenser_pump_rated_power_consumption ...`,
  'AirLoopHVAC:UnitaryHeatPump:AirToAir:MultiSpeed': `${AVAILABLE} ${ENDS}
    controlling_zone_or_thermostat_location supply_fan_object_type|supply_air_fan_object_type
    supply_fan_name|supply_air_fan_name unread supply_air_fan_operating_mode_schedule_name
    heating_coil_object_type heating_coil_name unread cooling_coil_object_type cooling_coil_name
    supplemental_heating_coil_object_type supplemental_heating_coil_name
    maximum_supply_air_temperature_from_supplemental_heater
    maximum_outdoor_dry_bulb_temperature_for_supplemental_heater_operation
    ancillary_on_cycle_electric_power|auxiliary_on_cycle_electric_power
    ancillary_off_cycle_electric_power|auxiliary_off_cycle_electric_power unread unread
    heat_recovery_water_inlet_node_name unread no_load_supply_air_flow_rate number_of_speeds_for_heating
    number_of_speeds_for_cooling ${numbered(1, 4, (i) => `heating_speed_${i}_supply_air_flow_rate`)}
    ${numbered(1, 4, (i) => `cooling_speed_${i}_supply_air_flow_rate`)}`,
};
