import { each } from './notation.ts';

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

export const LOADS = {
  People: `name zone_name number_of_people_schedule_name number_of_people_calculation_method
    number_of_people people_per_floor_area floor_area_per_person fraction_radiant
    sensible_heat_fraction activity_level_schedule_name ...`,
  Lights: `name ${LEVEL} lighting_level ${PER} return_air_fraction fraction_radiant fraction_visible
    fraction_replaceable end_use_subcategory return_air_fraction_calculated_from_plenum_temperature
    ...`,
  ...each(
    'ElectricEquipment HotWaterEquipment SteamEquipment',
    `name ${EQUIPMENT} end_use_subcategory`,
  ),
  GasEquipment: `name ${EQUIPMENT} carbon_dioxide_generation_rate end_use_subcategory`,
  OtherEquipment: `name fuel_type>=8.6 ${EQUIPMENT} carbon_dioxide_generation_rate
    end_use_subcategory`,
  'ZoneBaseboard:OutdoorTemperatureControlled': `name zone_name schedule_name
    capacity_at_low_temperature low_temperature capacity_at_high_temperature high_temperature
    fraction_radiant end_use_subcategory`,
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

/** These are not carried over. We read only enough to tell whether that matters. */
export const LEFT_OUT = {
  'Site:Location': 'name latitude longitude time_zone elevation keep_site_location_information',
  ZoneAirHeatBalanceAlgorithm: `algorithm do_space_heat_balance_for_sizing
    do_space_heat_balance_for_simulation`,
  'ZoneCapacitanceMultiplier:ResearchSpecial': `name>=8.7 zone_name>=8.7
    temperature_capacity_multiplier ...`,
  'WaterUse:Equipment': `name end_use_subcategory peak_flow_rate flow_rate_fraction_schedule_name
    target_temperature_schedule_name hot_water_supply_temperature_schedule_name
    cold_water_supply_temperature_schedule_name zone_name ...`,
};
