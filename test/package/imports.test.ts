import { spawnSync } from 'node:child_process';
import { posix, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../scratch-folder.ts';

/** Each chain is of files that import the next. */
const ALLOWED = [
  'src/cli/a src/api/a src/slices/a src/report/a src/results/a src/master/a src/master/plan/a',
  'src/api/b components/importers/a components/catalog components/field/a src/component/index',
  'components/ground/model components/ground/soil/a components/ground/schema',
];
const WRONG_WAY = [
  'src/transport/up src/master/b',
  'src/master/network/up src/master/step/b',
  'src/master/plan/up src/master/c',
  'src/results/physical components/physics/b',
  'src/unplaced/a src/component/b',
  'components/hvac/inside src/component/c',
  'components/hvac/across components/plant/b',
  'components/zones/up components/importers/b',
  'components/physics/up components/building/b',
];
const CYCLES = [
  ['src/fmi/x src/fmi/y src/fmi/z src/fmi/x'],
  ['src/study/x src/sweep/x', 'src/sweep/y src/study/y'],
  ['components/hvac/a/p/x components/hvac/a/q/r/x', 'components/hvac/a/q/y components/hvac/a/p/y'],
  ['components/plant/in/x components/plant/x components/plant/in/y'],
];
const FORMS = [
  (path) => `import { a } from '${path}';`,
  (path) => `import type { A } from '${path}';`,
  (path) => `export { a } from '${path}';`,
  (path) => `await import('${path}');`,
];

const linksOf = (chain) => {
  const files = chain.split(' ').map((name) => `${name}.ts`);
  return files.slice(1).map((to, i) => [files[i], to]);
};
const told = ([from, to]) => `${from} imports ${to}`;

/** A line of source for each link, in each form of import by turns. */
function sourcesOf(links) {
  const sources = {};
  links.forEach(([from, to], i) => {
    const line = FORMS[i % FORMS.length](`./${posix.relative(posix.dirname(from), to)}`);
    sources[from] = `${sources[from] ?? ''}${line}\n`;
    sources[to] ??= '';
  });
  return sources;
}

it('the check of imports names each wrong one and each cycle, and nothing else', () => {
  const path = scratchFolder(
    sourcesOf([...ALLOWED, ...WRONG_WAY, ...CYCLES.flat()].flatMap(linksOf)),
  );
  const { status, stdout } = spawnSync(process.execPath, [resolve('scripts/check-imports.js')], {
    cwd: path(),
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  const [wrong, ...cycles] = stdout
    .split('A cycle:')
    .map((text) => text.match(/\S+ imports \S+\.ts/g).sort());
  expect(wrong).toEqual(WRONG_WAY.flatMap(linksOf).map(told).sort());
  expect(cycles.sort()).toEqual(CYCLES.map((it) => it.flatMap(linksOf).map(told).sort()).sort());
});
