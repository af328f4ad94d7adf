/** A small HTTP server that answers programs and its own pages, and no other site's. */
import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError, messageOf } from '../component/errors.ts';
import { LIMITS } from '../component/limits.ts';

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/;
const KEEP_ALIVE_SECONDS = 3600;
const TYPES = { json: 'application/json', html: 'text/html', text: 'text/plain' };

export interface HttpRequest {
  readonly method: string;
  /** The decoded parts of the path. */
  readonly parts: readonly string[];
  readonly query: URLSearchParams;
  /** Refuses a body of more than `mostBytes`. */
  text(mostBytes?: number): Promise<string>;
}

export interface HttpReply {
  readonly status: number;
  readonly type: keyof typeof TYPES;
  readonly body: string;
}

export interface Binding {
  readonly host: string;
  readonly port: number;
  /** Needed beyond loopback. */
  readonly token?: string;
}

export interface HttpServer {
  readonly url: string;
  close(): Promise<void>;
}

/** A request that is turned down with this status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function jsonReply(status: number, data: unknown): HttpReply {
  return { status, type: 'json', body: JSON.stringify(data) };
}

/** The token comes as a bearer's, or as the password of a URL or of a browser's prompt. */
function hasToken({ headers }: IncomingMessage, token: string): boolean {
  const [kind, value = ''] = (headers.authorization ?? '').split(' ');
  const given =
    kind === 'Basic'
      ? Buffer.from(value, 'base64')
          .toString()
          .replace(/^[^:]*:/, '')
      : value;
  const [one, other] = [given, token].map((it) => createHash('sha256').update(it).digest());
  return timingSafeEqual(one, other);
}

/** A page of another site can reach loopback, but names its origin or its own host. */
function admit(request: IncomingMessage, { token }: Binding): void {
  const { origin, host = '' } = request.headers;
  if (origin !== undefined) throw new Refusal(403, 'Requests from web pages are refused.');
  if (token !== undefined && !hasToken(request, token))
    throw new Refusal(401, 'Give the token, as "Authorization: Bearer TOKEN" or as the password.');
  if (token === undefined && !LOOPBACK.test(host.replace(/:\d+$/, '')))
    throw new Refusal(403, 'This server answers only to localhost and 127.0.0.1.');
}

function readText(request: IncomingMessage, mostBytes: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    const refuse = (): void => reject(new Refusal(413, `The body is over ${mostBytes} bytes.`));
    if (Number(request.headers['content-length']) > mostBytes) return refuse();
    request.on('data', (chunk: Buffer) => {
      if ((bytes += chunk.length) > mostBytes) refuse();
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString()));
    request.on('error', reject);
  });
}

function requestOf(message: IncomingMessage): HttpRequest {
  try {
    const { pathname, searchParams } = new URL(message.url ?? '/', 'http://localhost');
    return {
      method: message.method ?? 'GET',
      parts: pathname.split('/').filter(Boolean).map(decodeURIComponent),
      query: searchParams,
      text: (mostBytes = LIMITS.requestBytes) => readText(message, mostBytes),
    };
  } catch {
    throw new Refusal(400, 'The path cannot be read.');
  }
}

export async function listen(
  binding: Binding,
  answer: (request: HttpRequest) => HttpReply | Promise<HttpReply>,
): Promise<HttpServer> {
  const { host, port, token } = binding;
  if (token === undefined && !LOOPBACK.test(host)) {
    const remedy = 'Set STEPWELL_TOKEN to a secret that the clients know, or leave out --host.';
    throw new InputError(`${host} is beyond loopback, so it needs a token. ${remedy}`);
  }
  const replyTo = async (message: IncomingMessage): Promise<HttpReply> => {
    try {
      admit(message, binding);
      return await answer(requestOf(message));
    } catch (error) {
      const status = error instanceof Refusal ? error.status : 500;
      return jsonReply(status, { status, message: messageOf(error), payload: null });
    }
  };
  const server = createServer(async (message, response) => {
    const { status, type, body } = await replyTo(message);
    response.writeHead(status, {
      'Content-Type': `${TYPES[type]}; charset=utf-8`,
      'Content-Length': Buffer.byteLength(body),
      'Cache-Control': 'no-store',
      ...(status === 401 && { 'WWW-Authenticate': 'Basic realm="Stepwell"' }),
      ...(status === 413 && { Connection: 'close' }),
    });
    response.end(body);
  });
  // A controller may think for long between two requests on one connection.
  server.keepAliveTimeout = 1000 * KEEP_ALIVE_SECONDS;
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw new InputError(
      `cannot listen on ${host}:${port}: ${messageOf(error)}. Use another port.`,
    );
  });
  const name = host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${name}:${(server.address() as AddressInfo).port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
