import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { describe, it } from 'vitest';
import { Router } from 'zeromq';
import { InputError, RunError } from '../../src/component/errors.ts';
import { replyCodec, requestCodec } from '../../src/transport/wire/message-codecs.ts';
import { connectHost } from './connect.ts';
import { serve } from '../../src/transport/serving/server.ts';
import { ANY_PORT, catalog, start } from './probes.ts';

/** A plain TCP server. Returns its endpoint. */
async function listen({ onTestFinished }, onConnection) {
  const server = createServer((socket) => onConnection(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `tcp://127.0.0.1:${server.address().port}`;
}

async function serveProbes({ onTestFinished }, bind = ANY_PORT) {
  const server = await serve(catalog, { bind });
  onTestFinished(() => server.close());
  return server;
}

async function open({ onTestFinished }, endpoint) {
  const host = await connectHost(endpoint);
  onTestFinished(() => host.close());
  return host;
}

/** A host that answers each request with the bytes from `answer`, if any. */
async function mockHost({ onTestFinished }, answer) {
  const socket = new Router({ linger: 0 });
  await socket.bind(ANY_PORT);
  onTestFinished(() => socket.close());
  void (async () => {
    for await (const [sender, frame] of socket) {
      const reply = answer(requestCodec.decode(frame));
      if (reply && !socket.closed) await socket.send([sender, reply]);
    }
  })();
  return socket.lastEndpoint;
}

const greeting = (protocolVersion) => replyCodec.encode({ number: 1, hello: { protocolVersion } });

describe.concurrent('connectHost', () => {
  it('names a host that does not speak ZeroMQ', async (test) => {
    const endpoint = await listen(test, (socket) => socket.end('HTTP/1.1 400 Bad Request\r\n\r\n'));
    await test.expect(connectHost(endpoint)).rejects.toThrow(`${endpoint} cannot be reached`);
  });

  it('names a host that has gone', async (test) => {
    const server = await serveProbes(test);
    const tank = await start(await open(test, server.endpoint), 'tank');
    await server.close();
    const error = await tank.step().catch((error) => error);
    test.expect(error).toBeInstanceOf(RunError);
    test.expect(error.message).toContain(`${server.endpoint} stopped answering`);
    await test.expect(tank.step()).rejects.toBe(error);
  });

  it.for([
    '',
    '127.0.0.1:5601',
    'http://127.0.0.1:5601',
    'tcp://127.0.0.1',
    'tcp://127.0.0.1:70000',
    'tcp://127.0.0.1:0',
    'tcp://127.0.0.1:*',
    'tcp://[:]:5601',
  ])('refuses the endpoint "%s"', async (endpoint, { expect }) => {
    await expect(connectHost(endpoint)).rejects.toThrow(InputError);
  });

  it('takes one round trip per batch, commits included', async (test) => {
    const host = await open(test, (await serveProbes(test)).endpoint);
    const tanks = await Promise.all([start(host, 'tank'), start(host, 'tank')]);
    const before = host.roundTrips;
    for (let tick = 0; tick < 50; tick++) {
      await host.step(
        tanks.map(({ instance }) => ({ instance, tick, ticks: 1 })),
        2,
      );
      for (const { instance } of tanks) instance.commit();
    }
    test.expect(host.roundTrips - before).toBe(50);
  });

  it.for(['request', 'reply'])('applies a step once when its %s is lost', async (lost, test) => {
    const { port } = new URL((await serveProbes(test)).endpoint);
    let cuts = 0;
    let isArmed = false;
    const relay = await listen(test, (master) => {
      const host = connect(Number(port), '127.0.0.1').on('error', () => {});
      const pass = (what, from, to) => {
        from.on('close', () => to.destroy());
        from.on('data', (bytes) => {
          const isHeartbeat = /P[IO]NG/.test(bytes.toString('latin1'));
          if (!isArmed || what !== lost || isHeartbeat) return void to.write(bytes);
          isArmed = false;
          cuts++;
          from.destroy();
        });
      };
      pass('request', master, host);
      pass('reply', host, master);
    });
    const { instance, inputs, outputs, step } = await start(await open(test, relay), 'tank');
    inputs[0] = 1;
    for (let tick = 0; tick < 6; tick++) {
      isArmed = true;
      await step(tick, 1);
      isArmed = false;
      instance.commit();
    }
    test.expect(cuts).toBeGreaterThan(0);
    test.expect(outputs[0]).toBe(6);
    test.expect((await instance.endPhase()).metrics.committed.value).toBe(6);
  });

  it('rejects pending calls on close', async (test) => {
    const host = await connectHost(await mockHost(test, ({ hello }) => hello && greeting(1)));
    const calls = Promise.allSettled([host.describe('sent'), host.describe('queued')]);
    await host.close();
    await host.close();
    const closed = new RunError(`the connection to ${host.address} was closed.`);
    test.expect((await calls).map(({ reason }) => reason)).toEqual([closed, closed]);
  });

  it.for([
    ['speaks protocol version 2', greeting(2)],
    ['broke the protocol: its reply cannot be read', Uint8Array.of(255)],
    ['broke the protocol: it did not answer the handshake', replyCodec.encode({ number: 1 })],
  ])('tells of a host that %s', async ([message, reply], test) => {
    const endpoint = await mockHost(test, ({ hello }) => hello && reply);
    await test.expect(connectHost(endpoint)).rejects.toThrow(`${endpoint} ${message}`);
  });

  it('tells of outputs that do not fit the ports', async (test) => {
    const description = { ports: [], traits: {} };
    const endpoint = await mockHost(test, ({ number, hello, instantiate }) => {
      if (hello) return greeting(1);
      if (instantiate) return replyCodec.encode({ number, instantiated: { description } });
      return replyCodec.encode({ number, outcomes: [{ outputs: new Uint8Array(8) }] });
    });
    await test
      .expect(start(await open(test, endpoint), 'tank'))
      .rejects.toThrow('tank returned 8 bytes of outputs, but its ports take 0');
  });
});
