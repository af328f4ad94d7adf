import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lastValueFrom, takeWhile, tap } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { runUntil } from '../../src/api/simulation.ts';
import { InputError, run, simulate } from '../../src/index.ts';
import { scratchFolder } from '../scratch-folder.ts';

const CASE = 'scenarios/bestest/600.yaml';
const DAYS = { to: '01-02', step: '20 min' };
const OFFICE = [
  'scenarios/office.yaml',
  { from: '07-10', to: '07-10', step: '1 h', set: { 'time.warmup.maxRepeats': 2 } },
];

const read = (folder, name = 'timeseries.csv') => readFileSync(join(folder, name), 'latin1');
const contents = (folder) => readdirSync(folder).map((name) => [name, read(folder, name)]);
const figures = ({ metrics, balances, tables }) => ({ metrics, balances, tables });

/** Pauses at the first event that `isTime` picks. */
async function pauseWhen(source, options, isTime) {
  const pause = new AbortController();
  const last = await lastValueFrom(
    runUntil(source, options, pause.signal).pipe(tap((event) => isTime(event) && pause.abort())),
  );
  expect(last.type).toBe('checkpoint');
}

async function paused() {
  const path = scratchFolder();
  await pauseWhen(
    CASE,
    { ...DAYS, out: path('run') },
    ({ type, time }) => type === 'step' && time > 100_000,
  );
  return { path, resume: path('run') };
}

describe('a resumed run', () => {
  it('gives the same rows, figures and charts, from its own folder alone', async () => {
    const { path, resume } = await paused();
    const whole = await simulate(CASE, { ...DAYS, out: path('whole') });
    writeFileSync(join(resume, 'timeseries.csv'), 'half a ro', { flag: 'a' });
    const { summary } = await lastValueFrom(runUntil(undefined, { resume }));
    expect(read(resume)).toBe(read(path('whole')));
    expect(figures(summary)).toEqual(figures(whole));
    expect(summary.warnings).toEqual(whole.warnings);
    const timeless = (folder) =>
      read(folder, 'report.html').replace(/<(dl|table)\b[^]*?<\/\1>|[\d.]+ m?s\b/g, '');
    expect(timeless(resume)).toBe(timeless(path('whole')));
    expect(existsSync(join(resume, 'checkpoint.bin'))).toBe(false);
    await expect(simulate(CASE, { ...DAYS, resume })).rejects.toThrow('has finished');
  });

  it('takes the office up again in each of its phases', async () => {
    const path = scratchFolder();
    const [file, options] = OFFICE;
    const whole = await simulate(file, { ...options, out: path('whole') });
    const resumed = { ...options, resume: path('run') };
    const nthPhase = (count) => (event) => event.type === 'phase' && --count === 0;
    await pauseWhen(file, { ...options, out: path('run') }, nthPhase(2));
    let first;
    await pauseWhen(
      file,
      resumed,
      ({ type, name }) => type === 'phase' && name !== (first ??= name),
    );
    await pauseWhen(file, resumed, ({ kind }) => kind === 'warmup');
    await pauseWhen(file, resumed, ({ type, time }) => type === 'step' && time > 40_000);
    expect(figures(await simulate(file, resumed))).toEqual(figures(whole));
    expect(read(path('run'))).toBe(read(path('whole')));
    await simulate(file, { ...options, warmStart: path('whole'), out: path('warm') });
    expect(read(path('warm'))).toBe(read(path('whole')));
  });

  it('starts again if it never reached a checkpoint', async () => {
    const path = scratchFolder();
    await simulate(CASE, { ...DAYS, out: path('whole') });
    await lastValueFrom(
      run(CASE, { ...DAYS, out: path('run') }).pipe(takeWhile(({ type }) => type !== 'row')),
    );
    await lastValueFrom(runUntil(undefined, { resume: path('run') }));
    expect(read(path('run'))).toBe(read(path('whole')));
  });

  it('refuses a checkpoint that is damaged or of another run, and leaves it as it is', async () => {
    const { path, resume } = await paused();
    cpSync(resume, path('sound'), { recursive: true });
    const edit = (name, change) => () =>
      writeFileSync(join(resume, name), change(read(resume, name)), 'latin1');
    const flip = (text) =>
      `${text.slice(0, 200)}${text[200] === '1' ? '2' : '1'}${text.slice(201)}`;
    const mistakes = [
      [edit('checkpoint.bin', flip), {}, 'checkpoint.bin: it is damaged'],
      [edit('checkpoint.bin', (text) => text.slice(0, -1)), {}, 'it is damaged'],
      [edit('checkpoint.bin', () => ''), {}, 'no checkpoint file'],
      [edit('checkpoint.bin', (text) => text.replace(' 1 ', ' 2 ')), {}, 'it has format 2'],
      [edit('timeseries.csv', flip), {}, 'no longer has the rows'],
      [() => rmSync(join(resume, 'timeseries.csv')), {}, 'no longer has the rows'],
      [() => {}, { step: '10 min' }, 'differs in time.step'],
      [() => {}, { set: { 'parameters.insideEmittance': 0.1 } }, 'differs in building'],
      [() => {}, { set: { 'components.weather.climate': 'chicago' } }, 'components.weather'],
      [() => {}, { out: path('other') }, 'Leave out --out'],
      [() => {}, { resume: path('nowhere') }, 'holds no run to resume'],
    ];
    for (const [damage, changes, words] of mistakes) {
      cpSync(path('sound'), resume, { recursive: true });
      damage();
      const before = contents(resume);
      const error = await simulate(CASE, { ...DAYS, resume, ...changes }).catch((error) => error);
      expect(error, words).toBeInstanceOf(InputError);
      expect(error.message).toContain(words);
      expect(contents(resume)).toEqual(before);
    }
  });
});

describe('a warm start', () => {
  async function warmed() {
    const path = scratchFolder();
    await simulate(CASE, { ...DAYS, to: '01-01', out: path('first') });
    return { path, warmStart: path('first') };
  }

  it('gives the same rows without warming up, and its scenario runs again', async () => {
    const { path, warmStart } = await warmed();
    await simulate(CASE, { ...DAYS, out: path('cold') });
    const phases = [];
    await lastValueFrom(
      run(CASE, { ...DAYS, warmStart, out: path('warm') }).pipe(
        tap(({ kind }) => kind && phases.push(kind)),
      ),
    );
    expect(phases).toEqual(['run']);
    expect(read(path('warm'))).toBe(read(path('cold')));
    await simulate(path('warm/scenario.yaml'), { out: path('again') });
    expect(read(path('again'))).toBe(read(path('cold')));
  });

  it('serves a changed scenario, which soon forgets the difference', async () => {
    const { warmStart } = await warmed();
    const changed = {
      ...DAYS,
      step: '10 min',
      set: { 'building.zones.room.thermostat.heating': 21 },
    };
    const heating = async (options) =>
      (await simulate(CASE, options)).metrics['load.heating'].value;
    expect((await heating({ ...changed, warmStart })) / (await heating(changed))).toBeCloseTo(1, 1);
  });

  it('refuses a state that is absent or of another shape, before it writes anything', async () => {
    const { path, warmStart } = await warmed();
    const refusal = (options) =>
      expect(simulate(CASE, { ...DAYS, out: path('out'), ...options })).rejects;
    await refusal({ warmStart: path('none') }).toThrow(
      /--warm-start .*there is no .*warmed-up.bin/,
    );
    await refusal({ warmStart, use: { envelope: 'envelope/dufort-frankel' } }).toThrow(
      'implementation of envelope',
    );
    expect(existsSync(path('out'))).toBe(false);
  });
});
