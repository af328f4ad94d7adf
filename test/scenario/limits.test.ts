import { execFileSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readBuilding } from '../../components/building/description/building.ts';
import { LIMITS } from '../../src/component/limits.ts';
import { loadScenario } from '../../src/scenario/load.ts';
import { scratchFolder } from '../scratch-folder.ts';

const HEAD = 'stepwell: 1\ncomponents: { a: { use: x } }\n';

/** Parameters of which each is made from the one before. */
function ladder(count, first, next) {
  const rungs = Array.from({ length: count }, (_, i) => `  p${i + 1}: &p${i + 1} ${next(`p${i}`)}`);
  return `parameters:\n  p0: &p0 ${first}\n${rungs.join('\n')}\nbuilding: { a: "\${p${count}}" }`;
}

const tenOf = (item) => Array(10).fill(item).join(', ');

it.each([
  ['an alias in itself', 'building: &b { zones: *b }', /s\.yaml:3: the alias \*b stands within/],
  ['an alias of nothing', 'title: &name a\nbuilding: *nmae', /:4: .*Did you mean "name"/],
  ['a bomb of aliases', ladder(12, '1', (p) => `[${tenOf(`*${p}`)}]`), /5,000,000 values/],
  ['a bomb of lists', ladder(12, '1', (p) => `[${tenOf(`"\${${p}}"`)}]`), /5,000,000 values/],
  ['a bomb of text', ladder(12, 'abc', (p) => `"${tenOf(`\${${p}}`)}"`), /000 characters/],
  ['a long chain', ladder(40, '1', (p) => `"\${${p}}"`), /through more than 32 parameters/],
  ['a circle', 'parameters: { a: "${b}", b: "${a}" }\ntitle: ${a}', /:3: .*refers to itself/],
  ['deep lists', `title: ${'['.repeat(100)}${']'.repeat(100)}`, /:3: .*limit of 64 deep/],
  ['very deep lists', `title: ${'['.repeat(2e4)}${']'.repeat(2e4)}`, /:3: .*limit of 64 deep/],
  ['deep aliases', ladder(100, '1', (p) => `[*${p}]`), /limit of 64 deep/],
  ['a device', 'building: /dev/zero', /:3: .*it is a device or a pipe/],
  ['a pipe', 'extends: pipe', /:3: .*it is a device or a pipe/],
  ['a large file', 'building: large.yaml', /:3: .*limit of 16 MiB/],
])('refuses %s', async (_, text, message) => {
  const path = scratchFolder({ 's.yaml': HEAD + text, 'large.yaml': '' });
  execFileSync('mkfifo', [path('pipe')]);
  truncateSync(path('large.yaml'), LIMITS.scenarioBytes + 1);
  await expect(loadScenario(path('s.yaml'))).rejects.toThrow(message);
});

it('merges a key once, however many ways lead to it', async () => {
  const text = HEAD + ladder(30, '{ b: 1 }', (p) => `{ <<: [${tenOf(`*${p}`)}] }`);
  const { settings } = await loadScenario(scratchFolder({ 's.yaml': text })('s.yaml'));
  expect(settings.building).toEqual({ a: { b: 1 } });
});

it('follows `extends` to its limit and no further', async () => {
  const links = Array.from({ length: 33 }, (_, i) => [`${i + 1}.yaml`, `extends: ${i}.yaml`]);
  const path = scratchFolder({ '0.yaml': HEAD, ...Object.fromEntries(links) });
  expect((await loadScenario(path('32.yaml'))).settings.stepwell).toBe(1);
  await expect(loadScenario(path('33.yaml'))).rejects.toThrow('deeper than 32 files');
});

it("refuses a program's object that holds itself", async () => {
  const scenario = { stepwell: 1, building: {} };
  scenario.building = scenario;
  await expect(loadScenario(scenario)).rejects.toThrow('limit of 64 deep');
});

it('refuses too many zones', () => {
  const zones = Array.from({ length: LIMITS.zones + 1 }, (_, i) => [`z${i}`, { volume: 1 }]);
  expect(() => readBuilding({ zones: Object.fromEntries(zones) })).toThrow('limit of 20000');
});

it('states every limit in the manual', () => {
  const page = readFileSync('docs/limits.md', 'utf8');
  for (const [name, limit] of Object.entries(LIMITS)) {
    const figure = name.endsWith('Bytes') ? `${limit / 2 ** 20} MiB` : limit.toLocaleString('en');
    expect(page).toContain(`| ${figure} `);
  }
});
