/** Boreholes, and the temperatures of the ground. */
import { MONTH_NAMES } from '../../../../../src/component/index.ts';

const monthly = (depth: string): string =>
  MONTH_NAMES.map((month) => `${month.toLowerCase()}_${depth}_ground_temperature`).join(' ');
const G_FUNCTION = 'g_functions[g_function_ln_t_ts_value g_function_g_value]';
const PROPERTIES = 'name ghe_vertical_properties_object_name';

export const GROUND_FIELDS = {
  'Site:GroundTemperature:Shallow': monthly('surface'),
  'Site:GroundTemperature:Deep': monthly('deep'),
};

export const BOREHOLE_FIELDS = {
  'Site:GroundTemperature:Undisturbed:KusudaAchenbach': `name soil_thermal_conductivity soil_density
    soil_specific_heat average_soil_surface_temperature average_amplitude_of_surface_temperature
    phase_shift_of_minimum_surface_temperature`,
  'GroundHeatExchanger:Vertical': `name inlet_node_name outlet_node_name design_flow_rate
    number_of_boreholes borehole_length borehole_radius ground_thermal_conductivity
    ground_thermal_heat_capacity ground_temperature unused_flow_rate<8.3 grout_thermal_conductivity
    pipe_thermal_conductivity pipe_outer_diameter u_tube_distance pipe_thickness
    maximum_length_of_simulation g_function_reference_ratio number_of_data_pairs ${G_FUNCTION}`,
  'GroundHeatExchanger:System': `name inlet_node_name outlet_node_name design_flow_rate
    undisturbed_ground_temperature_model_type undisturbed_ground_temperature_model_name
    ground_thermal_conductivity ground_thermal_heat_capacity ghe_vertical_responsefactors_object_name
    g_function_calculation_method>=9.6 ghe_vertical_array_object_name
    vertical_well_locations[ghe_vertical_single_object_name]`,
  'GroundHeatExchanger:Vertical:Properties': `name depth_of_top_of_borehole borehole_length
    borehole_diameter grout_thermal_conductivity grout_thermal_heat_capacity
    pipe_thermal_conductivity pipe_thermal_heat_capacity pipe_outer_diameter pipe_thickness
    u_tube_distance`,
  'GroundHeatExchanger:ResponseFactors': `${PROPERTIES} number_of_boreholes
    g_function_reference_ratio ${G_FUNCTION}`,
  'GroundHeatExchanger:Vertical:Array': `${PROPERTIES} number_of_boreholes_in_x_direction
    number_of_boreholes_in_y_direction borehole_spacing`,
  'GroundHeatExchanger:Vertical:Single': `${PROPERTIES} x_location y_location`,
};
