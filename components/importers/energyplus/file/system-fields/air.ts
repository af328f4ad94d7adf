/** Air loops, with their controls and their rules of sizing. */
import { each, numbered } from '../fields/notation.ts';
import { AIR_PART_FIELDS } from './air-parts.ts';
import { AIR_UNIT_FIELDS } from './air-units.ts';

const NODES = 'setpoint_node_or_nodelist_name';
const managers = (kinds: string, fields: string): Record<string, string> =>
  each(kinds.replace(/\S+/g, 'SetpointManager:$&'), fields);
const supplyOf = (duty: string): string =>
  ['_input_method', '', '_difference']
    .map((end) => `zone_${duty}_design_supply_air_temperature${end}`)
    .join(' ');

export const AIR_FIELDS: Readonly<Record<string, string>> = {
  ...AIR_PART_FIELDS,
  ...AIR_UNIT_FIELDS,

  AirLoopHVAC: `name controller_list_name availability_manager_list_name design_supply_air_flow_rate
    branch_list_name connector_list_name supply_side_inlet_node_name demand_side_outlet_node_name
    demand_side_inlet_node_names supply_side_outlet_node_names
    design_return_air_flow_fraction_of_supply_air_flow`,
  'AirLoopHVAC:ControllerList': `name ${numbered(1, 8, (i) => `controller_${i}_object_type controller_${i}_name`)} ...`,
  'AirLoopHVAC:OutdoorAirSystem': `name controller_list_name outdoor_air_equipment_list_name
    availability_manager_list_name`,
  'AirLoopHVAC:OutdoorAirSystem:EquipmentList': `name
    ${numbered(1, 9, (i) => `component_${i}_object_type component_${i}_name`)}`,
  'AirLoopHVAC:SupplyPath':
    'name supply_air_path_inlet_node_name components[component_object_type component_name]',
  'AirLoopHVAC:ZoneSplitter': 'name inlet_node_name nodes[outlet_node_name]',
  'AirLoopHVAC:ReturnPlenum':
    'name zone_name unread outlet_node_name unread nodes[inlet_node_name]',

  'Controller:WaterCoil':
    'name control_variable unread unread sensor_node_name actuator_node_name ...',
  'Controller:OutdoorAir': `name unread unread mixed_air_node_name unread minimum_outdoor_air_flow_rate
    maximum_outdoor_air_flow_rate economizer_control_type economizer_control_action_type
    economizer_maximum_limit_dry_bulb_temperature economizer_maximum_limit_enthalpy
    economizer_maximum_limit_dewpoint_temperature electronic_enthalpy_limit_curve_name
    economizer_minimum_limit_dry_bulb_temperature lockout_type minimum_limit_type
    minimum_outdoor_air_schedule_name minimum_fraction_of_outdoor_air_schedule_name
    maximum_fraction_of_outdoor_air_schedule_name mechanical_ventilation_controller_name
    time_of_day_economizer_control_schedule_name high_humidity_control unread unread unread
    heat_recovery_bypass_control_type ...`,
  'Controller:MechanicalVentilation': `name availability_schedule_name demand_controlled_ventilation
    system_outdoor_air_method zone_maximum_outdoor_air_fraction
    zone_specifications[zone_name|zone_or_zonelist_name design_specification_outdoor_air_object_name
    design_specification_zone_air_distribution_object_name]`,
  'ZoneControl:Humidistat': `name zone_name humidifying_relative_humidity_setpoint_schedule_name
    dehumidifying_relative_humidity_setpoint_schedule_name ...`,
  'AvailabilityManager:NightCycle': `name applicability_schedule_name fan_schedule_name control_type
    thermostat_tolerance cycling_run_time_control_type>=8.8 cycling_run_time
    control_zone_or_zone_list_name cooling_control_zone_or_zone_list_name
    heating_control_zone_or_zone_list_name heating_zone_fans_only_zone_or_zone_list_name`,

  ...managers('MixedAir', `name unread reference_setpoint_node_name unread unread ${NODES} ...`),
  ...managers(
    'SingleZone:Reheat SingleZone:Heating SingleZone:Cooling',
    `name unread minimum_supply_air_temperature maximum_supply_air_temperature control_zone_name unread unread ${NODES}`,
  ),
  ...managers(
    'Warmest',
    `name unread unread minimum_setpoint_temperature maximum_setpoint_temperature unread ${NODES}`,
  ),
  ...managers(
    'OutdoorAirPretreat',
    `name control_variable unread unread unread unread reference_setpoint_node_name unread unread unread ${NODES}`,
  ),
  ...managers(
    'SingleZone:Humidity:Minimum SingleZone:Humidity:Maximum',
    `name unread<8.6 unread<8.6 ${NODES} control_zone_air_node_name`,
  ),
  ...managers(
    'MultiZone:Humidity:Minimum MultiZone:Humidity:Maximum MultiZone:MinimumHumidity:Average MultiZone:MaximumHumidity:Average',
    `name unread minimum_setpoint_humidity_ratio maximum_setpoint_humidity_ratio ${NODES}`,
  ),

  'Sizing:Parameters': 'heating_sizing_factor cooling_sizing_factor timesteps_in_averaging_window',
  'Sizing:Zone': `zone_name|zone_or_zonelist_name ${supplyOf('cooling')} ${supplyOf('heating')}
    zone_cooling_design_supply_air_humidity_ratio zone_heating_design_supply_air_humidity_ratio
    design_specification_outdoor_air_object_name zone_heating_sizing_factor zone_cooling_sizing_factor
    cooling_design_air_flow_method cooling_design_air_flow_rate
    cooling_minimum_air_flow_per_zone_floor_area cooling_minimum_air_flow
    cooling_minimum_air_flow_fraction heating_design_air_flow_method heating_design_air_flow_rate
    heating_maximum_air_flow_per_zone_floor_area heating_maximum_air_flow
    heating_maximum_air_flow_fraction design_specification_zone_air_distribution_object_name
    account_for_dedicated_outdoor_air_system unread unread unread zone_load_sizing_method ...`,
  'Sizing:System': `airloop_name type_of_load_to_size_on design_outdoor_air_flow_rate
    central_heating_maximum_system_air_flow_ratio preheat_design_temperature
    preheat_design_humidity_ratio precool_design_temperature precool_design_humidity_ratio
    central_cooling_design_supply_air_temperature central_heating_design_supply_air_temperature
    type_of_zone_sum_to_use 100_outdoor_air_in_cooling 100_outdoor_air_in_heating
    central_cooling_design_supply_air_humidity_ratio central_heating_design_supply_air_humidity_ratio
    cooling_supply_air_flow_rate_method cooling_supply_air_flow_rate
    cooling_supply_air_flow_rate_per_floor_area>=8.2 unread>=8.2 unread>=8.2
    heating_supply_air_flow_rate_method heating_supply_air_flow_rate
    heating_supply_air_flow_rate_per_floor_area>=8.2 unread>=8.2 unread>=8.2 unread>=8.2
    system_outdoor_air_method unread cooling_design_capacity_method cooling_design_capacity unread unread
    heating_design_capacity_method heating_design_capacity ...`,
  'DesignSpecification:ZoneAirDistribution': `name zone_air_distribution_effectiveness_in_cooling_mode
    zone_air_distribution_effectiveness_in_heating_mode ...`,
};
