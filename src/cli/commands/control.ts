import { parse } from 'node:path';
import { firstValueFrom } from 'rxjs';
import { z } from 'zod';
import { entryCommand } from '../../api/entry-command.ts';
import { open } from '../../api/open.ts';
import { parseOption } from '../../api/option-value.ts';
import { SECONDS_PER_DAY } from '../../component/calendar.ts';
import { InputError } from '../../component/errors.ts';
import { quantity } from '../../component/schema.ts';
import type { HttpReply } from '../../control/http.ts';
import { serveControl, type TestProcess } from '../../control/server/server.ts';
import type { ControlJob } from '../control-process.ts';
import { interruptions } from '../interruption.ts';
import type { ScenarioFlags } from '../options/declare.ts';
import { PORT, runOptionsOf } from '../options/scenario.ts';
import { print, printError } from '../output/terminal.ts';
import { ProcessPool } from '../process-pool.ts';

/** Timers end at 24 days. */
const IDLE = quantity('s', { above: 0, max: 24 * SECONDS_PER_DAY });
const SHORTEST_TOKEN = 16;

export interface ControlFlags extends ScenarioFlags {
  readonly port: string;
  readonly host: string;
  readonly maxTests: string;
  readonly dropAfter: string;
}

function casesOf(files: readonly string[]): Map<string, string> {
  const cases = new Map<string, string>();
  for (const file of files) {
    const { name } = parse(file);
    if (cases.has(name))
      throw new InputError(`two test cases would be called ${name}. Rename one file.`);
    cases.set(name, file);
  }
  return cases;
}

function tokenOf({ STEPWELL_TOKEN: token }: NodeJS.ProcessEnv): string | undefined {
  if (!token) return undefined;
  if (token.length >= SHORTEST_TOKEN && !/\s/.test(token)) return token;
  throw new InputError(
    `STEPWELL_TOKEN must have at least ${SHORTEST_TOKEN} characters, and no spaces.`,
  );
}

/** `stepwell control`: serves the files as test cases until SIGINT or SIGTERM. */
export async function controlAction(files: readonly string[], flags: ControlFlags): Promise<void> {
  const options = runOptionsOf(flags);
  const startProcess = (): TestProcess => {
    const pool = new ProcessPool<ControlJob, HttpReply>(entryCommand('control-process', []), 1);
    return {
      run: (job) => pool.run('open' in job ? { ...job, options } : job),
      close: () => pool.close('The test was stopped.'),
    };
  };
  const server = await serveControl({
    cases: casesOf(files),
    host: flags.host,
    port: parseOption('--port', PORT, flags.port),
    token: tokenOf(process.env),
    mostTests: parseOption('--max-tests', z.int().min(1), flags.maxTests),
    idleSeconds: parseOption('--drop-after', IDLE, flags.dropAfter),
    startProcess,
  });
  try {
    // A fault in a file is told here and now, and not to some client later.
    for (const file of files) {
      const session = await open(file, options);
      for (const warning of session.warnings) printError(`warning: ${file}: ${warning}`);
      await session.close();
    }
    const stopped = firstValueFrom(interruptions);
    print(`Listening on ${server.url}`);
    await stopped;
  } finally {
    await server.close();
  }
}
