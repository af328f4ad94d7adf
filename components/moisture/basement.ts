import {
  ADDS_UP,
  defineComponent,
  exchanger,
  gather,
  input,
  InputError,
  ledger,
  quantity,
  z,
} from '../../src/component/index.ts';
import { readBuilding } from '../building/description/building.ts';
import type { Construction } from '../building/description/materials/constructions.ts';
import { vapourPressureSlope } from '../building/description/materials/moisture-film.ts';
import { WEATHER_UNITS, ZONE_VAPOUR } from '../building/ports/ports.ts';
import { saturationPressure, vapourPressure } from '../physics/air/psychrometrics.ts';
import { PERMEABILITY_RANGE } from '../building/quantities.ts';

/** Halfway between soil and a room: where the layers' own permeances are taken. */
const TYPICAL_HUMIDITY = 0.75;
/** Of the film in the room, m²·s·Pa/kg. It matters only to a construction without thickness. */
const FILM_RESISTANCE = 5e7;

/** kg/(m²·s·Pa). `permeability` serves the layers that have no moisture of their own. */
function permeanceOf({ layers }: Construction, permeability: number): number {
  const resistances = layers.map(({ moisture, thickness }) =>
    moisture ? 1 / moisture.permeance(TYPICAL_HUMIDITY) : thickness / permeability,
  );
  return 1 / resistances.reduce((sum, resistance) => sum + resistance, FILM_RESISTANCE);
}

/**
 * Steady diffusion from soil that is saturated with vapour: A·(p_sat(T_soil) − p)/Σ(d/δ), for the
 * vapour pressure p in the zone (Barringer and McGugan 1989). Liquid leaks are not covered.
 */
export default defineComponent({
  name: 'moisture/basement',
  summary: 'Vapour that diffuses from the soil through basement walls and slabs',
  parameters: z.strictObject({
    permeability: quantity('kg/m s Pa', { above: 0, plausible: PERMEABILITY_RANGE })
      .default(4.7e-12)
      .describe('Of layers without a moisture of their own. The default is that of concrete.'),
  }),
  prepare(setup) {
    const { zones, surfaces } = readBuilding(setup.building);
    const buried = surfaces.filter(({ boundary, area }) => boundary === 'ground' && area > 0);
    if (buried.length > 0) return { zones, buried };
    throw new InputError('no surface of the building is on the ground. Remove this component.');
  },
  ports: ({ prepared: { zones, buried } }) => ({
    barometricPressure: input(WEATHER_UNITS.barometricPressure),
    soilTemperature: input('degC', {
      from: 'outsideSurfaceTemperature',
      labels: buried.map(({ name }) => name),
    }),
    hygrothermalWalls: gather('kg/m2', { from: 'waterContent', delayed: true }),
    zoneVapour: exchanger(ZONE_VAPOUR, { labels: zones.map(({ name }) => name) }),
    water: ledger('water', 'kg/s', { inflows: ['ground'] }),
  }),
  create({ prepared: { zones, buried }, parameters, ports, totals, sources }) {
    const { zoneVapour, soilTemperature, barometricPressure, water } = ports;
    // A wall that the envelope carries moisture through must not pass it twice.
    const carried = new Set(sources('hygrothermalWalls').map(({ label }) => label));
    const conductances = Float64Array.from(buried, ({ name, area, zone, construction }) =>
      carried.has(name)
        ? 0
        : area * zones[zone].multiplier * permeanceOf(construction, parameters.permeability),
    );
    const entered = totals('entered', { unit: 'kg' });
    return {
      beginPhase: () => void entered.fill(0),
      step() {
        zoneVapour.flow.fill(0);
        zoneVapour.conductance.fill(0);
        water[0] = 0;
        for (let i = 0; i < buried.length; i++) {
          const { zone } = buried[i];
          const humidityRatio = zoneVapour.potential[zone];
          const air = vapourPressure(humidityRatio, barometricPressure[0]);
          const inflow = conductances[i] * (saturationPressure(soilTemperature[i]) - air);
          zoneVapour.flow[zone] += inflow;
          zoneVapour.conductance[zone] +=
            conductances[i] * vapourPressureSlope(humidityRatio, barometricPressure[0]);
          water[0] += inflow;
        }
      },
      commit({ seconds }) {
        entered[0] += water[0] * seconds;
      },
      endPhase: () => ({
        metrics: { 'moisture.basement': { value: entered[0], unit: 'kg', ...ADDS_UP } },
      }),
    };
  },
});
