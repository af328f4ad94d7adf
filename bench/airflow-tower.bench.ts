import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeStepwell, type BenchContext } from './measure.ts';

const STOREY = 3;
const SIDES = { north: 0, east: 90, south: 180, west: 270 };
const STEPS_A_DAY = 288;

/** Four flats around a hall, with a stair and a lift that run through all floors. */
function floorOf(floor: number) {
  const height = floor * STOREY;
  const at = (room: string, level = floor) => `${room}-${level}`;
  const link = (from: string, to: string, element: string, rise: number) => ({
    from,
    to,
    element,
    height: height + rise,
  });
  const flats = Object.entries(SIDES).flatMap(([side, azimuth]) => [
    ...[0.8, 2.2].map((rise) => ({
      ...link('outdoors', at(side), 'wall', rise),
      wind: { azimuth },
    })),
    link(at(side), at('hall'), 'door', 1),
  ]);
  const shafts = ['stair', 'lift'].flatMap((shaft) => [
    link(at('hall'), at(shaft), 'door', 1),
    ...(floor > 0 ? [link(at(shaft, floor - 1), at(shaft), 'shaft', 0)] : []),
  ]);
  const rooms = [...Object.keys(SIDES), 'hall', 'stair', 'lift'];
  return {
    nodes: rooms.map((room) => [at(room), { height, temperature: 21 }] as const),
    paths: [...flats, ...shafts],
  };
}

function towerOf(floorCount: number) {
  const floors = Array.from({ length: floorCount }, (_, floor) => floorOf(floor));
  const nodes = floors.flatMap((floor) => floor.nodes);
  const each = (valueOf: (zone: string) => object) =>
    Object.fromEntries(nodes.map(([zone]) => [zone, valueOf(zone)]));
  return {
    stepwell: 1,
    time: { from: '01-01', step: 86_400 / STEPS_A_DAY, warmup: false },
    components: {
      weather: { use: 'weather/synthetic', climate: 'chicago' },
      airflow: {
        use: 'airflow/network',
        nodes: Object.fromEntries(nodes),
        elements: {
          wall: { type: 'leakageArea', area: 0.005 },
          door: { type: 'orifice', area: 0.02 },
          shaft: { type: 'orifice', area: 4 },
        },
        paths: { ...floors.flatMap(({ paths }) => paths) },
      },
      contaminants: {
        use: 'contaminants/multizone',
        species: { CO2: { outdoor: '420 ppm' } },
        zones: each(() => ({ volume: 150 })),
        sources: each((zone) => ({ type: 'constant', zone, species: 'CO2', rate: 1e-6 })),
      },
    },
    record: ['airflow.iterations'],
  };
}

/** A long run less a day's, so that start-up does not count. */
function secondsPerStep(floorCount: number, days: number, { scratch }: BenchContext): number {
  const file = join(scratch, `tower-${floorCount}.json`);
  writeFileSync(file, JSON.stringify(towerOf(floorCount)));
  const [short, long] = [1, 1 + days].map((length) => {
    const duration = `time.duration=${length} d`;
    return timeStepwell(['run', file, '--set', duration, '--out', join(scratch, 'tower')], 3)
      .seconds;
  });
  return (long - short) / (days * STEPS_A_DAY);
}

export default function* (context: BenchContext) {
  const low = secondsPerStep(10, 200, context);
  const tall = secondsPerStep(100, 20, context);
  yield { name: 'A step of a 10-floor tower, airflow and CO2', value: 1e6 * low, unit: 'µs' };
  yield { name: '  100 floors, over that', value: tall / low, unit: 'x', atMost: 15 };
}
