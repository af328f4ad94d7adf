import { defineComponent, sumOver } from '../../../src/component/index.ts';
import { readBuilding } from '../../building/description/building.ts';
import { CALENDAR_KEYS, PLENUM_KEYS, thermostatKey } from '../../building/description/keys.ts';
import { withOwnParts, withStandIns } from '../../building/ports/own-parts.ts';
import { STAND_INS } from '../parts/own-faces.ts';
import { SEA_LEVEL_PRESSURE } from '../../physics/air/psychrometrics.ts';
import { assembleSystems, sizeAll } from './assemble.ts';
import { UNKNOWN_DESIGN } from './sizing/design-days.ts';
import { AirLoops, type PreparedAirLoops } from './model.ts';
import { airLoopPorts } from './ports.ts';
import { airLoopsSchema } from './schema/loops.ts';
import { mapNamed } from '../../building/names.ts';
import { doubtFlows } from './flow-doubts.ts';

export default defineComponent({
  name: 'hvac/air-loops',
  summary: 'Air handlers, room units and ducts, assembled from swappable parts',
  parameters: withStandIns(airLoopsSchema, STAND_INS),
  prepare(setup, memory): PreparedAirLoops {
    const building = readBuilding(setup.building);
    const assembly = assembleSystems(setup, memory);
    mapNamed(setup.parameters.loops, ['parameters', 'loops'], (loop, path) =>
      doubtFlows(loop, building.zones, path),
    );
    const { thermostats } = assembly.zones;
    if (setup.parameters.standardAir) assembly.services.useStandardAir(SEA_LEVEL_PRESSURE);
    sizeAll(assembly, assembly.idealAir?.designOf({}) ?? UNKNOWN_DESIGN);
    const controlled = building.zones.filter(({ thermostat }) => thermostat);
    const served = controlled.filter(({ name }) => thermostats.has(name));
    const volumeOf = (zones: typeof served): number => sumOver(zones, ({ volume }) => volume);
    const share = served.length > 0 ? volumeOf(served) / volumeOf(controlled) : 0;
    const needsSizing =
      Boolean(setup.parameters.sizing?.zones.size) ||
      assembly.services.sizes.some(({ value }) => Number.isNaN(value));
    return { building, assembly, needsSizing, share };
  },
  ports: ({ prepared: { assembly, share }, isDriven }) => ({
    ...airLoopPorts(assembly, share > 0 && share < 1, isDriven),
    ...(assembly.services.ownParts.ports() as object),
  }),
  traits: ({ prepared: { needsSizing } }) => ({ needsSizing }),
  reads: ({ prepared }) => [
    ...CALENDAR_KEYS,
    ...PLENUM_KEYS,
    ...[...prepared.assembly.zones.thermostats.keys()].map(thermostatKey),
  ],
  create: (context) =>
    withOwnParts(new AirLoops(context), context.prepared.assembly.services.ownParts, context),
});
