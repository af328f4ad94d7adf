/** Water loops, their pumps and their controls. */
import { each, numbered } from '../fields/notation.ts';
import { BOREHOLE_FIELDS, GROUND_FIELDS } from './ground.ts';
import { PLANT_EQUIPMENT_FIELDS } from './plant-equipment.ts';
import { SERVICE_FIELDS } from './services.ts';

const ENDS = 'name inlet_node_name outlet_node_name';
const MOTOR = `design_pump_head|rated_pump_head design_power_consumption|rated_power_consumption
  motor_efficiency fraction_of_motor_inefficiencies_to_fluid_stream`;
const PART_LOAD = numbered(1, 4, (i) => `coefficient_${i}_of_the_part_load_performance_curve`);
const CONTROL = 'pump_control_type pump_flow_rate_schedule_name';
const POWER = `zone_name skin_loss_radiative_fraction design_power_sizing_method
  design_electric_power_per_unit_flow_rate design_shaft_power_per_unit_flow_rate_per_unit_head`;
const BANK = `${ENDS} design_flow_rate|total_design_flow_rate number_of_pumps_in_bank
  flow_sequencing_control_scheme ${MOTOR}`;
const FOLLOWER = `offset_temperature_difference maximum_setpoint_temperature
  minimum_setpoint_temperature setpoint_node_or_nodelist_name`;

function outdoorRanges(bulb: string): string {
  const limit = (i: number, end: string): string =>
    `load_range_${i}_${end}_limit|${bulb}_bulb_temperature_range_${i}_${end}_limit`;
  return `name ${numbered(1, 10, (i) => `${limit(i, 'lower')} ${limit(i, 'upper')} range_${i}_equipment_list_name`)}`;
}

