import { defineComponent, quantity, z } from '../../src/component/index.ts';
import { readBuilding } from '../building/description/building.ts';
import { BASIC_KEYS } from '../building/description/keys.ts';
import { zonePorts } from './ports.ts';
import { WellMixedZones } from './well-mixed.ts';
import { AIR_RANGE } from '../building/quantities.ts';

export default defineComponent({
  name: 'zones/well-mixed',
  summary: 'Temperature and humidity of well-mixed zone air',
  parameters: z.strictObject({
    initialTemperature: quantity('degC', { min: -100, max: 200, plausible: AIR_RANGE })
      .default(20)
      .describe("Of every zone's air, before any warm-up."),
    initialHumidityRatio: quantity('kg/kg', { min: 0, max: 1, plausible: { max: 0.1 } })
      .default(0.006)
      .describe("Of every zone's air, before any warm-up."),
  }),
  prepare(setup) {
    const building = readBuilding(setup.building);
    for (const warning of building.warnings) setup.warn(warning);
    return building;
  },
  ports: ({ prepared, parameters }) =>
    zonePorts(
      prepared.zones.map(({ name }) => name),
      parameters,
    ),
  reads: () => BASIC_KEYS,
  create: (context) => new WellMixedZones(context),
});
