import { expect, test } from 'vitest';
import { simulate } from '../../../src/index.ts';

test('the sources of case 600 have the right signs, and explain its loads', async () => {
  const components = { loads: { use: 'loads/attribution' } };
  const scenario = { stepwell: 1, extends: 'scenarios/bestest/600.yaml', components };
  const { metrics, tables } = await simulate(scenario, { from: '01-10', to: '01-16' });
  const { rows } = tables['loads.sources'];
  const [heating, cooling] = [1, 2].map((at) =>
    Object.fromEntries(rows.map((row) => [row[0], row[at]])),
  );
  for (const [name, sources] of Object.entries({ heating, cooling })) {
    const load = metrics[`load.${name}`].value;
    expect(Object.values(sources).reduce((sum, it) => sum + it)).toBeCloseTo(load, 6);
    expect(Math.abs(sources.other)).toBeLessThan(0.005 * load);
    expect(sources.partitions).toBe(0);
  }
  for (const loss of ['windows', 'walls', 'roof', 'outdoor air'])
    expect(heating[loss]).toBeGreaterThan(0);
  expect(heating.gains).toBeLessThan(0);
  expect(cooling.sun).toBeGreaterThan(metrics['load.cooling'].value);
  expect(tables['loads.zones'].rows[0]).toEqual(['room', 'heating', ...Object.values(heating)]);
});
