import { numbered } from './notation.ts';

export const LAYER_FIELDS = `outside_layer ${numbered(2, 10, (layer) => `layer_${layer}`)}`;
const FINISH = 'thermal_absorptance solar_absorptance visible_absorptance';
const GLASS_END =
  'conductivity dirt_correction_factor_for_solar_and_visible_transmittance solar_diffusing ...';
const SPECTRUM = 'wavelength transmittance front_reflectance back_reflectance';
const SHADING_CONTROL = `shading_type construction_with_shading_name shading_control_type
  schedule_name setpoint shading_control_is_scheduled glare_control_is_active
  shading_device_material_name type_of_slat_angle_control_for_blinds slat_angle_schedule_name
  setpoint_2`;

function faces(property: string): string {
  return `front_side_${property} back_side_${property}`;
}

function openings(prefix: string): string {
  return 'top bottom left_side right_side'.replace(/\w+/g, `${prefix}$&_opening_multiplier`);
}

export const MATERIALS = {
  Material: `name roughness thickness conductivity density specific_heat ${FINISH}`,
  'Material:NoMass': `name roughness thermal_resistance ${FINISH}`,
  'Material:AirGap': 'name thermal_resistance',
  'Material:InfraredTransparent': 'name',
  'Material:RoofVegetation': `name height_of_plants leaf_area_index leaf_reflectivity
    leaf_emissivity minimum_stomatal_resistance soil_layer_name roughness thickness
    conductivity_of_dry_soil density_of_dry_soil specific_heat_of_dry_soil ${FINISH} ...`,
  'MaterialProperty:PhaseChange': `name temperature_coefficient_for_thermal_conductivity
    ${numbered(1, 16, (row) => `temperature_${row} enthalpy_${row}`)} values[temperature enthalpy]`,
  Construction: `name ${LAYER_FIELDS}`,
  'Construction:InternalSource': `name source_present_after_layer_number
    temperature_calculation_requested_after_layer_number dimensions_for_the_ctf_calculation
    tube_spacing two_dimensional_temperature_calculation_position>=9.4 ${LAYER_FIELDS}`,
  'Construction:FfactorGroundFloor': 'name f_factor area perimeterexposed',
  'Construction:CfactorUndergroundWall': 'name c_factor height',
  'Construction:AirBoundary': `name solar_and_daylighting_method<9.5 radiant_exchange_method<9.5
    air_exchange_method simple_mixing_air_changes_per_hour simple_mixing_schedule_name`,
  'WindowMaterial:SimpleGlazingSystem':
    'name u_factor solar_heat_gain_coefficient visible_transmittance',
  'WindowMaterial:Glazing': `name optical_data_type window_glass_spectral_data_set_name thickness
    solar_transmittance_at_normal_incidence ${faces('solar_reflectance_at_normal_incidence')}
    visible_transmittance_at_normal_incidence ${faces('visible_reflectance_at_normal_incidence')}
    infrared_transmittance_at_normal_incidence ${faces('infrared_hemispherical_emissivity')}
    ${GLASS_END}`,
  'WindowMaterial:Glazing:RefractionExtinctionMethod': `name thickness solar_index_of_refraction
    solar_extinction_coefficient visible_index_of_refraction visible_extinction_coefficient
    infrared_transmittance_at_normal_incidence infrared_hemispherical_emissivity ${GLASS_END}`,
  'WindowMaterial:GlazingGroup:Thermochromic':
    'name temperature_data[optical_data_temperature window_material_glazing_name]',
  'MaterialProperty:GlazingSpectralData': `name
    ${numbered(1, 4, (row) => SPECTRUM.replace(/\w+/g, `$&_${row}`))} extensions[${SPECTRUM}]`,
  'WindowMaterial:Gas': 'name gas_type thickness ...',
  'WindowMaterial:GasMixture': `name thickness number_of_gases_in_mixture
    ${numbered(1, 4, (gas) => `gas_${gas}_type gas_${gas}_fraction`)}`,
  'WindowMaterial:Shade': `name solar_transmittance solar_reflectance visible_transmittance
    visible_reflectance infrared_hemispherical_emissivity infrared_transmittance thickness
    conductivity shade_to_glass_distance ${openings('')} airflow_permeability`,
  'WindowMaterial:Blind': `name slat_orientation slat_width slat_separation slat_thickness slat_angle
    slat_conductivity slat_beam_solar_transmittance ${faces('slat_beam_solar_reflectance')}
    slat_diffuse_solar_transmittance ${faces('slat_diffuse_solar_reflectance')}
    slat_beam_visible_transmittance ${faces('slat_beam_visible_reflectance')}
    slat_diffuse_visible_transmittance ${faces('slat_diffuse_visible_reflectance')}
    slat_infrared_hemispherical_transmittance ${faces('slat_infrared_hemispherical_emissivity')}
    blind_to_glass_distance ${openings('blind_')} minimum_slat_angle maximum_slat_angle`,
  'WindowMaterial:Screen': `name reflected_beam_transmittance_accounting_method
    diffuse_solar_reflectance diffuse_visible_reflectance thermal_hemispherical_emissivity
    conductivity screen_material_spacing screen_material_diameter screen_to_glass_distance
    ${openings('')} ...`,
  'WindowProperty:FrameAndDivider': `name frame_width frame_outside_projection
    frame_inside_projection frame_conductance
    ratio_of_frame_edge_glass_conductance_to_center_of_glass_conductance frame_solar_absorptance
    frame_visible_absorptance frame_thermal_hemispherical_emissivity divider_type divider_width
    number_of_horizontal_dividers number_of_vertical_dividers divider_outside_projection
    divider_inside_projection divider_conductance
    ratio_of_divider_edge_glass_conductance_to_center_of_glass_conductance
    divider_solar_absorptance divider_visible_absorptance divider_thermal_hemispherical_emissivity
    outside_reveal_solar_absorptance inside_sill_depth inside_sill_solar_absorptance
    inside_reveal_depth inside_reveal_solar_absorptance ...`,
  'WindowProperty:ShadingControl': `name ${SHADING_CONTROL}`,
  WindowShadingControl: `name zone_name shading_control_sequence_number ${SHADING_CONTROL}
    daylighting_control_object_name multiple_surface_control_type
    fenestration_surfaces[fenestration_surface_name]`,
};
