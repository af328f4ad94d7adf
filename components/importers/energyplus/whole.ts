/** What `--hvac file` adds to a building. */
import { convertAir } from './air/convert.ts';
import { convertIdealSystems } from './extras/ideal-systems.ts';
import type { InputObject } from './file/input-object.ts';
import { belongsToSystems, convertAll } from './systems/refusal.ts';
import { Systems, type Draft, type IdfBuilding } from './systems/systems.ts';
import { convertWater } from './water/convert.ts';

const CONVERTERS = [convertAir, convertWater, convertIdealSystems];

/** Adds to the draft. Returns the objects that are no part of any system. */
export function convertSystems(building: IdfBuilding, draft: Draft): InputObject[] {
  const systems = new Systems(building, draft);
  convertAll(systems, CONVERTERS);
  return building.model.objects.filter((object) => !belongsToSystems(object, systems));
}
