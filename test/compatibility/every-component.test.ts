/**
 * Checkpoints and warmed-up states that the first release wrote, which between them hold all its 37
 * implementations. docs/compatibility.md says what to do on a failure.
 */
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { lastValueFrom, toArray } from 'rxjs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readSeries } from '../../src/component/csv/series.ts';
import { ComponentInstance } from '../../src/component/instance.ts';
import { decodeState, savedColumns } from '../../src/component/saved-state.ts';
import { run } from '../../src/index.ts';
import { loadScenario } from '../../src/scenario/load.ts';
import { scratchFolder } from '../scratch-folder.ts';

const FOLDER = join(import.meta.dirname, 'every-component');
const SCENARIOS = ['systems', 'parts', 'moisture', 'lumped', 'signals', 'energy'];
const CHECKPOINTS = [...SCENARIOS.map((name) => [name, 'stopped']), ['systems', 'sizing']];
/** Scenarios that a new port or total makes replay, each with a pattern for the warning's reason. */
const REPLAYED = {};
/** Of the largest value of a column. */
const CLOSE = 0.02;

function columnsIn(folder) {
  const { columns } = readSeries(readFileSync(join(folder, 'timeseries.csv')), folder);
  return new Map(columns.map(({ address, values }) => [address, values()]));
}

/** Runs on a copy of the fixtures. Its columns must be close to those of the release's whole run. */
async function goOn(name, optionsIn) {
  const path = scratchFolder();
  cpSync(FOLDER, path(), { recursive: true });
  const options = optionsIn((folder) => path(`${name}/${folder}`));
  const events = await lastValueFrom(run(path(`${name}.yaml`), options).pipe(toArray()));
  const found = columnsIn(options.resume ?? options.out);
  for (const [column, values] of columnsIn(path(`${name}/finished`))) {
    const errors = values.map((value, i) => Math.abs(found.get(column)[i] - value));
    const allowed = 1e-6 + CLOSE * Math.max(...values.map(Math.abs));
    expect(Math.max(...errors), column).toBeLessThanOrEqual(allowed);
  }
  const ofType = (type) => events.filter((event) => event.type === type);
  return {
    phases: ofType('phase').map(({ kind }) => kind),
    replays: ofType('warning')
      .map(({ warning }) => warning.message)
      .filter((message) => message.includes('replayed')),
  };
}

/**
 * Fills a map as components load their state: a checksum of the values under each name, with the
 * like-named arrays of all parts together.
 */
function watchLoads() {
  const { loadState } = ComponentInstance.prototype;
  const checksums = {};
  const spy = vi
    .spyOn(ComponentInstance.prototype, 'loadState')
    .mockImplementation(function (bytes) {
      loadState.call(this, bytes);
      for (const { name, values } of savedColumns(decodeState(this.saveState()))) {
        const key = `${this.setup.role} ${name.replace(/\[.*?\]/g, '[]')}`;
        checksums[key] = ((checksums[key] ?? 0) ^ crc32(`${name} ${values}`)) >>> 0;
      }
    });
  onTestFinished(() => spy.mockRestore());
  return checksums;
}

describe('what the first release saved', () => {
  it('holds all its implementations', async () => {
    const all = await Promise.all(SCENARIOS.map((it) => loadScenario(join(FOLDER, `${it}.yaml`))));
    const uses = all.flatMap(({ settings }) => Object.values(settings.components));
    expect(new Set(uses.map(({ use }) => use)).size).toBe(37);
  });

  it.each(CHECKPOINTS)('goes on from %s/%s without a replay', async (name, folder) => {
    const { phases, replays } = await goOn(name, (path) => ({ resume: path(folder) }));
    if (name in REPLAYED) return expect(replays.join()).toMatch(REPLAYED[name]);
    expect(replays).toEqual([]);
    if (folder === 'stopped') expect(phases).toEqual(['run']);
  });

  it.each(SCENARIOS)(
    'starts %s warm, with each number in the array that it came from',
    async (name) => {
      const found = watchLoads();
      const { phases } = await goOn(name, (path) => ({
        warmStart: path('finished'),
        out: path('new'),
      }));
      expect(phases).toEqual(['run']);
      const stored = JSON.parse(readFileSync(join(FOLDER, name, 'arrays.json'), 'utf8'));
      const kept = Object.entries(stored).filter(([key]) => key in found);
      expect(kept.length).toBeGreaterThan(0);
      expect(found).toMatchObject(Object.fromEntries(kept));
    },
  );
});
