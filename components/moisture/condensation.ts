import {
  ADDS_UP,
  defineComponent,
  ledger,
  output,
  quantity,
  SECONDS_PER_HOUR,
  z,
  type Table,
} from '../../src/component/index.ts';
import { readBuilding, type Building } from '../building/description/building.ts';
import { faceLabel } from '../building/ports/moisture-ports.ts';
import { extentOf } from '../physics/geometry/geometry.ts';
import { facesOf, roomFacePorts, RoomFaces, type RoomFace } from './room-faces.ts';
import { WindowWater } from './window-water.ts';

interface Pane extends RoomFace {
  readonly sillShare: number;
}

/** The glass and the frames. Only upright glass has a sill. */
function panesOf(building: Building, sillDepth: number): Pane[] {
  return building.surfaces.flatMap((host) =>
    host.windows.flatMap((window) => {
      const { name, polygon, frame } = window;
      const isUpright = Math.abs(polygon.normal[2]) < Math.SQRT1_2;
      const sillShare = isUpright ? (sillDepth * extentOf(polygon)[0]) / polygon.area : 0;
      const frames = frame
        ? facesOf({ name: `${name}/frame`, area: frame.area }, host, building)
        : [];
      return [
        ...facesOf(window, host, building).map((face) => ({ ...face, sillShare })),
        ...frames.map((face) => ({ ...face, sillShare: 0 })),
      ];
    }),
  );
}

function tableOf(panes: readonly Pane[], condensed: Float64Array, wetTime: Float64Array): Table {
  return {
    title: 'Condensation on windows',
    chart: 'bars',
    columns: [{ name: 'window' }, { name: 'condensed', unit: 'kg' }, { name: 'wet', unit: 'h' }],
    rows: panes
      .map((pane, i) => [faceLabel(pane), condensed[i], wetTime[i] / SECONDS_PER_HOUR])
      .filter((_, i) => wetTime[i] > 0),
  };
}

export default defineComponent({
  name: 'moisture/condensation',
  summary: 'Water that condenses on windows, runs to their sills and evaporates again',
  parameters: z.strictObject({
    sillDepth: quantity('m', { min: 0, plausible: { max: 1 } })
      .default(0.1)
      .describe('Of the sill under each window.'),
  }),
  prepare(setup) {
    const building = readBuilding(setup.building);
    const panes = panesOf(building, setup.parameters.sillDepth);
    if (panes.length === 0) setup.warn('The building has no windows for water to condense on.');
    return { building, panes };
  },
  ports: ({ prepared: { building, panes } }) => ({
    ...roomFacePorts(panes, building),
    condensate: output('kg', {
      labels: panes.map(faceLabel),
      timing: 'end',
      record: true,
      description: 'On each window and its sill.',
    }),
    water: ledger('water', 'kg/s', { inflows: ['drained'], storage: ['windows'] }),
  }),
  create({ prepared: { panes }, ports, within, totals }) {
    const faces = new RoomFaces(panes, ports);
    const waters = panes.map((pane, i) => new WindowWater(within('pane', i), pane.sillShare));
    const condensed = totals('condensed', { length: panes.length, unit: 'kg' });
    const wetTime = totals('wetTime', { length: panes.length, unit: 's' });
    const anyWetTime = totals('anyWetTime', { unit: 's' });
    return {
      beginPhase() {
        for (const total of [condensed, wetTime, anyWetTime]) total.fill(0);
        ports.condensate.set(panes.map(({ area }, i) => area * waters[i].water));
      },
      step({ seconds }) {
        faces.beginStep();
        ports.water.fill(0);
        for (let i = 0; i < panes.length; i++) {
          const { area } = panes[i];
          const pane = waters[i];
          const before = pane.water;
          pane.step(faces.film(i), faces.vapourPressure(i) - faces.saturationPressure(i), seconds);
          faces.take(i, pane.flux, pane.permeance);
          ports.condensate[i] = area * pane.water;
          ports.water[0] -= area * pane.drained;
          ports.water[1] += (area * (pane.water - before)) / seconds;
        }
      },
      commit({ seconds }) {
        let isAnyWet = false;
        for (let i = 0; i < panes.length; i++) {
          if (!waters[i].isGlassWet) continue;
          condensed[i] += panes[i].area * Math.max(0, waters[i].flux) * seconds;
          wetTime[i] += seconds;
          isAnyWet = true;
        }
        if (isAnyWet) anyWetTime[0] += seconds;
      },
      endPhase: () => ({
        metrics: {
          'condensation.hours': {
            value: anyWetTime[0] / SECONDS_PER_HOUR,
            unit: 'h',
            overTime: 'sum',
          },
          'condensation.water': {
            value: condensed.reduce((sum, it) => sum + it, 0),
            unit: 'kg',
            ...ADDS_UP,
          },
        },
        tables: anyWetTime[0] > 0 ? { windows: tableOf(panes, condensed, wetTime) } : undefined,
      }),
    };
  },
});
