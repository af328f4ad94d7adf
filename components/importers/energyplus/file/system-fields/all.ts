/**
 * The fields of the objects that only `--hvac file` reads, in the notation of ../fields/notation.ts.
 * Equipment of a type that is not here is refused.
 */
import { AIR_FIELDS } from './air.ts';
import { CURVE_FIELDS } from './curves.ts';
import { EMS_FIELDS } from './ems.ts';
import { NETWORK_FIELDS } from './network.ts';
import { STAGED_COIL_FIELDS } from './staged-coils.ts';
import { VRF_AND_RADIANT_FIELDS } from './vrf-and-radiant.ts';
import { WATER_FIELDS } from './water.ts';
import { WIRING_FIELDS } from './wiring.ts';

export const SYSTEM_FIELDS: Readonly<Record<string, string>> = {
  ...WIRING_FIELDS,
  ...CURVE_FIELDS,
  ...EMS_FIELDS,
  ...NETWORK_FIELDS,
  'Exterior:FuelEquipment': 'name fuel_use_type schedule_name design_level ...',
  ...AIR_FIELDS,
  ...STAGED_COIL_FIELDS,
  ...VRF_AND_RADIANT_FIELDS,
  ...WATER_FIELDS,
};
