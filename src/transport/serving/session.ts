import type { InstanceRequest } from '../../component/contract.ts';
import type { Catalog } from '../../component/define.ts';
import { messageOf } from '../../component/errors.ts';
import { bytesOf, UNCONNECTED, type BufferBytes } from '../wire/buffer-bytes.ts';
import { NO_BYTES } from '../wire/codec.ts';
import { failureOf } from '../wire/failure.ts';
import type { Instance } from '../host.ts';
import { InProcessHost } from '../in-process.ts';
import { replyCodec } from '../wire/message-codecs.ts';
import type {
  Call,
  Hello,
  Instantiated,
  CallOutcome,
  ReplyBody,
  Request,
  Returned,
} from '../wire/messages.ts';

interface Served {
  readonly instance: Instance;
  bytes: BufferBytes;
}

/** What a session needs of the host that it belongs to. */
interface SessionOwner {
  readonly catalog: Catalog;
  /** The answer to `hello`. */
  readonly greeting: Hello;
  /** Throws if there is no room for one more instance. */
  admit(request: InstanceRequest): void;
  onFailure(message: string): void;
}

/** The reply that tells of an error. */
export function refusal(number: number, error: unknown): Uint8Array {
  return replyCodec.encode({ number, failure: failureOf(error) });
}

function loadArrays({ inputs, slopes, outputs }: Call, target: BufferBytes): void {
  if (outputs) target.outputs.set(outputs);
  target.inputs.set(inputs);
  if (slopes.length > 0) target.slopes.set(slopes);
  else target.slopes.fill(0);
}

function isStep({ step }: Call): boolean {
  return step !== undefined;
}

function outcomeOf({ instance, bytes }: Served, returned?: Returned): CallOutcome {
  const { status, nextEvent, warnings } = instance.report;
  const isQuiet = status === 'ok' && nextEvent === Infinity && warnings.length === 0;
  const report = isQuiet ? undefined : { status, nextEvent, warnings: warnings.splice(0) };
  return { outputs: bytes.outputs, report, ...returned };
}

/** One master's instances on a host. It applies each request once, and one at a time. */
export class Session {
  /** Those that are being made count too. */
  instances = 0;
  private readonly owner: SessionOwner;
  private readonly host: InProcessHost;
  private readonly served: Served[] = [];
  private lastNumber = 0;
  /** A promise while the request is in hand. */
  private lastReply: Uint8Array | Promise<Uint8Array> = NO_BYTES;

  constructor(owner: SessionOwner) {
    this.owner = owner;
    this.host = new InProcessHost(owner.catalog);
  }

  /** How many it has taken. */
  get requests(): number {
    return this.lastNumber;
  }

  /** The encoded reply, at once for steps. Never fails. */
  answer(request: Request): Uint8Array | Promise<Uint8Array> {
    const { number } = request;
    if (number === this.lastNumber) return this.lastReply;
    if (number !== this.lastNumber + 1) {
      return this.refuse(
        number,
        `request ${number} is out of order; ${this.lastNumber + 1} is next.`,
      );
    }
    this.lastNumber = number;
    const isIdle = this.lastReply instanceof Uint8Array;
    this.lastReply =
      isIdle && request.calls?.every(isStep)
        ? this.takeSteps(number, request.calls)
        : this.enqueue(request);
    return this.lastReply;
  }

  /** Frees the instances, once the request in hand is done. */
  async close(): Promise<void> {
    await this.lastReply;
    await this.host.close();
  }

  private refuse(number: number, error: unknown): Uint8Array {
    this.owner.onFailure(messageOf(error));
    return refusal(number, error);
  }

  private async enqueue(request: Request): Promise<Uint8Array> {
    const { number } = request;
    await this.lastReply;
    const reply = await this.apply(request)
      .then((body) => replyCodec.encode({ number, ...body }))
      .catch((error: unknown) => this.refuse(number, error));
    if (number === this.lastNumber) this.lastReply = reply;
    return reply;
  }

  private async apply({ hello, describe, instantiate, calls }: Request): Promise<ReplyBody> {
    if (calls) return { outcomes: await this.call(calls) };
    if (hello) return { hello: this.owner.greeting };
    if (describe !== undefined) return { description: await this.host.describe(describe) };
    if (instantiate) return { instantiated: await this.instantiate(instantiate) };
    throw new Error('the request asks for nothing that this host knows.');
  }

  private async instantiate(request: InstanceRequest): Promise<Instantiated> {
    this.owner.admit(request);
    this.instances++;
    const instance = await this.host.instantiate(request).catch((error: unknown) => {
      this.instances--;
      throw error;
    });
    this.served.push({ instance, bytes: UNCONNECTED });
    return {
      instance: this.served.length - 1,
      description: instance.description,
      warnings: instance.report.warnings.splice(0),
    };
  }

  /** Nearly all requests are steps alone, which need not wait for a turn of the event loop. */
  private takeSteps(number: number, calls: readonly Call[]): Uint8Array {
    try {
      const targets = this.commit(calls);
      for (let i = 0; i < calls.length; i++) this.start(calls[i], targets[i]);
      return replyCodec.encode({ number, outcomes: targets.map((target) => outcomeOf(target)) });
    } catch (error) {
      return this.refuse(number, error);
    }
  }

  private async call(calls: readonly Call[]): Promise<CallOutcome[]> {
    const targets = this.commit(calls);
    const returned: Returned[] = [];
    for (let i = 0; i < calls.length; i++) {
      this.start(calls[i], targets[i]);
      if (!isStep(calls[i])) returned[i] = await this.perform(calls[i], targets[i]);
    }
    return targets.map((target, i) => outcomeOf(target, returned[i]));
  }

  /** The master made its commits before any of the calls, so a failed call must not lose one. */
  private commit(calls: readonly Call[]): Served[] {
    const targets = calls.map((call) => this.targetOf(call));
    for (let i = 0; i < calls.length; i++) if (calls[i].commit) targets[i].instance.commit();
    return targets;
  }

  /** Puts the call's arrays in place, and takes its step if it is one. */
  private start(call: Call, { instance, bytes }: Served): void {
    const { step } = call;
    loadArrays(call, bytes);
    if (step)
      this.host.step([{ instance, stage: step.stage, tick: step.tick, ticks: step.ticks }], 1);
  }

  /** Checks that the call fits an instance, before anything is applied. */
  private targetOf({ instance, inputs, slopes, outputs }: Call): Served {
    const target = this.served.at(instance);
    if (!target) throw new Error(`there is no instance ${instance}.`);
    const { length } = target.bytes.inputs;
    if (inputs.length !== length || (slopes.length > 0 && slopes.length !== length)) {
      const given = `${inputs.length} of inputs and ${slopes.length} of slopes`;
      throw new Error(`instance ${instance} takes arrays of ${length} bytes, not ${given}.`);
    }
    if (outputs && outputs.length !== target.bytes.outputs.length) {
      throw new Error(
        `instance ${instance} has ${target.bytes.outputs.length} bytes of outputs, not ${outputs.length}.`,
      );
    }
    return target;
  }

  private async perform(call: Call, target: Served): Promise<Returned> {
    const { instance } = target;
    if (call.endPhase) return { result: await instance.endPhase() };
    if (call.saveState) return { state: await instance.saveState() };
    if (call.connect) target.bytes = bytesOf(await instance.connect(call.connect));
    else if (call.beginPhase) await instance.beginPhase(call.beginPhase);
    else if (call.loadState) await instance.loadState(call.loadState);
    else throw new Error('the call has no action that this host knows.');
    return {};
  }
}
