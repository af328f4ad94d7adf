import { resolve } from 'node:path';
import { firstValueFrom } from 'rxjs';
import { z } from 'zod';
import { catalog } from '../../../components/catalog.ts';
import { SECONDS_PER_DAY } from '../../component/calendar.ts';
import type { Catalog } from '../../component/define.ts';
import { InputError } from '../../component/errors.ts';
import { quantity } from '../../component/schema.ts';
import { suggest } from '../../component/spelling.ts';
import {
  loadImplementation,
  locateImplementation,
  servedName,
} from '../../scenario/implementation-file.ts';
import { readKeyPair, readPublicKeys } from '../../transport/keys.ts';
import { MEBIBYTE } from '../../transport/wire/messages.ts';
import { serve, type ServeOptions } from '../../transport/serving/server.ts';
import type { Limits } from '../../transport/serving/session-router.ts';
import { interruptions } from '../interruption.ts';
import { parseOption } from '../../api/option-value.ts';
import { print, printError } from '../output/terminal.ts';

const COUNT = z.int().min(1);
/** Protocol Buffers end at 2 GiB. */
const MEBIBYTES = z.int().min(1).max(2047);
const ABSENCE = quantity('s', { above: 0, max: 7 * SECONDS_PER_DAY });

export interface ServeFlags {
  readonly bind?: string;
  readonly key?: string;
  readonly allow?: readonly string[];
  readonly insecure?: boolean;
  readonly maxMasters?: string;
  readonly maxInstances?: string;
  readonly maxMessage?: string;
  readonly reapAfter?: string;
  readonly quiet?: boolean;
}

/** A file is loaded now and never again, so nothing that a master sends leads to the disk. */
async function entryFor(text: string): Promise<Catalog[string]> {
  if (Object.hasOwn(catalog, text)) return catalog[text];
  const path = await locateImplementation(text, resolve());
  if (path === undefined) {
    const remedy = suggest(text, Object.keys(catalog));
    throw new InputError(`there is no implementation "${text}". ${remedy}`);
  }
  const loaded = await loadImplementation(path);
  return async () => loaded;
}

async function select(implementations: readonly string[]): Promise<Catalog> {
  if (implementations.length === 0) return catalog;
  const selected = new Map<string, Catalog[string]>();
  for (const text of new Set(implementations)) {
    const name = servedName(text);
    if (selected.has(name)) throw new InputError(`two files are named ${name}. Rename one.`);
    selected.set(name, await entryFor(text));
  }
  return Object.fromEntries(selected);
}

function encryptionOf({ key, allow = [], insecure }: ServeFlags): ServeOptions['encryption'] {
  if (key === undefined && allow.length === 0) return undefined;
  if (insecure) throw new InputError('give either --insecure or keys.');
  if (key === undefined) throw new InputError("--allow needs --key, the host's own secret key.");
  if (allow.length === 0)
    throw new InputError('--key needs --allow, the public keys of the masters to admit.');
  return { keys: readKeyPair(key), allowed: allow.flatMap(readPublicKeys) };
}

function limitsOf(flags: ServeFlags): Partial<Limits> {
  const mebibytes = parseOption('--max-message', MEBIBYTES, flags.maxMessage);
  const limits = {
    masters: parseOption('--max-masters', COUNT, flags.maxMasters),
    instances: parseOption('--max-instances', COUNT, flags.maxInstances),
    requestBytes: mebibytes && mebibytes * MEBIBYTE,
    absenceSeconds: parseOption('--reap-after', ABSENCE, flags.reapAfter),
  };
  return Object.fromEntries(Object.entries(limits).filter(([, limit]) => limit !== undefined));
}

function logAsJson(event: string, facts?: object): void {
  printError(JSON.stringify({ time: new Date().toISOString(), event, ...facts }));
}

/** `stepwell serve`: hosts the named implementations, or all, until SIGINT or SIGTERM. */
export async function serveAction(
  implementations: readonly string[],
  flags: ServeFlags,
): Promise<void> {
  const server = await serve(await select(implementations), {
    bind: flags.bind,
    encryption: encryptionOf(flags),
    insecure: flags.insecure,
    limits: limitsOf(flags),
    log: flags.quiet ? undefined : logAsJson,
  });
  const stopped = firstValueFrom(interruptions);
  print(`Listening on ${server.endpoint}`);
  await stopped;
  await server.close();
}
