import type {
  ComponentDescription,
  InstanceDescription,
  InstanceRequest,
  Phase,
  PhaseResult,
  Report,
  Wiring,
} from '../component/contract.ts';
import { RunError } from '../component/errors.ts';
import type { Buffers } from '../component/layout.ts';

/** The master's handle on one instance. Its calls follow the component contract. */
export interface Instance {
  readonly description: InstanceDescription;
  /** Brought up to date by every call that returns. */
  readonly report: Report;
  /** An estimate of the time that its steps have taken in this phase, as the master sees it. */
  readonly busySeconds?: number;
  /**
   * Returns the arrays that every later call reads its inputs from and writes its outputs to.
   * If `readEarly` is given, ports that it does not name may be out of date until `commit`.
   */
  connect(wiring: Wiring, readEarly?: ReadonlySet<string>): Promise<Buffers>;
  beginPhase(phase: Phase): Promise<void>;
  /** Accepts the last step. Over a wire this rides on the instance's next message. */
  commit(): void;
  endPhase(): Promise<PhaseResult>;
  saveState(): Promise<Uint8Array>;
  loadState(bytes: Uint8Array): Promise<void>;
}

/** A step, or an earlier stage of one, for one instance. The master reuses these objects. */
export interface StepCall {
  readonly instance: Instance;
  readonly stage: string | undefined;
  readonly tick: number;
  readonly ticks: number;
}

/**
 * A place where instances live: this process, or one behind a socket.
 *
 * Calls fail with an InputError for a fault in the user's data, a ComponentFailure for anything
 * else that a component throws, and a RunError that names the host if it cannot be reached.
 */
export interface Host {
  /** How messages name this host. */
  readonly address: string;
  readonly roundTrips: number;
  /** What a host elsewhere says that it runs. */
  readonly software?: { readonly release?: string; readonly node?: string };
  describe(implementation: string): Promise<ComponentDescription>;
  /** False if the parameters are known to name no file, which spares a look at their schema. */
  mayTakeFiles?(implementation: string): Promise<boolean>;
  instantiate(request: InstanceRequest): Promise<Instance>;
  /** Runs the first `count` calls in order: at once in process, otherwise in one round trip. */
  step(calls: readonly StepCall[], count: number): Promise<void> | undefined;
  /** Frees the instances. Never fails, and never waits long for a peer. */
  close(): Promise<void>;
}

/** A host died, froze or was cut off, and its instances with it. A run may recover from this. */
export class HostLost extends RunError {}

/** A component threw something other than an InputError. */
export class ComponentFailure extends Error {
  override readonly name: string = 'ComponentFailure';
  readonly role: string;

  constructor(role: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.role = role;
  }
}
