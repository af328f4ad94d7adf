import {
  defineComponent,
  exchanger,
  input,
  InputError,
  ledger,
  output,
  quantity,
  SECONDS_PER_HOUR,
  z,
  type DataPath,
} from '../../src/component/index.ts';
import { readBuilding, type Building } from '../building/description/building.ts';
import { vapourPressureSlope } from '../building/description/materials/moisture-film.ts';
import { lookUp, mapNamed, named } from '../building/names.ts';
import { WEATHER_UNITS, ZONE_VAPOUR } from '../building/ports/ports.ts';
import { SHARE } from '../building/quantities.ts';
import {
  saturationPressure,
  SEA_LEVEL_PRESSURE,
  vapourPressure,
} from '../physics/air/psychrometrics.ts';

const materialSchema = z.strictObject({
  capacity: quantity('kg/kg', { above: 0, plausible: { max: 2, slips: ['%', 'g/kg'] } }).describe(
    'The water at a relative humidity of 1.',
  ),
  timeConstant: quantity('s', { above: 0, plausible: { min: 120, slips: ['h', 'min'] } }).describe(
    'With which its water follows the humidity of the air.',
  ),
  massPerArea: quantity('kg/m2', { above: 0 }).describe('When dry.'),
});

const parametersSchema = z.strictObject({
  zones: named(named(quantity('m2', { above: 0 }))).describe(
    'For each zone, the area of each material in it.',
  ),
  materials: named(materialSchema).describe(
    'Besides paintedGypsum, drapery, plywoodPanel, ceilingTile, vinylTile, rug and concreteBlock.',
  ),
  initialHumidity: SHARE.default(0.5).describe(
    'The relative humidity with which the materials start in balance.',
  ),
});

/** Barringer and McGugan (1989): kg/kg, hours and kg/m². */
const FURNISHINGS = Object.entries({
  paintedGypsum: [0.016, 2, 8.5],
  drapery: [0.118, 1, 0.34],
  plywoodPanel: [0.019, 12, 5.5],
  ceilingTile: [0.036, 4, 3.2],
  vinylTile: [0.0055, 12, 6.4],
  rug: [0.05, 12, 3.2],
  concreteBlock: [0.0012, 24, 113],
}).map(
  ([name, [capacity, hours, massPerArea]]) =>
    [name, { capacity, timeConstant: hours * SECONDS_PER_HOUR, massPerArea }] as const,
);

interface Store {
  readonly zone: number;
  /** At a relative humidity of 1, kg. */
  readonly capacity: number;
  /** s */
  readonly timeConstant: number;
}

function storesOf(given: z.output<typeof parametersSchema>, { zones }: Building): Store[] {
  const path: DataPath = ['parameters', 'zones'];
  const materials = new Map([...FURNISHINGS, ...given.materials]);
  const indices = new Map(zones.map(({ name }, i) => [name, i]));
  const stores = mapNamed(given.zones, path, (areas, zonePath, zoneName) => {
    const zone = lookUp(indices, 'zone', zoneName, zonePath);
    return mapNamed(areas, zonePath, (area, where, name) => {
      const { capacity, timeConstant, massPerArea } = lookUp(materials, 'material', name, where);
      return {
        zone,
        timeConstant,
        capacity: capacity * massPerArea * area * zones[zone].multiplier,
      };
    });
  }).flat();
  if (stores.length > 0) return stores;
  throw new InputError('needs some materials, such as { room: { paintedGypsum: 120 } }.', { path });
}

/**
 * A material of dry mass M holds the water m, which follows the relative humidity φ of the air by
 * dm/dt = (C·M·φ − m)/τ (Barringer and McGugan 1989). It is as warm as the air was at the start of
 * the step, and gives no latent heat. The step is exact for a constant φ.
 */
export default defineComponent({
  name: 'moisture/time-constant',
  summary: 'Water stored in furnishings, each with a capacity and a time constant',
  parameters: parametersSchema,
  prepare(setup) {
    const building = readBuilding(setup.building);
    return {
      labels: building.zones.map(({ name }) => name),
      stores: storesOf(setup.parameters, building),
    };
  },
  ports: ({ prepared: { labels } }) => ({
    barometricPressure: input(WEATHER_UNITS.barometricPressure, { default: SEA_LEVEL_PRESSURE }),
    temperature: input('degC', { labels, delayed: true }),
    zoneVapour: exchanger(ZONE_VAPOUR, { labels }),
    storedWater: output('kg', { labels, timing: 'end', record: true }),
    water: ledger('water', 'kg/s', { storage: ['furnishings'] }),
  }),
  create({ prepared: { stores }, parameters, ports, state }) {
    const { zoneVapour, storedWater, water, temperature, barometricPressure } = ports;
    const held = state('water', { length: stores.length, unit: 'kg' });
    held.set(stores.map(({ capacity }) => capacity * parameters.initialHumidity));
    const writeStored = (): void => {
      storedWater.fill(0);
      for (let i = 0; i < stores.length; i++) storedWater[stores[i].zone] += held[i];
    };
    return {
      beginPhase: writeStored,
      step({ seconds }) {
        zoneVapour.flow.fill(0);
        zoneVapour.conductance.fill(0);
        water[0] = 0;
        for (let i = 0; i < stores.length; i++) {
          const { zone, capacity, timeConstant } = stores[i];
          const humidityRatio = Math.max(0, zoneVapour.potential[zone]);
          const perPascal = capacity / saturationPressure(temperature[zone]);
          const rate = -Math.expm1(-seconds / timeConstant) / seconds;
          const before = held[i];
          const uptake =
            rate * (perPascal * vapourPressure(humidityRatio, barometricPressure[0]) - before);
          held[i] += uptake * seconds;
          zoneVapour.flow[zone] -= uptake;
          zoneVapour.conductance[zone] +=
            rate * perPascal * vapourPressureSlope(humidityRatio, barometricPressure[0]);
          water[0] += (held[i] - before) / seconds;
        }
        writeStored();
      },
    };
  },
});