export const WATER_FIELDS: Readonly<Record<string, string>> = {
  PlantLoop: `name fluid_type user_defined_fluid_type plant_equipment_operation_scheme_name
    loop_temperature_setpoint_node_name maximum_loop_temperature minimum_loop_temperature
    maximum_loop_flow_rate minimum_loop_flow_rate plant_loop_volume plant_side_inlet_node_name
    plant_side_outlet_node_name plant_side_branch_list_name plant_side_connector_list_name
    demand_side_inlet_node_name demand_side_outlet_node_name demand_side_branch_list_name
    demand_side_connector_list_name load_distribution_scheme availability_manager_list_name
    plant_loop_demand_calculation_scheme common_pipe_simulation pressure_simulation_type
    loop_circulation_time`,
  CondenserLoop: `name fluid_type user_defined_fluid_type
    plant_equipment_operation_scheme_name|condenser_equipment_operation_scheme_name
    loop_temperature_setpoint_node_name|condenser_loop_temperature_setpoint_node_name
    maximum_loop_temperature minimum_loop_temperature maximum_loop_flow_rate minimum_loop_flow_rate
    plant_loop_volume|condenser_loop_volume plant_side_inlet_node_name|condenser_side_inlet_node_name
    plant_side_outlet_node_name|condenser_side_outlet_node_name
    plant_side_branch_list_name|condenser_side_branch_list_name
    plant_side_connector_list_name|condenser_side_connector_list_name demand_side_inlet_node_name
    demand_side_outlet_node_name demand_side_branch_list_name|condenser_demand_side_branch_list_name
    demand_side_connector_list_name|condenser_demand_side_connector_list_name
    load_distribution_scheme pressure_simulation_type loop_circulation_time`,
  'Site:Location': 'name latitude longitude time_zone elevation ...',
  'Sizing:Plant': `plant_or_condenser_loop_name loop_type design_loop_exit_temperature
    loop_design_temperature_difference sizing_option ...`,
  'Pipe:Adiabatic': ENDS,
  'PlantComponent:TemperatureSource': `name inlet_node_name|inlet_node outlet_node_name|outlet_node
    design_flow_rate|design_volume_flow_rate temperature_specification_type source_temperature
    source_temperature_schedule_name`,

  'Pump:ConstantSpeed': `${ENDS} design_flow_rate ${MOTOR} ${CONTROL} pump_curve_name
    impeller_diameter rotational_speed ${POWER} ...`,
  'Pump:VariableSpeed': `${ENDS} design_flow_rate|design_maximum_flow_rate ${MOTOR} ${PART_LOAD}
    design_minimum_flow_rate ${CONTROL} pump_curve_name impeller_diameter vfd_control_type
    pump_rpm_schedule_name minimum_pressure_schedule maximum_pressure_schedule minimum_rpm_schedule
    maximum_rpm_schedule ${POWER} minimum_flow_rate_fraction|design_minimum_flow_rate_fraction ...`,
  'HeaderedPumps:ConstantSpeed': `${BANK} ${CONTROL} ${POWER} ...`,
  'HeaderedPumps:VariableSpeed': `${BANK} ${PART_LOAD} minimum_flow_rate_fraction ${CONTROL}
    ${POWER} ...`,

  ...each(
    'PlantEquipmentOperationSchemes CondenserEquipmentOperationSchemes',
    `name ${numbered(
      1,
      8,
      (i) =>
        `control_scheme_${i}_object_type control_scheme_${i}_name control_scheme_${i}_schedule_name`,
    )}`,
  ),
  ...each(
    'PlantEquipmentOperation:CoolingLoad PlantEquipmentOperation:HeatingLoad',
    `name ${numbered(
      1,
      10,
      (i) =>
        `load_range_${i}_lower_limit load_range_${i}_upper_limit range_${i}_equipment_list_name`,
    )}`,
  ),
  'PlantEquipmentOperation:OutdoorDryBulb': outdoorRanges('dry'),
  'PlantEquipmentOperation:OutdoorWetBulb': outdoorRanges('wet'),
  'PlantEquipmentOperation:Uncontrolled': 'name equipment_list_name',
  'PlantEquipmentOperation:ComponentSetpoint': `name ${numbered(
    1,
    10,
    (i) => `equipment_${i}_object_type equipment_${i}_name demand_calculation_${i}_node_name
      setpoint_${i}_node_name component_${i}_flow_rate operation_${i}_type`,
  )}`,
  ...each(
    'PlantEquipmentList CondenserEquipmentList',
    'name equipment[equipment_object_type equipment_name]',
  ),

  'SetpointManager:Scheduled': 'name control_variable schedule_name setpoint_node_or_nodelist_name',
  'SetpointManager:Scheduled:DualSetpoint': `name control_variable high_setpoint_schedule_name
    low_setpoint_schedule_name setpoint_node_or_nodelist_name`,
  'SetpointManager:OutdoorAirReset': `name control_variable setpoint_at_outdoor_low_temperature
    outdoor_low_temperature setpoint_at_outdoor_high_temperature outdoor_high_temperature
    setpoint_node_or_nodelist_name schedule_name setpoint_at_outdoor_low_temperature_2
    outdoor_low_temperature_2 setpoint_at_outdoor_high_temperature_2 outdoor_high_temperature_2`,
  'SetpointManager:FollowOutdoorAirTemperature': `name control_variable reference_temperature_type
    ${FOLLOWER}`,
  'SetpointManager:FollowGroundTemperature': `name control_variable
    reference_ground_temperature_object_type ${FOLLOWER}`,
  ...each(
    'SetpointManager:ReturnTemperature:ChilledWater SetpointManager:ReturnTemperature:HotWater',
    `name setpoint_node_or_nodelist_name|plant_loop_supply_outlet_node plant_loop_supply_inlet_node
    minimum_supply_temperature_setpoint maximum_supply_temperature_setpoint
    return_temperature_setpoint_input_type return_temperature_setpoint_constant_value
    return_temperature_setpoint_schedule_name`,
  ),
  AvailabilityManagerAssignmentList:
    'name managers[availability_manager_object_type availability_manager_name]',
  ...each(
    'AvailabilityManager:Scheduled AvailabilityManager:ScheduledOff AvailabilityManager:ScheduledOn',
    'name schedule_name',
  ),
  ...each(
    'AvailabilityManager:LowTemperatureTurnOff AvailabilityManager:HighTemperatureTurnOff',
    'name sensor_node_name temperature applicability_schedule_name',
  ),

  ...PLANT_EQUIPMENT_FIELDS,
  ...SERVICE_FIELDS,
  ...GROUND_FIELDS,
  ...BOREHOLE_FIELDS,
};
