import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { catalog } from '../../components/catalog.ts';
import { placementFor, run } from '../../src/api/simulation.ts';
import { loadScenario } from '../../src/scenario/load.ts';
import { pack } from '../../src/sweep/parcel.ts';
import { resultOf } from '../../src/sweep/result.ts';
import { runConfined } from '../../src/sweep/confined.ts';
import { scratchFolder } from '../scratch-folder.ts';

const SIGNALS = 'test/check/fixtures/signals.yaml';

test('a parcel gives the result of its scenario, with the warnings of a swap', async () => {
  const overrides = {
    use: { controller: 'replay' },
    set: {
      'components.controller.file': 'test/check/fixtures/day.csv',
      'components.controller.rows': 'instants',
    },
  };
  const parcel = await pack(await loadScenario(SIGNALS, overrides), placementFor({}));
  const result = await resultOf(runConfined(parcel, catalog));
  expect(result.status, result.messages.join()).toBe('ok');
  expect(result.messages.join()).toContain('leaves out');
  expect(result).toEqual(await resultOf(run(SIGNALS, overrides)));
});

test('a parcel cannot load code, run a command, call a host or read a file', async () => {
  const code =
    "import { writeFileSync } from 'node:fs'; writeFileSync(new URL('ran', import.meta.url), '');";
  const path = scratchFolder({ 'own.mjs': code, 'own.yaml': 'stepwell: 1' });
  const sensor = { use: 'replay', file: resolve('test/check/fixtures/day.csv') };
  const refusals = [
    [{ components: { a: { use: path('own.mjs') } } }, /only built-in implementations/],
    [{ components: { a: { use: 'yaml' } } }, /only built-in implementations/],
    [{ components: { a: { use: 'constructor' } } }, /only built-in implementations/],
    [
      { components: { a: { use: { command: [process.execPath, path('own.mjs')] } } } },
      /only built-in/,
    ],
    [{ components: { a: { use: 'replay', at: `ipc://${path('socket')}` } } }, /call no hosts/],
    [{ coupling: { scheme: path('own.mjs') } }, /only built-in schemes/],
    [{ time: { warmup: { from: path() } } }, /read no warmed-up state/],
    [{ extends: path('own.yaml') }, /do not take this key/],
    [{ building: path('own.yaml') }, /opens no file/],
    [{}, /day.csv" was not shipped/],
  ];
  for (const [change, message] of refusals) {
    const data = { stepwell: 1, components: { sensor }, ...change };
    const result = await resultOf(
      runConfined({ data, files: {}, warnings: [], dropped: [] }, catalog),
    );
    expect(result).toMatchObject({ status: 'failed', messages: [expect.stringMatching(message)] });
  }
  expect(existsSync(path('ran'))).toBe(false);
});
