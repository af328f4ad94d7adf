/** What `--hvac file` adds to a building. */
import { convertAir } from './air/convert.ts';
import { convertEms } from './ems/convert.ts';
import { tabulateCurves } from './ems/curves.ts';
import { convertContaminants } from './extras/contaminants.ts';
import { convertExteriorEquipment } from './extras/exterior-equipment.ts';
import type { InputObject } from './file/input-object.ts';
import { convertNetwork } from './network/convert.ts';
import { belongsToSystems, convertAll } from './systems/refusal.ts';
import { Systems, type Draft, type IdfBuilding } from './systems/systems.ts';
import { convertWater } from './water/convert.ts';

const CONVERTERS = [
  tabulateCurves,
  convertAir,
  convertWater,
  convertExteriorEquipment,
  convertNetwork,
  convertContaminants,
  convertEms,
];

/** Adds to the draft. Returns the objects that are no part of any system. */
export function convertSystems(building: IdfBuilding, draft: Draft): InputObject[] {
  const systems = new Systems(building, draft);
  convertAll(systems, CONVERTERS);
  return building.model.objects.filter((object) => !belongsToSystems(object, systems));
}
