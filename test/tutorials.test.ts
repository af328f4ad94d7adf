/** The manual's pages on users' own components, run as they are written. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from './cli/command.ts';
import { collect } from './master/mocks.ts';
import { scratchFolder } from './scratch-folder.ts';

/** The starter room without its heating, and without the sun that would do as well. */
const UNHEATED = { 'components.hvac': null, 'building.zones.room.box.south': null };

function blocks(page, language) {
  const fences = readFileSync(`docs/${page}.md`, 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms);
  return [...fences].filter(([, own]) => own === language).map(([, , code]) => code);
}

function inRoom(yaml, path = scratchFolder()) {
  const { components, ...rest } = parse(yaml);
  for (const entry of Object.values(components)) entry.file &&= path(entry.file);
  const scenario = { extends: 'examples/starter.yaml', components, ...rest };
  return collect(scenario, { to: '01-02', set: UNHEATED, record: ['zones.temperature'] });
}

it('the tutorial on components, and the replay of its run', () => {
  const cwd = scratchFolder()();
  const stepwell = `stepwell() { "${process.execPath}" "${ROOT}dist/main.js" "$@"; }`;
  const script = [
    stepwell,
    blocks('components', 'sh')[0],
    blocks('replay', 'sh')[0],
    'stepwell init drum.py',
  ];
  const printed = execFileSync('sh', ['-ec', script.join('\n')], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  expect(printed).toContain('No check failed.');
  expect(readFileSync(`${cwd}/drum/timeseries.csv`, 'utf8')).toContain('drum.waterTemperature');
  expect(readFileSync(`${cwd}/drum.ts`, 'utf8')).toBe(blocks('components', 'ts')[0]);
  expect(readFileSync(`${cwd}/drum.py`, 'utf8')).toBe(blocks('components', 'python')[0]);
  expect(readFileSync(`${cwd}/stepwell.py`, 'utf8')).toContain('def serve');
});

it('the radiator and the PI controller hold the room', async () => {
  const [radiator, controller] = blocks('equations', 'yaml');
  expect(Math.abs((await inRoom(radiator)).last[0] - 21)).toBeLessThan(1);
  expect((await inRoom(controller)).last[0]).toBeCloseTo(21, 1);
});

it('the CSV heats the room', async () => {
  const path = scratchFolder({ 'logger.csv': blocks('replay', '')[0] });
  const { summary } = await inRoom(blocks('replay', 'yaml')[0], path);
  const { total } = summary.balances.heat.terms.find(({ role }) => role === 'measured');
  expect(total / (2 * 86_400)).toBeCloseTo(500 - 300 / 7, 6);
});
