import { existsSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Dealer } from 'zeromq';
import { generateKeys } from '../../src/transport/keys.ts';
import { replyCodec, requestCodec } from '../../src/transport/wire/message-codecs.ts';
import { serve } from '../../src/transport/serving/server.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { connectHost } from './connect.ts';
import { ANY_PORT, catalog, PHASE, requestFor, start } from './probes.ts';

const MEBIBYTE = 2 ** 20;
const PATIENCE = { timeout: 60_000 };

async function serveProbes(options = {}) {
  const log = [];
  const server = await serve(catalog, {
    bind: ANY_PORT,
    log: (event, facts) => log.push({ event, ...facts }),
    ...options,
  });
  onTestFinished(() => server.close());
  return { endpoint: server.endpoint, log };
}

async function open(endpoint, keyFile = undefined) {
  const host = await connectHost(endpoint, keyFile);
  onTestFinished(() => host.close());
  return host;
}

/** A master that does only what the test says. */
function rawMaster(endpoint, routingId = undefined) {
  const socket = new Dealer({ linger: 0, ...(routingId && { routingId }) });
  socket.connect(endpoint);
  onTestFinished(() => socket.close());
  const exchange = async (bytes) => {
    await socket.send(bytes);
    for (;;) {
      const reply = replyCodec.decode((await socket.receive())[0]);
      if (reply.number > 0 || reply.failure) return reply;
    }
  };
  const ask = (request) => exchange(requestCodec.encode(request));
  const greet = (replaces = undefined) =>
    ask({ number: 1, hello: { protocolVersion: 1, replaces } });
  return { socket, ask, greet };
}

async function expectToServe(host) {
  const tank = await start(host, 'tank');
  tank.inputs[0] = 2;
  await tank.step();
  expect(tank.outputs[0]).toBe(20);
}

