import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from '../../../src/index.ts';
import { near, within } from '../check.ts';
import { lumpedChecks } from './moisture-lumped.ts';
import { kerestecioglu, linearWall, oneZone } from './moisture-papers.ts';
import { profile, waterDefect } from './moisture-runs.ts';

async function* en15026({ water_content: water, temperature_C: temperature }) {
  const summary = await simulate('scenarios/moisture/en15026.yaml');
  for (const [day, depth, min, max] of water.rows) {
    const result = profile(summary, 'water', [7, 30, 365].indexOf(day))(depth);
    yield within(`EN 15026, water at ${depth} m on day ${day}`, result, min, max, 'kg/m3');
  }
  for (const [day, depth, min, max] of temperature.rows) {
    const result = profile(summary, 'temperature', [7, 30, 365].indexOf(day))(depth);
    yield within(`EN 15026, temperature at ${depth} m on day ${day}`, result, min, max, 'degC');
  }
  for (const [name, { rows }, limit] of [
    ['water', water, 0.5],
    ['temperature', temperature, 0.1],
  ]) {
    const misses = rows.map(([day, depth, , , fine]) =>
      Math.abs(profile(summary, name, [7, 30, 365].indexOf(day))(depth) - fine),
    );
    yield within(`EN 15026, ${name} from a converged solution`, Math.max(...misses), 0, limit);
  }
  yield waterDefect('EN 15026', summary);
}

async function* hamstad2({ expected, tolerance_kg_m3: tolerance }) {
  for (const method of ['implicit-euler', 'dufort-frankel']) {
    // DuFort-Frankel must also follow the heat, which takes shorter steps.
    const summary = await simulate('scenarios/moisture/hamstad-2.yaml', {
      set: { 'components.envelope.method': method },
      step: method === 'implicit-euler' ? undefined : '1 min',
    });
    for (const [i, hours] of [100, 300, 1000].entries()) {
      const water = profile(summary, 'water', i);
      const misses = expected.rows.map((row) => Math.abs(water(row[0]) - row[i + 1]));
      const name = `HAMSTAD 2, ${method}, largest error at ${hours} h`;
      yield within(name, Math.max(...misses), 0, tolerance, 'kg/m3');
    }
    if (method === 'implicit-euler') yield waterDefect('HAMSTAD 2', summary);
  }
}

async function* hamstad5({ water_content: water, relative_humidity: humidity }) {
  const summary = await simulate('scenarios/moisture/hamstad-5.yaml');
  for (const [depth, lowest, highest] of water.rows) {
    const result = profile(summary, 'water', 3)(depth / 1000);
    yield within(`HAMSTAD 5, water at ${depth} mm`, result, 0.95 * lowest, 1.05 * highest, 'kg/m3');
  }
  for (const [depth, reference] of humidity.rows) {
    const result = profile(summary, 'humidity', 3)(depth / 1000);
    yield near(`HAMSTAD 5, humidity at ${depth} mm`, result, reference, {
      absolute: humidity.tolerance,
    });
  }
  yield waterDefect('HAMSTAD 5', summary);
}

export default async function* (shared: string) {
  const read = (name) =>
    JSON.parse(readFileSync(join(shared, `cases/moisture/${name}.json`), 'utf8'));
  yield* en15026(read('en15026-annex-a'));
  yield* hamstad2(read('hamstad-2'));
  yield* hamstad5(read('hamstad-5'));
  yield* oneZone(read('gasparin-linear').zone_humidity);
  yield* linearWall(read('gasparin-linear').wall);
  yield* kerestecioglu(read('kerestecioglu-gypsum'));
  yield* lumpedChecks(read);
}
