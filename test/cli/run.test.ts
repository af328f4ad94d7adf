import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, it, vi } from 'vitest';
import { scratchFolder } from '../scratch-folder.ts';
import { start, stepwell } from './command.ts';

const CASE = 'scenarios/bestest/600.yaml';
const DAYS = ['--from', '01-01', '--to', '01-02'];
const PATIENCE = { timeout: 100_000, interval: 100 };
const read = (path) => readFileSync(path, 'utf8');

it('gives the same bytes in process, in child processes and on a host', async () => {
  const path = scratchFolder();
  const host = start('serve', '--bind', 'tcp://127.0.0.1:*');
  const endpoint = await vi.waitUntil(() => /tcp:\S+/.exec(host.output.stdout)?.[0], PATIENCE);
  const placements = {
    here: [],
    children: ['--processes'],
    host: ['--at', `envelope=${endpoint}`, '--at', `zones=${endpoint}`],
  };
  for (const [name, flags] of Object.entries(placements)) {
    const { status, stdout, stderr } = await stepwell(
      'run',
      CASE,
      ...DAYS,
      ...flags,
      '--out',
      path(name),
    );
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/load\.heating +[\d.]+ +kWh/);
    expect(stderr).toMatch(/synthetic/);
    expect(read(path(`${name}/timeseries.csv`))).toBe(read(path('here/timeseries.csv')));
    expect(JSON.parse(read(path(`${name}/summary.json`))).run.roundTrips > 0).toBe(name !== 'here');
  }
});

it('keeps the rows so far on Ctrl-C, and leaves no process', async () => {
  const path = scratchFolder();
  const { child, ended } = start(
    'run',
    CASE,
    '--processes',
    '--step',
    '1min',
    '--report-step',
    '1min',
    '--set',
    'time.warmup=false',
    '--out',
    path(),
  );
  await vi.waitUntil(
    () => statSync(path('timeseries.csv'), { throwIfNoEntry: false })?.size,
    PATIENCE,
  );
  const children = execFileSync('pgrep', ['-P', String(child.pid)], { encoding: 'utf8' })
    .trim()
    .split('\n');
  process.kill(-child.pid, 'SIGINT');
  expect(await ended).toMatchObject({
    status: 130,
    stderr: expect.stringContaining('rows so far'),
  });
  const rows = read(path('timeseries.csv')).trimEnd().split('\n');
  expect(rows.at(-1).split(',')).toHaveLength(rows[0].split(',').length);
  expect(children.length).toBeGreaterThanOrEqual(6);
  await vi.waitFor(
    () => children.forEach((pid) => expect(() => process.kill(Number(pid), 0)).toThrow()),
    PATIENCE,
  );
});

it('names a host that does not answer', async () => {
  const silent = createServer().listen(0, '127.0.0.1');
  await new Promise((resolve) => silent.on('listening', resolve));
  const endpoint = `tcp://127.0.0.1:${silent.address().port}`;
  const result = await stepwell('run', CASE, '--at', `zones=${endpoint}`).finally(() =>
    silent.close(),
  );
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(endpoint) });
});

it.each([
  [
    ['--set', 'building.site.terain=open'],
    /--set building\.site\.terain: .*Did you mean "terrain"/,
  ],
  [['--scheme', 'jakobi'], /Did you mean "jacobi"/],
  [['--use', 'zones=zones/wel-mixed'], /Did you mean "zones\/well-mixed"/],
  [['--record', 'zones.temprature'], /Did you mean "temperature"/],
  [['--stpe', '1h'], /unknown option/],
])('exits with 2 and no stack trace for %j', async (flags, message) => {
  const { status, stderr } = await stepwell('run', CASE, ...flags);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(status).toBe(2);
});

it('describes the wiring and the order, and lists components', async () => {
  const { stdout } = await stepwell('describe', CASE);
  expect(stdout).toMatch(/outdoorTemperature +degC +<- weather\.outdoorTemperature/);
  expect(stdout).toMatch(/hvac \(offer\)[^]*\. +zones\n.*\. +hvac/);
  expect((await stepwell('components')).stdout).toContain('envelope/finite-volume');
  expect((await stepwell('components', 'weather/epw')).stdout).toMatch(/file +file +optional/);
});
