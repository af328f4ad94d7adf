import {
  defineComponent,
  gather,
  InputError,
  ledger,
  output,
  z,
} from '../../src/component/index.ts';
import { readBuilding, type Building } from '../building/description/building.ts';
import type { Construction } from '../building/description/materials/constructions.ts';
import { faceLabel } from '../building/ports/moisture-ports.ts';
import type { Moisture } from '../building/description/materials/moisture.ts';
import { SHARE } from '../building/quantities.ts';
import { facesOf, roomFacePorts, RoomFaces, type RoomFace } from './room-faces.ts';
import { SurfaceLayers } from './surface-layers.ts';

interface Lining extends RoomFace {
  readonly moisture: Moisture;
  /** Of the layers in front of it, m²·s·Pa/kg. */
  readonly coating: number;
}

/** The first layer from the face that holds water, unless one without moisture hides it. */
function liningOf(face: RoomFace, { layers }: Construction): Lining[] {
  let coating = 0;
  for (const { moisture } of face.side === 'inside' ? layers.toReversed() : layers) {
    if (!moisture) break;
    if (moisture.water(1) > 0) return [{ ...face, moisture, coating }];
    coating += 1 / moisture.permeance(0);
  }
  return [];
}

function liningsOf(building: Building): Lining[] {
  const surfaces = building.surfaces
    .filter(({ area }) => area > 0)
    .flatMap((it) => facesOf(it, it, building).flatMap((face) => liningOf(face, it.construction)));
  const masses = building.zones.flatMap(({ internalMass }, zone) =>
    internalMass.flatMap(({ name, area, construction }) =>
      liningOf({ surface: name, side: 'inside', zone, area }, construction),
    ),
  );
  return [...surfaces, ...masses];
}

export default defineComponent({
  name: 'moisture/penetration-depth',
  summary: 'Water stored just under the faces of a room, by the effective penetration depth',
  parameters: z.strictObject({
    initialHumidity: SHARE.default(0.5).describe(
      'In the pores of layers that give none of their own.',
    ),
  }),
  prepare(setup) {
    const building = readBuilding(setup.building);
    const linings = liningsOf(building);
    if (linings.length > 0) return { building, linings };
    throw new InputError(
      'no face can store water. Give the materials that line the rooms a moisture.',
    );
  },
  ports: ({ prepared: { building, linings } }) => ({
    ...roomFacePorts(linings, building),
    hygrothermalWalls: gather('kg/m2', { from: 'waterContent', delayed: true }),
    storedWater: output('kg/m2', { labels: linings.map(faceLabel), timing: 'end', record: true }),
    water: ledger('water', 'kg/s', { inflows: ['runOff'], storage: ['faces'] }),
  }),
  create({ prepared: { linings }, parameters, ports, within, sources }) {
    // A wall that the envelope carries moisture through must not store it twice.
    const carried = new Set(sources('hygrothermalWalls').map(({ label }) => label));
    const faces = new RoomFaces(linings, ports);
    const stores = linings.map(({ surface, moisture, coating }, i) => {
      if (carried.has(surface)) return undefined;
      const humidity = moisture.initialHumidity ?? parameters.initialHumidity;
      return new SurfaceLayers(within('lining', i), moisture, coating, humidity);
    });
    return {
      beginPhase: () => ports.storedWater.set(stores.map((store) => store?.water ?? 0)),
      step({ seconds }) {
        faces.beginStep();
        ports.water.fill(0);
        for (let i = 0; i < stores.length; i++) {
          const store = stores[i];
          if (!store) continue;
          const before = store.water;
          store.step(faces.film(i), faces.vapourPressure(i), faces.saturationPressure(i), seconds);
          faces.take(i, store.flux, store.permeance);
          ports.storedWater[i] = store.water;
          ports.water[0] -= linings[i].area * store.runOff;
          ports.water[1] += (linings[i].area * (store.water - before)) / seconds;
        }
      },
    };
  },
});
