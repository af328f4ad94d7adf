import type { Systems } from '../systems/systems.ts';
import { convertLoop } from './loops.ts';
import { layOut } from './parts.ts';
import { convertPhotovoltaics } from './photovoltaics.ts';
import { convertRefrigeration } from './refrigeration.ts';
import { convertServiceWater, isServiceLoop } from './service-water.ts';
import { loopsOf } from './topology.ts';
import { convertTransformers } from './transformers.ts';

/** Plant, hot water, refrigeration and electrical equipment. */
export function convertWater(systems: Systems): void {
  const layouts = loopsOf(systems.model).map((loop) => layOut(systems, loop));
  const loops = layouts
    .filter((layout) => !isServiceLoop(layout))
    .map((layout) => [layout.loop.object.name, convertLoop(systems, layout)]);
  if (loops.length > 0) {
    systems.draft.components.plant = { use: 'plant/loops', loops: Object.fromEntries(loops) };
  }
  convertServiceWater(systems, layouts.filter(isServiceLoop));
  convertRefrigeration(systems);
  convertTransformers(systems);
  convertPhotovoltaics(systems);
}
