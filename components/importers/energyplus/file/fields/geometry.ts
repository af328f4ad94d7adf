import { each, numbered } from './notation.ts';

const IN_ZONE = 'construction_name zone_name space_name>=9.6';
const OTHER = 'outside_boundary_condition_object';
const VERTICES = `number_of_vertices
  vertices[vertex_x_coordinate vertex_y_coordinate vertex_z_coordinate]`;
const POLYGON = `${IN_ZONE} outside_boundary_condition ${OTHER} sun_exposure wind_exposure
  view_factor_to_ground ${VERTICES}`;
const RECTANGLE = `azimuth_angle tilt_angle starting_x_coordinate starting_y_coordinate
  starting_z_coordinate length`;
const IN_SURFACE = 'construction_name building_surface_name';
const FITTINGS = 'shading_control_name<9.0 frame_and_divider_name';
const OPENING = 'multiplier starting_x_coordinate starting_z_coordinate length height';
const OVERHANG = `name window_or_door_name height_above_window_or_door tilt_angle_from_window_door
  left_extension_from_window_door_width right_extension_from_window_door_width`;
const CONVECTION = numbered(1, 2, (number) =>
  ['_location', '_type', '', '_schedule_name', '_user_curve_name']
    .map((end) => `convection_coefficient_${number}${end}`)
    .join(' '),
);

function fins(depth: string): string {
  const fin = `extension_from_window_door distance_above_top_of_window
    distance_below_bottom_of_window tilt_angle_from_window_door ${depth}`;
  const [left, right] = ['left', 'right'].map((side) => fin.replace(/\w+/g, `${side}_$&`));
  return `name window_or_door_name ${left} ${right}`;
}

function insulationAt(side: string): string {
  return `horizontal_insulation_material_name horizontal_insulation_depth horizontal_insulation_width
    vertical_insulation_material_name vertical_insulation_depth`.replace(/\w+/g, `${side}_$&`);
}

export const GEOMETRY = {
  GlobalGeometryRules: `starting_vertex_position vertex_entry_direction coordinate_system
    daylighting_reference_point_coordinate_system rectangular_surface_coordinate_system`,
  Zone: `name direction_of_relative_north x_origin y_origin z_origin type multiplier ceiling_height
    volume floor_area zone_inside_convection_algorithm zone_outside_convection_algorithm
    part_of_total_floor_area`,
  ZoneList: 'name zones[zone_name]',
  ZoneGroup: 'name zone_list_name zone_list_multiplier',
  Space: 'name zone_name ceiling_height>=22.2 volume>=22.2 floor_area space_type tags[tag]',
  SpaceList: 'name spaces[space_name]',
  'BuildingSurface:Detailed': `name surface_type ${POLYGON}`,
  ...each('Wall:Detailed RoofCeiling:Detailed Floor:Detailed', `name ${POLYGON}`),
  ...each('Wall:Exterior Wall:Adiabatic Wall:Underground', `name ${IN_ZONE} ${RECTANGLE} height`),
  'Wall:Interzone': `name ${IN_ZONE} ${OTHER} ${RECTANGLE} height`,
  ...each(
    'Roof Ceiling:Adiabatic Floor:GroundContact Floor:Adiabatic',
    `name ${IN_ZONE} ${RECTANGLE} width`,
  ),
  ...each('Ceiling:Interzone Floor:Interzone', `name ${IN_ZONE} ${OTHER} ${RECTANGLE} width`),
  'FenestrationSurface:Detailed': `name surface_type ${IN_SURFACE} ${OTHER} view_factor_to_ground
    ${FITTINGS} multiplier number_of_vertices
    ${numbered(1, 4, (vertex) => 'x y z'.replace(/\w/g, `vertex_${vertex}_$&_coordinate`))}`,
  ...each('Window GlazedDoor', `name ${IN_SURFACE} ${FITTINGS} ${OPENING}`),
  Door: `name ${IN_SURFACE} ${OPENING}`,
  ...each(
    'Window:Interzone Door:Interzone GlazedDoor:Interzone',
    `name ${IN_SURFACE} ${OTHER} ${OPENING}`,
  ),
  InternalMass: `name ${IN_ZONE} surface_area`,
  ...each('Shading:Site Shading:Building', `name ${RECTANGLE} height`),
  ...each(
    'Shading:Site:Detailed Shading:Building:Detailed',
    `name transmittance_schedule_name ${VERTICES}`,
  ),
  'Shading:Zone:Detailed': `name base_surface_name transmittance_schedule_name ${VERTICES}`,
  'Shading:Overhang': `${OVERHANG} depth`,
  'Shading:Overhang:Projection': `${OVERHANG} depth_as_fraction_of_window_door_height`,
  'Shading:Fin': fins('depth'),
  'Shading:Fin:Projection': fins('depth_as_fraction_of_window_door_width'),
  'SurfaceControl:MovableInsulation': 'insulation_type surface_name material_name schedule_name',
  'SurfaceProperty:ConvectionCoefficients': `surface_name ${CONVECTION}`,
  'SurfaceProperty:ConvectionCoefficients:MultipleSurface': `surface_type ${CONVECTION}`,
  'Foundation:Kiva': `name initial_indoor_air_temperature>=9.2
    ${['interior', 'exterior'].map(insulationAt).join(' ')} wall_height_above_grade ...`,
  'SurfaceProperty:OtherSideConditionsModel': 'name type_of_modeling',
  'SurfaceProperty:OtherSideCoefficients': `name combined_convective_radiative_film_coefficient
    constant_temperature constant_temperature_coefficient external_dry_bulb_temperature_coefficient
    ground_temperature_coefficient wind_speed_coefficient zone_air_temperature_coefficient
    constant_temperature_schedule_name sinusoidal_variation_of_constant_temperature_coefficient
    period_of_sinusoidal_variation previous_other_side_temperature_coefficient
    minimum_other_side_temperature_limit maximum_other_side_temperature_limit`,
};
