import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { ROOT } from './measure.ts';

const ZONES_IN_A_WING = 18;

/**
 * Wings have three floors of six rooms, and stand 12 m apart. There are about as many rows as wings
 * in a row, so that the facades of any site but the smallest shade each other.
 */
export function originOfRoom(index: number, zoneCount: number): number[] {
  const inARow = Math.round(Math.sqrt(zoneCount / ZONES_IN_A_WING));
  const wing = Math.floor(index / ZONES_IN_A_WING);
  const [floor, bay] = [Math.floor(index / 6) % 3, index % 6];
  return [8 * bay + 60 * (wing % inARow), 18 * Math.floor(wing / inARow), 2.7 * floor];
}

function room(index: number, zoneCount: number) {
  return {
    box: {
      origin: originOfRoom(index, zoneCount),
      size: [8, 6, 2.7],
      walls: { construction: 'wall', windows: { glazing: 'window', ratio: 0.3 } },
      roof: 'roof',
      floor: 'floor',
    },
    equipment: { power: 200, radiant: 0.6 },
    infiltration: { airChanges: 0.5 },
    thermostat: { heating: 20, cooling: 27 },
  };
}

/** Writes a scenario of this many rooms, built and run as that of case 600, and returns its path. */
export function writeGeneratedScenario(folder: string, zoneCount: number): string {
  const rooms = Array.from({ length: zoneCount }, (_, i) => [`room${i}`, room(i, zoneCount)]);
  const scenario = {
    stepwell: 1,
    extends: join(ROOT, 'scenarios/bestest/600.yaml'),
    building: { zones: { room: null, ...Object.fromEntries(rooms) } },
  };
  const path = join(folder, `zones-${zoneCount}.yaml`);
  writeFileSync(path, stringify(scenario));
  return path;
}
