/** `Daylighting:Controls` held its two reference points until 8.6, and has named them since. */
const within = (fields: string, versions: string): string =>
  fields.replace(/\S+/g, `$&${versions}`);
const ofBoth = (field: string): string => `${field}_1 ${field}_2`;

const DIMMING = `minimum_power|minimum_input_power_fraction_for_continuous_or_continuousoff_dimming_control
  minimum_light|minimum_light_output_fraction_for_continuous_or_continuousoff_dimming_control
  number_of_stepped_control_steps
  probability|probability_lighting_will_be_reset_when_needed_in_manual_stepped_control`;
const GLARE = `view|glare_calculation_azimuth_angle_of_view_direction_clockwise_from_zone_y_axis
  maximum_allowable_discomfort_glare_index`;

const EARLIER = `total_reference_points x_1 y_1 z_1 x_2 y_2 z_2 ${ofBoth('share')} ${ofBoth('set_point')}
  lighting_control_type ${GLARE} ${DIMMING} availability_schedule_name`;
const LATER = `daylighting_method availability_schedule_name lighting_control_type ${DIMMING}
  glare_calculation_daylighting_reference_point_name ${GLARE} delight_gridding_resolution`;

export const DAYLIGHT = {
  'Daylighting:Controls': `name>=8.6 zone_name ${within(EARLIER, '<8.6')} ${within(LATER, '>=8.6')}
    control_data[daylighting_reference_point_name
    share|fraction_of_zone_controlled_by_reference_point|fraction_of_lights_controlled_by_reference_point
    set_point|illuminance_setpoint_at_reference_point]`,
  'Daylighting:ReferencePoint': `name zone_name x_coordinate_of_reference_point
    y_coordinate_of_reference_point z_coordinate_of_reference_point`,
};
