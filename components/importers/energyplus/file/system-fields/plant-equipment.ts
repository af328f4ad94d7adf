/** What heats or cools a loop. Like fields of like types have one name here. */
import { each, numbered } from '../fields/notation.ts';

const CHILLED = `inlet_node_name|chilled_water_inlet_node_name
  outlet_node_name|chilled_water_outlet_node_name condenser_inlet_node_name
  condenser_outlet_node_name`;
const BASIN = `basin_heater_capacity basin_heater_setpoint_temperature
  basin_heater_operating_schedule_name`;
const RECOVERY = `design_heat_recovery_water_flow_rate heat_recovery_inlet_node_name
  heat_recovery_outlet_node_name`;
const PART_LOADS = 'minimum_part_load_ratio maximum_part_load_ratio optimum_part_load_ratio';
const REFERENCE = `name nominal_capacity|reference_capacity nominal_cop|reference_cop
  reference_leaving_chilled_water_temperature`;
const TEMPERATURE_CURVES = `cooling_capacity_function_of_temperature_curve_name
  electric_input_to_cooling_output_ratio_function_of_temperature_curve_name`;
const PART_LOAD_CURVE = 'electric_input_to_cooling_output_ratio_function_of_part_load_ratio_curve';
const REJECTED = `fraction_of_compressor_electric_consumption_rejected_by_condenser
  leaving_chilled_water_lower_temperature_limit`;
const quadratic = (curve: string): string =>
  numbered(1, 3, (i) => `coefficient_${i}_of_${curve}_ratio_curve`);
const BY_QUADRATICS = `name condenser_type nominal_capacity nominal_cop ${CHILLED} ${PART_LOADS}
  design_condenser_inlet_temperature temperature_rise_coefficient
  design_chilled_water_outlet_temperature design_chilled_water_flow_rate
  design_condenser_water_flow_rate|design_condenser_fluid_flow_rate ${quadratic('capacity')}
  ${quadratic('power')} ${quadratic('full_load')} chilled_water_outlet_temperature_lower_limit`;

const TOWER = 'name inlet_node_name|water_inlet_node_name outlet_node_name|water_outlet_node_name';
const AIR = `design_air_flow_rate|high_fan_speed_air_flow_rate
  design_fan_power|high_fan_speed_fan_power|design_air_flow_rate_fan_power`;
const UA =
  'design_u_factor_times_area_value|high_fan_speed_u_factor_times_area_value|design_air_flow_rate_u_factor_times_area_value';
const LOW_AIR = `low_fan_speed_air_flow_rate low_fan_speed_air_flow_rate_sizing_factor
  low_fan_speed_fan_power low_fan_speed_fan_power_sizing_factor`;
const LOW_UA =
  'low_fan_speed_u_factor_times_area_value low_fan_speed_u_factor_times_area_sizing_factor';
const LOW_CAPACITY = 'low_speed_nominal_capacity low_speed_nominal_capacity_sizing_factor';
const FREE_CAPACITY = `free_convection_nominal_capacity|free_convection_capacity
  free_convection_nominal_capacity_sizing_factor`;
const RATIO = 'heat_rejection_capacity_and_nominal_capacity_sizing_ratio';
const FREE = `free_convection_regime_air_flow_rate free_convection_regime_air_flow_rate_sizing_factor
  free_convection_regime_u_factor_times_area_value
  free_convection_u_factor_times_area_value_sizing_factor performance_input_method ${RATIO}`;
const DESIGN_AIR = `design_inlet_air_dry_bulb_temperature>=8.7
  design_inlet_air_wet_bulb_temperature>=8.7 design_approach_temperature>=8.7
  design_range_temperature>=8.7`;
const MAKE_UP = `${BASIN} evaporation_loss_mode evaporation_loss_factor drift_loss_percent
  blowdown_calculation_mode blowdown_concentration_ratio blowdown_makeup_water_usage_schedule_name
  supply_water_storage_tank_name outdoor_air_inlet_node_name`;
const CELLS = `number_of_cells cell_control cell_minimum_water_flow_rate_fraction
  cell_maximum_water_flow_rate_fraction sizing_factor ...`;
