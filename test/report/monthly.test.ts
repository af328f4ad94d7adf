import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { simulate } from '../../src/index.ts';
import { scratchFolder } from '../scratch-folder.ts';

it.each([
  ['from the recorded meters', {}],
  ["from a component's table of them", { economics: 'economics/tariffs' }],
])('charts the monthly energy once, %s', async (_, use) => {
  const path = scratchFolder();
  const set = { 'time.warmup': false };
  await simulate('examples/starter.yaml', { to: '01-01', use, set, out: path() });
  const charts = readFileSync(path('report.html'), 'utf8').match(/aria-label="Monthly energy"/g);
  expect(charts).toHaveLength(1);
});
