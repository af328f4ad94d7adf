import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { describe, it } from 'vitest';
import { serveCommand } from '../../src/api/entry-command.ts';
import { serveAction } from '../../src/cli/commands/serve.ts';
import { InputError } from '../../src/component/errors.ts';
import { connectHost } from '../transport/connect.ts';

describe.concurrent('stepwell serve', () => {
  it.for(['SIGINT', 'SIGTERM'])('serves only what is named, until %s', async (signal, test) => {
    const { executable, args } = serveCommand(['weather/synthetic']);
    const child = spawn(executable, args, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'inherit'] });
    test.onTestFinished(() => void child.kill('SIGKILL'));
    const [line] = await once(child.stdout, 'data');
    const host = await connectHost(/^Listening on (\S+)/.exec(line)[1]);
    test.onTestFinished(() => host.close());
    test.expect((await host.describe('weather/synthetic')).name).toBe('weather/synthetic');
    await test.expect(host.describe('weather/epw')).rejects.toThrow(InputError);
    child.kill(signal);
    test.expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('refuses an unknown name or a malformed endpoint', async ({ expect }) => {
    await expect(serveAction(['weather/ewp'], {})).rejects.toThrow('Did you mean "weather/epw"?');
    await expect(serveAction([], { bind: '5601' })).rejects.toThrow(InputError);
  });
});
