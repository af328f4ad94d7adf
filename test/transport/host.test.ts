import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { InputError } from '../../src/component/errors.ts';
import { describeComponent } from '../../src/component/instance.ts';
import { ComponentFailure } from '../../src/transport/host.ts';
import { InProcessHost } from '../../src/transport/in-process.ts';
import { connectHost } from './connect.ts';
import { serve } from '../../src/transport/serving/server.ts';
import { scratchFolder } from '../scratch-folder.ts';
import {
  ANY_PORT,
  catalog,
  PHASE,
  PORTS,
  requestFor,
  SIZING_PERIODS,
  start,
  TABLES,
} from './probes.ts';

const TRANSPORTS = {
  'in process': async () => ({ host: new InProcessHost(catalog) }),
  'over ZeroMQ': async () => {
    const server = await serve(catalog, { bind: ANY_PORT });
    return { server, host: await connectHost(server.endpoint) };
  },
};

const errorFrom = (promise) => promise.then(expect.unreachable, (error) => error);

describe.each(Object.entries(TRANSPORTS))('a host %s', (_, open) => {
  let host, server;
  beforeEach(async () => void ({ host, server } = await open()));
  afterEach(async () => {
    await host.close();
    await server?.close();
  });

  it('describes an implementation', async () => {
    const expected = describeComponent((await catalog['probe/tank']()).default);
    const description = await host.describe('probe/tank');
    expect(description).toStrictEqual(expected);
    expect(JSON.stringify(description)).toBe(JSON.stringify(expected));
  });

  it('gives ports and traits with no field added or lost', async () => {
    const { description, report } = await host.instantiate(requestFor('mirror'));
    expect(description).toStrictEqual({
      ports: Object.entries(PORTS).map(([name, port]) => ({ ...port, name })),
      traits: {
        canRepeat: true,
        canSerialize: true,
        canVaryStep: true,
        needsSizing: true,
        sizingPeriods: SIZING_PERIODS,
        year: 2017,
      },
    });
    expect(report).toStrictEqual({ status: 'ok', nextEvent: Infinity, warnings: ['prepared'] });
  });

  it('carries files, the building, gathered attributes and phase values', async () => {
    const building = JSON.parse('{"z":1,"__proto__":{"constructor":[null,"é"]},"a":true}');
    const files = { 'a.bin': Uint8Array.of(1, 255), empty: new Uint8Array() };
    const flows = [
      { role: 'fan', port: 'flow', label: 'x', attributes: { to: 'North', filter: 0 } },
      { role: '', port: '', label: '', attributes: {} },
    ];
    const instance = await host.instantiate(
      requestFor('mirror', { building, files, parameters: { data: 'a.bin' } }),
    );
    const { inputs, outputs } = await instance.connect({ flows });
    expect([...inputs]).toEqual([0, 0, -0, 0, 0]);
    const values = { size: [0, -0, NaN, Infinity, 0.1], none: [] };
    await instance.beginPhase({ ...PHASE, kind: 'sizing', values });
    inputs.set([3, 4]);
    await host.step([{ instance, stage: undefined, tick: 0, ticks: 1 }], 1);
    expect([...outputs]).toEqual([3, 4, 0, 0, 20, 0, 0]);
    expect(await instance.endPhase()).toStrictEqual({
      busySeconds: expect.any(Number),
      values: { ...values, file: [1, 255] },
      tables: TABLES,
      notes: ['mirror', JSON.stringify(building), JSON.stringify(flows)],
    });
  });

  it('returns start values from connect', async () => {
    const instance = await host.instantiate(requestFor('tank'));
    expect([...(await instance.connect({})).outputs]).toEqual([5, 0, 0, 0]);
  });

  it('passes any input and slope exactly', async () => {
    const { inputs, slopes, outputs, step } = await start(host, 'tank');
    const double = fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN, Infinity, -Infinity));
    await fc.assert(
      fc.asyncProperty(double, double, async (rate, slope) => {
        [inputs[0], slopes[0]] = [rate, slope];
        await step();
        expect([outputs[1], outputs[2]]).toEqual([rate, slope]);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('discards a repeated step, and commits with the inputs of the accepted one', async () => {
    const { instance, inputs, outputs, step } = await start(host, 'tank');
    for (const rate of [1, 2]) {
      inputs[0] = rate;
      await step(0);
    }
    instance.commit();
    inputs[0] = 7;
    await step(10);
    expect(outputs[0]).toBe(90);
    expect((await instance.endPhase()).metrics.committed.value).toBe(2);
  });

  it('runs a stage without changing the state', async () => {
    const { inputs, outputs, step } = await start(host, 'tank');
    inputs[0] = 4;
    await step(0, 10, 'offer');
    expect([...outputs]).toEqual([0, 0, 0, 8]);
  });

  it('reports the status, the next event and each warning once', async () => {
    const { instance, inputs, step } = await start(host, 'tank');
    expect(instance.report).toEqual({ status: 'ok', nextEvent: 100, warnings: [] });
    inputs[0] = -1;
    await step(0, 1000);
    expect(instance.report).toMatchObject({ status: 'retrySmaller', nextEvent: Infinity });
    inputs[0] = 1e6;
    await step();
    expect(instance.report).toEqual({
      status: 'terminate',
      nextEvent: 100,
      warnings: ['draining'],
    });
  });

  it('counts ticks exactly up to 2^53', async () => {
    const { instance, inputs, outputs, step } = await start(host, 'tank');
    const startTick = Number.MAX_SAFE_INTEGER - 100;
    await instance.beginPhase({ ...PHASE, startTick });
    inputs[0] = 1;
    await step(startTick, 99);
    expect([outputs[0], instance.report.nextEvent]).toEqual([99, Number.MAX_SAFE_INTEGER]);
  });

  it('saves the state of the last commit, for another instance to load', async () => {
    const [first, second] = await Promise.all([start(host, 'tank'), start(host, 'tank')]);
    first.inputs[0] = 3;
    await first.step();
    first.instance.commit();
    await second.instance.loadState(await first.instance.saveState());
    await second.step(10);
    expect(second.outputs[0]).toBe(30);
  });

  it('runs only the first `count` calls of a batch', async () => {
    const tanks = await Promise.all([1, 2, 3].map(() => start(host, 'tank')));
    tanks.forEach(({ inputs }, i) => (inputs[0] = i + 1));
    await host.step(
      tanks.map(({ instance }) => ({ instance, stage: undefined, tick: 0, ticks: 10 })),
      2,
    );
    expect(tanks.map(({ outputs }) => outputs[0])).toEqual([10, 20, 0]);
  });

  it('keeps concurrent calls apart', async () => {
    const rates = Array.from({ length: 600 }, (_, i) => i + 20);
    const levels = rates.map(async (rate) => {
      const { inputs, outputs, step } = await start(host, 'tank');
      inputs[0] = rate;
      await step(0, 1);
      return outputs[0];
    });
    expect(await Promise.all(levels)).toEqual(rates);
  });

  it.each([
    ['tnak', {}, { message: expect.stringContaining('Did you mean "probe/tank"?') }],
    [
      'tank',
      { parameters: { blockSeconds: NaN } },
      { message: 'must be a number, not NaN.', path: ['parameters', 'blockSeconds'] },
    ],
    [
      'mirror',
      { parameters: { data: 'a.bin' }, files: { 'a.bin': Uint8Array.of(0) } },
      { message: 'starts with zero.', file: 'a.bin', line: 1 },
    ],
  ])('gives an InputError with its place for a bad %s', async (name, changes, problem) => {
    const error = await errorFrom(host.instantiate(requestFor(name, changes)));
    expect(error).toBeInstanceOf(InputError);
    expect(error.problems).toStrictEqual([problem]);
  });

  it('blames the component that throws, and loses no commit of the others', async () => {
    const [bad, good] = await Promise.all(
      ['bad', 'good'].map((role) => start(host, 'tank', { role })),
    );
    good.inputs[0] = 2;
    await good.step();
    good.instance.commit();
    bad.inputs[0] = 13;
    const calls = [bad, good].map(({ instance }) => ({ instance, tick: 10, ticks: 10 }));
    const error = await errorFrom((async () => host.step(calls, 2))());
    expect(error).toBeInstanceOf(ComponentFailure);
    expect(error).toMatchObject({ role: 'bad', message: 'unlucky rate' });
    expect((await good.instance.endPhase()).metrics.committed.value).toBe(2);
  });

  it('refuses calls that the contract forbids', async () => {
    const { instance, step } = await start(host, 'tank');
    await expect(instance.connect({})).rejects.toThrow('connect was called twice');
    await expect(instance.loadState(new Uint8Array())).rejects.toThrow('cut short');
    await step();
    instance.commit();
    expect(() => instance.commit()).toThrow(ComponentFailure);
  });

  it('frees its instances on close', async () => {
    const farewell = scratchFolder()('farewell');
    await start(host, 'tank', { parameters: { farewell } });
    await host.close();
    await expect.poll(() => existsSync(farewell), { timeout: 30_000 }).toBe(true);
  });
});
