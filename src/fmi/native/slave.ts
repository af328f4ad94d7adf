/** One running instance of an FMU. FMI 2 and 3 differ only in what subclasses supply. */
import koffi from 'koffi';
import type { StepStatus } from '../../component/contract.ts';
import { RunError } from '../../component/errors.ts';
import type { Fmu } from '../format/fmu.ts';
import type { FmuInterface } from '../format/model-description.ts';
import type { Library, NativeFunction, Pointer } from './library.ts';
import { Logger } from './logger.ts';

export const STATUS = { ok: 0, warning: 1, discard: 2, error: 3, fatal: 4 } as const;

export interface SlaveOptions {
  readonly role: string;
  readonly interface: FmuInterface;
  readonly wantsEventMode: boolean;
  readonly logging: boolean;
  readonly tolerance: number | undefined;
  readonly startTime: number;
  /** Infinity if it is not known. */
  readonly stopTime: number;
  warn(message: string): void;
}

/** What one update of the discrete states gave. */
export interface DiscreteUpdate {
  readonly needsAnother: boolean;
  readonly terminates: boolean;
  /** Of the next time event, or Infinity. */
  readonly nextTime: number;
}

export abstract class Slave {
  /** The integer type that holds a Boolean. */
  abstract readonly booleanType: string;
  /** The name of the function that gives the derivatives of the states. */
  abstract readonly getDerivatives: string;
  /** The time that the last `doStep` got to, and whether it stopped at an event. */
  reached = NaN;
  isAtEvent = false;
  /** Known once it is instantiated. */
  usesEventMode = false;
  readonly fmu: Fmu;
  readonly options: SlaveOptions;
  protected readonly library: Library;
  protected readonly logger: Logger;
  protected instance: Pointer = null;
  /** The address of a state that the FMU allocated, or zero. */
  private readonly state = new BigUint64Array(1);
  private readonly stateWord: string;
  private readonly said = new Set<string>();
  private health: 'starting' | 'running' | 'failed' | 'corrupt' = 'starting';

  constructor(library: Library, options: SlaveOptions) {
    this.fmu = library.fmu;
    this.options = options;
    this.library = library;
    this.stateWord = this.fmu.description.version === 2 ? 'FMUstate' : 'FMUState';
    this.logger = new Logger(this.fmu.description.version);
  }

  /** `isFinal` promises that no state from before `time` will be restored. */
  abstract doStep(time: number, seconds: number, isFinal: boolean): StepStatus;
  /** Runs `change` where structural parameters may be set. */
  abstract configure(change: () => void): void;
  /** Makes the instance. Parameters come after this, as some FMUs load their defaults in it. */
  abstract instantiate(): void;
  abstract enterInitialization(): void;
  abstract updateDiscreteStates(): DiscreteUpdate;
  abstract counts(): { readonly states: number; readonly indicators: number };

  exitInitialization(): void {
    this.call('ExitInitializationMode');
    this.health = 'running';
  }

  /** Ends an inner step of model exchange, and returns what the FMU asks for. */
  completeStep(isFinal: boolean): 'event' | 'terminate' | undefined {
    const [event, terminate] = [new Int32Array(1), new Int32Array(1)];
    this.call('CompletedIntegratorStep', 'int, void *, void *', Number(isFinal), event, terminate);
    if (terminate[0] !== 0) return 'terminate';
    return event[0] !== 0 ? 'event' : undefined;
  }

  /** Gets or sets a whole vector of model exchange. Returns false if the FMU discards the call. */
  exchange(name: string, vector: Float64Array): boolean {
    if (vector.length === 0) return true;
    const status = this.bind(name, 'void *, size_t')(this.instance, vector, vector.length);
    this.check(status === STATUS.discard ? STATUS.ok : status, name);
    return status !== STATUS.discard;
  }

  warnOnce(message: string): void {
    if (!this.said.has(message)) this.options.warn(message);
    this.said.add(message);
  }

