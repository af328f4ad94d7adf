import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { start, stepwell } from '../cli/command.ts';
import { openReport } from '../report/browser.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { MEAN, rowsOf, TINY } from './tiny.ts';

test('a failed case stops no other, a rerun skips what finished, and the report shows it', async (context) => {
  const path = scratchFolder({ 'tiny.yaml': TINY });
  const sweep = (list) =>
    stepwell(
      'sweep',
      path('tiny.yaml'),
      '--vary',
      `parameters.warmth=${list}`,
      '--jobs',
      '2',
      '--out',
      path('out'),
    );
  const first = await sweep('-5,<b>hot</b>,15');
  expect(first.status).toBe(1);
  expect(first.stderr).toMatch(/case 2: .*tiny.yaml:7/);
  expect(rowsOf(path('out')).map((row) => [row.status, row[MEAN]])).toEqual([
    ['ok', '-5'],
    ['failed', ''],
    ['ok', '15'],
  ]);

  appendFileSync(path('out/finished.jsonl'), '\n{"key":"torn');
  const second = await sweep('15,20,-5');
  expect(second).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 ran, 2 had run before'),
  });
  expect(rowsOf(path('out')).map((row) => row[MEAN])).toEqual(['15', '20', '-5']);

  const { page, faults } = await openReport(context, path('out/report.html'));
  expect(await page.locator('svg[aria-label="weather.temperature.mean"] circle').count()).toBe(3);
  expect(await page.locator('section', { hasText: 'Spread' }).innerText()).toMatch(
    /[-−]5\s+15\s+20/,
  );
  expect(faults).toEqual([]);
  expect(readFileSync(path('out/earlier/1/report.html'), 'utf8')).not.toContain('<b>hot');
});

test('a case runs again when a file that it reads has changed', async () => {
  const weather = readFileSync('test/check/fixtures/day.wth', 'utf8');
  const path = scratchFolder({ 'tiny.yaml': TINY, 'a.wth': weather, 'b.wth': weather });
  const sweep = () =>
    stepwell(
      'sweep',
      path('tiny.yaml'),
      '--weathers',
      path('a.wth'),
      path('b.wth'),
      '--jobs',
      '1',
      '--out',
      path('out'),
    );
  expect((await sweep()).stdout).toContain('2 ran');
  writeFileSync(path('b.wth'), `${weather}\n`);
  expect((await sweep()).stdout).toContain('1 ran, 1 had run before');
});

test('Ctrl-C keeps the finished rows', async () => {
  const path = scratchFolder({ 'tiny.yaml': TINY });
  const { child, ended } = start(
    'sweep',
    path('tiny.yaml'),
    '--vary',
    'time.step=1 h,0.0001 s',
    '--jobs',
    '1',
    '--out',
    path('out'),
  );
  await vi.waitFor(
    () => expect(readFileSync(path('out/finished.jsonl'), 'utf8')).toContain('"ok"'),
    100_000,
  );
  child.kill('SIGINT');
  expect((await ended).status).toBe(130);
  expect(rowsOf(path('out')).map((row) => row.status)).toEqual(['ok', 'unfinished']);
});

test('a mistake in every case is bad input, and a foreign journal is left alone', async () => {
  const path = scratchFolder({ 'tiny.yaml': TINY, 'own/finished.jsonl': 'mine' });
  const sweep = (out) =>
    stepwell('sweep', path('tiny.yaml'), '--vary', 'parameters.wramth=1,2', '--out', path(out));
  expect(await sweep('out')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"warmth"?'),
  });
  expect(await sweep('own')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('finished.jsonl:1'),
  });
  expect(readFileSync(path('own/finished.jsonl'), 'utf8')).toBe('mine');
});
