/** What joins the parts of both air and water systems. */
export const WIRING_FIELDS = {
  NodeList: 'name nodes[node_name]',
  'OutdoorAir:Node': 'name height_above_ground ...',
  'OutdoorAir:NodeList': 'nodes[node_or_nodelist_name]',
  BranchList: 'name branches[branch_name]',
  Branch: `name maximum_flow_rate<8.6 pressure_drop_curve_name components[component_object_type
    component_name component_inlet_node_name component_outlet_node_name
    component_branch_control_type<8.6]`,
  'ZoneHVAC:EquipmentConnections': `zone_name zone_conditioning_equipment_list_name
    zone_air_inlet_node_or_nodelist_name zone_air_exhaust_node_or_nodelist_name zone_air_node_name
    zone_return_air_node_or_nodelist_name zone_return_air_node_1_flow_rate_fraction_schedule_name
    zone_return_air_node_1_flow_rate_basis_node_or_nodelist_name`,
  'ZoneHVAC:EquipmentList': `name load_distribution_scheme>=8.9 equipment[zone_equipment_object_type
    zone_equipment_name zone_equipment_cooling_sequence zone_equipment_heating_or_no_load_sequence
    zone_equipment_sequential_cooling_fraction_schedule_name|zone_equipment_sequential_cooling_fraction>=9.1
    zone_equipment_sequential_heating_fraction_schedule_name|zone_equipment_sequential_heating_fraction>=9.1]`,
};
