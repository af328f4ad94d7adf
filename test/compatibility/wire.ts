/** Records what a master and a host say to each other, and says the master's part again. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Dealer, Router } from 'zeromq';
import { replyCodec, requestCodec } from '../../src/transport/wire/message-codecs.ts';

const LOOPBACK = 'tcp://127.0.0.1:*';

/** Serves the two components in a folder while `use` runs. */
export async function withHost(folder, use) {
  const files = ['heater.ts', 'room.ts'].map((name) => join(folder, name));
  const args = ['dist/main.js', 'serve', ...files, '--bind', LOOPBACK, '--quiet'];
  const host = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [line] = await Promise.race([once(host.stdout, 'data'), once(host, 'exit')]);
    const [endpoint] = /tcp:\S+/.exec(line) ?? [];
    if (!endpoint) throw new Error('The host did not start.');
    return await use(endpoint);
  } finally {
    host.kill();
  }
}

/** Runs one session with a host. Requests and replies are in base64. */
export async function withSession(endpoint, use) {
  const socket = new Dealer({ linger: 0 });
  socket.connect(endpoint);
  try {
    return await use(async (request) => {
      await socket.send(Buffer.from(request, 'base64'));
      return (await socket.receive())[0].toString('base64');
    });
  } finally {
    socket.close();
  }
}

/** Stands between a host and the master that `run` starts. Returns their requests and replies. */
export function recordSession(endpoint, run) {
  return withSession(endpoint, async (ask) => {
    const exchanges = [];
    const front = new Router({ linger: 0 });
    await front.bind(LOOPBACK);
    const relay = async () => {
      for await (const [master, bytes] of front) {
        if (requestCodec.decode(bytes).close) return;
        const request = bytes.toString('base64');
        const reply = await ask(request);
        exchanges.push({ request, reply });
        await front.send([master, Buffer.from(reply, 'base64')]);
      }
    };
    await Promise.all([relay(), run(front.lastEndpoint).finally(() => front.close())]);
    return exchanges;
  });
}

/** A reply, without what may differ between runs or releases: times, wording and opaque state. */
export function meaningOf(reply) {
  const text = JSON.stringify(
    replyCodec.decode(Buffer.from(reply, 'base64')),
    function (key, value) {
      if (['busySeconds', 'largestRequest', 'message', 'state'].includes(key)) return typeof value;
      if (key === 'outputs') return [...new Float64Array(Uint8Array.from(this[key]).buffer)];
      return key === 'parameterSchema' ? Object.keys(value.properties ?? {}) : value;
    },
  );
  return JSON.parse(text);
}
