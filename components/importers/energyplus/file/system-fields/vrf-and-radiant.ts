/** Variable refrigerant flow, and radiant systems. */

/** Six curves and two of part load, then the combination ratio and cycling, for one duty. */
const curvesOf = (duty: string, between = ''): string =>
  `${['capacity', 'energy_input']
    .map(
      (it) => `${duty}_${it}_ratio_modifier_function_of_low_temperature_curve_name
        ${duty}_${it}_ratio_boundary_curve_name
        ${duty}_${it}_ratio_modifier_function_of_high_temperature_curve_name`,
    )
    .join(' ')} ${between}
  ${duty}_energy_input_ratio_modifier_function_of_low_part_load_ratio_curve_name
  ${duty}_energy_input_ratio_modifier_function_of_high_part_load_ratio_curve_name
  ${duty}_combination_ratio_correction_factor_curve_name
  ${duty}_part_load_fraction_correlation_curve_name`;
const limitsOf = (duty: string): string =>
  ['minimum', 'maximum']
    .map(
      (end) =>
        `${end}_outdoor_temperature_in_${duty}_mode|${end}_condenser_inlet_node_temperature_in_${duty}_mode`,
    )
    .join(' ');
const pipingOf = (duty: string, between = ''): string =>
  `equivalent_piping_length_used_for_piping_correction_factor_in_${duty}_mode ${between}
  piping_correction_factor_for_length_in_${duty}_mode_curve_name
  piping_correction_factor_for_height_in_${duty}_mode_coefficient`;
const recoveryOf = (duty: string): string =>
  `heat_recovery_${duty}_capacity_modifier_curve_name unread unread
  heat_recovery_${duty}_energy_modifier_curve_name unread unread`;

const COIL_ENDS =
  'air_inlet_node_name|coil_air_inlet_node air_outlet_node_name|coil_air_outlet_node';

const VRF = {
  'AirConditioner:VariableRefrigerantFlow': `name availability_schedule_name
    gross_rated_total_cooling_capacity gross_rated_cooling_cop ${limitsOf('cooling')}
    ${curvesOf('cooling')} gross_rated_heating_capacity rated_heating_capacity_sizing_ratio
    gross_rated_heating_cop ${limitsOf('heating')}
    ${curvesOf('heating', 'heating_performance_curve_outdoor_temperature_type')}
    minimum_heat_pump_part_load_ratio unread master_thermostat_priority_control_type unread
    zone_terminal_unit_list_name heat_pump_waste_heat_recovery
    ${pipingOf('cooling', 'vertical_height_used_for_piping_correction_factor')} ${pipingOf('heating')}
    crankcase_heater_power_per_compressor number_of_compressors unread
    maximum_outdoor_dry_bulb_temperature_for_crankcase_heater defrost_strategy defrost_control
    defrost_energy_input_ratio_function_of_temperature_curve_name|defrost_energy_input_ratio_modifier_function_of_temperature_curve_name
    defrost_time_period_fraction resistive_defrost_heater_capacity
    maximum_outdoor_dry_bulb_temperature_for_defrost_operation condenser_type
    ${'unread '.repeat(10)} fuel_type unread unread ${recoveryOf('cooling')} ...`,
  ZoneTerminalUnitList: 'name terminal_units[zone_terminal_unit_name]',
  'ZoneHVAC:TerminalUnit:VariableRefrigerantFlow': `name
    availability_schedule_name|terminal_unit_availability_schedule
    air_inlet_node_name|terminal_unit_air_inlet_node_name
    air_outlet_node_name|terminal_unit_air_outlet_node_name cooling_supply_air_flow_rate
    no_load_supply_air_flow_rate|no_cooling_supply_air_flow_rate heating_supply_air_flow_rate unread
    cooling_outdoor_air_flow_rate heating_outdoor_air_flow_rate no_load_outdoor_air_flow_rate
    supply_air_fan_operating_mode_schedule_name unread supply_fan_object_type|supply_air_fan_object_type
    supply_fan_name|supply_air_fan_object_name outdoor_air_mixer_object_type|outside_air_mixer_object_type
    outdoor_air_mixer_name|outside_air_mixer_object_name cooling_coil_object_type
    cooling_coil_name|cooling_coil_object_name heating_coil_object_type
    heating_coil_name|heating_coil_object_name zone_terminal_unit_on_parasitic_electric_energy_use
    zone_terminal_unit_off_parasitic_electric_energy_use rated_heating_capacity_sizing_ratio
    availability_manager_list_name design_specification_zonehvac_sizing_object_name
    supplemental_heating_coil_object_type supplemental_heating_coil_name
    maximum_supply_air_temperature_from_supplemental_heater
    maximum_outdoor_dry_bulb_temperature_for_supplemental_heater_operation ...`,
  'Coil:Cooling:DX:VariableRefrigerantFlow': `name availability_schedule_name
    capacity|gross_rated_total_cooling_capacity gross_rated_sensible_heat_ratio rated_air_flow_rate
    capacity_curve|cooling_capacity_ratio_modifier_function_of_temperature_curve_name
    flow_curve|cooling_capacity_modifier_curve_function_of_flow_fraction_name ${COIL_ENDS} ...`,
  'Coil:Heating:DX:VariableRefrigerantFlow': `name availability_schedule_name|availability_schedule
    capacity|gross_rated_heating_capacity rated_air_flow_rate ${COIL_ENDS}
    capacity_curve|heating_capacity_ratio_modifier_function_of_temperature_curve_name
    flow_curve|heating_capacity_modifier_function_of_flow_fraction_curve_name`,
};

