/** What one version of a component saved, taken up by a later one. */
import { readFileSync } from 'node:fs';
import { lastValueFrom, tap, toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { runUntil } from '../../src/api/simulation.ts';
import { defineComponent, output } from '../../src/component/index.ts';
import { scratchFolder } from '../scratch-folder.ts';

const SCENARIO = {
  stepwell: 1,
  time: { duration: '6 h', step: '1 h', warmup: { maxRepeats: 1 } },
  components: { clock: { use: 'test/clock' } },
};
const ALL_STEPS = 24 + 6;

/** Counts hours, in the last of `length` values of state. */
function clock({ version = '1.0.0', length = 1, morePorts = {}, migrateState = undefined } = {}) {
  return defineComponent({
    name: 'test/clock',
    version,
    ports: () => ({ ...morePorts, hours: output('h') }),
    create({ ports, state }) {
      const values = state(length);
      return { step: () => void (ports.hours[0] = ++values[length - 1]), migrateState };
    },
  });
}

const MIGRATING = { version: '2.0.0', length: 2, migrateState: ([it]) => Float64Array.of(0, it) };
const WITH_NEW_PORT = { morePorts: { added: output('1') } };

async function run(options, changes = undefined, pausesAt = undefined) {
  const pause = new AbortController();
  const events = await lastValueFrom(
    runUntil(SCENARIO, { ...options, components: [clock(changes)] }, pause.signal).pipe(
      tap(({ type, time }) => type === 'step' && time === pausesAt && pause.abort()),
      toArray(),
    ),
  );
  const ofType = (type) => events.filter((event) => event.type === type);
  return {
    hours: ofType('row').map(({ values }) => values.at(-1)),
    phases: ofType('phase').map(({ kind }) => kind),
    warnings: ofType('warning').map(({ warning }) => warning.message),
    calls: events.at(-1).summary?.components[0].calls,
  };
}

describe('a checkpoint', () => {
  it.each([
    ['a new minor version', { version: '1.1.0' }, false, 'version of components.clock'],
    ['a migration', MIGRATING, false, 'version of components.clock'],
    ['a new major version', { version: '2.0.0' }, true, 'saved by version 1'],
    ['more state', { length: 2 }, true, 'has 1 values, but this model has 2'],
    ['a new port', WITH_NEW_PORT, true, "The master's state has changed"],
  ])('gives the rows of the whole run after %s', async (_, changes, isReplayed, words) => {
    const path = scratchFolder();
    await run({ out: path('whole') });
    await run({ out: path('run') }, {}, 7200);
    const { phases, warnings, calls } = await run({ resume: path('run') }, changes);
    const rowsOf = (folder) => readFileSync(path(`${folder}/timeseries.csv`), 'utf8');
    expect(rowsOf('run')).toBe(rowsOf('whole'));
    expect(calls).toBe(ALL_STEPS);
    expect(phases.includes('warmup')).toBe(isReplayed);
    expect(warnings.join()).toContain(words);
  });
});

describe('a warm start', () => {
  async function warmed() {
    const out = scratchFolder()('first');
    return { warmStart: out, cold: await run({ out }) };
  }

  it.each([MIGRATING, WITH_NEW_PORT])('serves a later version (%#)', async (changes) => {
    const { warmStart, cold } = await warmed();
    expect((await run({ warmStart }, changes)).hours).toEqual(cold.hours);
  });

  it('refuses state that has no migration', async () => {
    const { warmStart } = await warmed();
    await expect(run({ warmStart }, { version: '2.0.0' })).rejects.toThrow(
      /does not fit.*saved by version 1.*warm up by itself/,
    );
  });
});
