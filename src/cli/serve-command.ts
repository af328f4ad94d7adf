import type { Command } from '../transport/guarded-process.ts';
import { entryCommand } from './entry-command.ts';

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
