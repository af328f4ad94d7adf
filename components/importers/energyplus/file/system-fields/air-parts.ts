/** Fans, coils and the other parts that air passes. `unread` holds the place of a field that we pass over. */

export const AVAILABLE = 'name availability_schedule_name';
export const ENDS = 'air_inlet_node_name air_outlet_node_name';
const WATER_ENDS = 'water_inlet_node_name water_outlet_node_name';

const FAN = `${AVAILABLE} fan_total_efficiency pressure_rise maximum_flow_rate`;
const MOTOR = 'motor_efficiency motor_in_airstream_fraction|motor_in_air_stream_fraction';

const FAN_POWER = 'unread unread>=22.2';
const COOLING_CURVES = `total_cooling_capacity_function_of_temperature_curve_name
  total_cooling_capacity_function_of_flow_fraction_curve_name
  energy_input_ratio_function_of_temperature_curve_name
  energy_input_ratio_function_of_flow_fraction_curve_name part_load_fraction_correlation_curve_name`;
const COOLING_RATING = `gross_rated_total_cooling_capacity gross_rated_sensible_heat_ratio
  gross_rated_cooling_cop rated_air_flow_rate`;
const LOWEST = 'minimum_outdoor_dry_bulb_temperature_for_compressor_operation';
const CRANKCASE = `crankcase_heater_capacity unread>=23.2
  maximum_outdoor_dry_bulb_temperature_for_crankcase_heater_operation`;
const PADS =
  'evaporative_condenser_effectiveness unread evaporative_condenser_pump_rated_power_consumption';
const LATENT = 'nominal_time_for_condensate_removal_to_begin unread unread unread';
const BURNER = `burner_efficiency|gas_burner_efficiency nominal_capacity ${ENDS}
  temperature_setpoint_node_name parasitic_electric_load|on_cycle_parasitic_electric_load
  part_load_fraction_correlation_curve_name parasitic_fuel_load|off_cycle_parasitic_fuel_load`;

const prefixed = (prefix: string, fields: string): string =>
  fields.replace(/\b(?!unread)[a-z]\w+/g, `${prefix}_$&`);
const forSpeeds = (count: number, fields: string): string =>
  Array.from({ length: count }, (_, i) => prefixed(`speed_${i + 1}`, fields)).join(' ');
const coefficients = (name: string, count: number): string =>
  Array.from({ length: count }, (_, i) => `${name}_coefficient_${i + 1}<9.5`).join(' ');
const effectiveness = (season: string): string =>
  `sensible_effectiveness_at_100_${season}_air_flow latent_effectiveness_at_100_${season}_air_flow
  sensible_effectiveness_at_75_${season}_air_flow<24.1 latent_effectiveness_at_75_${season}_air_flow<24.1`;

