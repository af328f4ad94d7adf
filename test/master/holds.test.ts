import { concatMap, filter, ignoreElements, lastValueFrom, take, tap, timer, toArray } from 'rxjs';
import { expect, it } from 'vitest';
import { placementFor } from '../../src/api/simulation.ts';
import { defineComponent, input, output } from '../../src/component/index.ts';
import { runScenario } from '../../src/master/run.ts';
import { loadScenario } from '../../src/scenario/load.ts';
import { collect, mocks } from './mocks.ts';

const ROOM = {
  stepwell: 1,
  time: { step: 60, duration: 600 },
  components: {
    air: { use: 'test/air', capacity: 1e4, start: 20 },
    wall: { use: 'test/wall', capacity: 1e5, conductance: 50, start: 0 },
  },
};

async function followed(follow, log = []) {
  const control = { admit: async () => {}, follow };
  const events = runScenario(
    await loadScenario(ROOM, {}),
    () => placementFor({ components: mocks }),
    control,
  );
  const noted = tap(({ type, time }) => type === 'step' && log.push(time));
  return lastValueFrom(events.pipe(noted, toArray()));
}

const rowsOf = (events) => events.filter(({ type }) => type === 'row');

it('takes no step while a subscriber holds the run, and then gives the same rows', async () => {
  const log = [];
  const wait = ({ holds }) => holds.during(() => timer(20).pipe(tap(() => log.push('let go'))));
  const events = await followed(
    (attempt) =>
      attempt.steps.pipe(
        take(2),
        concatMap(() => wait(attempt)),
        ignoreElements(),
      ),
    log,
  );
  expect(log.slice(0, 6)).toEqual([60, 'let go', 120, 'let go', 180, 240]);
  expect(rowsOf(events)).toEqual((await collect(ROOM)).rows);
});

it('stops at the very step at which a subscriber says so', async () => {
  const events = await followed(({ steps }) =>
    steps.pipe(filter(({ ticks, elapsedTicks }) => elapsedTicks === 3 * ticks)),
  );
  expect(rowsOf(events).map(({ time }) => time)).toEqual([60, 120, 180]);
  expect(events.at(-1).type).not.toBe('finished');
});

it('shows nothing of a rejected step to a component that reads the last accepted one', async () => {
  const seen = [];
  const clock = defineComponent({
    name: 'test/clock',
    ports: () => ({ now: output('s', { timing: 'end' }) }),
    create: ({ ports }) => ({
      step({ time, seconds }) {
        ports.now[0] = time + seconds;
        return seconds > 30 ? 'retrySmaller' : 'ok';
      },
    }),
  });
  const reader = defineComponent({
    name: 'test/reader',
    ports: () => ({ now: input('s', { delayed: true }) }),
    create: ({ ports }) => ({ step() {}, commit: () => void seen.push(ports.now[0]) }),
  });
  const components = { clock: { use: 'test/clock' }, reader: { use: 'test/reader' } };
  await collect({ time: { step: 60, duration: 120 }, components }, { components: [clock, reader] });
  expect(seen).toEqual([0, 30, 60, 90]);
});