/** Gives each word a range of versions. */
const during = (range: string, words: string): string => words.replace(/\S+/g, `$&${range}`);
const sizeOf = (duty: string): string =>
  `${duty}_design_capacity_method ${duty}_design_capacity ${duty}_design_capacity_per_floor_area
  fraction_of_autosized_${duty}_design_capacity`;
const SERVED = 'availability_schedule_name zone_name surface_name_or_radiant_surface_group_name';
const bandOf = (duty: string): string =>
  `${duty}_control_throttling_range ${duty}_control_temperature_schedule_name`;
const CONDENSATION = 'condensation_control_type condensation_control_dewpoint_offset';

/** In 9.5 what like systems share moved to a design object. */
const waterOf = (duty: string, water: string): string =>
  `${during('>=8.2<9.5', sizeOf(duty))} ${duty}_design_capacity>=9.5 maximum_${water}_water_flow
  ${duty}_water_inlet_node_name ${duty}_water_outlet_node_name ${during('<9.5', bandOf(duty))}`;
const designOf = (duty: string): string =>
  `${sizeOf(duty).replace(` ${duty}_design_capacity `, ' ')} ${bandOf(duty)}`;
const HEATER_BAND = `heating_control_throttling_range|heating_throttling_range
  heating_control_temperature_schedule_name|heating_setpoint_temperature_schedule_name`;

const RADIANT = {
  'ZoneHVAC:LowTemperatureRadiant:VariableFlow': `name design_object>=9.5 ${SERVED} unread>=9.4<9.5
    hydronic_tubing_inside_diameter<9.5 unread>=9.4<9.5 hydronic_tubing_length unread>=9.4<9.5
    temperature_control_type<9.5 setpoint_control_type>=9.4<9.5 ${waterOf('heating', 'hot')}
    ${waterOf('cooling', 'cold')} ${during('<9.5', CONDENSATION)} number_of_circuits circuit_length ...`,
  'ZoneHVAC:LowTemperatureRadiant:VariableFlow:Design': `name unread hydronic_tubing_inside_diameter
    unread unread temperature_control_type setpoint_control_type ${designOf('heating')}
    ${designOf('cooling')} ${CONDENSATION} ...`,
  'ZoneHVAC:LowTemperatureRadiant:Electric': `name ${SERVED} heating_design_capacity<8.2
    ${during('>=8.2', sizeOf('heating'))} temperature_control_type setpoint_control_type>=9.4 ${HEATER_BAND}`,

  'ZoneHVAC:LowTemperatureRadiant:SurfaceGroup':
    'name surface_fractions[surface_name flow_fraction_for_surface]',
  'ZoneHVAC:HighTemperatureRadiant': `name availability_schedule_name zone_name
    heating_design_capacity<8.2 ${during('>=8.2', sizeOf('heating'))} fuel_type combustion_efficiency
    fraction_of_input_converted_to_radiant_energy fraction_of_input_converted_to_latent_energy
    fraction_of_input_that_is_lost temperature_control_type ${HEATER_BAND}
    fraction_of_radiant_energy_incident_on_people
    surface_fractions[surface_name fraction_of_radiant_energy_to_surface]`,
  'ConstructionProperty:InternalHeatSource': `name construction_name
    source_present_after_layer_number|thermal_source_present_after_layer_number ...`,
};

export const VRF_AND_RADIANT_FIELDS = { ...VRF, ...RADIANT };
