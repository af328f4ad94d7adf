import { expect, it } from 'vitest';
import { loadScenario } from '../../src/scenario/load.ts';
import { collect } from '../master/mocks.ts';
import { scratchFolder } from '../scratch-folder.ts';

const BASE = `stepwell: 1
parameters: { minutes: 5, list: [1, 2] }
time:
  step: \${minutes} min
  to: 01-31
building: parts/building.yaml
components:
  a: { use: x, kept: 1, changed: 1, removed: 1, items: "\${list}", price: "$\${not}" }
`;
const FILES = {
  'base/base.yaml': BASE,
  'base/parts/building.yaml': 'zones:\n  north: { volume: 1 }\n',
};

it('merges what it extends, with paths relative to the file that names them', async () => {
  const child = `extends: base/base.yaml
parameters: { minutes: 2 }
building: { zones: { south: { volume: 2 } } }
components: { a: { changed: 2, removed: null } }
`;
  const { settings } = await loadScenario(
    scratchFolder({ ...FILES, 'child.yaml': child })('child.yaml'),
  );
  expect(settings.time).toMatchObject({ step: 120, to: { month: 1, day: 31 } });
  expect(settings.building).toEqual({ zones: { north: { volume: 1 }, south: { volume: 2 } } });
  expect(settings.components.a).toEqual({
    use: 'x',
    kept: 1,
    changed: 2,
    items: [1, 2],
    price: '${not}',
  });
});

it('applies options last, and knows where each value came from', async () => {
  const set = { 'parameters.list[1]': 9, 'building.zones.north.height': 3 };
  const { settings, origins } = await loadScenario(scratchFolder(FILES)('base/base.yaml'), {
    step: '1h',
    set,
  });
  expect(settings.time.step).toBe(3600);
  expect(settings.components.a.items).toEqual([1, 9]);
  expect(origins.locate(['building', 'zones', 'north', 'volume'])).toMatchObject({
    file: expect.stringMatching(/building\.yaml$/),
    line: 2,
  });
  expect(origins.locate(['building', 'zones', 'north', 'height']).file).toBe(
    '--set building.zones.north.height',
  );
  expect(origins.locate(['time', 'to']).line).toBe(5);
});

it.each([
  ['time:\n  stpe: 1', /s\.yaml:3: time\.stpe: unknown key\. Did you mean "step"\?/],
  ['time:\n  step: 10 kg', /s\.yaml:3: time\.step: "kg" does not convert to "s"/],
  ['time:\n  step: -1', /s\.yaml:3: time\.step: must be above 0 s, not -1/],
  ['time:\n  from: 31-01', /s\.yaml:3: .*month, then the day/],
  ['time:\n  warmup: { dys: 2 }', /s\.yaml:3: .*Did you mean "days"\?/],
  ['time:\n  step: ${h}', /s\.yaml:3: .*"h" is not under `parameters`/],
  ['time: [1\nrecord: 2', /s\.yaml:\d: this is not valid YAML/],
  ['title: a\ntitle: b', /s\.yaml:3: .*unique/],
  ['extends: s.yaml', /s\.yaml:2: .*circle/],
  ['extends: none.yaml', /s\.yaml:2: cannot read .*none\.yaml/],
  ['building: none.yaml', /s\.yaml:2: .*cannot read .*none\.yaml/],
])('gives the file, line and remedy for %j', async (text, message) => {
  const path = scratchFolder({ 's.yaml': `stepwell: 1\n${text}\ncomponents: { a: { use: x } }` })(
    's.yaml',
  );
  await expect(loadScenario(path)).rejects.toThrow(message);
});

it.each([
  [{ set: { 'parameters.minuts': 1 } }, /--set parameters\.minuts: .*Did you mean "minutes"\?/],
  [{ set: { minutes: 1 } }, /Write parameters\.minutes/],
  [{ set: { 'time.step.x': 1 } }, /single value/],
  [{ set: { 'time.yaer': 1 } }, /--set time\.yaer: .*"year"/],
  [{ set: { 'couplng.scheme': 'jacobi' } }, /--set couplng\.scheme: .*"coupling"/],
  [{ set: { '__proto__.polluted': 1 } }, /unknown key/],
  [{ set: { stepwell: 2 } }, /reads format 1, not 2/],
  [{ at: { b: 'tcp://127.0.0.1:1' } }, /no role "b"/],
])('names the option that is wrong in %j', async (overrides, message) => {
  await expect(loadScenario(scratchFolder(FILES)('base/base.yaml'), overrides)).rejects.toThrow(
    message,
  );
  expect({}.polluted).toBeUndefined();
});

it('keeps the parameters that still fit after a swap, and lists the rest', async () => {
  const components = { room: { use: 'test/wall', capacity: 5, conductance: 1, start: 17 } };
  const { last, summary } = await collect(
    { time: { duration: 600 }, components },
    { use: { room: 'test/air' } },
  );
  expect(last).toEqual([17]);
  expect(summary.warnings).toMatchObject([
    { role: 'room', message: expect.stringContaining('"conductance"') },
  ]);
});

it('warns of a swap whose role is misspelt, but not of a role that is meant to be new', async () => {
  const warningsOn = async (role) =>
    (await loadScenario('examples/starter.yaml', { use: { [role]: 'replay' } })).warnings;
  expect(await warningsOn('envlope')).toEqual([expect.stringContaining('beside "envelope"')]);
  for (const role of ['envelope', 'envelope2', 'meter']) expect(await warningsOn(role)).toEqual([]);
});
