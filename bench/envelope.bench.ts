/** The envelope's cost by the size of the building, with wings that shade each other. */
import { SunPath } from '../components/physics/optics/sun.ts';
import { drive, room } from '../test/components/envelope/drive.ts';
import { originOfRoom } from './generated-building.ts';

const SITE = { latitude: 42, longitude: 0, timeZone: 0, elevation: 0 };
const STEP = 600;
const DAYS = 14;

function wings(count: number) {
  const walls = { construction: 'heavy', windows: { glazing: 'double', ratio: 0.3 } };
  const rooms = Array.from({ length: 18 * count }, (_, i) => {
    const box = { origin: originOfRoom(i, 18 * count), walls, floor: 'heavy' };
    return [`room ${i}`, room('heavy', box)];
  });
  return Object.fromEntries(rooms);
}

/** CPU time for each zone and step, µs, with set-up and the first clipping of shadows. */
async function costOf(wingCount: number): Promise<number> {
  const started = process.cpuUsage();
  const envelope = await drive(wings(wingCount));
  const path = new SunPath(SITE, 0);
  const sun = { east: 0, north: 0, up: 0 };
  const steps = (DAYS * 86_400) / STEP;
  for (let step = 0; step < steps; step++) {
    path.directionAt((step * STEP) % 86_400, sun);
    const light = { directNormal: sun.up > 0 ? 700 : 0, diffuseHorizontal: sun.up > 0 ? 80 : 0 };
    envelope.run(1, { ...light, sunEast: sun.east, sunNorth: sun.north, sunUp: sun.up }, STEP);
  }
  const { user, system } = process.cpuUsage(started);
  return (user + system) / steps / (18 * wingCount);
}

export default async function* () {
  await costOf(2);
  const [small, large] = [await costOf(20), await costOf(100)];
  yield { name: 'Envelope of 360 shaded zones, each zone and step', value: small, unit: 'µs' };
  yield {
    name: '  the same for 1800 zones, over that',
    value: large / small,
    unit: 'x',
    atMost: 1.5,
  };
}
