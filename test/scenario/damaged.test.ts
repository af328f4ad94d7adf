/** Damaged input gives a message with its place, or a run with finite results. Nothing else. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { simulate } from '../../src/api/simulation.ts';
import { InputError, RunError } from '../../src/component/errors.ts';
import { loadScenario } from '../../src/scenario/load.ts';
import { withValue } from '../../src/scenario/tree.ts';
import { parseYamlValue } from '../../src/scenario/yaml-file.ts';
import { mutationsOf } from '../mutations.ts';

const STARTER = readFileSync('examples/starter.yaml', 'utf8').replace(/^ *#.*\n/gm, '');
const BRIEFLY = { from: '07-01', duration: '1 h', warmup: false };
const ODD_VALUES = [null, 0, -1, 1e-300, 1e300, NaN, '', 'x', 'constructor', '3 kg', true, [], {}];

function placesIn(data, path = []) {
  if (typeof data !== 'object' || data === null) return [path];
  return [path, ...Object.entries(data).flatMap(([key, it]) => placesIn(it, [...path, key]))];
}

function expectExplained(error) {
  if (!(error instanceof InputError || error instanceof RunError)) throw error;
  expect(error.message).not.toMatch(/undefined|\[object |TypeError|RangeError|Cannot read|\n +at /);
  if (error instanceof InputError) expect(error.problems[0].file).toBeDefined();
}

function runBriefly(scenario) {
  return simulate({ ...scenario, time: BRIEFLY }).then(({ metrics }) => {
    const broken = Object.keys(metrics).filter((name) => !Number.isFinite(metrics[name].value));
    expect(broken).toEqual([]);
  }, expectExplained);
}

it('slips in the text of a scenario', async () => {
  const property = fc.asyncProperty(mutationsOf(STARTER), async (text) => {
    let data;
    try {
      data = parseYamlValue(text, { file: 's.yaml' });
    } catch (error) {
      return expectExplained(error);
    }
    expect(data).toEqual(parse(text, { merge: true, stringKeys: true }));
    await runBriefly(data);
  });
  await fc.assert(property, { seed: 3, numRuns: 150, endOnFailure: true });
});

it.each([
  ['examples/starter.yaml', 60],
  ['scenarios/house.yaml', 25],
  ['scenarios/office.yaml', 6],
])('odd values in %s', async (file, numRuns) => {
  const { data } = await loadScenario(file);
  const place = fc.noBias(fc.constantFrom(...placesIn(data).slice(1)));
  const property = fc.asyncProperty(place, fc.constantFrom(...ODD_VALUES), (path, value) =>
    runBriefly(withValue(data, path, value)),
  );
  await fc.assert(property, { seed: 4, numRuns, endOnFailure: true });
});
