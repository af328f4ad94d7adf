// `npm run test:quick`: the tests of single units. A test file is left out if it, or a helper of
// it under test/, runs whole scenarios, starts a process, opens a socket or
// needs the build.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { defineConfig } from 'vitest/config';
import all from './vitest.config.js';

const SLOW = /^(node:child_process|zeromq|src\/(index|api|cli|master\/run))/;

function isSlow(file) {
  const text = readFileSync(file, 'utf8');
  if (/\bdist\/|\bimport\(/.test(text)) return true;
  const imports = text.matchAll(/^import (?!type )[^;]*?'([^']+)';/gm);
  return [...imports].some(([, name]) => {
    const path = name.startsWith('.') ? posix.join(posix.dirname(file), name) : name;
    return path.startsWith('test/') ? isSlow(path) : SLOW.test(path);
  });
}

const include = readdirSync('test', { recursive: true })
  .map((name) => `test/${name.replaceAll('\\', '/')}`)
  .filter((file) => file.endsWith('.test.ts') && !isSlow(file));

export default defineConfig({ test: { ...all.test, include, globalSetup: [] } });
