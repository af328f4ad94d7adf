/**
 * The fields of the objects that we read, in the order of an IDF and under their names in epJSON.
 *
 * - `field>=9.6` came with that version, and `field<9.0` went with it.
 * - `list[a b]` is a group of fields that repeats, with the name of its list in epJSON.
 * - `...` stands for further fields, which we do not read.
 */
import { MONTHS } from '../../../calendar.ts';

function numbered(first: number, last: number, fields: (number: number) => string): string {
  return Array.from({ length: last - first + 1 }, (_, i) => fields(first + i)).join(' ');
}

function each(types: string, fields: string): Record<string, string> {
  return Object.fromEntries(types.split(' ').map((type) => [type, fields]));
}

function monthly(quantity: string): string {
  return MONTHS.map((month) => `${month}_${quantity}`).join(' ');
}

const SITE = {
  Version: 'version_identifier',
  Timestep: 'number_of_timesteps_per_hour',
  Building: `name north_axis terrain loads_convergence_tolerance_value
    temperature_convergence_tolerance_value solar_distribution maximum_number_of_warmup_days
    minimum_number_of_warmup_days`,
  ...each('SurfaceConvectionAlgorithm:Inside SurfaceConvectionAlgorithm:Outside', 'algorithm'),
  HeatBalanceAlgorithm: 'algorithm ...',
  'Compliance:Building': 'building_rotation_for_appendix_g',
  RunPeriod: `name begin_month begin_day_of_month begin_year>=9.0 end_month end_day_of_month
    end_year>=9.0 day_of_week_for_start_day use_weather_file_holidays_and_special_days
    use_weather_file_daylight_saving_period apply_weekend_holiday_rule ...`,
  'RunPeriodControl:SpecialDays': 'name start_date duration special_day_type',
  'RunPeriodControl:DaylightSavingTime': 'start_date end_date',
  'Site:GroundReflectance': monthly('ground_reflectance'),
  'Site:GroundTemperature:BuildingSurface': monthly('ground_temperature'),
  'Site:GroundTemperature:FCfactorMethod': monthly('ground_temperature'),
  'SizingPeriod:DesignDay': `name month day_of_month day_type maximum_dry_bulb_temperature
    daily_dry_bulb_temperature_range dry_bulb_temperature_range_modifier_type
    dry_bulb_temperature_range_modifier_day_schedule_name humidity_condition_type
    wetbulb_or_dewpoint_at_maximum_dry_bulb humidity_condition_day_schedule_name
    humidity_ratio_at_maximum_dry_bulb enthalpy_at_maximum_dry_bulb daily_wet_bulb_temperature_range
    barometric_pressure wind_speed wind_direction rain_indicator snow_indicator
    daylight_saving_time_indicator solar_model_indicator beam_solar_day_schedule_name
    diffuse_solar_day_schedule_name ashrae_clear_sky_optical_depth_for_beam_irradiance_taub
    ashrae_clear_sky_optical_depth_for_diffuse_irradiance_taud sky_clearness ...`,
};

export const WEEK_FIELDS = `sunday monday tuesday wednesday thursday friday saturday holiday
  summerdesignday winterdesignday customday1 customday2`.replace(/\w+/g, '$&_schedule_day_name');
const SCHEDULE = 'name schedule_type_limits_name';

