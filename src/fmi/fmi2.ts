import { pathToFileURL } from 'node:url';
import koffi from 'koffi';
import type { StepStatus } from '../component/contract.ts';
import type { NativeFunction, Pointer } from './library.ts';
import { Slave, STATUS } from './slave.ts';

const CO_SIMULATION = 1;
/** The fmi2StatusKind that tells whether the FMU wants the run to end. */
const TERMINATED = 3;

let allocators: readonly bigint[] | undefined;

/** The addresses of C's calloc and free. */
function findAllocators(): readonly bigint[] {
  const system = koffi.load(process.platform === 'win32' ? 'msvcrt.dll' : null);
  return ['calloc', 'free'].map((name) => system.symbol(name) as bigint);
}

export class Fmi2Slave extends Slave {
  readonly booleanType = 'Int32';
  private step: NativeFunction | undefined;
  /** An fmi2CallbackFunctions, which must outlive the instance. */
  private readonly callbacks = new BigUint64Array(new ArrayBuffer(5 * 8));

  doStep(time: number, seconds: number): StepStatus {
    this.step ??= this.bind('DoStep', 'double, double, int');
    const status = this.step(this.instance, time, seconds, 0);
    if (status === STATUS.discard) return this.hasTerminated() ? 'terminate' : 'retrySmaller';
    this.check(status, 'DoStep');
    return 'ok';
  }

  /** FMI 2 has no structural parameters, and so no mode for them. */
  configure(change: () => void): void {
    change();
  }

  protected instantiate(): Pointer {
    const { role, logging } = this.options;
    const { token } = this.fmu.description;
    const resources = pathToFileURL(this.library.resources).href;
    this.callbacks.set([this.logger, ...(allocators ??= findAllocators())]);
    const create = this.library.bind<Pointer>(
      'Instantiate',
      'str, int, str, str, void *, int, int',
      'void *',
    );
    return create(role, CO_SIMULATION, token, resources, this.callbacks, 0, Number(logging));
  }

  protected enterInitialization(startTime: number): number {
    const { tolerance = 0 } = this.fmu.description.experiment;
    const types = 'int, double, double, int, double';
    this.call('SetupExperiment', types, Number(tolerance > 0), tolerance, startTime, 0, 0);
    return this.bind('EnterInitializationMode')(this.instance);
  }

  private hasTerminated(): boolean {
    const answer = new Int32Array(1);
    this.bind('GetBooleanStatus', 'int, void *')(this.instance, TERMINATED, answer);
    return answer[0] !== 0;
  }
}
