import { firstValueFrom, fromEvent, merge } from 'rxjs';
import { catalog } from '../../components/catalog.ts';
import type { Catalog } from '../component/define.ts';
import { InputError } from '../component/errors.ts';
import { suggest } from '../component/spelling.ts';
import { serve, type ServeOptions } from '../transport/server.ts';

function select(implementations: readonly string[]): Catalog {
  if (implementations.length === 0) return catalog;
  const unknown = implementations.filter((name) => !Object.hasOwn(catalog, name));
  if (unknown.length > 0) {
    throw new InputError(
      unknown.map((name) => ({
        message: `there is no implementation "${name}". ${suggest(name, Object.keys(catalog))}`,
      })),
    );
  }
  return Object.fromEntries(implementations.map((name) => [name, catalog[name]]));
}

/** `stepwell serve`: hosts the named implementations, or all, until SIGINT or SIGTERM. */
export async function serveAction(
  implementations: readonly string[],
  options: ServeOptions,
): Promise<void> {
  const server = await serve(select(implementations), options);
  const stopped = firstValueFrom(
    merge(fromEvent(process, 'SIGINT'), fromEvent(process, 'SIGTERM')),
  );
  console.log(`Listening on ${server.endpoint}`);
  await stopped;
  await server.close();
}
