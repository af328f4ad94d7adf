import { Router } from 'zeromq';
import type { Catalog } from '../../component/define.ts';
import { InputError, messageOf } from '../../component/errors.ts';
import { Doorman } from './doorman.ts';
import { parseEndpoint } from '../endpoint.ts';
import { toZ85, type KeyPair } from '../keys.ts';
import { MEBIBYTE } from '../wire/messages.ts';
import { SessionRouter, type Limits, type Log } from './session-router.ts';

const DEFAULT_BIND = 'tcp://127.0.0.1:5601';
const DEFAULT_LIMITS: Limits = {
  masters: 64,
  instances: 2048,
  requestBytes: 256 * MEBIBYTE,
  absenceSeconds: 30,
};
/** A request over the limit is refused in words. One this many times over is not even read. */
const MOST_OVERSIZE = 4;
/** They drop the connection of a master that was cut off, so that it can be seen to be gone. */
const HEARTBEATS = { heartbeatInterval: 5000, heartbeatTimeout: 30_000 };

export interface ServeOptions {
  /** `tcp://ADDRESS:PORT`, where a port of `*` takes any free one. Default `tcp://127.0.0.1:5601`. */
  readonly bind?: string;
  /** The host's own keys, and the public keys of the masters that it admits. */
  readonly encryption?: { readonly keys: KeyPair; readonly allowed: readonly string[] };
  /** Lets it listen beyond loopback without encryption. */
  readonly insecure?: boolean;
  readonly limits?: Partial<Limits>;
  readonly log?: Log;
}

export interface Server {
  /** Where it listens, with the port that it got and any public key. */
  readonly endpoint: string;
  /** Stops listening and frees every instance. */
  close(): Promise<void>;
}

function bindRemedy(error: unknown): string {
  return (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
    ? 'the port is in use. Choose another, or * for any free one.'
    : `${messageOf(error)}. Give an IP address of this machine and a port that you may use.`;
}

/** Serves the catalog's components to any number of masters. */
export async function serve(catalog: Catalog, options: ServeOptions = {}): Promise<Server> {
  const { bind = DEFAULT_BIND, encryption, insecure, log = () => undefined } = options;
  const { url, ipv6, isLoopback } = parseEndpoint(bind, 'bind');
  if (!isLoopback && !encryption && !insecure) {
    const remedy = 'Give --key and --allow with files from `stepwell keygen`, or --insecure.';
    throw new InputError(`${bind} is beyond loopback, where anyone could use this host. ${remedy}`);
  }
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const doorman =
    encryption &&
    (await Doorman.open(encryption.allowed, (isAdmitted, peer) =>
      log(isAdmitted ? 'admitted' : 'denied', peer),
    ));
  const socket = new Router({
    // A master that reconnects takes the place of its own dead connection.
    handover: true,
    // A send to a master that is gone fails at once.
    mandatory: true,
    sendTimeout: 0,
    linger: 0,
    maxMessageSize: MOST_OVERSIZE * limits.requestBytes,
    ipv6,
    ...HEARTBEATS,
    ...(doorman && {
      context: doorman.context,
      curveServer: true,
      curveSecretKey: toZ85(encryption.keys.secretKey),
    }),
  });
  try {
    await socket.bind(url);
  } catch (error) {
    socket.close();
    doorman?.close();
    throw new InputError(`cannot listen on ${bind}: ${bindRemedy(error)}`);
  }
  const router = new SessionRouter(socket, catalog, limits, log);
  const endpoint = String(socket.lastEndpoint).replace(
    '//',
    encryption ? `//${encryption.keys.publicKey}@` : '//',
  );
  log('listening', { endpoint, implementations: Object.keys(catalog).length, limits });
  return {
    endpoint,
    async close() {
      // The doorman goes last, as ZeroMQ admits all where there is none.
      await router.close();
      doorman?.close();
      log('stopped');
    },
  };
}
