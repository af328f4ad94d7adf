import type { InstanceRequest } from '../component/contract.ts';
import type { Catalog } from '../component/define.ts';
import { bytesOf, UNCONNECTED, type BufferBytes } from './buffer-bytes.ts';
import { NO_BYTES } from './codec.ts';
import { failureOf } from './failure.ts';
import type { Instance } from './host.ts';
import { InProcessHost } from './in-process.ts';
import {
  PROTOCOL_VERSION,
  replyCodec,
  type Call,
  type Instantiated,
  type Outcome,
  type ReplyBody,
  type Request,
  type Returned,
} from './messages.ts';

interface Served {
  readonly instance: Instance;
  bytes: BufferBytes;
}

/** The reply that tells of an error. */
export function refusal(number: number, error: unknown): Uint8Array {
  return replyCodec.encode({ number, failure: failureOf(error) });
}

function loadInputs({ inputs, slopes }: Call, target: BufferBytes): void {
  target.inputs.set(inputs);
  if (slopes.length > 0) target.slopes.set(slopes);
  else target.slopes.fill(0);
}

function outcomeOf({ instance, bytes }: Served, returned: Returned | undefined): Outcome {
  const { status, nextEvent, warnings } = instance.report;
  const isQuiet = status === 'ok' && nextEvent === Infinity && warnings.length === 0;
  const report = isQuiet ? undefined : { status, nextEvent, warnings: warnings.splice(0) };
  return { outputs: bytes.outputs, report, ...returned };
}

/** One master's instances on a host. It applies each request once, and one at a time. */
export class Session {
  private readonly host: InProcessHost;
  private readonly served: Served[] = [];
  private lastNumber = 0;
  private lastReply = Promise.resolve(NO_BYTES);

  constructor(catalog: Catalog) {
    this.host = new InProcessHost(catalog);
  }

  /** The encoded reply. Never rejects. */
  async answer(request: Request): Promise<Uint8Array> {
    const { number } = request;
    if (number === this.lastNumber + 1) {
      this.lastNumber = number;
      this.lastReply = this.lastReply.then(() => this.replyTo(request));
    } else if (number !== this.lastNumber) {
      return refusal(number, `request ${number} is out of order; ${this.lastNumber + 1} is next.`);
    }
    return this.lastReply;
  }

  /** Frees the instances, once the request in hand is done. */
  async close(): Promise<void> {
    await this.lastReply;
    await this.host.close();
  }

  private async replyTo(request: Request): Promise<Uint8Array> {
    const { number } = request;
    try {
      return replyCodec.encode({ number, ...(await this.apply(request)) });
    } catch (error) {
      return refusal(number, error);
    }
  }

  private async apply({ hello, describe, instantiate, calls }: Request): Promise<ReplyBody> {
    if (calls) return { outcomes: await this.call(calls) };
    if (hello) return { hello: { protocolVersion: PROTOCOL_VERSION } };
    if (describe !== undefined) return { description: await this.host.describe(describe) };
    if (instantiate) return { instantiated: await this.instantiate(instantiate) };
    throw new Error('the request asks for nothing that this host knows.');
  }

  private async instantiate(request: InstanceRequest): Promise<Instantiated> {
    const instance = await this.host.instantiate(request);
    this.served.push({ instance, bytes: UNCONNECTED });
    return {
      instance: this.served.length - 1,
      description: instance.description,
      warnings: instance.report.warnings.splice(0),
    };
  }

  private async call(calls: readonly Call[]): Promise<Outcome[]> {
    const targets = calls.map((call) => this.targetOf(call));
    // The master made these commits before any of the calls, so a failed call must not lose one.
    for (let i = 0; i < calls.length; i++) if (calls[i].commit) targets[i].instance.commit();
    const returned: Returned[] = [];
    for (let i = 0; i < calls.length; i++) {
      const { instance, bytes } = targets[i];
      const { step } = calls[i];
      loadInputs(calls[i], bytes);
      if (step) this.host.step([{ instance, stage: undefined, ...step }], 1);
      else returned[i] = await this.perform(calls[i], targets[i]);
    }
    return targets.map((target, i) => outcomeOf(target, returned[i]));
  }

  /** Checks that the call fits an instance, before anything is applied. */
  private targetOf({ instance, inputs, slopes }: Call): Served {
    const target = this.served.at(instance);
    if (!target) throw new Error(`there is no instance ${instance}.`);
    const { length } = target.bytes.inputs;
    if (inputs.length !== length || (slopes.length > 0 && slopes.length !== length)) {
      const given = `${inputs.length} of inputs and ${slopes.length} of slopes`;
      throw new Error(`instance ${instance} takes arrays of ${length} bytes, not ${given}.`);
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
