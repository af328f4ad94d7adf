import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { Dealer } from 'zeromq';
import { InputError } from '../../src/component/errors.ts';
import { replyCodec, requestCodec } from '../../src/transport/wire/message-codecs.ts';
import { connectHost } from './connect.ts';
import { serve } from '../../src/transport/serving/server.ts';
import { BUILD } from '../../src/scenario/release.ts';
import { ANY_PORT, catalog, requestFor, start } from './probes.ts';

const HELLO = { number: 1, hello: { protocolVersion: 1 } };
const GREETING = {
  number: 1,
  hello: {
    protocolVersion: 1,
    largestRequest: 256 * 2 ** 20,
    release: BUILD,
    node: process.version,
  },
};

describe('serve', () => {
  let server, socket;
  beforeEach(async () => {
    server = await serve(catalog, { bind: ANY_PORT });
    socket = new Dealer({ linger: 0 });
    socket.connect(server.endpoint);
  });
  afterEach(async () => {
    socket.close();
    await server.close();
  });

  async function exchange(frames) {
    await socket.send(frames);
    return replyCodec.decode((await socket.receive())[0]);
  }
  const ask = (request) => exchange(requestCodec.encode(request));
  const refusalOf = async (request) => (await ask(request)).failure.message;

  it('refuses a port that is in use', async () => {
    const second = serve(catalog, { bind: server.endpoint });
    await expect(second).rejects.toThrow(InputError);
    await expect(second).rejects.toThrow(`${server.endpoint}: the port is in use`);
  });

  it('opens a session only for a hello of its own version', async () => {
    expect(await refusalOf({ number: 7, describe: 'probe/tank' })).toMatch('no session');
    expect(await refusalOf({ number: 1, hello: { protocolVersion: 2 } })).toMatch(
      'version 1, and the master 2',
    );
    expect(await ask(HELLO)).toEqual(GREETING);
  });

  it('answers a repeated request without applying it, and refuses one out of order', async () => {
    await ask(HELLO);
    const instantiate = async (number) => ask({ number, instantiate: requestFor('mirror') });
    const first = await instantiate(2);
    expect(await instantiate(2)).toEqual(first);
    expect((await instantiate(4)).failure.message).toMatch('out of order; 3 is next');
    expect((await instantiate(1)).failure.message).toMatch('out of order');
    expect((await instantiate(3)).instantiated.instance).toBe(first.instantiated.instance + 1);
  });

  it('refuses calls that fit no instance', async () => {
    await ask(HELLO);
    await ask({ number: 2, instantiate: requestFor('tank') });
    const tooLong = new Uint8Array(8);
    expect(await refusalOf({ number: 3, calls: [{ instance: 5 }] })).toMatch('no instance 5');
    expect(await refusalOf({ number: 4, calls: [{ inputs: tooLong }] })).toMatch('of 0 bytes');
    expect(await refusalOf({ number: 5, calls: [{ slopes: tooLong }] })).toMatch('of 0 bytes');
    expect(await refusalOf({ number: 6, calls: [{}] })).toMatch('no action');
    expect(await refusalOf({ number: 7 })).toMatch('asks for nothing');
  });

  it('answers malformed messages with an error, and serves on', async () => {
    const whole = requestCodec.encode({ number: 2, instantiate: requestFor('tank') });
    const cutShort = fc.nat(whole.length - 1).map((length) => whole.slice(0, length));
    const frames = fc.array(fc.oneof(fc.uint8Array(), cutShort), { minLength: 1, maxLength: 2 });
    await fc.assert(
      fc.asyncProperty(frames, async (message) => {
        expect((await exchange(message)).failure.kind).toBe('host');
      }),
      { seed: 1, numRuns: 300 },
    );
    expect(await ask(HELLO)).toEqual(GREETING);
  });

  it('keeps masters apart', async () => {
    const hosts = await Promise.all([1, 2].map(() => connectHost(server.endpoint)));
    const [first, second] = await Promise.all(hosts.map((host) => start(host, 'tank')));
    [first.inputs[0], second.inputs[0]] = [1, 3];
    await first.step();
    first.instance.commit();
    await first.step(10);
    await hosts[0].close();
    await second.step();
    await hosts[1].close();
    expect([first.outputs[0], second.outputs[0]]).toEqual([20, 30]);
  });
});
