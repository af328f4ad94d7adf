import { defineComponent, input } from '../../src/component/index.ts';
import { readBuilding } from '../building/description/building.ts';
import { GAIN_PATHS, gainLabels } from '../building/ports/gain-paths.ts';
import { airPaths, weatherInputs } from '../building/ports/ports.ts';
import { specificHeat } from '../physics/air/psychrometrics.ts';
import { LoadShares, SOURCES } from './shares.ts';

/** Stands for the end of an air path that is not a zone. */
const OUTSIDE = -1;

const GAINS = SOURCES.indexOf('gains');
const OUTDOOR_AIR = SOURCES.indexOf('outdoor air');
const ZONE_AIR = SOURCES.indexOf('air from other zones');

/** Splits the loads by the terms of each zone's heat balance, as TWOZONE does (Gadgil and others 1978). */
export default defineComponent({
  name: 'loads/attribution',
  summary: 'Heating and cooling loads by their source: windows, walls, roof, floor, air and gains',
  prepare: (setup) => readBuilding(setup.building).zones.map(({ name }) => name),
  ports: ({ prepared: labels }) => ({
    ...weatherInputs('outdoorTemperature', 'outdoorHumidityRatio'),
    zoneGain: input('W', { labels: gainLabels(labels) }),
    convectiveGain: input('W', { labels, default: 0 }),
    airPaths: airPaths(),
    temperature: input('degC', { labels }),
    heating: input('W', { labels, default: 0 }),
    cooling: input('W', { labels, default: 0 }),
  }),
  create(context) {
    const { ports, prepared: zones } = context;
    const { temperature, zoneGain } = ports;
    const indices = new Map<unknown, number>(zones.map((name, i) => [name, i]));
    const paths = context.sources('airPaths').map(({ attributes }) => ({
      from: indices.get(attributes.from) ?? OUTSIDE,
      to: indices.get(attributes.to) ?? OUTSIDE,
    }));
    const shares = new LoadShares(context, zones);
    const { gains } = shares;

    function addAir(): void {
      const capacity = specificHeat(ports.outdoorHumidityRatio[0]);
      for (let path = 0; path < paths.length; path++) {
        const { from, to } = paths[path];
        if (to === OUTSIDE) continue;
        const arriving = from === OUTSIDE ? ports.outdoorTemperature[0] : temperature[from];
        const source = from === OUTSIDE ? OUTDOOR_AIR : ZONE_AIR;
        gains[to][source] += ports.airPaths[path] * capacity * (arriving - temperature[to]);
      }
    }

    return {
      step() {},
      beginPhase: () => shares.reset(),
      commit({ seconds }) {
        for (let zone = 0; zone < zones.length; zone++) {
          gains[zone].fill(0);
          for (let i = 0; i < GAIN_PATHS.length; i++) {
            gains[zone][i] = zoneGain[zone * GAIN_PATHS.length + i];
          }
          gains[zone][GAINS] += ports.convectiveGain[zone];
        }
        addAir();
        shares.add(ports.heating, ports.cooling, seconds);
      },
      endPhase: () => ({ tables: shares.tables() }),
    };
  },
});
