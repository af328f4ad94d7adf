import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { lastValueFrom, tap } from 'rxjs';
import { afterAll, beforeAll, describe, it, vi } from 'vitest';
import { catalog } from '../../components/catalog.ts';
import { run, simulate } from '../../src/index.ts';
import { serve } from '../../src/transport/serving/server.ts';
import { ANY_PORT } from '../transport/probes.ts';
import { isRunning, launch, launchHost, PATIENCE, STEPWELL } from './processes.ts';

const CASE = 'scenarios/bestest/600.yaml';
const ENVELOPE = 'envelope/finite-volume';
const SERVE = [...STEPWELL, 'serve', ENVELOPE, '--quiet', '--bind', ANY_PORT];
/** Of half an hour, in two days of warm-up and two of the run. */
const STEPS = { warmup: 96, run: 96 };

let folder, spare, expected;
const rowsOf = (out) => readFileSync(join(out, 'timeseries.csv'), 'utf8');

function settings(canSerialize, more = {}) {
  return {
    ...{ 'time.to': '01-02', 'time.step': '30 min', 'time.warmup.maxRepeats': 2 },
    'components.tripwire.use': 'test/distributed/tripwire.js',
    'components.tripwire.canSerialize': canSerialize,
    ...more,
  };
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'stepwell-'));
  spare = await serve(catalog, { bind: ANY_PORT });
  await simulate(CASE, { set: settings(true), out: join(folder, 'whole') });
  expected = rowsOf(join(folder, 'whole'));
});

afterAll(async () => {
  await spare.close();
  rmSync(folder, { recursive: true });
});

/** A stretch of network that can be cut, or led to another host. */
async function relayTo({ onTestFinished }, target) {
  const relay = { target, isCut: false };
  const server = createServer((master) => {
    const host = connect(Number(new URL(relay.target).port), '127.0.0.1');
    for (const [from, to] of [
      [master, host],
      [host, master],
    ]) {
      from
        .setNoDelay()
        .on('error', () => {})
        .on('close', () => to.destroy());
      from.on('data', (bytes) => relay.isCut || to.write(bytes));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(relay, { endpoint: `tcp://127.0.0.1:${server.address().port}` });
}

/** Runs with `strike` at a step of the run, and `mend` once the master has noticed. */
async function runThrough({ step, out, canSerialize }, placement, strike, mend = () => {}) {
  const times = [];
  const events = run(CASE, { set: settings(canSerialize, placement), out, checkpointEvery: 0.1 });
  const watch = ({ type, time, warning }) => {
    if (type === 'step' && times.push(time) === 1 + (step % (STEPS.run - 2))) strike();
    if (warning?.message.includes('Recovering')) mend();
  };
  const { summary } = await lastValueFrom(events.pipe(tap(watch)));
  return { summary, times };
}

/** The envelope as a child of the master, which leaves the id of each of its processes. */
function childEnvelope({ out, pids }) {
  const command = ['sh', '-c', 'echo $$ >> "$0"; exec "$@"', `${out}.pids`, ...SERVE];
  pids.read = () => readFileSync(`${out}.pids`, 'utf8').trim().split('\n').map(Number);
  return { 'components.envelope.use': { command } };
}

const FAULTS = {
  'a killed child': (fault) =>
    runThrough(fault, childEnvelope(fault), () =>
      process.kill(fault.pids.read().at(-1), 'SIGKILL'),
    ),

  async 'a killed host that restarts'(fault, test) {
    const host = await launchHost(test, SERVE);
    const relay = await relayTo(test, host.endpoint);
    return runThrough(fault, { 'components.envelope.at': relay.endpoint }, () => {
      host.child.kill('SIGKILL');
      relay.target = spare.endpoint;
    });
  },

  async 'a killed host with a standby'(fault, test) {
    const host = await launchHost(test, SERVE);
    const relay = await relayTo(test, host.endpoint);
    const at = `${relay.endpoint},${spare.endpoint}`;
    return runThrough(fault, { 'components.envelope.at': at }, () => host.child.kill('SIGKILL'));
  },

  async 'a partition'(fault, test) {
    const relay = await relayTo(test, spare.endpoint);
    const placement = {
      'components.hvac.at': relay.endpoint,
      'components.zones.at': spare.endpoint,
    };
    return runThrough(
      fault,
      placement,
      () => (relay.isCut = true),
      () => (relay.isCut = false),
    );
  },

  async 'a killed master'(fault, test) {
    const { step, out, canSerialize } = fault;
    const set = settings(
      canSerialize,
      step % 2 ? childEnvelope(fault) : { 'components.hvac.at': spare.endpoint },
    );
    const flags = Object.entries(set).flatMap(([key, value]) => [
      '--set',
      `${key}=${JSON.stringify(value)}`,
    ]);
    const command = [...STEPWELL, 'run', CASE, ...flags];
    const killed = launch(test, [...command, '--out', out, '--checkpoint-every', '0.02'], {
      TRIP_AT: step,
    });
    test.expect((await killed.ended).signal).toBe('SIGKILL');
    const resumed = await launch(test, [
      ...(step % 3 ? [...STEPWELL, 'run'] : command),
      '--resume',
      out,
    ]).ended;
    test.expect(resumed.status, resumed.stderr).toBe(0);
  },
};

const kinds = Object.keys(FAULTS);
const seeded = fc
  .sample(fc.noBias(fc.integer({ min: 1, max: STEPS.warmup + STEPS.run - 1 })), {
    seed: 7,
    numRuns: 20,
  })
  .map((step, i) => ({ i, step, kind: kinds[i % kinds.length], canSerialize: i % 4 > 0 }));

describe.concurrent('twenty seeded faults', { timeout: 600_000 }, () => {
  it.for(seeded)('$kind, $step steps in, saving state: $canSerialize', async (seed, test) => {
    const fault = { ...seed, out: join(folder, String(seed.i)), pids: { read: () => [] } };
    const recovered = await FAULTS[seed.kind](fault, test);
    test.expect(rowsOf(fault.out)).toBe(expected);
    await vi.waitUntil(() => !fault.pids.read().some(isRunning), PATIENCE);
    if (!recovered) return;
    test.expect(recovered.summary.run.recoveries).toBeGreaterThanOrEqual(1);
    test
      .expect(recovered.times)
      .toEqual(Array.from({ length: STEPS.run }, (_, i) => 1800 * (i + 1)));
  });
});
