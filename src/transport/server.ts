import { Router } from 'zeromq';
import type { Catalog } from '../component/define.ts';
import { InputError, messageOf } from '../component/errors.ts';
import { parseEndpoint } from './endpoint.ts';
import { PROTOCOL_VERSION, requestCodec, UNNUMBERED, type Request } from './messages.ts';
import { refusal, Session } from './session.ts';

const DEFAULT_BIND = 'tcp://127.0.0.1:5601';

export interface ServeOptions {
  /** `tcp://ADDRESS:PORT`, where a port of `*` takes any free one. Default `tcp://127.0.0.1:5601`. */
  readonly bind?: string;
}

export interface Server {
  /** Where it listens, with the port that it got. */
  readonly endpoint: string;
  /** Stops listening and frees every instance. */
  close(): Promise<void>;
}

function decodeRequest(frames: readonly Buffer[]): Request {
  if (frames.length !== 1) throw new Error(`it has ${frames.length} frames, not one`);
  return requestCodec.decode(frames[0]);
}

/** Why a master that has no session may not open one with this request, if it may not. */
function objectionTo({ number, hello }: Request): string | undefined {
  if (!hello || number !== 1) {
    return 'it has no session with this master. Either it was restarted, or request 1 was no hello.';
  }
  if (hello.protocolVersion === PROTOCOL_VERSION) return undefined;
  return (
    `it speaks protocol version ${PROTOCOL_VERSION}, and the master ${hello.protocolVersion}. ` +
    'Upgrade the older of the two.'
  );
}

/** Hands each request on a bound socket to the session of the master that sent it. */
class SessionRouter implements Server {
  readonly endpoint: string;
  private readonly socket: Router;
  private readonly catalog: Catalog;
  private readonly sessions = new Map<string, Session>();

  constructor(socket: Router, catalog: Catalog) {
    this.endpoint = String(socket.lastEndpoint);
    this.socket = socket;
    this.catalog = catalog;
    void this.readRequests();
  }

  async close(): Promise<void> {
    this.socket.close();
    await Promise.all([...this.sessions.keys()].map((master) => this.endSession(master)));
  }

  private async readRequests(): Promise<void> {
    // No request is awaited here, so that one master's slow set-up does not hold up the others.
    for await (const [sender, ...frames] of this.socket) void this.respond(sender, frames);
  }

  private async respond(sender: Buffer, frames: readonly Buffer[]): Promise<void> {
    const reply = await this.answer(sender.toString('latin1'), frames);
    if (reply && !this.socket.closed) await this.socket.send([sender, reply]);
  }

  private answer(
    master: string,
    frames: readonly Buffer[],
  ): Uint8Array | Promise<Uint8Array | void> {
    let request: Request;
    try {
      request = decodeRequest(frames);
    } catch (error) {
      return refusal(UNNUMBERED, `the message cannot be read (${messageOf(error)}).`);
    }
    if (request.close) return this.endSession(master);
    let session = this.sessions.get(master);
    if (!session) {
      const objection = objectionTo(request);
      if (objection) return refusal(request.number, objection);
      session = new Session(this.catalog);
      this.sessions.set(master, session);
    }
    return session.answer(request);
  }

  private async endSession(master: string): Promise<void> {
    const session = this.sessions.get(master);
    this.sessions.delete(master);
    await session?.close();
  }
}

function bindRemedy(error: unknown): string {
  return (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
    ? 'the port is in use. Choose another, or * for any free one.'
    : `${messageOf(error)}. Give an IP address of this machine and a port that you may use.`;
}

/** Serves the catalog's components to any number of masters. */
export async function serve(catalog: Catalog, options: ServeOptions = {}): Promise<Server> {
  const { bind = DEFAULT_BIND } = options;
  const { url, ipv6 } = parseEndpoint(bind, 'bind');
  // With `handover`, a master that reconnects takes the place of its own dead connection. A reply
  // that finds no connection is dropped at once, and sent again when the master repeats its request.
  const socket = new Router({ handover: true, sendTimeout: 0, linger: 0, ipv6 });
  try {
    await socket.bind(url);
  } catch (error) {
    socket.close();
    throw new InputError(`cannot listen on ${bind}: ${bindRemedy(error)}`);
  }
  return new SessionRouter(socket, catalog);
}
