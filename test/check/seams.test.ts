/** Takes every built-in through the features that it meets: resume, hosts, steps and twins. */
import { lastValueFrom, tap, toArray } from 'rxjs';
import { afterAll, describe, expect, it } from 'vitest';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { catalog } from '../../components/catalog.ts';
import { runUntil } from '../../src/api/simulation.ts';
import { InputError } from '../../src/index.ts';
import { serve } from '../../src/transport/serving/server.ts';
import { scenariosIn, useOf } from './uses.ts';

const SEED = 15;
const STEP = 1800;
const STEPS = 24;
/** What another step may move an energy by: of itself, and of the largest. */
const CLOSE = { own: 0.1, largest: 0.01 };

const preferred = await scenariosIn(
  'test/compatibility/every-component',
  (name) => /^\w+\.yaml$/.test(name) && name !== 'rooms.yaml',
);
const server = await serve(catalog, { bind: 'tcp://127.0.0.1:*' });
const folder = mkdtempSync(join(tmpdir(), 'stepwell-'));
const known = new Map();

afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

/** A whole number below `count` that follows from the seed and a name. */
const pick = (name, count) => crc32(name, SEED) % count;

/** Components that share a scenario share the runs that do not single one out. */
function once(what, { file }, work) {
  const key = `${what}-${crc32(file)}`;
  if (!known.has(key)) known.set(key, work(join(folder, key)));
  return known.get(key);
}

/** Half a day, with a row of all outputs at each step. */
async function runOf({ file, scenario }, { set = {}, pausesAt = NaN, ...options } = {}) {
  const { from } = scenario.data.time ?? {};
  const time = { 'time.to': null, 'time.duration': STEPS * STEP, 'time.reportStep': 'step' };
  const roles = Object.keys(scenario.settings.components);
  const record = [...roles, ...('components.twin' in set ? ['twin'] : [])].map((it) => `${it}.*`);
  const warmup = from !== undefined && { maxRepeats: 1 };
  const all = {
    ...options,
    record,
    set: { ...time, 'time.step': STEP, 'time.warmup': warmup, ...set },
  };
  const pause = new AbortController();
  const events = await lastValueFrom(
    runUntil(file, all, pause.signal).pipe(
      tap(({ type, time }) => type === 'step' && time >= pausesAt && pause.abort()),
      toArray(),
    ),
  );
  const ofType = (type) => events.filter((event) => event.type === type);
  return {
    columns: ofType('started')[0].columns.map(({ name }) => name),
    rows: ofType('row').map(({ values }) => values.join()),
    phases: ofType('phase').map(({ kind }) => kind),
    ...events.at(-1).summary,
  };
}

/** Its `warmStart` spares the other runs their sizing. */
const plainRun = (use) =>
  once('plain', use, async (out) => {
    const plain = await runOf(use, { out });
    return { ...plain, warmStart: plain.run.warmupRepeats > 0 ? out : undefined };
  });

/** Undefined if the master refuses it, for the reason given. */
const unlessRefused = (run, reason) =>
  run.catch((error) => {
    if (!(error instanceof InputError && reason.test(error.message))) throw error;
  });

function expectSame(run, plain) {
  const skipped = plain.rows.length - run.rows.length;
  const row = run.rows.findIndex((it, i) => it !== plain.rows[skipped + i]);
  const [found, wanted] = [run.rows[row], plain.rows[skipped + row]].map((it) => it?.split(','));
  expect(plain.columns.filter((_, i) => row >= 0 && found[i] !== wanted[i])).toEqual([]);
  expect(run.metrics).toEqual(plain.metrics);
}

function expectClose(run, plain) {
  const energies = Object.entries(plain.metrics).filter(([, { unit }]) => unit === 'kWh');
  const largest = Math.max(...energies.map(([, { value }]) => Math.abs(value)));
  for (const [name, { value }] of energies) {
    const allowed = CLOSE.own * Math.abs(value) + CLOSE.largest * largest;
    expect(Math.abs(run.metrics[name].value - value), name).toBeLessThanOrEqual(allowed);
  }
  for (const [name, { relativeDefect }] of Object.entries(plain.balances))
    expect(run.balances[name].relativeDefect, name).toBeLessThan(1e-3 + 10 * relativeDefect);
  expect(run.rows.length).toBe(plain.rows.length);
  expect(run.rows.join().includes('NaN')).toBe(plain.rows.join().includes('NaN'));
}

describe.each(Object.keys(catalog))('%s', async (name) => {
  const use = await useOf(name, preferred);
  const { role, file, scenario } = use;
  const roles = Object.keys(scenario.settings.components);

  it('goes on from a checkpoint to the same results', async () => {
    const resumed = await once('resumed', use, async (out) => {
      const { warmStart } = await plainRun(use);
      const pausesAt = STEP * (STEPS / 2 + pick(file, STEPS / 3));
      await runOf(use, { out, warmStart, pausesAt });
      return runOf(use, { resume: out, warmStart });
    });
    expect(resumed.phases).toEqual(['run']);
    expectSame(resumed, await plainRun(use));
  });

  it('gives the same results on a host', async () => {
    const { warmStart, ...plain } = await plainRun(use);
    const set = Object.fromEntries(roles.map((it) => [`components.${it}.at`, server.endpoint]));
    const remote = await once('remote', use, () => runOf(use, { set, warmStart }));
    expect(remote.run.roundTrips).toBeGreaterThan(STEPS);
    expectSame(remote, plain);
  });

  it.each(['shorter', 'longer'])('gives like results with a %s step of its own', async (kind) => {
    const { warmStart, ...plain } = await plainRun(use);
    const step = kind === 'longer' ? 2 * STEP : STEP / (2 + pick(name, 3));
    const run = runOf(use, { set: { [`components.${role}.step`]: step }, warmStart });
    const own = await unlessRefused(run, /its step cannot be longer/);
    if (own) expectClose(own, plain);
  });

  it('gives the same outputs as a twin, unless the two cannot be wired', async () => {
    const set = { 'components.twin': scenario.data.components[role], 'time.warmup': false };
    const run = await unlessRefused(runOf(use, { set }), /\btwin\b/);
    if (!run) return;
    const rows = run.rows.map((row) => row.split(',').map(Number));
    const [own, twin] = [role, 'twin'].map((it) =>
      run.columns.flatMap((column, i) => (column.startsWith(`${it}.`) ? [i] : [])),
    );
    const differs = (i, k) =>
      rows.some((row) => Math.abs(row[i] - row[twin[k]]) > 1e-6 * (1 + Math.abs(row[i])));
    expect(twin.length).toBe(own.length);
    expect(own.filter(differs).map((i) => run.columns[i])).toEqual([]);
  });
});
