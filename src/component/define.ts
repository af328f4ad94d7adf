import type { z } from 'zod';
import type { Capabilities, Phase, PhaseResult, Source, StepStatus, Traits } from './contract.ts';
import type { Memory } from './memory.ts';
import type { PortSpecs, PortViews } from './ports.ts';
import type { UnnamedOrder } from './state-migration.ts';

export type { Memory };

/** The step being taken. The object is reused between calls. */
export interface Step {
  /** The length of the step, s. */
  readonly seconds: number;
  /** Seconds from the start of the phase to the start of the step. */
  readonly time: number;
  /** Local standard time at the start of the step, in seconds since 1970-01-01 00:00. */
  readonly clock: number;
  /** True if this step has the start and the length of the tentative one that it discards. */
  readonly repeat: boolean;
}

/** A running component. Only `step` is required. */
export interface Model {
  /**
   * Reads the inputs, advances the state and writes every output. The step is tentative: the
   * arrays from `state` are put back before it is repeated.
   */
  step(step: Step): StepStatus | void;
  /** The earlier stages that the ports name. A stage writes outputs and changes no state. */
  readonly stages?: Readonly<Record<string, (step: Step) => void>>;
  /** Makes the outputs consistent with the state. May be called again, with newer inputs. */
  beginPhase?(phase: Phase): void;
  /** The last step was accepted; the ports still hold its values. The place to add to `totals`. */
  commit?(step: Step): void;
  /** The first time after `time`, both in seconds of the phase, that no step should cross, if any. */
  nextEvent?(time: number): number | undefined;
  endPhase?(phase: Phase): PhaseResult | void;
  /** Only for accepted state that lives outside `state` and `totals`. */
  saveState?(): Uint8Array;
  loadState?(bytes: Uint8Array): void;
  /**
   * Turns what an earlier major version saved into this one's: the arrays from `state` in the order
   * that they were asked for, then those from `totals`, end to end.
   */
  migrateState?(values: Float64Array, majorVersion: number): Float64Array;
  close?(): void;
}

export interface Setup<Parameters> {
  readonly role: string;
  readonly parameters: Parameters;
  /** The scenario's building, unchecked; undefined if it has none. */
  readonly building: unknown;
  /** What the scenario records or connects of it, for a component that makes ports on demand. */
  readonly wanted?: readonly string[];
  /** Whether a session runs it, which may set inputs that nothing is wired to. */
  readonly isDriven: boolean;
  /** The contents of a file that a `file()` parameter names. */
  readFile(name: string): Uint8Array;
  /** Tells the user, at any time. Equal messages are counted, so keep changing figures out. */
  warn(message: string): void;
}

export interface PreparedSetup<Parameters, Prepared> extends Setup<Parameters> {
  /** What `prepare` returned. */
  readonly prepared: Prepared;
}

export interface Context<Parameters, Prepared, Specs extends PortSpecs>
  extends PreparedSetup<Parameters, Prepared>, Memory {
  readonly ports: PortViews<Specs>;
  /** What feeds each element of an input, a gather or an exchanger. */
  sources(port: keyof Specs & string): readonly Source[];
  /** An input's rate of change about the middle of the step, per second; zero if it is held. */
  slopes(port: keyof Specs & string): Float64Array;
  /** Whether a port is read before its step is accepted. If not, `commit` may write it instead. */
  isReadEarly(port: keyof Specs & string): boolean;
}

export interface ComponentDefinition<
  Parameters = unknown,
  Prepared = unknown,
  Specs extends PortSpecs = PortSpecs,
> {
  /** `domain/implementation`, such as `zones/well-mixed`. */
  readonly name: string;
  /** Raise the major version when saved state changes its meaning. Default `1.0.0`. */
  readonly version?: string;
  readonly summary?: string;
  /** By default the component takes none. */
  readonly parameters?: z.ZodType<Parameters>;
  /** By default it can repeat, serialise and vary its step. */
  readonly capabilities?: Partial<Capabilities>;
  /**
   * Set-up that `ports` and `create` share, such as reading the building. A model whose ports follow
   * from its parts is built here, with the same memory that `create` gets.
   */
  prepare?(setup: Setup<Parameters>, memory: Memory): Prepared | Promise<Prepared>;
  ports(setup: PreparedSetup<Parameters, Prepared>): Specs;
  /** What this instance asks of the run; overrides `capabilities`. */
  traits?(setup: PreparedSetup<Parameters, Prepared>): Partial<Traits>;
  /** The keys of the building that it puts into effect. `*` stands for any name. */
  reads?(setup: PreparedSetup<Parameters, Prepared>): readonly string[];
  /**
   * The order of a state that was saved before the arrays had names, if it is not today's. It gets
   * today's names, and the parameters as the scenario has them.
   */
  unnamedOrder?(names: readonly string[], parameters: unknown): UnnamedOrder;
  /** Called once the ports are wired. */
  create(context: Context<Parameters, Prepared, Specs>): Model;
}

/** Finds implementations by name, loading each only when it is asked for. */
export type Catalog = Readonly<Record<string, () => Promise<{ default: ComponentDefinition }>>>;

/** Defines a component, inferring the types of its parameters and ports. */
export function defineComponent<Parameters, Prepared, Specs extends PortSpecs>(
  definition: ComponentDefinition<Parameters, Prepared, Specs>,
): ComponentDefinition {
  return definition as unknown as ComponentDefinition;
}
