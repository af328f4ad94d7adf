import type { InstanceRequest, Phase, Wiring } from '../component/contract.ts';
import type { Host } from '../transport/host.ts';

/** A step or one of its earlier stages, with the inputs that it was given. */
export interface TapedCall {
  readonly stage: string | undefined;
  readonly tick: number;
  readonly ticks: number;
  readonly inputs: Float64Array;
  readonly slopes: Float64Array;
}

/** The calls of an accepted step: its stages, then the step itself. */
export type TapedStep = readonly TapedCall[];

interface TapedPhase {
  readonly phase: Phase;
  readonly inputs: Float64Array;
  readonly steps: TapedStep[];
}

/** All that one instance was told, from which others can be put through the same run. */
export interface Tape {
  readonly host: Host;
  readonly request: InstanceRequest;
  wiring: Wiring;
  /** The checks work on the last. */
  readonly phases: TapedPhase[];
}
