/** What a sweep and its workers agree on. */
import { Redis } from 'ioredis';
import { z } from 'zod';
import { InputError, messageOf, RunError } from '../../component/errors.ts';

/** The number is the version of the jobs' format. */
export const QUEUE_NAME = 'stepwell-sweep-1';

const CONNECT_SECONDS = 20;
const RETRY_SECONDS = 1;

const digest = z.string().regex(/^[0-9a-f]{64}$/);

/** A case's manifest, and the sweep that holds its files. */
export const jobSchema = z.object({
  sweep: digest,
  release: z.string(),
  data: z.record(z.string(), z.unknown()),
  warnings: z.array(z.string()),
  dropped: z.array(z.tuple([z.string(), z.array(z.string())])),
  replaced: z.string().optional(),
  files: z.array(z.tuple([z.string(), digest])),
});

/** The hash that holds a sweep's files, by their digests. */
export function filesKey(sweep: string): string {
  return `${QUEUE_NAME}:files:${sweep}`;
}

/** Names a server without its password. */
export function serverOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (parsed?.hostname && /^rediss?:$/.test(parsed.protocol) && /^\/?\d*$/.test(parsed.pathname)) {
    return `${parsed.protocol}//${parsed.host}`;
  }
  throw new InputError('write it like redis://HOST:6379, or rediss:// for TLS.', {
    file: '--queue',
  });
}

/** Fails if the server does not answer now. Later it waits for one that is lost, or gives up. */
export async function connect(url: string, ifLost: 'wait' | 'fail'): Promise<Redis> {
  const server = serverOf(url);
  let retries = false;
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    ...(ifLost === 'fail' && { commandTimeout: 1000 * CONNECT_SECONDS }),
    retryStrategy: () => (retries ? 1000 * RETRY_SECONDS : null),
  });
  let cause: unknown;
  redis.on('error', (error) => (cause ??= error));
  const deadline = setTimeout(() => {
    cause ??= `no answer in ${CONNECT_SECONDS} s`;
    redis.disconnect();
  }, 1000 * CONNECT_SECONDS);
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    redis.disconnect();
    const remedy = 'Check the address and the password, and that redis-server runs there.';
    throw new RunError(
      `cannot use the queue at ${server}: ${messageOf(cause ?? error)}\n${remedy}`,
    );
  } finally {
    clearTimeout(deadline);
  }
  retries = ifLost === 'wait';
  return redis;
}
