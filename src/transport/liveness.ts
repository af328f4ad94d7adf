import {
  BehaviorSubject,
  distinctUntilChanged,
  EMPTY,
  of,
  switchMap,
  type Observable,
  type Subscription,
} from 'rxjs';
import type { Dealer, Event } from 'zeromq';
import { RunError } from '../component/errors.ts';
import { deadline } from './deadline.ts';
import { HostLost } from './host.ts';

/** A silent host is given up after at most the sum of these two and CONNECT_SECONDS. */
export const HEARTBEATS = { heartbeatInterval: 500, heartbeatTimeout: 3000 };
const CONNECT_SECONDS = 4;
/** A host checks keys between its steps, so one that is busy takes longer to admit a master. */
const ADMISSION_SECONDS = 30;
/** A host cannot read a handshake that is meant for another key, and hangs up without a word. */
const MOST_HANG_UPS = 5;

interface LivenessListener {
  onReconnect(): void;
  onFailure(error: RunError): void;
}

/**
 * Judges a host's life by its connection, which ZeroMQ's heartbeats keep up or drop. Both sides
 * exchange those off their JavaScript threads, so a slow host is not a dead one.
 */
export class Liveness {
  private readonly address: string;
  /** This master's, if the connection is encrypted. */
  private readonly publicKey: string | undefined;
  private readonly listener: LivenessListener;
  private readonly connected = new BehaviorSubject(false);
  private readonly timer: Subscription;
  private isShakingHands = false;
  private hasConnected = false;
  private hangUps = 0;

  constructor(
    socket: Dealer,
    address: string,
    publicKey: string | undefined,
    listener: LivenessListener,
  ) {
    this.address = address;
    this.publicKey = publicKey;
    this.listener = listener;
    this.timer = this.connected
      .pipe(
        distinctUntilChanged(),
        switchMap((isConnected) => (isConnected ? EMPTY : this.patience())),
      )
      .subscribe(() => listener.onFailure(this.absence()));
    void this.watch(socket);
  }

  get isConnected(): boolean {
    return this.connected.value;
  }

  stop(): void {
    this.timer.unsubscribe();
  }

  private patience(): Observable<unknown> {
    const awaitsAdmission = (): boolean =>
      this.isShakingHands && this.publicKey !== undefined && !this.hasConnected;
    return deadline(CONNECT_SECONDS).pipe(
      switchMap(() => (awaitsAdmission() ? deadline(ADMISSION_SECONDS) : of(undefined))),
    );
  }

  /** Reads on until the socket is gone, since ZeroMQ blocks on a monitor that closes first. */
  private async watch(socket: Dealer): Promise<void> {
    for await (const event of socket.events) {
      const refusal = this.refusalIn(event);
      if (refusal) this.listener.onFailure(new RunError(`${this.address} ${refusal}`));
      if (event.type === 'connect') this.isShakingHands = true;
      else if (event.type === 'disconnect') this.onDisconnect();
      else if (event.type === 'handshake') this.onHandshake();
    }
  }

  private onHandshake(): void {
    this.isShakingHands = false;
    this.connected.next(true);
    if (this.hasConnected) this.listener.onReconnect();
    this.hasConnected = true;
  }

  private onDisconnect(): void {
    if (this.isShakingHands) this.hangUps++;
    this.isShakingHands = false;
    this.connected.next(false);
    if (this.publicKey && !this.hasConnected && this.hangUps >= MOST_HANG_UPS) {
      const fault =
        'hung up on the handshake: the key in its endpoint is not its own, or it has no key.';
      this.listener.onFailure(
        new HostLost(`${this.address} ${fault} Use the endpoint that it printed.`),
      );
    }
  }

  private refusalIn(event: Event): string | undefined {
    if (event.type === 'handshake:error:auth') {
      return `does not admit the key ${this.publicKey}. Start it with --allow and this master's .pub file.`;
    }
    if (event.type !== 'handshake:error:protocol') return undefined;
    if (event.error.code !== 'ERR_ZMTP_MECHANISM_MISMATCH') return undefined;
    return this.publicKey
      ? 'does not encrypt. Start it with --key, or take the key out of its endpoint.'
      : 'needs keys. Use the endpoint that it printed, tcp://KEY@HOST:PORT, and give --key.';
  }

  private absence(): HostLost {
    const keys = this.hangUps > 0 ? ', and whether it needs keys' : '';
    return new HostLost(
      this.hasConnected
        ? `${this.address} stopped answering: it died, froze or was cut off.`
        : `${this.address} cannot be reached. Check that "stepwell serve" runs there${keys}.`,
    );
  }
}
