import { beforeAll, expect, it } from 'vitest';
import { collect, failure } from './mocks.ts';

const ROOM = 'scenarios/coupling/light-room.yaml';

/** The air temperature on each hour of a day. */
async function hourly(options) {
  const { rows } = await collect(ROOM, { to: '01-01', reportStep: options.step, ...options });
  return rows.filter(({ time }) => time % 3600 === 0).map(({ values }) => values[0]);
}

let reference;

beforeAll(async () => {
  reference = await hourly({ step: '5 s', set: { 'components.envelope.meshRefinement': 4 } });
});

it.each(['jacobi', 'gauss-seidel'])('reports %s unstable at 10 min', async (scheme) => {
  expect(await failure(ROOM, { scheme })).toMatch(/^InstabilityError: zones\./);
});

it.each([
  ['dufort-frankel', 0.6],
  ['iterative', 0.2],
])('keeps the hourly error of %s at 10 min within %f K', async (scheme, limit) => {
  const errors = (await hourly({ scheme, step: '10 min' })).map((value, hour) =>
    Math.abs(value - reference[hour]),
  );
  expect(Math.max(...errors)).toBeLessThan(limit);
});

it('closes the heat balance under iterative', async () => {
  expect((await collect(ROOM)).summary.balances.heat.relativeDefect).toBeLessThan(1e-4);
});
