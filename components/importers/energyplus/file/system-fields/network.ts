/** The airflow network, and the contaminants. */
import { LOADS } from '../fields/loads.ts';
import { each, numbered } from '../fields/notation.ts';

const within = (prefix: string, fields: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(fields).map(([type, text]) => [prefix + type, text]));

const DIFFERENCES = ['temperature', 'enthalpy'].map(
  (
    it,
  ) => `${it}_lower|indoor_and_outdoor_${it}_difference_lower_limit_for_maximum_venting_open_factor
    ${it}_upper|indoor_and_outdoor_${it}_difference_upper_limit_for_minimum_venting_open_factor`,
);
const VENTING = `ventilation_control_mode ventilation_control_zone_temperature_setpoint_schedule_name
  minimum_venting_open_factor ${DIFFERENCES.join(' ')} venting_availability_schedule_name`;
const CLOSED = `name coefficient|air_mass_flow_coefficient_when_opening_is_closed
  exponent|air_mass_flow_exponent_when_opening_is_closed`;
const POSITION = (
  i: number,
): string => `opening_factor_${i} discharge_coefficient_for_opening_factor_${i}
  width_factor_for_opening_factor_${i} height_factor_for_opening_factor_${i}
  start_height_factor_for_opening_factor_${i}`;

const MULTIZONE = {
  Zone: `zone_name ${VENTING} ...`,
  Surface: `surface_name leakage_component_name external_node_name
    factor|window_door_opening_factor_or_crack_factor ${VENTING} ...`,
  ReferenceCrackConditions: `name reference_temperature reference_barometric_pressure
    reference_humidity_ratio`,
  'Surface:Crack': `name coefficient|air_mass_flow_coefficient_at_reference_conditions
    exponent|air_mass_flow_exponent reference_crack_conditions`,
  'Surface:EffectiveLeakageArea': `name effective_leakage_area discharge_coefficient
    reference_pressure_difference exponent|air_mass_flow_exponent`,
  'Component:SimpleOpening': `${CLOSED} minimum_density_difference_for_two_way_flow
    discharge_coefficient`,
  'Component:HorizontalOpening': `${CLOSED} sloping_plane_angle discharge_coefficient`,
  'Component:DetailedOpening': `${CLOSED} pivot|type_of_rectangular_large_vertical_opening_lvo_
    extra_crack_length_or_height_of_pivoting_axis number_of_sets_of_opening_factor_data
    ${numbered(1, 4, POSITION)}`,
  'Component:ZoneExhaustFan': `name
    coefficient|air_mass_flow_coefficient_when_the_zone_exhaust_fan_is_off_at_reference_conditions
    exponent|air_mass_flow_exponent_when_the_zone_exhaust_fan_is_off reference_crack_conditions`,
  SpecifiedFlowRate: 'name air_flow_value air_flow_units',
  ExternalNode: `name external_node_height wind_pressure_coefficient_curve_name
    symmetric_wind_pressure_coefficient_curve wind_angle_type`,
  WindPressureCoefficientArray: `name ${numbered(1, 36, (i) => `wind_direction_${i}`)} ...`,
  WindPressureCoefficientValues: `name
    array_name|airflownetwork_multizone_windpressurecoefficientarray_name
    ${numbered(1, 36, (i) => `wind_pressure_coefficient_value_${i}`)} ...`,
};

const PATH = 'air_path_length air_path_hydraulic_diameter';
const DISTRIBUTION = {
  Node: 'name component_name_or_node_name component_object_type_or_node_type node_height',
  Linkage: 'name node_1_name node_2_name component_name thermal_zone_name',
  'Component:Duct': `name duct_length hydraulic_diameter cross_section_area surface_roughness
    fittings|coefficient_for_local_dynamic_loss_due_to_fitting
    u_factor|heat_transmittance_coefficient_u_factor_for_duct_wall_construction
    overall_moisture_transmittance_coefficient_from_air_to_air outside_convection_coefficient
    inside_convection_coefficient`,
  'Component:Leak': 'name air_mass_flow_coefficient exponent|air_mass_flow_exponent',
  'Component:LeakageRatio': `name effective_leakage_ratio maximum_flow_rate
    reference_pressure_difference exponent|air_mass_flow_exponent`,
  'Component:ConstantPressureDrop': 'name pressure_difference_across_the_component',
  'Component:Fan': 'part|fan_name supply_fan_object_type',
  'Component:Coil': `part|coil_name coil_object_type ${PATH}`,
  'Component:HeatExchanger': `part|heatexchanger_name heatexchanger_object_type ${PATH}`,
  'Component:TerminalUnit': `part|terminal_unit_name terminal_unit_object_type ${PATH}`,
  ...each('Component:OutdoorAirFlow Component:ReliefAirFlow', 'name ...'),
};

const SOURCE = 'name zone_name';

export const NETWORK_FIELDS = {
  'AirflowNetwork:SimulationControl': `name airflownetwork_control wind_pressure_coefficient_type
    array_name<8.7 height_selection_for_local_wind_pressure_calculation building_type
    maximum_number_of_iterations initialization_type relative_airflow_convergence_tolerance
    absolute_airflow_convergence_tolerance convergence_acceleration_limit
    azimuth_angle_of_long_axis_of_building
    ratio_of_building_width_along_short_axis_to_width_along_long_axis ...`,
  ...within('AirflowNetwork:MultiZone:', MULTIZONE),
  ...within('AirflowNetwork:Distribution:', DISTRIBUTION),
  People: LOADS.People.replace(/\.\.\.$/, 'carbon_dioxide_generation_rate ...'),
  ZoneAirContaminantBalance: `carbon_dioxide_concentration outdoor_carbon_dioxide_schedule_name
    generic_contaminant_concentration outdoor_generic_contaminant_schedule_name`,
  ...within('ZoneContaminantSourceAndSink:', {
    CarbonDioxide: `${SOURCE} rate|design_generation_rate schedule_name`,
    'Generic:Constant': `${SOURCE} rate|design_generation_rate schedule_name|generation_schedule_name
      design_removal_coefficient removal_schedule_name`,
    'Generic:CutoffModel': `${SOURCE} rate|design_generation_rate_coefficient schedule_name
      cutoff_generic_contaminant_at_which_emission_ceases`,
    'Generic:DecaySource': `${SOURCE} rate|initial_emission_rate schedule_name delay_time_constant`,
    'Generic:DepositionRateSink': `${SOURCE} deposition_rate schedule_name`,
  }),
};
