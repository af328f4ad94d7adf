import { readFileSync, statSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { keygenAction } from '../../src/cli/commands/keygen.ts';
import { serveAction } from '../../src/cli/commands/serve.ts';
import { readKeyPair, readPublicKeys, toZ85 } from '../../src/transport/keys.ts';
import { scratchFolder } from '../scratch-folder.ts';

vi.mock('../../src/cli/output/terminal.ts', async (original) => ({
  ...(await original()),
  print() {},
}));

it('writes a pair whose secret only its owner can read, and replaces nothing', () => {
  const path = scratchFolder();
  keygenAction(path('a'));
  const secret = readFileSync(path('a.key'));
  expect(readPublicKeys(path('a.pub'))).toEqual([readKeyPair(path('a.key')).publicKey]);
  expect(statSync(path('a.key')).mode & 0o077).toBe(0);
  expect(() => keygenAction(path('a'))).toThrow('exists already');
  expect(readFileSync(path('a.key'))).toEqual(secret);
});

it('encodes the test vector of ZeroMQ RFC 32', () => {
  expect(toZ85(Buffer.from('864FD26FB559F75B', 'hex').toString('base64url'))).toBe('HelloWorld');
});

it('refuses options of serve that do not fit, before it listens', async () => {
  const path = scratchFolder({ empty: '# nobody\n' });
  keygenAction(path('a'));
  const [key, pub] = [path('a.key'), path('a.pub')];
  const mistakes = [
    [{ key }, '--key needs --allow'],
    [{ allow: [pub] }, '--allow needs --key'],
    [{ key, allow: [pub], insecure: true }, 'either'],
    [{ key: pub, allow: [pub] }, 'holds no secret'],
    [{ key, allow: [key] }, 'a.key:1: this is not a public key'],
    [{ key, allow: [path('empty')] }, 'lists no key'],
    [{ maxInstances: '0' }, '--max-instances 0: '],
    [{ reapAfter: 'soon' }, '--reap-after soon: '],
  ];
  for (const [flags, words] of mistakes)
    await expect(serveAction([], flags)).rejects.toThrow(words);
});
