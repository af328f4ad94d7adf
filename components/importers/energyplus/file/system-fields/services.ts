/** Hot water, refrigeration and electrical equipment. */

const parasitic = (cycle: string): string => `${cycle}_cycle_parasitic_fuel_consumption_rate
  ${cycle}_cycle_parasitic_fuel_type ${cycle}_cycle_parasitic_heat_fraction_to_tank`;
const loss = (cycle: string): string =>
  `${cycle}_cycle_loss_coefficient_to_ambient_temperature ${cycle}_cycle_loss_fraction_to_zone`;

export const SERVICE_FIELDS = {
  'Site:WaterMainsTemperature': `calculation_method temperature_schedule_name
    annual_average_outdoor_air_temperature
    maximum_difference_in_monthly_average_outdoor_air_temperatures temperature_multiplier
    temperature_offset`,
  'WaterUse:Equipment': `name end_use_subcategory peak_flow_rate flow_rate_fraction_schedule_name
    target_temperature_schedule_name hot_water_supply_temperature_schedule_name
    cold_water_supply_temperature_schedule_name zone_name sensible_fraction_schedule_name
    latent_fraction_schedule_name`,
  'WaterUse:Connections': `name inlet_node_name outlet_node_name supply_water_storage_tank_name
    reclamation_water_storage_tank_name hot_water_supply_temperature_schedule_name
    cold_water_supply_temperature_schedule_name drain_water_heat_exchanger_type
    drain_water_heat_exchanger_destination drain_water_heat_exchanger_u_factor_times_area
    connections[water_use_equipment_name]`,
  'WaterHeater:Mixed': `name tank_volume setpoint_temperature_schedule_name
    deadband_temperature_difference maximum_temperature_limit heater_control_type
    heater_maximum_capacity heater_minimum_capacity heater_ignition_minimum_flow_rate
    heater_ignition_delay heater_fuel_type heater_thermal_efficiency part_load_factor_curve_name
    ${parasitic('off')} ${parasitic('on')} ambient_temperature_indicator
    ambient_temperature_schedule_name ambient_temperature_zone_name
    ambient_temperature_outdoor_air_node_name ${loss('off')} ${loss('on')} peak_use_flow_rate
    use_flow_rate_fraction_schedule_name cold_water_supply_temperature_schedule_name
    inlet_node_name|use_side_inlet_node_name outlet_node_name|use_side_outlet_node_name
    use_side_effectiveness source_side_inlet_node_name source_side_outlet_node_name
    source_side_effectiveness use_side_design_flow_rate source_side_design_flow_rate
    indirect_water_heating_recovery_time source_side_flow_control_mode
    indirect_alternate_setpoint_temperature_schedule_name ...`,
  'WaterHeater:Sizing': `waterheater_name design_mode time_storage_can_meet_peak_draw
    time_for_tank_recovery nominal_tank_volume_for_autosizing_plant_connections number_of_bedrooms
    number_of_bathrooms storage_capacity_per_person recovery_capacity_per_person
    storage_capacity_per_floor_area recovery_capacity_per_floor_area number_of_units
    storage_capacity_per_unit recovery_capacity_perunit ...`,

  'Refrigeration:Case': `name availability_schedule_name zone_name rated_ambient_temperature
    rated_ambient_relative_humidity rated_total_cooling_capacity_per_unit_length
    rated_latent_heat_ratio rated_runtime_fraction case_length case_operating_temperature
    latent_case_credit_curve_type latent_case_credit_curve_name
    standard_case_fan_power_per_unit_length operating_case_fan_power_per_unit_length
    standard_case_lighting_power_per_unit_length installed_case_lighting_power_per_unit_length
    case_lighting_schedule_name fraction_of_lighting_energy_to_case
    case_anti_sweat_heater_power_per_unit_length minimum_anti_sweat_heater_power_per_unit_length
    anti_sweat_heater_control_type humidity_at_zero_anti_sweat_heater_energy case_height
    fraction_of_anti_sweat_heater_energy_to_case case_defrost_power_per_unit_length
    defrost_type|case_defrost_type defrost_schedule_name|case_defrost_schedule_name
    defrost_drip_down_schedule_name|case_defrost_drip_down_schedule_name
    defrost_energy_correction_curve_type defrost_energy_correction_curve_name
    under_case_hvac_return_air_fraction refrigerated_case_restocking_schedule_name
    case_credit_fraction_schedule_name ...`,
  'Refrigeration:WalkIn': `name availability_schedule_name rated_coil_cooling_capacity
    operating_temperature rated_cooling_source_temperature rated_total_heating_power
    heating_power_schedule_name rated_cooling_coil_fan_power rated_circulation_fan_power
    rated_total_lighting_power lighting_schedule_name defrost_type defrost_control_type
    defrost_schedule_name defrost_drip_down_schedule_name defrost_power
    temperature_termination_defrost_fraction_to_ice restocking_schedule_name
    average_refrigerant_charge_inventory insulated_floor_surface_area insulated_floor_u_value
    zone_data[zone_name total_insulated_surface_area_facing_zone insulated_surface_u_value_facing_zone
    area_of_glass_reach_in_doors_facing_zone height_of_glass_reach_in_doors_facing_zone
    glass_reach_in_door_u_value_facing_zone glass_reach_in_door_opening_schedule_name_facing_zone
    area_of_stocking_doors_facing_zone height_of_stocking_doors_facing_zone
    stocking_door_u_value_facing_zone stocking_door_opening_schedule_name_facing_zone
    stocking_door_opening_protection_type_facing_zone]`,
  'Refrigeration:CaseAndWalkInList': 'name cases_and_walkins[case_or_walkin_name]',
  'Refrigeration:CompressorRack': `name heat_rejection_location design_compressor_rack_cop
    compressor_rack_cop_function_of_temperature_curve_name design_condenser_fan_power
    condenser_fan_power_function_of_temperature_curve_name condenser_type
    water_cooled_condenser_inlet_node_name water_cooled_condenser_outlet_node_name
    water_cooled_loop_flow_type water_cooled_condenser_outlet_temperature_schedule_name
    water_cooled_condenser_design_flow_rate water_cooled_condenser_maximum_flow_rate
    water_cooled_condenser_maximum_water_outlet_temperature
    water_cooled_condenser_minimum_water_inlet_temperature
    evaporative_condenser_availability_schedule_name evaporative_condenser_effectiveness
    evaporative_condenser_air_flow_rate basin_heater_capacity basin_heater_setpoint_temperature
    design_evaporative_condenser_water_pump_power evaporative_water_supply_tank_name
    condenser_air_inlet_node_name end_use_subcategory
    refrigeration_case_name_or_walkin_name_or_caseandwalkinlist_name heat_rejection_zone_name`,

  'ElectricLoadCenter:Transformer': `name availability_schedule_name transformer_usage zone_name
    radiative_fraction rated_capacity phase conductor_material full_load_temperature_rise
    fraction_of_eddy_current_losses performance_input_method rated_no_load_loss rated_load_loss
    nameplate_efficiency per_unit_load_for_nameplate_efficiency
    reference_temperature_for_nameplate_efficiency per_unit_load_for_maximum_efficiency
    consider_transformer_loss_for_utility_cost meters[meter_name]`,
  'ElectricLoadCenter:Distribution': `name generator_list_name generator_operation_scheme_type
    generator_demand_limit_scheme_purchased_electric_demand_limit
    generator_track_schedule_name_scheme_schedule_name generator_track_meter_scheme_meter_name
    electrical_buss_type inverter_name electrical_storage_object_name transformer_object_name ...`,
  'ElectricLoadCenter:Generators': `name generator_outputs[generator_name generator_object_type
    generator_rated_electric_power_output generator_availability_schedule_name
    generator_rated_thermal_to_electrical_power_ratio]`,
  'ElectricLoadCenter:Inverter:PVWatts': 'name dc_to_ac_size_ratio inverter_efficiency',
  'ElectricLoadCenter:Inverter:Simple': `name availability_schedule_name zone_name radiative_fraction
    inverter_efficiency`,
  'Generator:PVWatts': `name pvwatts_version dc_system_capacity module_type array_type system_losses
    array_geometry_type tilt_angle azimuth_angle surface_name ground_coverage_ratio`,
  'Generator:Photovoltaic': `name surface_name photovoltaic_performance_object_type
    module_performance_name heat_transfer_integration_mode ...`,
  'PhotovoltaicPerformance:Simple': `name fraction_of_surface_area_with_active_solar_cells
    conversion_efficiency_input_mode value_for_cell_efficiency_if_fixed efficiency_schedule_name`,
};
