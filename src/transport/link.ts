import { randomUUID } from 'node:crypto';
import { BehaviorSubject, distinctUntilChanged, EMPTY, switchMap, type Subscription } from 'rxjs';
import { Dealer } from 'zeromq';
import { messageOf, RunError } from '../component/errors.ts';
import { deadline } from './deadline.ts';
import type { Endpoint } from './endpoint.ts';
import { breach, errorOf } from './failure.ts';
import { replyCodec, requestCodec, UNNUMBERED, type Reply, type RequestBody } from './messages.ts';

// A silent host is given up after at most the sum of these three.
const HEARTBEAT_SECONDS = 0.5;
const SILENCE_SECONDS = 3;
const CONNECT_SECONDS = 4;

/** How long the last message may keep the process from ending. */
const LINGER_SECONDS = 0.25;

interface Pending {
  readonly number: number;
  readonly bytes: Uint8Array;
  resolve(reply: Reply): void;
  reject(error: Error): void;
}

/**
 * The master's line to one host: numbered requests, one in flight, sent again after a dropped
 * connection. A reply may take any time. The host's life is judged by ZeroMQ's heartbeats, which
 * both sides exchange off their JavaScript threads.
 */
export class Link {
  /** How messages name the host. */
  readonly address: string;
  roundTrips = 0;
  private readonly socket: Dealer;
  private readonly connected = new BehaviorSubject(false);
  private readonly liveness: Subscription;
  /** The first is in flight. */
  private readonly queue: Pending[] = [];
  private lastNumber = 0;
  private connections = 0;
  private endedBy: Error | undefined;

  constructor({ url, ipv6 }: Endpoint, address: string) {
    this.address = address;
    this.socket = new Dealer({
      // The host knows the session by this, whatever connection it comes over.
      routingId: randomUUID(),
      heartbeatInterval: 1000 * HEARTBEAT_SECONDS,
      heartbeatTimeout: 1000 * SILENCE_SECONDS,
      // A send then never waits, so that two cannot overlap.
      sendTimeout: 0,
      linger: 0,
      ipv6,
    });
    this.liveness = this.connected
      .pipe(
        distinctUntilChanged(),
        switchMap((isConnected) => (isConnected ? EMPTY : deadline(CONNECT_SECONDS))),
      )
      .subscribe(() => this.end(this.absence()));
    void this.watchConnection();
    this.socket.connect(url);
    void this.readReplies();
  }

  /** Encodes the request at once, so the caller may go on to change its arrays. */
  request(body: RequestBody): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.endedBy) throw this.endedBy;
      const bytes = requestCodec.encode({ number: this.lastNumber + 1, ...body });
      this.queue.push({ number: ++this.lastNumber, bytes, resolve, reject });
      if (this.queue.length === 1) this.send(bytes);
    });
  }

  /** Tells the host to free the session, without waiting for it. */
  close(): void {
    if (!this.endedBy && this.connected.value) {
      this.socket.linger = 1000 * LINGER_SECONDS;
      this.send(requestCodec.encode({ number: ++this.lastNumber, close: {} }));
    }
    this.end(new RunError(`the connection to ${this.address} was closed.`));
  }

  /** Fails all pending and later requests. The first cause stands. */
  end(cause: Error): void {
    if (this.endedBy) return;
    this.endedBy = cause;
    this.liveness.unsubscribe();
    this.socket.close();
    for (const pending of this.queue.splice(0)) pending.reject(cause);
  }

  private send(bytes: Uint8Array): void {
    // A send fails only for want of a connection, which leads to a resend or to the deadline.
    this.socket.send(bytes).catch(() => undefined);
  }

  private async readReplies(): Promise<void> {
    try {
      for await (const [frame] of this.socket) this.settle(replyCodec.decode(frame));
    } catch (error) {
      this.end(breach(this.address, `its reply cannot be read (${messageOf(error)}).`));
    }
  }

  private settle(reply: Reply): void {
    if (reply.number === UNNUMBERED && reply.failure) {
      return this.end(errorOf(reply.failure, this.address));
    }
    const [pending, next] = this.queue;
    // A request that was sent twice may be answered twice.
    if (reply.number !== pending?.number) return;
    this.queue.shift();
    this.roundTrips++;
    if (next) this.send(next.bytes);
    if (reply.failure) pending.reject(errorOf(reply.failure, this.address));
    else pending.resolve(reply);
  }

  /** Reads on until the socket is gone, since ZeroMQ blocks on a monitor that closes first. */
  private async watchConnection(): Promise<void> {
    for await (const { type } of this.socket.events) {
      if (type === 'disconnect') this.connected.next(false);
      if (type !== 'handshake') continue;
      this.connected.next(true);
      if (++this.connections > 1 && this.queue.length > 0) this.send(this.queue[0].bytes);
    }
  }

  private absence(): RunError {
    return new RunError(
      this.connections === 0
        ? `${this.address} cannot be reached. Check that "stepwell serve" runs there.`
        : `${this.address} stopped answering: it died, froze or was cut off.`,
    );
  }
}
