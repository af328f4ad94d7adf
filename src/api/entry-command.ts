import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Command } from '../transport/guarded-process.ts';

/** The command for a program of src/cli, compiled or not. scripts/build.js must list it. */
export function entryCommand(entry: string, args: readonly string[]): Command {
  const extension = extname(fileURLToPath(import.meta.url));
  const folder = extension === '.ts' ? '../cli' : '.';
  const program = fileURLToPath(new URL(`${folder}/${entry}${extension}`, import.meta.url));
  const loader = extension === '.ts' ? ['--import', tsxUrl()] : [];
  return { executable: process.execPath, args: [...loader, program, ...args] };
}

/** The command for a `stepwell serve` of these implementations, on any free loopback port. */
export function serveCommand(implementations: readonly string[]): Command {
  return entryCommand('main', [
    'serve',
    '--bind',
    'tcp://127.0.0.1:*',
    '--quiet',
    '--',
    ...implementations,
  ]);
}

/** Node would look for a bare `tsx` from the user's folder, where there may be none. */
function tsxUrl(): string {
  return pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
}
