import { lastValueFrom, tap } from 'rxjs';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { Router } from 'zeromq';
import { defineComponent, input, output } from '../../src/component/index.ts';
import { run, simulate } from '../../src/index.ts';
import { Losses } from '../../src/master/recovery.ts';
import { replyCodec, requestCodec } from '../../src/transport/wire/message-codecs.ts';
import { serve } from '../../src/transport/serving/server.ts';
import { Session } from '../../src/transport/serving/session.ts';
import { ANY_PORT } from '../transport/probes.ts';

const toClose = [];
afterAll(() => Promise.all(toClose.map((own) => own.close())));

const counter = (name, more = () => ({})) =>
  defineComponent({
    name,
    ports: () => ({ count: output('1') }),
    create({ ports, state }) {
      const count = state(1);
      return { step: () => void (ports.count[0] = ++count[0]), ...more(ports) };
    },
  });
const reader = defineComponent({
  name: 'reader',
  ports: () => ({ count: input('1') }),
  create: () => ({ step() {} }),
});
const catalogOf = (definition) => ({ counter: async () => ({ default: definition }) });
const scenarioAt = (at) => ({
  stepwell: 1,
  time: { step: 1, duration: 10 },
  components: { source: { use: 'counter', at }, sink: { use: 'reader' } },
});

/** A host that stays alive, but never answers the step that starts at 3 s. */
async function stallingHost() {
  const socket = new Router({ linger: 0 });
  await socket.bind(ANY_PORT);
  toClose.push(socket);
  const session = new Session({
    catalog: catalogOf(counter('counter')),
    greeting: { protocolVersion: 1 },
    admit() {},
    onFailure() {},
  });
  void (async () => {
    for await (const [sender, frame] of socket) {
      const { step } = requestCodec.decode(frame).calls?.[0] ?? {};
      const reply =
        step?.tick === 3 * step?.ticks
          ? replyCodec.encode({})
          : await session.answer(requestCodec.decode(frame));
      if (!socket.closed) await socket.send([sender, reply]);
    }
  })();
  return socket.lastEndpoint;
}

/** Runs on a host that shuts down at 5 s, with a standby if one is given. */
async function runThroughShutdown(definition, options, onStandby = undefined) {
  const [host, standby] = await Promise.all(
    [definition, onStandby].map((own) => serve(catalogOf(own), { bind: ANY_PORT })),
  );
  toClose.push(host, standby);
  const warnings = [];
  const at = onStandby ? `${host.endpoint},${standby.endpoint}` : host.endpoint;
  const watch = ({ type, time, warning }) => {
    if (type === 'step' && time === 5) void host.close();
    if (warning) warnings.push(warning.message);
  };
  const { summary } = await lastValueFrom(
    run(scenarioAt(at), { components: [reader], ...options }).pipe(tap(watch)),
  );
  return { summary, warnings };
}

describe.concurrent('a stalled run', () => {
  it('says who waits for whom, and goes on waiting until its deadline', async () => {
    const at = await stallingHost();
    const seen = vi.fn();
    const events = run(scenarioAt(at), { components: [reader], stepDeadline: 10.5 });
    const who = `At 4 s the master is waiting for source on ${at}, which is alive. Waiting for it in turn: sink.`;
    await expect(
      lastValueFrom(events.pipe(tap(({ warning }) => warning && seen(warning.message)))),
    ).rejects.toThrow(`A step took over 10.5 s. ${who}`);
    expect(seen.mock.calls).toEqual([[`No answer for 10 s. ${who}`]]);
  });
});

describe.concurrent('recovery', () => {
  it('ends when the host stays away', async () => {
    const outcome = runThroughShutdown(counter('counter'), { recoveryWait: 1 });
    await expect(outcome).rejects.toThrow(/cannot be reached.*The run waited 1 s/);
  });

  it('can be turned off', async () => {
    await expect(runThroughShutdown(counter('counter'), { recoveryWait: 0 })).rejects.toThrow(
      'stopped answering',
    );
  });

  it('falls back on replay if saving fails, and tells if that comes out differently', async () => {
    let calls = 0;
    const faulty = counter('counter', (ports) => ({
      step: () => void (ports.count[0] = ++calls),
      saveState() {
        throw new Error('no ink');
      },
    }));
    const { summary, warnings } = await runThroughShutdown(faulty, { checkpointEvery: 0 }, faulty);
    expect(warnings.join('\n')).toMatch(/no ink[^]*by replay[^]*not deterministic/);
    expect(summary.run).toMatchObject({ recoveries: 1, steps: 10 });
  });

  it('refuses a standby that has another version', async () => {
    const newer = { ...counter('counter'), version: '1.1.0' };
    await expect(runThroughShutdown(counter('counter'), {}, newer)).rejects.toThrow(
      'version of components.source changed',
    );
  });

  it('gives up on a step that keeps bringing its host down', () => {
    const verdicts = (...ticks) => ticks.map(Losses.prototype.areFutileAfter, new Losses());
    expect(verdicts(5, 5, 5)).toEqual([false, false, true]);
    expect(verdicts(5, 5, 6, 6, 2, 3, 4)).not.toContain(true);
  });

  it('refuses a wait that is no time', async () => {
    await expect(simulate(scenarioAt(undefined), { recoveryWait: '3 kg' })).rejects.toThrow(
      '--recovery-wait 3 kg: ',
    );
  });
});
