/** Scenarios as people write and save them, and the options that they type. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { simulate } from '../../src/api/simulation.ts';
import { loadScenario } from '../../src/scenario/load.ts';
import { readResults } from '../../src/compare/read-results.ts';
import { stepwell } from '../cli/command.ts';
import { scratchFolder } from '../scratch-folder.ts';

const HEAD = 'stepwell: 1\ncomponents: { a: { use: x } }\n';
const STARTER = 'examples/starter.yaml';

async function settingsOf(files, overrides?) {
  return (await loadScenario(scratchFolder(files)('s.yaml'), overrides)).settings;
}

describe('a scenario', () => {
  const text = `${HEAD}title: Büro Süd\n`;

  it.each([
    ['a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('is read with %s', async (_, content) => {
    expect((await settingsOf({ 's.yaml': content })).title).toBe('Büro Süd');
  });

  it('keeps names and times as they are written', async () => {
    const content = `%YAML 1.1\n---\n${HEAD}building: { 007: no, 1.10: 08:30 }`;
    expect((await settingsOf({ 's.yaml': content })).building).toEqual({
      '007': 'no',
      '1.10': '08:30',
    });
  });

  it('finds its building by the last value of a parameter', async () => {
    const files = {
      'base.yaml': `${HEAD}parameters: { kind: old, file: "Gebäude \${kind}.yaml" }\nbuilding: \${file}`,
      's.yaml': 'extends: base.yaml\nbuilding: { added: 1 }',
      'Gebäude new.yaml': 'own: ${kind}',
    };
    const { building } = await settingsOf(files, { set: { 'parameters.kind': 'new' } });
    expect(building).toEqual({ own: 'new', added: 1 });
  });

  it.each([
    ['time: { step: 1,5 min }', /:3: a comma cuts "5 min" off/],
    ['time: { step: ${h} }', /:3: .*put quotes round "\$\{name\}"/],
    ['time:\n\u00a0\u00a0step: 5', /:4: .*no-break spaces/],
    ['building: "C:\\Users\\me.yaml"', /:3: .*Write paths with \//],
    ['building: parts\\b.yaml', /:3: .*Write paths with \//],
    ['extends: S.YAML', /:3: .*Did you mean "s.yaml"/],
    ['parameters: { a: [1] }\ntitle: x${a}', /:4: .*"a" is not a single value/],
    ['---\ntitle: b', /:3: a second document/],
  ])('is refused for %j', async (line, message) => {
    await expect(settingsOf({ 's.yaml': HEAD + line })).rejects.toThrow(message);
  });
});

it.each([
  ['--step 5min --step 1h', 'already given as 5min'],
  ['--set title=a --set title=b', 'title is already given as a'],
  ['--step 5min --set time.step=1h', '--step 5min and --set time.step both set time.step'],
  ['--set time.year=2020 --set time={}', 'both set time.year'],
])('refuses the options %s', async (options, message) => {
  const { status, stderr } = await stepwell('describe', STARTER, ...options.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

it('brings odd names back whole through its results and a replay', async () => {
  const names = ['<script>', '=1+1', 'a,"b"', 'Süd; [1] (old)', '__proto__'];
  const path = scratchFolder();
  const [first, second] = [path('résultats 1'), path('résultats 2')];
  const zones = Object.fromEntries(
    names.map((name, i) => [name, { volume: 30, equipment: { power: i + 1 } }]),
  );
  const scenario = (gains) => ({
    stepwell: 1,
    time: { from: '01-01', to: '01-01', warmup: false },
    building: { zones },
    components: { gains, zones: { use: 'zones/well-mixed' } },
    record: ['gains.*', 'zones.temperature'],
  });
  await simulate(scenario({ use: 'gains/scheduled' }), { out: first });
  await simulate(scenario({ use: 'replay', run: first }), { out: second });
  const [before, after] = [first, second].map((folder) =>
    names.map((name) => readResults(folder).series.get(`zones.temperature[${name}]`).values[23]),
  );
  expect(new Set(before).size).toBe(names.length);
  after.forEach((value, i) => expect(value).toBeCloseTo(before[i], 6));
});

describe('when no more can be written', () => {
  /** A limit on the size of files fails a write as a full disk does. */
  const cramped = (...args) =>
    spawnSync(
      'sh',
      ['-c', 'ulimit -f 1; exec "$@"', '-', process.execPath, 'dist/main.js', ...args],
      {
        encoding: 'utf8',
      },
    );

  it('earlier results are kept', async () => {
    const path = scratchFolder();
    await simulate(STARTER, { to: '01-01', out: path() });
    const files = ['summary.json', 'timeseries.csv', 'report.html', 'scenario.yaml'];
    const earlier = files.map((name) => readFileSync(path(name), 'utf8'));
    const { status, stderr } = cramped('run', STARTER, '--to', '01-01', '--out', path());
    expect([status, stderr]).toEqual([1, expect.stringContaining('cannot write results')]);
    expect(files.map((name) => readFileSync(path(`earlier/1/${name}`), 'utf8'))).toEqual(earlier);
  });

  it('no half of a new file is left', () => {
    const file = scratchFolder()('new.yaml');
    expect([cramped('init', file).status, existsSync(file)]).toEqual([2, false]);
  });
});
