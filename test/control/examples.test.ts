import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { ROOT } from '../cli/command.ts';

async function printedBy(...args) {
  return JSON.parse((await promisify(execFile)(process.execPath, args, { cwd: ROOT })).stdout);
}

it('the rule that resets the supply air saves energy on a mild day', async () => {
  const { fixed, rule } = await printedBy('examples/supply-reset.js', '05-09', '05-09');
  expect(rule.energy).toBeLessThan(fixed.energy);
  expect(rule.discomfort).toBeLessThan(fixed.discomfort + 0.01);
});

it('the predictive controller lowers the bill with no more discomfort', async () => {
  const { builtIn, predictive } = await printedBy('examples/precool.js');
  expect(predictive.cost).toBeLessThan(0.99 * builtIn.cost);
  expect(predictive.discomfort).toBeLessThanOrEqual(builtIn.discomfort + 1e-6);
});
