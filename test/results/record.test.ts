import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { collect, failure } from '../master/mocks.ts';
import { scratchFolder } from '../scratch-folder.ts';

const scenario = (values) => ({
  time: { from: '12-31', to: '12-31', step: '6 h', reportStep: '12 h' },
  components: { a: { use: 'test/constant', to: 'x', unit: 'W', values } },
});
const read = (path) => readFileSync(path, 'utf8');

it('stamps rows with the end of their interval, and quotes labels', async () => {
  const path = scratchFolder();
  const { summary } = await collect(scenario({ '': 0.5, 'a,"b"': 2 }), { out: path() });
  expect(read(path('timeseries.csv'))).toBe(
    'time,a.x (W),"a.x[a,""b""] (W)"\n2017-12-31T12:00:00,0.5,2\n2018-01-01T00:00:00,0.5,2\n',
  );
  expect(JSON.parse(read(path('summary.json')))).toEqual(summary);
});

it('writes a scenario that gives the same result again, and sets the earlier one aside', async () => {
  const path = scratchFolder();
  await collect({ ...scenario({ x: 1 }), title: 'costs $${5}' }, { out: path() });
  const first = read(path('timeseries.csv'));
  await collect(path('scenario.yaml'), { out: path() });
  expect(read(path('timeseries.csv'))).toBe(first);
  expect(read(path('earlier/1/timeseries.csv'))).toBe(first);
});

it("touches nothing on bad input, and never moves a user's scenario.yaml", async () => {
  const path = scratchFolder({ 'mine/scenario.yaml': 'stepwell: 1' });
  expect(await failure(scenario({ a: 'text' }), { out: path('new') })).toMatch(/InputError/);
  expect(existsSync(path('new'))).toBe(false);
  expect(await failure(scenario({ a: 1 }), { out: path('mine') })).toMatch(/Choose another folder/);
  expect(read(path('mine/scenario.yaml'))).toBe('stepwell: 1');
});
