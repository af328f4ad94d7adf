import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { studyAction } from '../../src/cli/commands/study.ts';
import { InputError } from '../../src/index.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { stepwell } from './command.ts';

const PAIR = 'scenarios/coupling/stiff-pair.yaml';

async function study(...args) {
  const at = scratchFolder();
  const result = await stepwell('study', ...args, '--out', at());
  const written = existsSync(at('study.json'));
  return { ...result, data: written ? JSON.parse(readFileSync(at('study.json'), 'utf8')) : null };
}

it('marks jacobi at 15 min unstable in the light room, and names the cheapest setting', async () => {
  const { status, stdout, data } = await study(
    ...'scenarios/coupling/light-room.yaml --to 01-01 --tolerance 0.3K'.split(' '),
    ...'--schemes jacobi,dufort-frankel,iterative --steps 5min,15min'.split(' '),
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/jacobi +15 min +unstable/);
  expect(data.runs.map(({ status }) => status).join()).toBe('unstable,unstable,ok,ok,ok,ok');
  expect(data.runs[5]).toMatchObject({ scheme: 'iterative', stepSeconds: 900, iterationsMean: 2 });
  expect(data.runs[5].order).toBeCloseTo(1, 1);
  expect(data.recommended.error + data.reference.error).toBeLessThan(0.3);
  expect(stdout).toContain(`within 0.3 K is ${data.recommended.scheme}`);
});

it('finds the true error and order of the stiff pair, along a further axis', async () => {
  const { data } = await study(
    ...`${PAIR} --scheme gauss-seidel --steps 1,2 --set time.duration=400`.split(' '),
    ...'--vary coupling.extrapolation=none,linear'.split(' '),
  );
  expect(data.runs.map(({ variant }) => variant['coupling.extrapolation']).join()).toBe(
    'none,none,linear,linear',
  );
  // The error against the exact solution, from test/master/orders.test.ts.
  expect(data.runs[0].error).toBeCloseTo(0.033646, 4);
  expect(data.runs[1].order).toBeCloseTo(1, 1);
  expect(data.runs[3].order).toBeCloseTo(2, 1);
  expect(data.reference.error).toBeLessThan(1e-5);
});

const component = (name, capabilities, step) => `
  import { defineComponent, exchanger } from 'stepwell/component';
  const HEAT = { name: 'zoneHeat', balance: 'heat', flowUnit: 'W', potentialUnit: 'degC' };
  export default defineComponent({
    name: '${name}', capabilities: ${capabilities}, ports: () => ({ heat: exchanger(HEAT) }),
    create: ({ ports: { heat } }) => ({
      step({ seconds }) { ${step}; heat.flow[0] = 100 * (20 - heat.potential[0]); },
    }),
  });`;

it('tries implementations, and survives one that ends its process', async () => {
  const at = scratchFolder({
    'sound.mjs': component('sound', '{}', ''),
    'fatal.mjs': component('fatal', '{}', 'if (seconds > 100) process.exit(3)'),
  });
  const use = `wall=${at('sound.mjs')},${at('fatal.mjs')}`;
  const { data } = await study(PAIR, '--use', use, '--scheme', 'jacobi', '--steps', '60,120');
  expect(data.runs.map(({ status }) => status).join()).toBe('ok,ok,ok,failed');
  expect(data.runs[3].message).toMatch(/exited with code 3/);
});

it('refuses a scheme that a component cannot serve, and finds a reference that it can', async () => {
  const at = scratchFolder({ 'once.mjs': component('once', '{ canRepeat: false }', '') });
  const args = [PAIR, '--use', `wall=${at('once.mjs')}`, '--steps', '120', '--schemes'];
  const refused = await study(...args, 'jacobi,iterative');
  expect(refused).toMatchObject({ status: 2, data: null });
  expect(refused.stderr).toMatch(/wall cannot do\. Use one of jacobi, gauss-seidel/);
  expect((await study(...args, 'jacobi')).data.reference.scheme).toBe('dufort-frankel');
});

it.each([
  [{ schemes: 'jacobi,itertive' }, /Did you mean "iterative"/],
  [{ steps: '1min,,2min' }, /--steps: .*empty item/],
  [{ steps: '1min,-2min' }, /--steps -2min: must be above 0/],
  [{ steps: '101,997' }, /do not end together/],
  [{ steps: '60', step: '30' }, /either --steps or --step/],
  [{ tolerance: '3kW' }, /--tolerance: .*does not convert/],
  [{ referenceStep: '7' }, /--reference-step: 7 s must/],
  [{ set: { 'time.step': '5' } }, /Use --steps/],
])('refuses %j', async (flags, message) => {
  const error = await studyAction(PAIR, flags).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
