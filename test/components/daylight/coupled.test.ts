import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stepwell } from '../../cli/command.ts';
import { scratchFolder } from '../../scratch-folder.ts';

const DAYS = ['--from', '07-10', '--to', '07-11', '--set', 'time.warmup=false', '--quiet'];

async function run(...options) {
  const out = scratchFolder();
  const { status, stderr } = await stepwell(
    'run',
    'test/check/fixtures/daylight.yaml',
    ...DAYS,
    '--out',
    out(),
    ...options,
  );
  expect(status, stderr).toBe(0);
  const { metrics, balances } = JSON.parse(readFileSync(out('summary.json'), 'utf8'));
  const series = readFileSync(out('timeseries.csv'), 'utf8');
  return { metric: (name) => metrics[name].value, balances, series };
}

test('what is saved leaves the meter and the cooling load, with the ledger closed', async () => {
  const dimmed = await run();
  const full = await run(
    '--set',
    'components.daylight.control={type: continuous, minimumPower: 1}',
  );
  const drop = (name) => full.metric(name) - dimmed.metric(name);
  const saving = dimmed.metric('daylight.saving');
  expect(saving).toBeGreaterThan(5);
  expect(drop('energy.electricity.lighting')).toBeCloseTo(saving, 9);
  expect(drop('load.cooling')).toBeGreaterThan(saving / 2);
  expect(drop('load.cooling')).toBeLessThan(saving);
  expect(dimmed.balances.heat.relativeDefect).toBeLessThan(1e-5);
}, 60_000);

test('behind a socket it gives the same series', async () => {
  const record = ['--record', 'daylight.illuminance', '--record', 'envelope.blindDeployed'];
  expect((await run(...record, '--processes')).series).toBe((await run(...record)).series);
}, 120_000);