  /**
   * A call that gets or sets these variables, with `count` values in all. It holds the arrays by
   * their addresses, which koffi passes faster, so the caller must keep them alive.
   */
  accessor(name: string, variables: Uint32Array, data: object, count: number): () => void {
    const [references, values] = [koffi.address(variables), koffi.address(data)];
    const { length } = variables;
    if (this.fmu.description.version === 2) {
      const access = this.library.bind(name, 'void *, void *, size_t, void *');
      return () => this.check(access(this.instance, references, length, values), name);
    }
    const access = this.library.bind(name, 'void *, void *, size_t, void *, size_t');
    return () => this.check(access(this.instance, references, length, values, count), name);
  }

  setStrings(reference: number, texts: readonly string[]): void {
    const given = [Uint32Array.of(reference), 1, texts];
    if (this.fmu.description.version === 2)
      this.call('SetString', 'void *, size_t, str *', ...given);
    else this.call('SetString', 'void *, size_t, str *, size_t', ...given, texts.length);
  }

  /** Keeps a copy of the present state, in place of the last. */
  getState(): void {
    this.call(`Get${this.stateWord}`, 'void *', this.state);
  }

  /** Goes back to that copy. */
  setState(): void {
    this.call(`Set${this.stateWord}`, 'void *', this.state[0]);
  }

  /** The bytes of that copy. */
  serialize(): Uint8Array {
    const { state, stateWord } = this;
    const size = new BigUint64Array(1);
    this.call(`Serialized${stateWord}Size`, 'void *, void *', state[0], size);
    const bytes = new Uint8Array(Number(size[0]));
    this.call(`Serialize${stateWord}`, 'void *, void *, size_t', state[0], bytes, bytes.length);
    return bytes;
  }

  deserialize(bytes: Uint8Array): void {
    const name = this.fmu.description.version === 2 ? 'DeSerializeFMUstate' : 'DeserializeFMUState';
    // Some FMUs allocate here, and others write into a state that they are given.
    this.getState();
    this.call(name, 'void *, size_t, void *', bytes, bytes.length, this.state);
  }

  close(): void {
    try {
      this.free();
    } finally {
      this.logger.close();
    }
  }

  /** `parameters` are the C types of what follows the instance. */
  call(name: string, parameters = '', ...given: unknown[]): void {
    this.check(this.bind(name, parameters)(this.instance, ...given), name);
  }

  protected bind(name: string, parameters = ''): NativeFunction {
    return this.library.bind(name, parameters ? `void *, ${parameters}` : 'void *');
  }

  protected adopt(instance: Pointer): void {
    this.instance = instance;
    this.check(instance === null ? STATUS.error : STATUS.ok, 'Instantiate');
  }

  protected check(status: number, name: string): void {
    if (status > STATUS.warning) this.fail(status, name);
    if (this.logger.hasNews) for (const error of this.hearLog()) this.options.warn(error);
  }

  private fail(status: number, name: string): never {
    this.health = status === STATUS.fatal ? 'corrupt' : 'failed';
    const said = this.hearLog().join(' ') || 'it gave no reason. Try `logging: true`.';
    throw new RunError(
      `fmi${this.fmu.description.version}${name} of ${this.fmu.name} failed: ${said}`,
    );
  }

  /** Passes on warnings, and returns the errors. */
  private hearLog(): string[] {
    const { role, logging, warn } = this.options;
    return this.logger.take().flatMap(({ status, message }) => {
      if (logging) process.stderr.write(`${role}: ${message}\n`);
      if (status === STATUS.warning || status === STATUS.discard) warn(message);
      return status >= STATUS.error ? message : [];
    });
  }

  /** The standard allows only freeing after an error, and nothing after a fatal one. */
  private free(): void {
    const { instance, health, state } = this;
    this.instance = null;
    if (instance === null || health === 'corrupt') return;
    if (state[0] !== 0n) this.bind(`Free${this.stateWord}`, 'void *')(instance, state);
    if (health === 'running') this.bind('Terminate')(instance);
    this.library.bind('FreeInstance', 'void *', 'void')(instance);
  }
}
