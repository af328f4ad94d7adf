/** Unitary systems, terminals and zone equipment, with one name for each field that they share. */
import { each } from '../fields/notation.ts';
import { AVAILABLE, ENDS } from './air-parts.ts';

const FAN = `supply_fan_object_type|supply_air_fan_object_type supply_fan_name|supply_air_fan_name`;
const HEATING = 'heating_coil_object_type heating_coil_name';
const COOLING = 'cooling_coil_object_type cooling_coil_name';
const BACKUP = `supplemental_heating_coil_object_type|reheat_coil_object_type
  supplemental_heating_coil_name|reheat_coil_name`;
const BACKUP_LIMITS = `maximum_supply_air_temperature_from_supplemental_heater
  maximum_outdoor_dry_bulb_temperature_for_supplemental_heater_operation`;
const FLOWS =
  'cooling_supply_air_flow_rate heating_supply_air_flow_rate no_load_supply_air_flow_rate';
const MODE = 'supply_air_fan_operating_mode_schedule_name';
const CONTROL_ZONE = 'controlling_zone_or_thermostat_location';
const MIXER = 'outdoor_air_mixer_object_type outdoor_air_mixer_name';
const MANAGERS = 'availability_manager_list_name';
const SIZING = 'design_specification_zonehvac_sizing_object_name';
const PACKAGE = `${AVAILABLE} ${ENDS} ${MIXER} ${FLOWS} unread>=24.1 cooling_outdoor_air_flow_rate
  heating_outdoor_air_flow_rate no_load_outdoor_air_flow_rate ${FAN} ${HEATING}`;
const CYCLING = 'maximum_cycling_rate<23.2 heat_pump_time_constant<23.2 unread<23.2 unread<23.2';
const FURNACE = `${AVAILABLE} air_inlet_node_name|furnace_air_inlet_node_name|unitary_system_air_inlet_node_name
  air_outlet_node_name|furnace_air_outlet_node_name|unitary_system_air_outlet_node_name ${MODE}
  maximum_supply_air_temperature`;
const flowOf = (mode: string): string =>
  `${mode}_supply_air_flow_rate_method ${mode}_supply_air_flow_rate ${mode}_supply_air_flow_rate_per_floor_area`;

const REHEAT =
  'reheat_coil_object_type reheat_coil_name maximum_hot_water_or_steam_flow_rate unread';
const LEAST = `maximum_air_flow_rate zone_minimum_air_flow_input_method constant_minimum_air_flow_fraction
  fixed_minimum_air_flow_rate minimum_air_flow_fraction_schedule_name`;
const NEED = 'design_specification_outdoor_air_object_name';
const POWERED = `air_inlet_node_name|supply_air_inlet_node_name secondary_air_inlet_node_name
  air_outlet_node_name|outlet_node_name unread unread fan_name ${REHEAT} unread<8.5 unread
  fan_control_type ...`;
const CAPACITY = `heating_design_capacity_method>=8.2 heating_design_capacity
  heating_design_capacity_per_floor_area>=8.2 fraction_of_autosized_heating_design_capacity>=8.2`;
const MIXER_TERMINAL = `name unread unread air_outlet_node_name|mixer_outlet_node_name
  air_inlet_node_name|mixer_primary_air_inlet_node_name unread unread ${NEED} ...`;

