import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runRows } from '../importers/contam/rows.ts';

const HOUSE = join(import.meta.dirname, '../../../scenarios/twozone.yaml');

async function metricsOn(day, set = {}) {
  const { summary } = await runRows(HOUSE, {
    from: day,
    to: day,
    set: { 'time.warmup': false, ...set },
  });
  return (name) => summary.metrics[name]?.value ?? 0;
}

test("the TWOZONE house's furnace holds 60 °F at night, at an efficiency of 60 %", async () => {
  const metric = await metricsOn('01-15');
  expect(metric('zone.north.temperature.min')).toBeCloseTo(15.56, 1);
  expect(metric('load.heating') / metric('energy.gas.heating')).toBeCloseTo(0.6, 1);
});

test("its evaporative cooler holds 78 °F, and saves some of the compressor's energy", async () => {
  const metric = await metricsOn('07-15');
  const without = await metricsOn('07-15', { 'components.hvac.loops.house.cooler': 'none' });
  expect(metric('zone.south.temperature.max')).toBeCloseTo(25.56, 1);
  expect(metric('energy.electricity.cooling')).toBeLessThan(without('energy.electricity.cooling'));
});
