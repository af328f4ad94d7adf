import { defineComponent, draftMemory } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { controlledZones } from '../set-points.ts';
import { assemble, sizeAll } from './assemble.ts';
import { UNKNOWN_DESIGN } from './sizing/design-days.ts';
import { AirLoops, type Prepared } from './model.ts';
import { airLoopPorts } from './ports.ts';
import { airLoopsSchema } from './schema.ts';
import { mapNamed } from '../../building/names.ts';
import { doubtFlows } from './flow-doubts.ts';

export default defineComponent({
  name: 'hvac/air-loops',
  summary: 'Air handlers, room units and ducts, assembled from swappable parts',
  parameters: airLoopsSchema,
  prepare(setup): Prepared {
    const building = readBuilding(setup.building);
    const draft = assemble(setup, draftMemory());
    mapNamed(setup.parameters.loops, ['parameters', 'loops'], (loop, path) =>
      doubtFlows(loop, building.zones, path),
    );
    const { thermostats } = draft.zones;
    sizeAll(draft, UNKNOWN_DESIGN);
    for (const { name } of thermostats.size > 0 ? controlledZones(building) : []) {
      if (!thermostats.has(name))
        setup.warn(`Zone "${name}" has a thermostat, but is on none of these loops.`);
    }
    const needsSizing = draft.services.sizes.some(({ value }) => Number.isNaN(value));
    return { building, draft, needsSizing };
  },
  ports: ({ prepared }) => airLoopPorts(prepared.draft),
  traits: ({ prepared: { needsSizing } }) => ({ needsSizing }),
  create: (context) => new AirLoops(context),
});