describe('a host', () => {
  it('keeps to its limits, and has room again when a master leaves', async () => {
    const { endpoint, log } = await serveProbes({ limits: { masters: 2, instances: 2 } });
    const [first, second] = [await open(endpoint), await open(endpoint)];
    await expect(open(endpoint)).rejects.toThrow('raise its --max-masters');
    await expect(start(first, 'nothing')).rejects.toThrow('no implementation');
    await Promise.all([start(first, 'tank'), start(first, 'tank')]);
    await expect(start(second, 'tank')).rejects.toThrow('raise its --max-instances');
    await first.close();
    await vi.waitUntil(() => log.some(({ event }) => event === 'ended'), PATIENCE);
    await expectToServe(second);
    await expectToServe(await open(endpoint));
  });

  it('reaps a master that is gone, but not one that is silent', async () => {
    const { endpoint, log } = await serveProbes({ limits: { absenceSeconds: 0.4 } });
    const farewell = scratchFolder()('farewell');
    const [silent, gone] = [await open(endpoint), rawMaster(endpoint)];
    await gone.greet();
    await gone.ask({ number: 2, instantiate: requestFor('tank', { parameters: { farewell } }) });
    await gone.ask({ number: 3, calls: [{ connect: {} }] });
    gone.socket.close();
    await vi.waitUntil(() => existsSync(farewell), PATIENCE);
    await sleep(400);
    await expectToServe(silent);
    expect(log.filter(({ event }) => event === 'ended')).toMatchObject([
      { session: 2, reason: 'abandoned', instances: 1 },
    ]);
  });

  it('lets a master that comes back take the place of its old session', async () => {
    const { endpoint } = await serveProbes({ limits: { masters: 1 } });
    await rawMaster(endpoint, 'old').greet();
    expect((await rawMaster(endpoint).greet('old')).hello).toBeDefined();
  });

  it('refuses an oversized request, which its own master never sends', async () => {
    const { endpoint } = await serveProbes({ limits: { requestBytes: MEBIBYTE } });
    const request = requestFor('mirror', { files: { big: new Uint8Array(2 * MEBIBYTE) } });
    const words = 'it has 2.1 MiB, and the limit is 1 MiB';
    expect(
      (await rawMaster(endpoint).ask({ number: 1, instantiate: request })).failure.message,
    ).toContain(words);
    const host = await open(endpoint);
    await expect(host.instantiate(request)).rejects.toThrow(words);
    await expectToServe(host);
  });

  it('answers any sequence of requests, in or out of order, and serves on', async () => {
    const { endpoint } = await serveProbes();
    const bytes = fc.constantFrom(0, 7, 8, 32).map((length) => new Uint8Array(length));
    const action = fc.constantFrom(
      ...[
        { connect: {} },
        { beginPhase: PHASE },
        { endPhase: {} },
        { saveState: {} },
        { loadState: Uint8Array.of(1) },
      ],
      ...[{ step: { tick: 0, ticks: 1 } }, { step: { tick: 0, ticks: 0, stage: 'constructor' } }],
    );
    const arrays = fc.record({
      instance: fc.nat(2),
      commit: fc.boolean(),
      inputs: bytes,
      slopes: bytes,
      outputs: fc.option(bytes, { nil: undefined, freq: 2 }),
    });
    const body = fc.oneof(
      fc.record({
        calls: fc.array(
          fc.tuple(arrays, action).map(([a, b]) => ({ ...a, ...b })),
          { maxLength: 2 },
        ),
      }),
      fc.record({
        instantiate: fc.constantFrom('tank', 'mirror', '__proto__').map((name) => requestFor(name)),
      }),
      fc.record({ describe: fc.constantFrom('', '__proto__', './probes.ts') }),
    );
    const master = rawMaster(endpoint);
    let last = (await master.greet()).number;
    const property = fc.asyncProperty(
      body,
      fc.constantFrom(1, 1, 1, 1, 2, 9),
      async (request, stride) => {
        const reply = await master.ask({ number: last + stride, ...request });
        expect(reply.number).toBe(last + stride);
        if (stride === 1) last++;
        else expect(reply.failure.message).toContain('out of order');
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 300 });
    await expectToServe(await open(endpoint));
  });

  it('follows the master when that changes the outputs', async () => {
    const { outputs, inputs, step } = await start(
      await open((await serveProbes()).endpoint),
      'tank',
    );
    [outputs[0], inputs[0]] = [42, 1];
    await step(0, 10, 'offer');
    expect([...outputs]).toEqual([42, 0, 0, 2]);
  });

  it('will not listen beyond loopback without keys', async () => {
    await expect(serve(catalog, { bind: 'tcp://*:*' })).rejects.toThrow('or --insecure');
  });
});

describe('a host with keys', () => {
  async function setUp() {
    const path = scratchFolder();
    const [keys, friend, stranger] = ['host', 'friend', 'stranger'].map((name) => {
      const own = generateKeys();
      writeFileSync(path(name), own.pem);
      return { ...own, file: path(name) };
    });
    const served = await serveProbes({ encryption: { keys, allowed: [friend.publicKey] } });
    return { ...served, keys, friend, stranger };
  }

  it('serves the listed keys and no others', async () => {
    const { endpoint, log, friend, stranger } = await setUp();
    await expect(open(endpoint, stranger.file)).rejects.toThrow(
      `does not admit the key ${stranger.publicKey}`,
    );
    await expectToServe(await open(endpoint, friend.file));
    expect(log).toContainEqual({ event: 'denied', address: '127.0.0.1', key: stranger.publicKey });
    expect(log.filter(({ event }) => event === 'opened')).toHaveLength(1);
  });

  it('is named in a clear message for each mistake with keys', async () => {
    const { endpoint, keys, friend, stranger } = await setUp();
    const plain = (await serveProbes()).endpoint;
    const mistakes = [
      [
        endpoint.replace(keys.publicKey, stranger.publicKey),
        friend.file,
        'the key in its endpoint is not its own',
      ],
      [endpoint.replace(`${keys.publicKey}@`, ''), friend.file, 'needs keys'],
      [endpoint, undefined, 'Give --key'],
      [endpoint.replace(keys.publicKey, 'abc'), friend.file, '"abc" is not a public key'],
      [plain.replace('//', `//${keys.publicKey}@`), friend.file, /does not encrypt|has no key/],
    ];
    for (const [at, key, words] of mistakes) await expect(open(at, key)).rejects.toThrow(words);
  });
});