const SCHEDULES = {
  'Schedule:Constant': `${SCHEDULE} hourly_value`,
  'ExternalInterface:Schedule': `${SCHEDULE} initial_value`,
  'ExternalInterface:FunctionalMockupUnitImport:To:Schedule': `${SCHEDULE} fmu_file_name
    fmu_instance_name fmu_variable_name initial_value`,
  'ExternalInterface:FunctionalMockupUnitExport:To:Schedule': `${SCHEDULE} fmu_variable_name
    initial_value`,
  'Schedule:Compact': `${SCHEDULE} data[field]`,
  'Schedule:Year': `${SCHEDULE}
    schedule_weeks[schedule_week_name start_month start_day end_month end_day]`,
  'Schedule:Week:Daily': `name ${WEEK_FIELDS}`,
  'Schedule:Week:Compact': 'name data[daytype_list schedule_day_name]',
  'Schedule:Day:Hourly': `${SCHEDULE} ${numbered(1, 24, (hour) => `hour_${hour}`)}`,
  'Schedule:Day:Interval': `${SCHEDULE} interpolate_to_timestep data[time value_until_time]`,
  'Schedule:Day:List': `${SCHEDULE} interpolate_to_timestep minutes_per_item extensions[value]`,
  'Schedule:File': `${SCHEDULE} file_name column_number rows_to_skip_at_top number_of_hours_of_data
    column_separator interpolate_to_timestep minutes_per_item adjust_schedule_for_daylight_savings`,
};

export const LAYER_FIELDS = `outside_layer ${numbered(2, 10, (layer) => `layer_${layer}`)}`;
const FINISH = 'thermal_absorptance solar_absorptance visible_absorptance';
const GLASS_END = 'conductivity dirt_correction_factor_for_solar_and_visible_transmittance ...';
const SPECTRUM = 'wavelength transmittance front_reflectance back_reflectance';
const SHADING_CONTROL = `shading_type construction_with_shading_name shading_control_type
  schedule_name setpoint shading_control_is_scheduled glare_control_is_active
  shading_device_material_name type_of_slat_angle_control_for_blinds slat_angle_schedule_name
  setpoint_2`;

function faces(property: string): string {
  return `front_side_${property} back_side_${property}`;
}

const MATERIALS = {
  Material: `name roughness thickness conductivity density specific_heat ${FINISH}`,
  'Material:NoMass': `name roughness thermal_resistance ${FINISH}`,
  'Material:AirGap': 'name thermal_resistance',
  'Material:InfraredTransparent': 'name',
  'Material:RoofVegetation': `name height_of_plants leaf_area_index leaf_reflectivity
    leaf_emissivity minimum_stomatal_resistance soil_layer_name roughness thickness
    conductivity_of_dry_soil density_of_dry_soil specific_heat_of_dry_soil ${FINISH} ...`,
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
  'MaterialProperty:GlazingSpectralData': `name
    ${numbered(1, 4, (row) => SPECTRUM.replace(/\w+/g, `$&_${row}`))} extensions[${SPECTRUM}]`,
  'WindowMaterial:Gas': 'name gas_type thickness ...',
  'WindowMaterial:GasMixture': `name thickness number_of_gases_in_mixture
    ${numbered(1, 4, (gas) => `gas_${gas}_type gas_${gas}_fraction`)}`,
  'WindowMaterial:Shade': `name solar_transmittance solar_reflectance visible_transmittance
    visible_reflectance infrared_hemispherical_emissivity infrared_transmittance thickness
    conductivity ...`,
  'WindowMaterial:Blind': `name slat_orientation slat_width slat_separation slat_thickness slat_angle
    slat_conductivity slat_beam_solar_transmittance ${faces('slat_beam_solar_reflectance')}
    slat_diffuse_solar_transmittance ${faces('slat_diffuse_solar_reflectance')} ...`,
  'WindowMaterial:Screen': `name reflected_beam_transmittance_accounting_method
    diffuse_solar_reflectance diffuse_visible_reflectance thermal_hemispherical_emissivity
    conductivity screen_material_spacing screen_material_diameter ...`,
  'WindowProperty:FrameAndDivider': `name frame_width frame_outside_projection
    frame_inside_projection frame_conductance
    ratio_of_frame_edge_glass_conductance_to_center_of_glass_conductance frame_solar_absorptance
    frame_visible_absorptance frame_thermal_hemispherical_emissivity divider_type divider_width ...`,
  'WindowProperty:ShadingControl': `name ${SHADING_CONTROL}`,
  WindowShadingControl: `name zone_name shading_control_sequence_number ${SHADING_CONTROL}
    daylighting_control_object_name multiple_surface_control_type
    fenestration_surfaces[fenestration_surface_name]`,
};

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

