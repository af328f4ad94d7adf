import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from '../cli/command.ts';

export const STEPWELL = [process.execPath, join(ROOT, 'dist/main.js')];
export const PATIENCE = { timeout: 300_000, interval: 100 };

/** Starts a program that is killed when the test ends, if not before. */
export function launch({ onTestFinished }, [executable, ...args], env = {}) {
  const child = spawn(executable, args, { cwd: ROOT, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, output, ended };
}

/** Starts a host, and resolves once it has announced its endpoint. */
export async function launchHost(test, command) {
  const host = launch(test, command);
  await Promise.race([once(host.child.stdout, 'data'), host.ended]);
  test.expect(host.output.stdout, host.output.stderr).toContain('Listening on');
  return { ...host, endpoint: /tcp:\S+/.exec(host.output.stdout)[0] };
}

/** An orphan that has ended stays listed, in state Z, until the system collects it. */
export function isRunning(pid) {
  return /^[^Z]/.test(
    spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout,
  );
}
