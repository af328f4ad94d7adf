/**
 * Puts every built-in through the conformance kit, in the first scenario of fixtures/ that uses it, or
 * else in the smallest of scenarios/.
 */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { catalog } from '../../components/catalog.ts';
import { checkConformance } from '../../src/check/conformance.ts';
import { recordTapes } from '../../src/check/recording.ts';
import { placementFor } from '../../src/api/simulation.ts';
import { loadScenario } from '../../src/scenario/load.ts';

const OVERRIDES = { set: { 'time.warmup': false } };

async function scenariosIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    /^[^.]*\.yaml$/.test(name),
  );
  const files = names.sort().map((name) => join(folder, name));
  return Promise.all(
    files.map(async (file) => ({ file, scenario: await loadScenario(file, OVERRIDES) })),
  );
}

function usesOf(name, scenarios) {
  return scenarios.flatMap((entry) => {
    const roles = Object.entries(entry.scenario.settings.components);
    return roles.filter(([, { use }]) => use === name).map(([role]) => ({ ...entry, role }));
  });
}

const sizeOf = ({ scenario }) => JSON.stringify(scenario.data).length;
const fixtures = await scenariosIn('test/check/fixtures');
const examples = (await scenariosIn('scenarios')).sort((a, b) => sizeOf(a) - sizeOf(b));
const placement = placementFor({});
const recordings = new Map();

afterAll(() => placement.close());

it.each(Object.keys(catalog))('%s keeps the contract', async (name) => {
  expect((await catalog[name]()).default.name, 'The name in its definition').toBe(name);
  const [use] = [...usesOf(name, fixtures), ...usesOf(name, examples)];
  expect(use, `No scenario uses ${name}. Add a small one to test/check/fixtures.`).toBeDefined();
  const { file, scenario, role } = use;
  if (!recordings.has(file)) recordings.set(file, recordTapes(scenario, placement));
  const verdicts = await checkConformance((await recordings.get(file)).get(role));
  const faults = verdicts.flatMap(({ check, faults }) =>
    faults.map((fault) => `${check}: ${fault}`),
  );
  expect(faults, `stepwell check --scenario ${file} --role ${role}`).toEqual([]);
});
