/** The fields of the site, the calendar and the file's settings. */
import { MONTH_NAMES } from '../../../../../src/component/index.ts';
import { each } from './notation.ts';

/** The twelve fields of each type that has a value for every month. */
export const MONTHLY = {
  'Site:GroundReflectance': monthly('ground_reflectance'),
  'Site:GroundTemperature:BuildingSurface': monthly('ground_temperature'),
  'Site:GroundTemperature:FCfactorMethod': monthly('ground_temperature'),
};

function monthly(quantity: string): string {
  return MONTH_NAMES.map((month) => `${month.toLowerCase()}_${quantity}`).join(' ');
}

export const SITE = {
  Version: 'version_identifier',
  Timestep: 'number_of_timesteps_per_hour',
  Building: `name north_axis terrain loads_convergence_tolerance_value
    temperature_convergence_tolerance_value solar_distribution maximum_number_of_warmup_days
    minimum_number_of_warmup_days`,
  ...each('SurfaceConvectionAlgorithm:Inside SurfaceConvectionAlgorithm:Outside', 'algorithm'),
  HeatBalanceAlgorithm: `algorithm surface_temperature_upper_limit
    minimum_surface_convection_heat_transfer_coefficient_value ...`,
  ShadowCalculation: `shading_calculation_method>=9.3 shading_calculation_update_frequency_method
    shading_calculation_update_frequency maximum_figures_in_shadow_overlap_calculations
    polygon_clipping_algorithm pixel_counting_resolution>=9.3 sky_diffuse_modeling_algorithm
    shading_calculation_method<9.3 output_external_shading_calculation_results
    disable_self_shading_within_shading_zone_groups
    disable_self_shading_from_shading_zone_groups_to_other_zones ...`,
  'Site:HeightVariation': `wind_speed_profile_exponent wind_speed_profile_boundary_layer_thickness
    air_temperature_gradient_coefficient`,
  'Site:WeatherStation': `wind_sensor_height_above_ground wind_speed_profile_exponent
    wind_speed_profile_boundary_layer_thickness air_temperature_sensor_height_above_ground`,
  'Compliance:Building': 'building_rotation_for_appendix_g',
  RunPeriod: `name begin_month begin_day_of_month begin_year>=9.0 end_month end_day_of_month
    end_year>=9.0 day_of_week_for_start_day use_weather_file_holidays_and_special_days
    use_weather_file_daylight_saving_period apply_weekend_holiday_rule
    use_weather_file_rain_indicators use_weather_file_snow_indicators
    number_of_times_runperiod_to_be_repeated<9.0 ...`,
  'RunPeriodControl:SpecialDays': 'name start_date duration special_day_type',
  'RunPeriodControl:DaylightSavingTime': 'start_date end_date',
  ...MONTHLY,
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
