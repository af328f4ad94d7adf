import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../scratch-folder.ts';
import { stepwell } from './command.ts';

function yearBilledAt(cost) {
  const metrics = { 'cost.gas': { value: cost, unit: 'EUR' } };
  return scratchFolder({
    'summary.json': JSON.stringify({ stepwell: 1, run: { start: '2017-01-01T00:00:00' }, metrics }),
    'timeseries.csv': 'time\n2018-01-01T00:00:00\n',
  })();
}

describe('stepwell compare, with economic figures', () => {
  const compare = (options) =>
    stepwell('compare', yearBilledAt(3000), yearBilledAt(2000), ...options);

  it('prints and writes the life-cycle measures', async () => {
    const out = scratchFolder()('out');
    const figures = '--investment 2250 --discount-rate 3% --years 10 --escalation gas=3%';
    const { status, stdout } = await compare([...figures.split(' '), '--out', out]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/net present value +7750 +EUR/);
    const { lifeCycle } = JSON.parse(readFileSync(join(out, 'compare.json'), 'utf8'));
    expect(lifeCycle.discountedPayback).toBeCloseTo(2.25, 9);
  });

  it.each([
    ['--investment 100', /Give --investment, --discount-rate and --years/],
    [
      '--investment 100 --discount-rate 5 --years 10',
      /--discount-rate 5: this is not a yearly rate/,
    ],
  ])('refuses %s', async (options, message) => {
    const { status, stderr } = await compare(options.split(' '));
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