export const AIR_UNIT_FIELDS: Readonly<Record<string, string>> = {
  ...each(
    'AirLoopHVAC:Unitary:Furnace:HeatCool AirLoopHVAC:UnitaryHeatCool',
    `${FURNACE} ${FLOWS} ${CONTROL_ZONE} ${FAN} fan_placement ${HEATING} ${COOLING}
    dehumidification_control_type ${BACKUP}`,
  ),
  ...each(
    'AirLoopHVAC:Unitary:Furnace:HeatOnly AirLoopHVAC:UnitaryHeatOnly',
    `${FURNACE} supply_air_flow_rate|heating_supply_air_flow_rate ${CONTROL_ZONE} ${FAN} fan_placement ${HEATING}`,
  ),
  'AirLoopHVAC:UnitaryHeatPump:AirToAir': `${AVAILABLE} ${ENDS} ${FLOWS} ${CONTROL_ZONE} ${FAN} ${HEATING}
    ${COOLING} ${BACKUP} ${BACKUP_LIMITS} fan_placement ${MODE} dehumidification_control_type ...`,
  'AirLoopHVAC:UnitaryHeatPump:WaterToAir': `${AVAILABLE} ${ENDS} supply_air_flow_rate ${CONTROL_ZONE}
    ${FAN} ${HEATING} unread ${COOLING} unread ${CYCLING} ${BACKUP} ${BACKUP_LIMITS} unread
    fan_placement ${MODE} dehumidification_control_type heat_pump_coil_water_flow_mode ...`,
  'AirLoopHVAC:UnitarySystem': `name control_type ${CONTROL_ZONE} dehumidification_control_type
    availability_schedule_name ${ENDS} ${FAN} fan_placement ${MODE} ${HEATING}
    dx_heating_coil_sizing_ratio ${COOLING} unread unread unread ${BACKUP} ${flowOf('cooling')} unread
    unread ${flowOf('heating')} unread unread ${flowOf('no_load')}
    no_load_fraction_of_autosized_cooling_supply_air_flow_rate
    no_load_fraction_of_autosized_heating_supply_air_flow_rate unread unread
    no_load_supply_air_flow_rate_control_set_to_low_speed>=24.1 maximum_supply_air_temperature
    maximum_outdoor_dry_bulb_temperature_for_supplemental_heater_operation unread ${CYCLING}
    ancillary_on_cycle_electric_power ancillary_off_cycle_electric_power unread unread
    heat_recovery_water_inlet_node_name unread design_specification_multispeed_object_type
    design_specification_multispeed_object_name`,
  ...each(
    'UnitarySystemPerformance:Multispeed UnitarySystemPerformance:HeatPump:Multispeed',
    `name number_of_speeds_for_heating number_of_speeds_for_cooling unread>=8.5
    no_load_supply_air_flow_rate_ratio>=8.8
    flow_ratios[heating_speed_supply_air_flow_ratio cooling_speed_supply_air_flow_ratio]`,
  ),

  'ZoneHVAC:AirDistributionUnit': `name air_outlet_node_name|air_distribution_unit_outlet_node_name
    air_terminal_object_type air_terminal_name nominal_upstream_leakage_fraction
    constant_downstream_leakage_fraction design_specification_air_terminal_sizing_object_name`,
  'AirTerminal:SingleDuct:Uncontrolled': `${AVAILABLE} air_inlet_node_name maximum_air_flow_rate ${NEED} ...`,
  'AirTerminal:SingleDuct:ConstantVolume:NoReheat': `${AVAILABLE} ${ENDS} maximum_air_flow_rate ${NEED} ...`,
  'AirTerminal:SingleDuct:ConstantVolume:Reheat': `${AVAILABLE} air_outlet_node_name air_inlet_node_name
    maximum_air_flow_rate unread<8.5 ${REHEAT} unread maximum_reheat_air_temperature`,
  'AirTerminal:SingleDuct:VAV:NoReheat': `${AVAILABLE} air_outlet_node_name air_inlet_node_name ${LEAST}
    ${NEED} minimum_air_flow_turndown_schedule_name`,
  'AirTerminal:SingleDuct:VAV:Reheat': `${AVAILABLE} unread air_inlet_node_name ${LEAST} ${REHEAT}
    air_outlet_node_name unread damper_heating_action maximum_flow_per_zone_floor_area_during_reheat
    maximum_flow_fraction_during_reheat maximum_reheat_air_temperature ${NEED}
    minimum_air_flow_turndown_schedule_name`,
  'AirTerminal:SingleDuct:ParallelPIU:Reheat': `${AVAILABLE} maximum_primary_air_flow_rate
    maximum_secondary_air_flow_rate minimum_primary_air_flow_fraction fan_on_flow_fraction ${POWERED}`,
  'AirTerminal:SingleDuct:SeriesPIU:Reheat': `${AVAILABLE} maximum_air_flow_rate
    maximum_primary_air_flow_rate minimum_primary_air_flow_fraction ${POWERED}`,
  ...each(
    'Mixer InletSideMixer SupplySideMixer'.replace(/\w+/g, 'AirTerminal:SingleDuct:$&'),
    MIXER_TERMINAL,
  ),

  'ZoneHVAC:PackagedTerminalAirConditioner': `${PACKAGE} ${COOLING} fan_placement ${MODE} ${MANAGERS}
    ${SIZING} capacity_control_method ...`,
  'ZoneHVAC:PackagedTerminalHeatPump': `${PACKAGE} unread
    minimum_outdoor_dry_bulb_temperature_for_compressor_operation<8.8 ${COOLING} unread ${BACKUP}
    ${BACKUP_LIMITS} fan_placement ${MODE} ${MANAGERS} ${SIZING} capacity_control_method ...`,
  'ZoneHVAC:WaterToAirHeatPump': `${PACKAGE} ${COOLING} ${CYCLING} ${BACKUP} ${BACKUP_LIMITS} unread
    fan_placement ${MODE} ${MANAGERS} heat_pump_coil_water_flow_mode ${SIZING} ...`,
  'ZoneHVAC:WindowAirConditioner': `${AVAILABLE} supply_air_flow_rate|maximum_supply_air_flow_rate
    cooling_outdoor_air_flow_rate|maximum_outdoor_air_flow_rate ${ENDS} ${MIXER} ${FAN}
    cooling_coil_object_type cooling_coil_name|dx_cooling_coil_name ${MODE} fan_placement unread
    ${MANAGERS} ${SIZING}`,
  'ZoneHVAC:FourPipeFanCoil': `${AVAILABLE} capacity_control_method
    supply_air_flow_rate|maximum_supply_air_flow_rate low_speed_supply_air_flow_ratio
    medium_speed_supply_air_flow_ratio cooling_outdoor_air_flow_rate|maximum_outdoor_air_flow_rate
    outdoor_air_schedule_name ${ENDS} ${MIXER} ${FAN} ${COOLING} unread unread unread ${HEATING} unread
    unread unread ${MANAGERS} ${SIZING} ${MODE} ...`,
  'ZoneHVAC:UnitHeater': `${AVAILABLE} ${ENDS} ${FAN} supply_air_flow_rate|maximum_supply_air_flow_rate
    fan_control_type<8.2 ${HEATING} ${MODE}>=8.2 supply_air_fan_operation_during_no_heating>=8.2 unread
    unread unread ${MANAGERS} ${SIZING}`,
  'ZoneHVAC:EnergyRecoveryVentilator': `${AVAILABLE} heat_exchanger_name supply_air_flow_rate
    exhaust_air_flow_rate supply_air_fan_name exhaust_air_fan_name controller_name
    ventilation_rate_per_unit_floor_area ventilation_rate_per_occupant ${MANAGERS}`,
  'ZoneHVAC:EnergyRecoveryVentilator:Controller': `name temperature_high_limit temperature_low_limit
    enthalpy_high_limit dewpoint_temperature_limit electronic_enthalpy_limit_curve_name
    exhaust_air_temperature_limit exhaust_air_enthalpy_limit
    time_of_day_economizer_flow_control_schedule_name high_humidity_control_flag ...`,
  'ZoneHVAC:Baseboard:Convective:Electric': `${AVAILABLE} ${CAPACITY} efficiency`,
  'ZoneHVAC:Baseboard:RadiantConvective:Electric': `${AVAILABLE} ${CAPACITY} efficiency fraction_radiant ...`,
  'ZoneHVAC:Baseboard:Convective:Water': `${AVAILABLE} inlet_node_name unread
    ${CAPACITY.replace(/capacity\s/, 'capacity>=8.2 ')} u_factor_times_area_value maximum_water_flow_rate ...`,
  'ZoneHVAC:Baseboard:RadiantConvective:Water': `name design_object>=9.5 availability_schedule_name
    inlet_node_name unread unread unread ${CAPACITY.replaceAll('>=8.2', '>=8.2<9.5')}
    maximum_water_flow_rate unread<9.5 fraction_radiant<9.5 ...`,
  'ZoneHVAC:Baseboard:RadiantConvective:Water:Design': `name heating_design_capacity_method
    heating_design_capacity_per_floor_area fraction_of_autosized_heating_design_capacity unread
    fraction_radiant ...`,
};
