import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, vi } from 'vitest';
import { requireOrSkip } from '../outside-data.ts';
import { scratchFolder } from '../scratch-folder.ts';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** A redis-server of the test's own on loopback, which ends with it. */
export async function startRedis(context) {
  requireOrSkip(context, !spawnSync('redis-server', ['--version']).error, 'needs redis-server');
  const port = await freePort();
  const settings = {
    bind: '127.0.0.1',
    port,
    save: '',
    dir: scratchFolder()(),
    requirepass: 'secret',
  };
  const server = spawn(
    'redis-server',
    Object.entries(settings).flatMap(([key, value]) => [`--${key}`, String(value)]),
  );
  onTestFinished(() => void server.kill('SIGKILL'));
  let log = '';
  server.stdout.on('data', (chunk) => (log += chunk));
  await vi.waitFor(() => expect(log).toContain('Ready to accept'), 60_000);
  return { server, url: `redis://:secret@127.0.0.1:${port}` };
}
