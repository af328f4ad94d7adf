import { each, numbered } from './notation.ts';

const IDEAL_LIMITS = `maximum_heating_supply_air_temperature minimum_cooling_supply_air_temperature
  maximum_heating_supply_air_humidity_ratio minimum_cooling_supply_air_humidity_ratio heating_limit
  maximum_heating_air_flow_rate maximum_sensible_heating_capacity cooling_limit
  maximum_cooling_air_flow_rate maximum_total_cooling_capacity heating_availability_schedule_name
  cooling_availability_schedule_name dehumidification_control_type cooling_sensible_heat_ratio`;
const IDEAL_VENTILATION = `demand_controlled_ventilation_type outdoor_air_economizer_type
  heat_recovery_type sensible_heat_recovery_effectiveness ...`;

export const CONTROLS = {
  'ZoneControl:Thermostat': `name zone_name control_type_schedule_name
    ${numbered(1, 4, (number) => `control_${number}_object_type control_${number}_name`)}
    temperature_difference_between_cutout_and_setpoint`,
  'ZoneControl:Thermostat:OperativeTemperature': `thermostat_name radiative_fraction_input_mode
    fixed_radiative_fraction radiative_fraction_schedule_name adaptive_comfort_model_type`,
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
