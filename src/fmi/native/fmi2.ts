import { pathToFileURL } from 'node:url';
import koffi from 'koffi';
import type { StepStatus } from '../../component/contract.ts';
import type { NativeFunction, Pointer } from './library.ts';
import { Slave, STATUS, type DiscreteUpdate } from './slave.ts';

const FMU_TYPES = { 'model-exchange': 0, 'co-simulation': 1 };
/** Of fmi2StatusKind. */
const [LAST_SUCCESSFUL_TIME, TERMINATED] = [2, 3];

let allocators: readonly bigint[] | undefined;

/** The addresses of C's calloc and free. */
function findAllocators(): readonly bigint[] {
  const system = koffi.load(process.platform === 'win32' ? 'msvcrt.dll' : null);
  return ['calloc', 'free'].map((name) => system.symbol(name) as bigint);
}

export class Fmi2Slave extends Slave {
  readonly booleanType = 'Int32';
  readonly getDerivatives = 'GetDerivatives';
  private step: NativeFunction | undefined;
  /** An fmi2CallbackFunctions, which must outlive the instance. */
  private readonly callbacks = new BigUint64Array(new ArrayBuffer(5 * 8));

  doStep(time: number, seconds: number, isFinal: boolean): StepStatus {
    this.step ??= this.bind('DoStep', 'double, double, int');
    const status = this.step(this.instance, time, seconds, Number(isFinal));
    this.reached = time + seconds;
    if (status === STATUS.discard) return this.askWhy();
    this.check(status, 'DoStep');
    return 'ok';
  }

  /** FMI 2 has no structural parameters, and so no mode for them. */
  configure(change: () => void): void {
    change();
  }

  instantiate(): void {
    const { role, logging, tolerance, startTime, stopTime } = this.options;
    const { token } = this.fmu.description;
    const resources = pathToFileURL(this.library.resources).href;
    this.callbacks.set([this.logger.address, ...(allocators ??= findAllocators())]);
    const types = 'str, int, str, str, void *, int, int';
    const create = this.library.bind<Pointer>('Instantiate', types, 'void *');
    const type = FMU_TYPES[this.options.interface.kind];
    this.adopt(create(role, type, token, resources, this.callbacks, 0, Number(logging)));
    this.call(
      'SetupExperiment',
      'int, double, double, int, double',
      ...(tolerance ? [1, tolerance] : [0, 0]),
      startTime,
      ...(stopTime < Infinity ? [1, stopTime] : [0, 0]),
    );
  }

  enterInitialization(): void {
    this.call('EnterInitializationMode');
  }

  updateDiscreteStates(): DiscreteUpdate {
    // An fmi2EventInfo is five flags and a time.
    const info = new Int32Array(8);
    this.call('NewDiscreteStates', 'void *', info);
    const nextTime = info[4] !== 0 ? new Float64Array(info.buffer)[3] : Infinity;
    return { needsAnother: info[0] !== 0, terminates: info[1] !== 0, nextTime };
  }

  counts(): ReturnType<Slave['counts']> {
    return this.fmu.description.counts;
  }

  /** A discarded step may be the FMU's way to end the run. */
  private askWhy(): StepStatus {
    const [isOver, time] = [new Int32Array(1), Float64Array.of(this.reached)];
    this.bind('GetBooleanStatus', 'int, void *')(this.instance, TERMINATED, isOver);
    if (isOver[0] !== 0 && this.library.has('GetRealStatus')) {
      const ask = this.bind('GetRealStatus', 'int, void *');
      if (ask(this.instance, LAST_SUCCESSFUL_TIME, time) === STATUS.ok) this.reached = time[0];
    }
    this.check(STATUS.ok, 'DoStep');
    return isOver[0] !== 0 ? 'terminate' : 'retrySmaller';
  }
}
