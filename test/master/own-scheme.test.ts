import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../scratch-folder.ts';
import { collect, failure } from './mocks.ts';

const PAIR = 'scenarios/coupling/stiff-pair.yaml';

it('runs the example, which on a linear junction equals iterative', async () => {
  const scheme = 'examples/predictor-corrector.ts';
  const [own, builtIn] = [await collect(PAIR, { scheme }), await collect(PAIR)];
  own.rows.forEach(({ values }, n) => expect(values[0]).toBeCloseTo(builtIn.rows[n].values[0], 2));
  expect(own.summary.run).toMatchObject({ scheme: 'predictor-corrector', iterationsMax: 2 });
  expect(own.ofType('started')[0].scenario.coupling.scheme).toBe(resolve(scheme));
});

const withStep = (body) =>
  `export default { name: 'mine', repeats: false, couple: ({ waves }) =>
    ({ weight: 0, carriesRemainder: false, *step() { ${body} } }) };`;

it.each([
  ['export const scheme = 1;', /^InputError: --scheme .*must export by default a scheme/],
  ["export default { name: 'mine', repeats: false };", /"couple" is missing or wrong/],
  [withStep('').replace('weight: 0,', ''), /^InputError.*couple must return.*"weight"/],
  [withStep('yield waves[0];'), /^RunError.*mine\.mjs failed: .*air was still due/],
  [withStep('yield waves;'), /only the waves it was given/],
  [withStep("throw new Error('oops');"), /^RunError.*mine\.mjs failed: oops/],
])('explains the fault of %s', async (text, message) => {
  const scheme = scratchFolder({ 'mine.mjs': text })('mine.mjs');
  expect(await failure(PAIR, { scheme })).toMatch(message);
});

it('gives a scheme its own options, and lets none go unread', async () => {
  const scheme = 'examples/predictor-corrector.ts';
  const set = { 'coupling.options.corrections': 2 };
  expect((await collect(PAIR, { scheme, set })).summary.run.iterationsMax).toBe(3);
  expect((await collect(PAIR, { set })).summary.warnings[0].message).toMatch(/no effect under/);
  const wrong = (options) => failure(PAIR, { scheme, set: { 'coupling.options': options } });
  expect(await wrong({ corections: 2 })).toMatch(/^InputError.*Did you mean "corrections"/);
  expect(await wrong({ corrections: 'two' })).toMatch(/^InputError.*must be a number/);
});
