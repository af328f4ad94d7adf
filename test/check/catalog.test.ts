/**
 * Puts every built-in through the conformance kit, in the first scenario of fixtures/ that uses it, or
 * else in the smallest of scenarios/.
 */
import { afterAll, expect, it } from 'vitest';
import { catalog } from '../../components/catalog.ts';
import { checkConformance } from '../../src/check/conformance.ts';
import { recordTapes } from '../../src/check/recording.ts';
import { placementFor } from '../../src/api/simulation.ts';
import { useOf } from './uses.ts';

const placement = placementFor({});
const recordings = new Map();

afterAll(() => placement.close());

it.each(Object.keys(catalog))('%s keeps the contract', async (name) => {
  expect((await catalog[name]()).default.name, 'The name in its definition').toBe(name);
  const { file, scenario, role } = await useOf(name);
  if (!recordings.has(file)) recordings.set(file, recordTapes(scenario, placement));
  const verdicts = await checkConformance((await recordings.get(file)).get(role));
  const faults = verdicts.flatMap(({ check, faults }) =>
    faults.map((fault) => `${check}: ${fault}`),
  );
  expect(faults, `stepwell check --scenario ${file} --role ${role}`).toEqual([]);
});