const GEOMETRY = {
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
  'SurfaceProperty:OtherSideConditionsModel': 'name type_of_modeling',
  'SurfaceProperty:OtherSideCoefficients': `name combined_convective_radiative_film_coefficient
    constant_temperature constant_temperature_coefficient external_dry_bulb_temperature_coefficient
    ground_temperature_coefficient wind_speed_coefficient zone_air_temperature_coefficient
    constant_temperature_schedule_name sinusoidal_variation_of_constant_temperature_coefficient
    period_of_sinusoidal_variation previous_other_side_temperature_coefficient
    minimum_other_side_temperature_limit maximum_other_side_temperature_limit`,
};

const LEVEL = 'zone_name schedule_name design_level_calculation_method';
const PER = 'power_per_floor_area power_per_person';
const EQUIPMENT = `${LEVEL} design_level ${PER} fraction_latent fraction_radiant fraction_lost`;
const FLOW = `name zone_name schedule_name design_flow_rate_calculation_method design_flow_rate
  flow_rate_per_floor_area`;
const TERMS = `constant_term_coefficient temperature_term_coefficient velocity_term_coefficient
  velocity_squared_term_coefficient`;
const LIMITS = `minimum_indoor maximum_indoor delta minimum_outdoor maximum_outdoor`.replace(
  /\w+/g,
  '$&_temperature $&_temperature_schedule_name',
);
export const MIXING_LIMITS = `delta minimum_receiving maximum_receiving minimum_source
  maximum_source minimum_outdoor maximum_outdoor`.replace(/\w+/g, '$&_temperature_schedule_name');

const LOADS = {
  People: `name zone_name number_of_people_schedule_name number_of_people_calculation_method
    number_of_people people_per_floor_area floor_area_per_person fraction_radiant
    sensible_heat_fraction activity_level_schedule_name ...`,
  Lights: `name ${LEVEL} lighting_level ${PER} return_air_fraction fraction_radiant fraction_visible
    ...`,
  ...each(
    'ElectricEquipment HotWaterEquipment SteamEquipment',
    `name ${EQUIPMENT} end_use_subcategory`,
  ),
  GasEquipment: `name ${EQUIPMENT} carbon_dioxide_generation_rate end_use_subcategory`,
  OtherEquipment: `name fuel_type>=8.6 ${EQUIPMENT} carbon_dioxide_generation_rate
    end_use_subcategory`,
  'Exterior:Lights': 'name schedule_name design_level control_option end_use_subcategory',
  'ZoneInfiltration:DesignFlowRate': `${FLOW} flow_rate_per_exterior_surface_area
    air_changes_per_hour ${TERMS} density_basis`,
  'ZoneInfiltration:EffectiveLeakageArea': `name zone_name schedule_name effective_air_leakage_area
    stack_coefficient wind_coefficient`,
  'ZoneInfiltration:FlowCoefficient': `name zone_name schedule_name flow_coefficient
    stack_coefficient pressure_exponent wind_coefficient shelter_factor`,
  'ZoneVentilation:DesignFlowRate': `${FLOW} flow_rate_per_person air_changes_per_hour
    ventilation_type fan_pressure_rise fan_total_efficiency ${TERMS} ${LIMITS} maximum_wind_speed
    density_basis`,
  'ZoneVentilation:WindandStackOpenArea': `name zone_name opening_area
    opening_area_fraction_schedule_name opening_effectiveness effective_angle height_difference
    discharge_coefficient_for_opening ${LIMITS} maximum_wind_speed`,
  ...each(
    'ZoneMixing ZoneCrossMixing',
    `${FLOW} flow_rate_per_person air_changes_per_hour source_zone_name delta_temperature
      ${MIXING_LIMITS}`,
  ),
};

