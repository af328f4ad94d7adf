/** One running instance of an FMU. FMI 2 and 3 differ only in what subclasses supply. */
import koffi from 'koffi';
import type { StepStatus } from '../component/contract.ts';
import { RunError } from '../component/errors.ts';
import type { Fmu } from './fmu.ts';
import { Library, type NativeFunction, type Pointer } from './library.ts';
import { registerLogger } from './logger.ts';

export const STATUS = { ok: 0, warning: 1, discard: 2, error: 3, fatal: 4 } as const;

interface SlaveOptions {
  readonly role: string;
  readonly logging: boolean;
  warn(message: string): void;
}

/** Holds the address of a state that the FMU allocated, or zero. */
export type StateHandle = BigUint64Array;

export abstract class Slave {
  /** The integer type that holds a Boolean. */
  abstract readonly booleanType: string;
  protected readonly fmu: Fmu;
  protected readonly options: SlaveOptions;
  protected readonly library: Library;
  protected readonly logger: bigint;
  protected instance: Pointer = null;
  private readonly states: StateHandle[] = [];
  private readonly stateWord: string;
  private readonly errors: string[] = [];
  private health: 'starting' | 'running' | 'failed' | 'corrupt' = 'starting';

  constructor(fmu: Fmu, options: SlaveOptions) {
    this.fmu = fmu;
    this.options = options;
    this.library = new Library(fmu);
    this.stateWord = fmu.description.version === 2 ? 'FMUstate' : 'FMUState';
    this.logger = registerLogger(fmu.description.version, (status, message) => {
      if (status >= STATUS.error) this.errors.push(message);
      else if (status > STATUS.ok) options.warn(message);
      if (options.logging) process.stderr.write(`${options.role}: ${message}\n`);
    });
  }

  abstract doStep(time: number, seconds: number): StepStatus;
  /** Runs `change` where structural parameters may be set. */
  abstract configure(change: () => void): void;
  protected abstract instantiate(): Pointer;
  protected abstract enterInitialization(startTime: number): number;

  /** Replaces the instance by a new one. */
  renew(): void {
    this.free();
    this.health = 'starting';
    this.instance = this.instantiate();
    if (this.instance === null) this.check(STATUS.error, 'Instantiate');
  }

  initialize(startTime: number, setInputs: () => void): void {
    this.check(this.enterInitialization(startTime), 'EnterInitializationMode');
    setInputs();
    this.call('ExitInitializationMode');
    this.health = 'running';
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

  /** A place for a state. It is emptied with each new instance. */
  newState(): StateHandle {
    this.states.push(new BigUint64Array(1));
    return this.states[this.states.length - 1];
  }

  getState(state: StateHandle): void {
    this.call(`Get${this.stateWord}`, 'void *', state);
  }

  setState(state: StateHandle): void {
    this.call(`Set${this.stateWord}`, 'void *', state[0]);
  }

  serialize(state: StateHandle): Uint8Array {
    const size = new BigUint64Array(1);
    this.call(`Serialized${this.stateWord}Size`, 'void *, void *', state[0], size);
    const bytes = new Uint8Array(Number(size[0]));
    this.call(
      `Serialize${this.stateWord}`,
      'void *, void *, size_t',
      state[0],
      bytes,
      bytes.length,
    );
    return bytes;
  }

  deserialize(bytes: Uint8Array, state: StateHandle): void {
    const name = this.fmu.description.version === 2 ? 'DeSerializeFMUstate' : 'DeserializeFMUState';
    // Some FMUs allocate here, and others write into a state that they are given.
    this.getState(state);
    this.call(name, 'void *, size_t, void *', bytes, bytes.length, state);
  }

  close(): void {
    try {
      this.free();
    } finally {
      koffi.unregister(this.logger);
      this.library.close();
    }
  }

  /** `parameters` are the C types of what follows the instance. */
  protected call(name: string, parameters = '', ...given: unknown[]): void {
    this.check(this.bind(name, parameters)(this.instance, ...given), name);
  }

  protected bind(name: string, parameters = ''): NativeFunction {
    return this.library.bind(name, parameters ? `void *, ${parameters}` : 'void *');
  }

  protected check(status: number, name: string): void {
    if (status <= STATUS.warning) {
      while (this.errors.length > 0) this.options.warn(String(this.errors.shift()));
      return;
    }
    this.health = status === STATUS.fatal ? 'corrupt' : 'failed';
    const said = this.errors.splice(0).join(' ') || 'it gave no reason. Try `logging: true`.';
    throw new RunError(
      `fmi${this.fmu.description.version}${name} of ${this.fmu.name} failed: ${said}`,
    );
  }

  /** The standard allows only freeing after an error, and nothing after a fatal one. */
  private free(): void {
    const { instance, health } = this;
    this.instance = null;
    if (instance === null || health === 'corrupt') return;
    for (const state of this.states.filter(([address]) => address !== 0n)) {
      this.bind(`Free${this.stateWord}`, 'void *')(instance, state);
      state[0] = 0n;
    }
    if (health === 'running') this.bind('Terminate')(instance);
    this.library.bind('FreeInstance', 'void *', 'void')(instance);
  }
}
