import { defineComponent } from '../../src/component/index.ts';
import { readBuilding } from '../building/description/building.ts';
import { BASIC_KEYS, SHAPE_KEYS, LIGHT_KEYS } from '../building/description/keys.ts';
import { DaylightModel, type PreparedDaylight } from './model.ts';
import { planZones, tooDeep } from './plan.ts';
import { daylightPorts } from './ports.ts';
import { daylightSchema } from './schema.ts';

export default defineComponent({
  name: 'daylight/split-flux',
  summary: "Daylight and glare by Winkelmann's method, with control of lights and blinds",
  parameters: daylightSchema,
  prepare(setup): PreparedDaylight {
    const building = readBuilding(setup.building);
    const zones = planZones(building, setup.parameters);
    for (const warning of zones.flatMap(tooDeep)) setup.warn(warning);
    return { building, zones };
  },
  ports: ({ prepared }) => daylightPorts(prepared.zones),
  reads: () => [...BASIC_KEYS, ...SHAPE_KEYS, ...LIGHT_KEYS],
  create: (context) => new DaylightModel(context),
});
