/** Finds a scenario for each built-in implementation. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { loadScenario } from '../../src/scenario/load.ts';

const sizeOf = ({ scenario }) => JSON.stringify(scenario.data).length;

/** `isWanted` picks among the paths within the folder. */
export async function scenariosIn(folder, isWanted = undefined) {
  const names = readdirSync(folder, { recursive: true }).filter(
    (name) => /^[^.]*\.yaml$/.test(name) && (isWanted?.(name) ?? true),
  );
  const files = names.sort().map((name) => join(folder, name));
  const overrides = { set: { 'time.warmup': false } };
  return Promise.all(
    files.map(async (file) => ({ file, scenario: await loadScenario(file, overrides) })),
  );
}

let others;

/** The first of `preferred` that uses it, or else of fixtures/, or else the smallest of scenarios/. */
export async function useOf(name, preferred = []) {
  const firstIn = (scenarios) =>
    scenarios.flatMap((entry) => {
      const roles = Object.entries(entry.scenario.settings.components);
      return roles.filter(([, { use }]) => use === name).map(([role]) => ({ ...entry, role }));
    })[0];
  const loadOthers = async () => [
    ...(await scenariosIn('test/check/fixtures')),
    ...(await scenariosIn('scenarios')).sort((a, b) => sizeOf(a) - sizeOf(b)),
  ];
  const use = firstIn(preferred) ?? firstIn(await (others ??= loadOthers()));
  expect(use, `No scenario uses ${name}. Add a small one to test/check/fixtures.`).toBeDefined();
  return use;
}