const ENTERING = `design_entering_water_temperature design_entering_air_temperature
  design_entering_air_wet_bulb_temperature|design_entering_air_wetbulb_temperature`;
const SPRAY = `design_spray_water_flow_rate performance_input_method outdoor_air_inlet_node_name
  ${RATIO} standard_design_capacity|high_speed_standard_design_capacity`;
const LIMITS = `name minimum_inlet_air_wet_bulb_temperature maximum_inlet_air_wet_bulb_temperature
  minimum_range_temperature maximum_range_temperature minimum_approach_temperature
  maximum_approach_temperature minimum_water_flow_rate_ratio maximum_water_flow_rate_ratio`;
const coefficients = (count: number): string => numbered(1, count, (i) => `coefficient_${i}`);

export const PLANT_EQUIPMENT_FIELDS = {
  'Boiler:HotWater': `name fuel_type nominal_capacity nominal_thermal_efficiency
    efficiency_curve_temperature_evaluation_variable normalized_boiler_efficiency_curve_name
    design_water_outlet_temperature<9.0 design_water_flow_rate ${PART_LOADS}
    inlet_node_name|boiler_water_inlet_node_name outlet_node_name|boiler_water_outlet_node_name
    water_outlet_upper_temperature_limit boiler_flow_mode
    on_cycle_parasitic_electric_load|parasitic_electric_load sizing_factor end_use_subcategory
    off_cycle_parasitic_fuel_load`,
  ...each(
    'DistrictCooling DistrictHeating DistrictHeating:Water',
    `name inlet_node_name|chilled_water_inlet_node_name|hot_water_inlet_node_name
    outlet_node_name|chilled_water_outlet_node_name|hot_water_outlet_node_name nominal_capacity
    capacity_fraction_schedule_name`,
  ),

  'Chiller:ConstantCOP': `name nominal_capacity nominal_cop design_chilled_water_flow_rate
    design_condenser_water_flow_rate ${CHILLED} condenser_type chiller_flow_mode sizing_factor
    ${BASIN} ...`,
  'Chiller:EngineDriven': `${BY_QUADRATICS} fuel_use_curve_name jacket_heat_recovery_curve_name
    lube_heat_recovery_curve_name total_exhaust_energy_curve_name exhaust_temperature_curve_name
    ${numbered(1, 2, (i) => `coefficient_${i}_of_u_factor_times_area_curve`)}
    maximum_exhaust_flow_per_unit_of_power_output design_minimum_exhaust_temperature fuel_type
    fuel_higher_heating_value ${RECOVERY} chiller_flow_mode
    maximum_temperature_for_heat_recovery_at_heat_recovery_outlet_node sizing_factor ${BASIN} ...`,
  'Chiller:Absorption': `name nominal_capacity nominal_pumping_power ${CHILLED} ${PART_LOADS}
    design_condenser_inlet_temperature design_chilled_water_flow_rate design_condenser_water_flow_rate
    ${quadratic('the_hot_water_or_steam_use_part_load')} ${quadratic('the_pump_electric_use_part_load')}
    chilled_water_outlet_temperature_lower_limit generator_inlet_node_name generator_outlet_node_name
    chiller_flow_mode generator_heat_source_type design_generator_fluid_flow_rate
    degree_of_subcooling_in_steam_generator sizing_factor`,
  'Chiller:Electric': `${BY_QUADRATICS} chiller_flow_mode ${RECOVERY} sizing_factor ${BASIN} ...`,
  'Chiller:Electric:EIR': `${REFERENCE} reference_entering_condenser_fluid_temperature
    design_chilled_water_flow_rate|reference_chilled_water_flow_rate
    design_condenser_water_flow_rate|reference_condenser_fluid_flow_rate ${TEMPERATURE_CURVES}
    ${PART_LOAD_CURVE}_name ${PART_LOADS} minimum_unloading_ratio ${CHILLED} condenser_type
    condenser_fan_power_ratio ${REJECTED} chiller_flow_mode ${RECOVERY} sizing_factor ${BASIN} ...`,
  'Chiller:Electric:ReformulatedEIR': `${REFERENCE} reference_leaving_condenser_water_temperature
    design_chilled_water_flow_rate|reference_chilled_water_flow_rate
    design_condenser_water_flow_rate|reference_condenser_water_flow_rate ${TEMPERATURE_CURVES}
    ${PART_LOAD_CURVE}_type>=8.3 ${PART_LOAD_CURVE}_name ${PART_LOADS} minimum_unloading_ratio
    ${CHILLED} ${REJECTED} chiller_flow_mode|chiller_flow_mode_type ${RECOVERY} sizing_factor ...`,

  'CoolingTower:SingleSpeed': `${TOWER} design_water_flow_rate ${AIR} ${UA} ${FREE} nominal_capacity
    ${FREE_CAPACITY} ${DESIGN_AIR} ${MAKE_UP} capacity_control ${CELLS}`,
  'CoolingTower:TwoSpeed': `${TOWER} design_water_flow_rate ${AIR} ${UA} ${LOW_AIR} ${LOW_UA} ${FREE}
    nominal_capacity|high_speed_nominal_capacity ${LOW_CAPACITY} ${FREE_CAPACITY} ${DESIGN_AIR}
    ${MAKE_UP} ${CELLS}`,
  'CoolingTower:VariableSpeed': `${TOWER} model_type model_coefficient_name
    design_inlet_air_wet_bulb_temperature design_approach_temperature design_range_temperature
    design_water_flow_rate ${AIR} fan_power_ratio_function_of_air_flow_rate_ratio_curve_name
    minimum_air_flow_rate_ratio fraction_of_tower_capacity_in_free_convection_regime ${MAKE_UP}
    ${CELLS}`,
  'CoolingTowerPerformance:CoolTools': `${LIMITS} ${coefficients(35)}`,
  'CoolingTowerPerformance:YorkCalc': `${LIMITS} maximum_liquid_to_gas_ratio ${coefficients(27)}`,
  'FluidCooler:SingleSpeed': `${TOWER} performance_input_method ${UA} nominal_capacity ${ENTERING}
    design_water_flow_rate ${AIR} ...`,
  'FluidCooler:TwoSpeed': `${TOWER} performance_input_method ${UA} ${LOW_UA}
    nominal_capacity|high_speed_nominal_capacity ${LOW_CAPACITY} ${ENTERING} design_water_flow_rate
    ${AIR} ${LOW_AIR} ...`,
  'EvaporativeFluidCooler:SingleSpeed': `${TOWER} ${AIR} ${SPRAY} ${UA} design_water_flow_rate
    nominal_capacity|user_specified_design_capacity ${ENTERING} capacity_control sizing_factor ...`,
  'EvaporativeFluidCooler:TwoSpeed': `${TOWER} ${AIR} ${LOW_AIR} ${SPRAY}
    low_speed_standard_design_capacity low_speed_standard_capacity_sizing_factor ${UA} ${LOW_UA}
    design_water_flow_rate nominal_capacity|high_speed_user_specified_design_capacity
    low_speed_nominal_capacity|low_speed_user_specified_design_capacity
    low_speed_nominal_capacity_sizing_factor|low_speed_user_specified_design_capacity_sizing_factor
    ${ENTERING} sizing_factor|high_speed_sizing_factor ...`,

  'HeatExchanger:FluidToFluid': `name availability_schedule_name loop_demand_side_inlet_node_name
    loop_demand_side_outlet_node_name loop_demand_side_design_flow_rate
    inlet_node_name|loop_supply_side_inlet_node_name outlet_node_name|loop_supply_side_outlet_node_name
    loop_supply_side_design_flow_rate heat_exchange_model_type
    heat_exchanger_u_factor_times_area_value control_type heat_exchanger_setpoint_node_name
    minimum_temperature_difference_to_activate_heat_exchanger heat_transfer_metering_end_use_type
    component_override_loop_supply_side_inlet_node_name
    component_override_loop_demand_side_inlet_node_name
    component_override_cooling_control_temperature_mode sizing_factor
    operation_minimum_temperature_limit operation_maximum_temperature_limit`,
};
