import { isIPv6 } from 'node:net';
import { InputError } from '../component/errors.ts';

const ENDPOINT = /^tcp:\/\/(\*|[a-z\d][\w.-]*|\[[\da-f:.]+\]):(\*|\d+)$/i;
const HIGHEST_PORT = 65_535;

export interface Endpoint {
  /** As ZeroMQ takes it. */
  readonly url: string;
  readonly ipv6: boolean;
}

/** Checks `tcp://HOST:PORT`. Only in an endpoint to bind may `*` stand for the host or the port. */
export function parseEndpoint(text: string, use: 'bind' | 'connect'): Endpoint {
  const [, host = '', port = ''] = ENDPOINT.exec(text) ?? [];
  const ipv6 = host.startsWith('[');
  if (!host || (ipv6 && !isIPv6(host.slice(1, -1)))) {
    throw new InputError(`"${text}" is not an endpoint. Write one like tcp://127.0.0.1:5601.`);
  }
  if (Number(port) > HIGHEST_PORT) {
    throw new InputError(`the port of "${text}" must be at most ${HIGHEST_PORT}.`);
  }
  if (use === 'connect' && (host === '*' || port === '*' || Number(port) === 0)) {
    throw new InputError(`"${text}" names no one host and port. Use those that the host printed.`);
  }
  // ZeroMQ binds to addresses and interfaces, but not to names.
  return { url: `tcp://${host === 'localhost' ? '127.0.0.1' : host}:${port}`, ipv6 };
}