export const AIR_PART_FIELDS: Readonly<Record<string, string>> = {
  'Fan:ConstantVolume': `${FAN} ${MOTOR} ${ENDS} ...`,
  'Fan:OnOff': `${FAN} ${MOTOR} ${ENDS} fan_power_ratio_function_of_speed_ratio_curve_name
    fan_efficiency_ratio_function_of_speed_ratio_curve_name ...`,
  'Fan:VariableVolume': `${FAN} fan_power_minimum_flow_rate_input_method
    fan_power_minimum_flow_fraction fan_power_minimum_air_flow_rate ${MOTOR}
    ${[1, 2, 3, 4, 5].map((i) => `fan_power_coefficient_${i}`).join(' ')} ${ENDS} ...`,
  'Fan:SystemModel': `${AVAILABLE} ${ENDS} maximum_flow_rate|design_maximum_air_flow_rate
    speed_control_method electric_power_minimum_flow_rate_fraction pressure_rise|design_pressure_rise
    ${MOTOR} design_electric_power_consumption design_power_sizing_method
    electric_power_per_unit_flow_rate electric_power_per_unit_flow_rate_per_unit_pressure
    fan_total_efficiency electric_power_function_of_flow_fraction_curve_name unread unread
    motor_loss_zone_name unread unread number_of_speeds
    speed_fractions[speed_flow_fraction speed_electric_power_fraction]`,
  'Fan:ZoneExhaust': `${FAN} ${ENDS} unread flow_fraction_schedule_name
    system_availability_manager_coupling_mode minimum_zone_temperature_limit_schedule_name
    balanced_exhaust_fraction_schedule_name`,

  'Coil:Heating:Electric': `${AVAILABLE} efficiency nominal_capacity ${ENDS} temperature_setpoint_node_name`,
  'Coil:Heating:Gas': `${AVAILABLE} ${BURNER}`,
  'Coil:Heating:Fuel': `${AVAILABLE} fuel_type ${BURNER}`,
  'Coil:Heating:Water': `${AVAILABLE} u_factor_times_area_value maximum_water_flow_rate ${WATER_ENDS}
    ${ENDS} performance_input_method rated_capacity rated_inlet_water_temperature
    rated_inlet_air_temperature rated_outlet_water_temperature rated_outlet_air_temperature
    rated_ratio_for_air_and_water_convection ...`,
  'Coil:Cooling:Water': `${AVAILABLE} maximum_water_flow_rate|design_water_flow_rate
    design_air_flow_rate design_inlet_water_temperature design_inlet_air_temperature
    design_outlet_air_temperature design_inlet_air_humidity_ratio design_outlet_air_humidity_ratio
    ${WATER_ENDS} ${ENDS} unread unread unread design_water_temperature_difference`,
  'Coil:Cooling:Water:DetailedGeometry': `${AVAILABLE} maximum_water_flow_rate
    tube_outside_surface_area total_tube_inside_area fin_surface_area minimum_airflow_area coil_depth
    fin_diameter fin_thickness tube_inside_diameter tube_outside_diameter tube_thermal_conductivity
    fin_thermal_conductivity fin_spacing tube_depth_spacing number_of_tube_rows number_of_tubes_per_row
    ${WATER_ENDS} ${ENDS} unread design_water_temperature_difference design_inlet_water_temperature`,

  'Coil:Cooling:DX:SingleSpeed': `${AVAILABLE} ${COOLING_RATING} ${FAN_POWER} ${ENDS} ${COOLING_CURVES}
    ${LOWEST}>=8.8 ${LATENT} unread condenser_type ${PADS} ${CRANKCASE} unread unread
    basin_heater_capacity unread unread sensible_heat_ratio_function_of_temperature_curve_name unread unread
    zone_name_for_condenser_placement`,
  'Coil:Cooling:DX:TwoSpeed': `${AVAILABLE} high_speed_gross_rated_total_cooling_capacity
    high_speed_gross_rated_sensible_heat_ratio|high_speed_rated_sensible_heat_ratio
    high_speed_gross_rated_cooling_cop high_speed_rated_air_flow_rate unread>=23.2 unread>=23.2 unread
    ${ENDS} ${COOLING_CURVES} ${prefixed('low_speed', COOLING_RATING)} unread>=23.2 unread>=23.2
    low_speed_total_cooling_capacity_function_of_temperature_curve_name
    low_speed_energy_input_ratio_function_of_temperature_curve_name unread condenser_type
    ${LOWEST}>=8.8 ${prefixed('high_speed', PADS)} ${'unread '.repeat(5)} basin_heater_capacity unread unread
    sensible_heat_ratio_function_of_temperature_curve_name
    unread unread unread zone_name_for_condenser_placement`,
  'Coil:Cooling:DX:MultiSpeed': `${AVAILABLE} ${ENDS} unread condenser_type ${LOWEST}>=8.8 unread unread
    unread unread ${CRANKCASE} basin_heater_capacity unread unread fuel_type number_of_speeds
    ${forSpeeds(4, `${COOLING_RATING} ${FAN_POWER} ${COOLING_CURVES} ${LATENT} unread unread ${PADS}`)}
    zone_name_for_condenser_placement`,
  'Coil:Heating:DX:SingleSpeed': `${AVAILABLE} gross_rated_heating_capacity gross_rated_heating_cop
    rated_air_flow_rate ${FAN_POWER} ${ENDS} heating_capacity_function_of_temperature_curve_name
    heating_capacity_function_of_flow_fraction_curve_name
    energy_input_ratio_function_of_temperature_curve_name
    energy_input_ratio_function_of_flow_fraction_curve_name part_load_fraction_correlation_curve_name
    defrost_energy_input_ratio_function_of_temperature_curve_name ${LOWEST} unread
    maximum_outdoor_dry_bulb_temperature_for_defrost_operation ${CRANKCASE} defrost_strategy
    defrost_control defrost_time_period_fraction resistive_defrost_heater_capacity unread unread
    zone_name_for_condenser_placement|zone_name_for_evaporator_placement ...`,
  'Coil:Cooling:WaterToAirHeatPump:EquationFit': `name availability_schedule_name>=25.2 ${WATER_ENDS}
    ${ENDS} rated_air_flow_rate rated_water_flow_rate gross_rated_total_cooling_capacity
    gross_rated_sensible_cooling_capacity gross_rated_cooling_cop rated_entering_water_temperature>=22.2
    unread>=22.2 rated_entering_air_temperature|rated_entering_air_wet_bulb_temperature>=22.2
    ${coefficients('total_cooling_capacity', 5)} ${coefficients('sensible_cooling_capacity', 6)}
    ${coefficients('cooling_power_consumption', 5)} total_cooling_capacity_curve_name>=9.5
    sensible_cooling_capacity_curve_name>=9.5 cooling_power_consumption_curve_name>=9.5
    part_load_fraction_correlation_curve_name>=23.2 nominal_time_for_condensate_removal_to_begin ...`,
  'Coil:Heating:WaterToAirHeatPump:EquationFit': `name availability_schedule_name>=25.2 ${WATER_ENDS}
    ${ENDS} rated_air_flow_rate rated_water_flow_rate gross_rated_heating_capacity
    gross_rated_heating_cop rated_entering_water_temperature>=22.2
    rated_entering_air_temperature|rated_entering_air_dry_bulb_temperature>=22.2
    ratio_of_rated_heating_capacity_to_rated_cooling_capacity>=22.2
    ${coefficients('heating_capacity', 5)} ${coefficients('heating_power_consumption', 5)}
    heating_capacity_curve_name>=9.5 heating_power_consumption_curve_name>=9.5
    part_load_fraction_correlation_curve_name>=23.2`,
  'CoilSystem:Cooling:DX': `${AVAILABLE} air_inlet_node_name|dx_cooling_coil_system_inlet_node_name
    air_outlet_node_name|dx_cooling_coil_system_outlet_node_name
    temperature_setpoint_node_name|dx_cooling_coil_system_sensor_node_name cooling_coil_object_type
    cooling_coil_name dehumidification_control_type ...`,
  'CoilSystem:Heating:DX': `${AVAILABLE} heating_coil_object_type heating_coil_name`,

  'HeatExchanger:AirToAir:SensibleAndLatent': `${AVAILABLE} nominal_supply_air_flow_rate
    ${effectiveness('heating')} ${effectiveness('cooling')}
    air_inlet_node_name|supply_air_inlet_node_name air_outlet_node_name|supply_air_outlet_node_name
    exhaust_air_inlet_node_name unread nominal_electric_power supply_air_outlet_temperature_control
    unread frost_control_type threshold_temperature initial_defrost_time_fraction
    rate_of_defrost_time_fraction_increase economizer_lockout
    sensible_effectiveness_of_heating_air_flow_curve_name latent_effectiveness_of_heating_air_flow_curve_name
    sensible_effectiveness_of_cooling_air_flow_curve_name latent_effectiveness_of_cooling_air_flow_curve_name`,
  'HeatExchanger:AirToAir:FlatPlate': `${AVAILABLE} unread economizer_lockout unread
    nominal_supply_air_flow_rate nominal_supply_air_inlet_temperature
    nominal_supply_air_outlet_temperature nominal_secondary_air_flow_rate
    nominal_secondary_air_inlet_temperature nominal_electric_power
    air_inlet_node_name|supply_air_inlet_node_name air_outlet_node_name|supply_air_outlet_node_name
    exhaust_air_inlet_node_name|secondary_air_inlet_node_name ...`,
  'Humidifier:Steam:Electric': `${AVAILABLE} rated_capacity rated_power rated_fan_power standby_power ${ENDS} ...`,
  Duct: 'name air_inlet_node_name|inlet_node_name air_outlet_node_name|outlet_node_name',
  'OutdoorAir:Mixer': `name air_outlet_node_name|mixed_air_node_name outdoor_air_stream_node_name
    relief_air_stream_node_name air_inlet_node_name|return_air_stream_node_name`,
};
