import { isIPv6 } from 'node:net';
import { InputError } from '../component/errors.ts';
import { isKey } from './keys.ts';

const ENDPOINT = /^tcp:\/\/(?:([^@]*)@)?(\*|[a-z\d][\w.-]*|\[[\da-f:.]+\]):(\*|\d+)$/i;
const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/;
const HIGHEST_PORT = 65_535;

export interface Endpoint {
  /** As ZeroMQ takes it. */
  readonly url: string;
  /** As the user wrote it, less the key. */
  readonly address: string;
  readonly ipv6: boolean;
  readonly isLoopback: boolean;
  /** The public key of a host that encrypts. */
  readonly hostKey: string | undefined;
}

/**
 * Checks `tcp://HOST:PORT`. In an endpoint to bind, `*` may stand for the host or the port. One to
 * connect to may be `tcp://KEY@HOST:PORT`.
 */
export function parseEndpoint(text: string, use: 'bind' | 'connect'): Endpoint {
  const [, hostKey, host = '', port = ''] = ENDPOINT.exec(text) ?? [];
  const ipv6 = host.startsWith('[');
  if (!host || (ipv6 && !isIPv6(host.slice(1, -1))) || (use === 'bind' && hostKey !== undefined)) {
    throw new InputError(`"${text}" is not an endpoint. Write one like tcp://127.0.0.1:5601.`);
  }
  if (Number(port) > HIGHEST_PORT) {
    throw new InputError(`the port of "${text}" must be at most ${HIGHEST_PORT}.`);
  }
  if (use === 'connect' && (host === '*' || port === '*' || Number(port) === 0)) {
    throw new InputError(`"${text}" names no one host and port. Use those that the host printed.`);
  }
  if (hostKey !== undefined && !isKey(hostKey)) {
    throw new InputError(`"${hostKey}" is not a public key. Use the one that the host printed.`);
  }
  return {
    // ZeroMQ binds to addresses and interfaces, but not to names.
    url: `tcp://${host === 'localhost' ? '127.0.0.1' : host}:${port}`,
    address: `tcp://${host}:${port}`,
    ipv6,
    isLoopback: LOOPBACK.test(host),
    hostKey,
  };
}
