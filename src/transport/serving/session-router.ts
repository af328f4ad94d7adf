import type { Router } from 'zeromq';
import type { InstanceRequest } from '../../component/contract.ts';
import { BUILD } from '../../scenario/release.ts';
import type { Catalog } from '../../component/define.ts';
import { messageOf } from '../../component/errors.ts';
import { oversize } from '../wire/failure.ts';
import { replyCodec, requestCodec } from '../wire/message-codecs.ts';
import { PROTOCOL_VERSION, UNNUMBERED, type Request } from '../wire/messages.ts';
import { refusal, Session } from './session.ts';

/** How often, in the time that a master may stay away, its presence is tested. */
const ROLL_CALLS = 4;

export interface Limits {
  readonly masters: number;
  readonly instances: number;
  readonly requestBytes: number;
  /** How long a master may be gone before its instances are freed. */
  readonly absenceSeconds: number;
}

export type Log = (event: string, facts?: Readonly<Record<string, unknown>>) => void;

interface Master {
  /** Stands for the session in the log, since its routing id would let a reader take it over. */
  readonly number: number;
  readonly sender: Buffer;
  readonly session: Session;
  /** The count of its requests at the last roll call. */
  requests: number;
  missedRollCalls: number;
}

/** Hands each request on a bound socket to the session of the master that sent it. */
export class SessionRouter {
  private readonly socket: Router;
  private readonly catalog: Catalog;
  private readonly limits: Limits;
  private readonly log: Log;
  /** By routing id. */
  private readonly masters = new Map<string, Master>();
  private readonly timer: NodeJS.Timeout;
  private sessionsOpened = 0;

  constructor(socket: Router, catalog: Catalog, limits: Limits, log: Log) {
    this.socket = socket;
    this.catalog = catalog;
    this.limits = limits;
    this.log = log;
    this.timer = setInterval(
      () => void this.callRoll(),
      (1000 * limits.absenceSeconds) / ROLL_CALLS,
    );
    void this.readRequests();
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.socket.close();
    await Promise.all([...this.masters.keys()].map((id) => this.endSession(id, 'shutdown')));
  }

  private async readRequests(): Promise<void> {
    try {
      for (;;) this.respond(await this.socket.receive());
    } catch (error) {
      if (!this.socket.closed) throw error;
    }
  }

  /** It awaits nothing, so that one master's slow set-up does not hold up the others. */
  private respond(frames: readonly Buffer[]): void {
    const reply = this.answer(frames);
    if (reply instanceof Uint8Array) void this.send(frames[0], reply);
    else void reply?.then((bytes) => this.send(frames[0], bytes));
  }

  /** Whether the master is connected. If not, it gets the reply when it repeats its request. */
  private async send(sender: Buffer, reply: Uint8Array): Promise<boolean> {
    try {
      await this.socket.send([sender, reply]);
      return true;
    } catch {
      return false;
    }
  }

  private answer(frames: readonly Buffer[]): Uint8Array | Promise<Uint8Array> | undefined {
    let request: Request;
    try {
      request = this.decode(frames);
    } catch (error) {
      return this.refuse(UNNUMBERED, `the message cannot be read: ${messageOf(error)}`);
    }
    const id = frames[0].toString('latin1');
    if (request.close) return void this.endSession(id, 'closed');
    const master = this.masters.get(id);
    if (master) return master.session.answer(request);
    if (request.hello?.replaces) void this.endSession(request.hello.replaces, 'replaced');
    const objection = this.objectionTo(request);
    return objection
      ? this.refuse(request.number, objection)
      : this.openSession(id).answer(request);
  }

  private decode(frames: readonly Buffer[]): Request {
    const { requestBytes } = this.limits;
    if (frames.length !== 2) throw new Error(`it has ${frames.length - 1} frames, not one.`);
    if (frames[1].length > requestBytes) throw new Error(oversize(frames[1].length, requestBytes));
    return requestCodec.decode(frames[1]);
  }

  private refuse(number: number, message: string): Uint8Array {
    this.log('refused', { message });
    return refusal(number, message);
  }

  /** Why a master that has no session may not open one with this request, if it may not. */
  private objectionTo({ number, hello }: Request): string | undefined {
    if (!hello || number !== 1) {
      return 'it has no session with this master. Either it was restarted, or request 1 was no hello.';
    }
    if (hello.protocolVersion !== PROTOCOL_VERSION) {
      const fault = `it speaks protocol version ${PROTOCOL_VERSION}, and the master ${hello.protocolVersion}.`;
      return `${fault} Upgrade the older of the two.`;
    }
    if (this.masters.size < this.limits.masters) return undefined;
    return `it is at its limit of masters, ${this.limits.masters}. Try later, or raise its --max-masters.`;
  }

  private openSession(id: string): Session {
    const number = ++this.sessionsOpened;
    const session = new Session({
      catalog: this.catalog,
      greeting: {
        protocolVersion: PROTOCOL_VERSION,
        largestRequest: this.limits.requestBytes,
        release: BUILD,
        node: process.version,
      },
      admit: (request) => this.admit(number, request),
      onFailure: (message) => this.log('failed', { session: number, message }),
    });
    const sender = Buffer.from(id, 'latin1');
    this.masters.set(id, { number, sender, session, requests: 0, missedRollCalls: 0 });
    this.log('opened', { session: number });
    return session;
  }

  private admit(number: number, { implementation, role }: InstanceRequest): void {
    const held = [...this.masters.values()].reduce(
      (sum, { session }) => sum + session.instances,
      0,
    );
    if (held >= this.limits.instances) {
      const remedy = 'Try later, or raise its --max-instances.';
      throw new Error(`it is at its limit of instances, ${this.limits.instances}. ${remedy}`);
    }
    this.log('instantiate', { session: number, implementation, role });
  }

  private async endSession(id: string, reason: string): Promise<void> {
    const master = this.masters.get(id);
    if (!master) return;
    const { number, session } = master;
    this.masters.delete(id);
    await session.close();
    this.log('ended', {
      session: number,
      reason,
      instances: session.instances,
      requests: session.requests,
    });
  }

  /** Reaps the sessions of masters that are gone. One that is merely silent may be computing. */
  private async callRoll(): Promise<void> {
    for (const [id, master] of this.masters) {
      const { sender, session } = master;
      const isPresent =
        session.requests > master.requests ||
        (await this.send(sender, replyCodec.encode({ number: UNNUMBERED })));
      master.requests = session.requests;
      master.missedRollCalls = isPresent ? 0 : master.missedRollCalls + 1;
      if (master.missedRollCalls >= ROLL_CALLS) void this.endSession(id, 'abandoned');
    }
  }
}
