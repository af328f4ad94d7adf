import { resolve } from 'node:path';
import { firstValueFrom, fromEvent, merge } from 'rxjs';
import { catalog } from '../../components/catalog.ts';
import type { Catalog } from '../component/define.ts';
import { InputError } from '../component/errors.ts';
import { suggest } from '../component/spelling.ts';
import {
  loadImplementation,
  locateImplementation,
  servedName,
} from '../scenario/implementation-file.ts';
import { serve, type ServeOptions } from '../transport/server.ts';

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

/** `stepwell serve`: hosts the named implementations, or all, until SIGINT or SIGTERM. */
export async function serveAction(
  implementations: readonly string[],
  options: ServeOptions,
): Promise<void> {
  const server = await serve(await select(implementations), options);
  const stopped = firstValueFrom(
    merge(fromEvent(process, 'SIGINT'), fromEvent(process, 'SIGTERM')),
  );
  console.log(`Listening on ${server.endpoint}`);
  await stopped;
  await server.close();
}