const IDEAL_LIMITS = `maximum_heating_supply_air_temperature minimum_cooling_supply_air_temperature
  maximum_heating_supply_air_humidity_ratio minimum_cooling_supply_air_humidity_ratio heating_limit
  maximum_heating_air_flow_rate maximum_sensible_heating_capacity cooling_limit
  maximum_cooling_air_flow_rate maximum_total_cooling_capacity heating_availability_schedule_name
  cooling_availability_schedule_name dehumidification_control_type cooling_sensible_heat_ratio`;
const IDEAL_VENTILATION = `demand_controlled_ventilation_type outdoor_air_economizer_type
  heat_recovery_type sensible_heat_recovery_effectiveness ...`;

const CONTROLS = {
  'ZoneControl:Thermostat': `name zone_name control_type_schedule_name
    ${numbered(1, 4, (number) => `control_${number}_object_type control_${number}_name`)}
    temperature_difference_between_cutout_and_setpoint`,
  'ZoneControl:Thermostat:StagedDualSetpoint': `name zone_name number_of_heating_stages
    heating_setpoint_temperature_schedule_name heating_throttling_temperature_range
    ${numbered(1, 4, (stage) => `stage_${stage}_heating_temperature_offset`)}
    number_of_cooling_stages cooling_setpoint_temperature_schedule_name ...`,
  ...each(
    'SingleHeating SingleCooling SingleHeatingOrCooling'.replace(/\w+/g, 'ThermostatSetpoint:$&'),
    'name setpoint_temperature_schedule_name',
  ),
  'ThermostatSetpoint:DualSetpoint': `name heating_setpoint_temperature_schedule_name
    cooling_setpoint_temperature_schedule_name`,
  'HVACTemplate:Thermostat': `name heating_setpoint_schedule_name constant_heating_setpoint
    cooling_setpoint_schedule_name constant_cooling_setpoint`,
  ...each(
    'BaseboardHeat FanCoil PTAC PTHP WaterToAirHeatPump'.replace(/\w+/g, 'HVACTemplate:Zone:$&'),
    'zone_name template_thermostat_name ...',
  ),
  ...each(
    'VRF Unitary VAV VAV:FanPowered VAV:HeatAndCool ConstantVolume DualDuct'.replace(
      /\S+/g,
      'HVACTemplate:Zone:$&',
    ),
    'zone_name template_system_name template_thermostat_name ...',
  ),
  'HVACTemplate:Zone:IdealLoadsAirSystem': `zone_name template_thermostat_name
    availability_schedule_name ${IDEAL_LIMITS} dehumidification_setpoint humidification_control_type
    humidification_setpoint outdoor_air_method outdoor_air_flow_per_person
    outdoor_air_flow_per_floor_area outdoor_air_flow_per_zone
    design_specification_outdoor_air_object_name ${IDEAL_VENTILATION}`,
  'ZoneHVAC:IdealLoadsAirSystem': `name availability_schedule_name zone_supply_air_node_name
    zone_exhaust_air_node_name system_inlet_air_node_name>=8.8 ${IDEAL_LIMITS}
    humidification_control_type design_specification_outdoor_air_object_name
    outdoor_air_inlet_node_name ${IDEAL_VENTILATION}`,
  'ZoneHVAC:EquipmentConnections': 'zone_name zone_conditioning_equipment_list_name ...',
  // Its groups have changed in length, so we take the cells one by one and look for a type.
  'ZoneHVAC:EquipmentList': 'name load_distribution_scheme>=8.9 equipment[cell]',
  'DesignSpecification:OutdoorAir': `name outdoor_air_method outdoor_air_flow_per_person
    outdoor_air_flow_per_floor_area outdoor_air_flow_per_zone outdoor_air_flow_air_changes_per_hour
    outdoor_air_schedule_name ...`,
  'DesignSpecification:OutdoorAir:SpaceList': `name
    space_specs[space_name space_design_specification_outdoor_air_object_name]`,
};

export const FIELDS: Readonly<Record<string, string>> = {
  ...SITE,
  ...SCHEDULES,
  ...MATERIALS,
  ...GEOMETRY,
  ...LOADS,
  ...CONTROLS,
};
