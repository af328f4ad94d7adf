import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Starts the compiled `stepwell`, in a process group of its own as a shell would. */
export function start(...args) {
  const child = spawn(process.execPath, ['dist/main.js', ...args], { cwd: ROOT, detached: true });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = new Promise((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  );
  return { child, output, ended };
}

/** Runs `stepwell` to its end: `{ status, stdout, stderr }`. */
export function stepwell(...args) {
  return start(...args).ended;
}
