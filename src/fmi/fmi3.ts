import { sep } from 'node:path';
import koffi from 'koffi';
import type { StepStatus } from '../component/contract.ts';
import type { NativeFunction, Pointer } from './library.ts';
import { Slave, STATUS } from './slave.ts';

/** Runs without event mode, early return or intermediate updates, so the FMU handles its events. */
export class Fmi3Slave extends Slave {
  readonly booleanType = 'UInt8';
  private step: NativeFunction | undefined;
  /** The first byte asks to terminate; the last eight take the results that this mode has no use for. */
  private readonly results = new Uint8Array(new ArrayBuffer(16));
  private readonly terminate = koffi.address(this.results);
  private readonly unread = this.terminate + 8n;

  doStep(time: number, seconds: number): StepStatus {
    const { results, terminate, unread } = this;
    this.step ??= this.bind('DoStep', 'double, double, bool, void *, void *, void *, void *');
    results[0] = 0;
    const status = this.step(
      this.instance,
      time,
      seconds,
      false,
      unread,
      terminate,
      unread,
      unread,
    );
    if (status !== STATUS.discard) this.check(status, 'DoStep');
    if (results[0] !== 0) return 'terminate';
    return status === STATUS.discard ? 'retrySmaller' : 'ok';
  }

  configure(change: () => void): void {
    this.call('EnterConfigurationMode');
    change();
    this.call('ExitConfigurationMode');
  }

  protected instantiate(): Pointer {
    const { role, logging } = this.options;
    const types = 'str, str, str, bool, bool, bool, bool, void *, size_t, void *, void *, void *';
    const create = this.library.bind<Pointer>('InstantiateCoSimulation', types, 'void *');
    const names = [role, this.fmu.description.token, this.library.resources + sep];
    return create(...names, false, logging, false, false, null, 0, null, this.logger, null);
  }

  protected enterInitialization(startTime: number): number {
    const { tolerance = 0 } = this.fmu.description.experiment;
    const enter = this.bind('EnterInitializationMode', 'bool, double, double, bool, double');
    return enter(this.instance, tolerance > 0, tolerance, startTime, false, 0);
  }
}
