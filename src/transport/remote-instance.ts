import type {
  InstanceDescription,
  Phase,
  PhaseResult,
  Report,
  Wiring,
} from '../component/contract.ts';
import { allocateBuffers, layOut, type Buffers } from '../component/layout.ts';
import { bytesOf, UNCONNECTED } from './wire/buffer-bytes.ts';
import { NO_BYTES } from './wire/codec.ts';
import { breach } from './wire/failure.ts';
import { ComponentFailure, type Instance } from './host.ts';
import type { HostLink } from './link.ts';
import type { Action, Call, Instantiated, CallOutcome } from './wire/messages.ts';

/** −0 counts as a value, as it must cross like any other. */
function isAllZero(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Object.is(values[i], 0)) return false;
  return true;
}

/** Stands for an instance behind a link, keeping the master's copy of its arrays and its report. */
export class RemoteInstance implements Instance {
  readonly description: InstanceDescription;
  readonly report: Report;
  readonly role: string;
  readonly handle: number;
  busySeconds = 0;
  private readonly link: HostLink;
  private bytes = UNCONNECTED;
  private slopes: Float64Array = new Float64Array();
  /** The outputs as the host has them. */
  private hostOutputs = NO_BYTES;
  private owesCommit = false;

  constructor(link: HostLink, role: string, { instance, description, warnings }: Instantiated) {
    this.description = description;
    this.report = { status: 'ok', nextEvent: Infinity, warnings: [...warnings] };
    this.link = link;
    this.role = role;
    this.handle = instance;
  }

  async connect(wiring: Wiring): Promise<Buffers> {
    const { outcomes } = await this.link.request({ calls: [this.callFor({ connect: wiring })] });
    const buffers = allocateBuffers(layOut(this.description.ports, wiring));
    this.bytes = bytesOf(buffers);
    this.slopes = buffers.slopes;
    this.take(outcomes?.[0]);
    return buffers;
  }

  async beginPhase(phase: Phase): Promise<void> {
    this.busySeconds = 0;
    await this.perform({ beginPhase: phase });
  }

  commit(): void {
    if (this.owesCommit) throw new ComponentFailure(this.role, 'there is no step to commit.');
    this.owesCommit = true;
  }

  async endPhase(): Promise<PhaseResult> {
    return (await this.perform({ endPhase: {} })).result ?? {};
  }

  async saveState(): Promise<Uint8Array> {
    const { state } = await this.perform({ saveState: {} });
    if (!state) throw breach(this.link.address, `${this.role} returned no state.`);
    return new Uint8Array(state);
  }

  async loadState(bytes: Uint8Array): Promise<void> {
    await this.perform({ loadState: bytes });
  }

  /** The message for an action, with the inputs and any commit that is owed. It must be sent. */
  callFor(action: Action): Call {
    const commit = this.owesCommit;
    this.owesCommit = false;
    const slopes = isAllZero(this.slopes) ? NO_BYTES : this.bytes.slopes;
    const { inputs, outputs: own } = this.bytes;
    const outputs = Buffer.compare(own, this.hostOutputs) === 0 ? undefined : own;
    return { instance: this.handle, commit, inputs, slopes, outputs, ...action };
  }

  /** Brings the outputs and the report up to date. */
  take(outcome: CallOutcome | undefined): asserts outcome is CallOutcome {
    const { outputs } = this.bytes;
    if (!outcome) throw breach(this.link.address, `the call of ${this.role} has no outcome.`);
    if (outcome.outputs.length !== outputs.length) {
      const fault = `${outcome.outputs.length} bytes of outputs, but its ports take ${outputs.length}`;
      throw breach(this.link.address, `${this.role} returned ${fault}.`);
    }
    outputs.set(outcome.outputs);
    this.hostOutputs = outcome.outputs;
    this.report.status = outcome.report?.status ?? 'ok';
    this.report.nextEvent = outcome.report?.nextEvent ?? Infinity;
    for (const warning of outcome.report?.warnings ?? []) this.report.warnings.push(warning);
  }

  private async perform(action: Action): Promise<CallOutcome> {
    const { outcomes } = await this.link.request({ calls: [this.callFor(action)] });
    const outcome = outcomes?.[0];
    this.take(outcome);
    return outcome;
  }
}
