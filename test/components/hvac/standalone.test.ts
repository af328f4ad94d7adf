import { join } from 'node:path';
import { expect, it } from 'vitest';
import { simulate } from '../../../src/index.ts';

const scenario = (name) => join(import.meta.dirname, '../../../scenarios', name);

it('a loop that is wired part by part uses the energy of the loop in one piece', async () => {
  const whole = await simulate(scenario('hvac/two-rooms.yaml'));
  const parts = await simulate(scenario('air-loop-parts.yaml'));
  for (const name of ['fans', 'cooling', 'heating'].map((use) => `energy.electricity.${use}`)) {
    expect(Math.abs(parts.metrics[name].value / whole.metrics[name].value - 1)).toBeLessThan(1e-3);
  }
  expect(parts.run.unconvergedSteps).toBe(0);
}, 60_000);

it('a part on its own asks for the sizes that it lacks', async () => {
  const set = { 'components.supplyFan.fan.flow': null };
  await expect(simulate(scenario('air-loop-parts.yaml'), { set })).rejects.toThrow(
    /Give the air flow of "supplyFan"/,
  );
});
