import { each } from '../fields/notation.ts';

const METERED = 'variable_details[key_name output_variable_or_meter_name]';

export const EMS_FIELDS = {
  'EnergyManagementSystem:Sensor': `name key|output_variable_or_output_meter_index_key_name
    variable|output_variable_or_output_meter_name`,
  'EnergyManagementSystem:InternalVariable': `name key|internal_data_index_key_name
    variable|internal_data_type`,
  'EnergyManagementSystem:Actuator': `name key|actuated_component_unique_name
    actuated_component_type actuated_component_control_type`,
  'EnergyManagementSystem:GlobalVariable': 'variables[erl_variable_name]',
  'EnergyManagementSystem:ProgramCallingManager': `name energyplus_model_calling_point
    programs[program_name]`,
  ...each(
    'EnergyManagementSystem:Program EnergyManagementSystem:Subroutine',
    'name lines[program_line]',
  ),
  ...each(
    'EnergyManagementSystem:TrendVariable EnergyManagementSystem:CurveOrTableIndexVariable EnergyManagementSystem:ConstructionIndexVariable',
    'name ...',
  ),
  'Meter:Custom': `name resource_type|fuel_type ${METERED}`,
  'Meter:CustomDecrement': `name resource_type|fuel_type source_meter_name ${METERED}`,
};
