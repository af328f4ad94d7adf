import { randomUUID } from 'node:crypto';
import { Dealer } from 'zeromq';
import { InputError, messageOf, RunError } from '../component/errors.ts';
import { deadline } from './deadline.ts';
import type { Endpoint } from './endpoint.ts';
import { breach, errorOf, oversize } from './wire/failure.ts';
import { HostLost } from './host.ts';
import { toZ85, type KeyPair } from './keys.ts';
import { HEARTBEATS, Liveness } from './liveness.ts';
import { replyCodec, requestCodec } from './wire/message-codecs.ts';
import {
  PROTOCOL_VERSION,
  UNNUMBERED,
  type Failure,
  type Reply,
  type Request,
  type RequestBody,
} from './wire/messages.ts';

/** How long the last message may keep the process from ending. */
const LINGER_SECONDS = 0.25;
/** A host that hangs up on a request each time, as on one that is too large, is given up. */
const MOST_RESENDS = 20;
/** News of a new connection may come this much later than a reply over it. */
const NEWS_SECONDS = 0.25;

interface Pending {
  readonly request: Request;
  readonly bytes: Uint8Array;
  resolve(reply: Reply): void;
  reject(error: Error): void;
}

function encryption(
  { address, hostKey, isLoopback }: Endpoint,
  keys: KeyPair | undefined,
): Partial<Dealer> {
  if (hostKey === undefined) {
    if (!keys || isLoopback) return {};
    const remedy = 'Write tcp://KEY@HOST:PORT, as the host printed it, or leave out --key.';
    throw new InputError(
      `${address} names no key, so its traffic would not be encrypted. ${remedy}`,
    );
  }
  if (!keys) {
    const remedy = 'Give --key with a file from `stepwell keygen`.';
    throw new InputError(`${address} encrypts, so this master needs a key of its own. ${remedy}`);
  }
  return {
    curveServerKey: toZ85(hostKey),
    curvePublicKey: toZ85(keys.publicKey),
    curveSecretKey: toZ85(keys.secretKey),
  };
}

/**
 * The master's line to one host, for one session: numbered requests, one in flight, sent again
 * after a dropped connection. A reply may take any time.
 */
export class HostLink {
  /** How messages name the host. */
  readonly address: string;
  /** The host knows the session by this, whatever connection it comes over. */
  readonly session = randomUUID();
  roundTrips = 0;
  greeting: Reply['hello'];
  private readonly socket: Dealer;
  private readonly liveness: Liveness;
  /** The first is in flight. */
  private readonly queue: Pending[] = [];
  private lastNumber = 0;
  private largestRequest = Infinity;
  /** Since the last request that succeeded. */
  private reconnections = 0;
  private endedBy: Error | undefined;

  constructor(endpoint: Endpoint, address: string, keys?: KeyPair) {
    this.address = address;
    this.socket = new Dealer({
      routingId: this.session,
      // A send then never waits, so that two cannot overlap.
      sendTimeout: 0,
      linger: 0,
      ipv6: endpoint.ipv6,
      ...HEARTBEATS,
      ...encryption(endpoint, keys),
    });
    this.liveness = new Liveness(this.socket, address, endpoint.hostKey && keys?.publicKey, {
      onReconnect: () => this.resend(),
      onFailure: (error) => this.end(error),
    });
    this.socket.connect(endpoint.url);
    void this.readReplies();
  }

  /** The request whose reply is awaited from a host that is alive. */
  get awaited(): Request | undefined {
    return this.liveness.isConnected ? this.queue.at(0)?.request : undefined;
  }

  get isLost(): boolean {
    return this.endedBy instanceof HostLost;
  }

  /** Opens the session, in place of any that is named. Comes before any other request. */
  async greet(replaces: string | undefined): Promise<void> {
    const { hello } = await this.request({
      hello: { protocolVersion: PROTOCOL_VERSION, replaces },
    });
    if (!hello) throw breach(this.address, 'it did not answer the handshake.');
    if (hello.protocolVersion !== PROTOCOL_VERSION) {
      throw new RunError(
        `${this.address} speaks protocol version ${hello.protocolVersion}, and this master ` +
          `${PROTOCOL_VERSION}. Upgrade the older of the two.`,
      );
    }
    this.greeting = hello;
    this.largestRequest = hello.largestRequest ?? Infinity;
  }

  /** Encodes the request at once, so the caller may go on to change its arrays. */
  request(body: RequestBody): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.endedBy) throw this.endedBy;
      const request = { number: this.lastNumber + 1, ...body };
      const bytes = requestCodec.encode(request);
      if (bytes.length > this.largestRequest) {
        throw new RunError(
          `${this.address} cannot take a request: ${oversize(bytes.length, this.largestRequest)}`,
        );
      }
      this.lastNumber++;
      this.queue.push({ request, bytes, resolve, reject });
      if (this.queue.length === 1) this.send(bytes);
    });
  }

  /** Tells the host to free the session, without waiting for it. */
  close(cause = new RunError(`the connection to ${this.address} was closed.`)): void {
    if (!this.endedBy && this.liveness.isConnected) {
      this.socket.linger = 1000 * LINGER_SECONDS;
      this.send(requestCodec.encode({ number: ++this.lastNumber, close: {} }));
    }
    this.end(cause);
  }

  /** Fails all pending and later requests. The first cause stands. */
  end(cause: Error): void {
    if (this.endedBy) return;
    this.endedBy = cause;
    this.liveness.stop();
    this.socket.close();
    for (const pending of this.queue.splice(0)) pending.reject(cause);
  }

  private send(bytes: Uint8Array): void {
    // A send fails only for want of a connection, which leads to a resend or to the deadline.
    this.socket.send(bytes).catch(ignore);
  }

  private resend(): void {
    this.reconnections++;
    if (this.queue.length === 0) return;
    if (this.reconnections <= MOST_RESENDS) return this.send(this.queue[0].bytes);
    this.end(new HostLost(`${this.address} keeps dropping the connection.`));
  }

  private async readReplies(): Promise<void> {
    try {
      while (!this.endedBy) this.settle(replyCodec.decode((await this.socket.receive())[0]));
    } catch (error) {
      this.end(breach(this.address, `its reply cannot be read (${messageOf(error)}).`));
    }
  }

  private settle(reply: Reply): void {
    if (reply.number === UNNUMBERED && reply.failure) {
      return this.end(errorOf(reply.failure, this.address));
    }
    // A request that was sent twice may be answered twice.
    if (reply.number !== this.queue.at(0)?.request.number) return;
    const pending = this.queue.shift() as Pending;
    this.roundTrips++;
    if (this.queue.length > 0) this.send(this.queue[0].bytes);
    if (reply.failure) return this.fail(pending, reply.failure);
    this.reconnections = 0;
    pending.resolve(reply);
  }

  /** A host that refuses to go on after a new connection has forgotten the session. */
  private fail({ request, reject }: Pending, failure: Failure): void {
    const error = errorOf(failure, this.address);
    if (failure.kind !== 'host' || request.hello) return reject(error);
    deadline(NEWS_SECONDS).subscribe(() => {
      if (this.reconnections === 0) return reject(error);
      const loss = new HostLost(`${this.address} was restarted, or gave this run up.`);
      this.end(loss);
      reject(loss);
    });
  }
}

function ignore(): void {}
