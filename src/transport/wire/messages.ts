/** The messages of proto/stepwell/v1/protocol.proto, which comments each field. */
import type {
  ComponentDescription,
  InstanceDescription,
  InstanceRequest,
  Phase,
  PhaseResult,
  Report,
  Wiring,
} from '../../component/contract.ts';
import type { Problem } from '../../component/errors.ts';

export const PROTOCOL_VERSION = 1;

/** The number of the reply to a request that could not be read. */
export const UNNUMBERED = 0;

export const MEBIBYTE = 2 ** 20;

type Empty = Record<string, never>;

export interface Hello {
  readonly protocolVersion: number;
  readonly largestRequest?: number;
  readonly replaces?: string;
  readonly release?: string;
  readonly node?: string;
}

export interface StepMessage {
  readonly tick: number;
  readonly ticks: number;
  readonly stage?: string;
}

/** Exactly one is set. */
export interface Action {
  readonly connect?: Wiring;
  readonly beginPhase?: Phase;
  readonly step?: StepMessage;
  readonly endPhase?: Empty;
  readonly saveState?: Empty;
  readonly loadState?: Uint8Array;
}

export interface Call extends Action {
  readonly instance: number;
  readonly commit: boolean;
  readonly inputs: Uint8Array;
  readonly slopes: Uint8Array;
  readonly outputs?: Uint8Array;
}

/** Exactly one is set. */
export interface RequestBody {
  readonly hello?: Hello;
  readonly describe?: string;
  readonly instantiate?: InstanceRequest;
  readonly calls?: readonly Call[];
  readonly close?: Empty;
}

export interface Request extends RequestBody {
  readonly number: number;
}

export interface Instantiated {
  readonly instance: number;
  readonly description: InstanceDescription;
  readonly warnings: readonly string[];
}

/** At most one is set. */
export interface Returned {
  readonly result?: PhaseResult;
  readonly state?: Uint8Array;
}

export interface CallOutcome extends Returned {
  readonly outputs: Uint8Array;
  readonly report?: Omit<Report, 'nextEvent'> & { readonly nextEvent?: number };
}

export interface Failure {
  readonly kind: 'host' | 'input' | 'component';
  readonly message: string;
  readonly role?: string;
  readonly problems: readonly Problem[];
}

/** Exactly one is set. */
export interface ReplyBody {
  readonly hello?: Hello;
  readonly description?: ComponentDescription;
  readonly instantiated?: Instantiated;
  readonly outcomes?: readonly CallOutcome[];
  readonly failure?: Failure;
}

export interface Reply extends ReplyBody {
  readonly number: number;
}
