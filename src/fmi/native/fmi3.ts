import { sep } from 'node:path';
import koffi from 'koffi';
import type { StepStatus } from '../../component/contract.ts';
import type { NativeFunction, Pointer } from './library.ts';
import { Slave, STATUS, type DiscreteUpdate } from './slave.ts';

/** The bytes in which fmi3DoStep answers. The time that it reached follows them. */
const [EVENT, TERMINATE, EARLY] = [0, 1, 2];

/** Runs without intermediate updates or clocks. */
export class Fmi3Slave extends Slave {
  readonly booleanType = 'UInt8';
  readonly getDerivatives = 'GetContinuousStateDerivatives';
  private step: NativeFunction | undefined;
  private readonly flags = new Uint8Array(new ArrayBuffer(16));
  private readonly time = new Float64Array(this.flags.buffer, 8);
  private readonly addresses = [EVENT, TERMINATE, EARLY, 8].map(
    (offset) => koffi.address(this.flags) + BigInt(offset),
  );

  doStep(time: number, seconds: number, isFinal: boolean): StepStatus {
    const { flags, addresses: at } = this;
    this.step ??= this.bind('DoStep', 'double, double, bool, void *, void *, void *, void *');
    flags[EVENT] = flags[TERMINATE] = flags[EARLY] = 0;
    this.time[0] = time + seconds;
    const status = this.step(this.instance, time, seconds, isFinal, at[0], at[1], at[2], at[3]);
    this.check(status === STATUS.discard ? STATUS.ok : status, 'DoStep');
    this.reached = flags[EARLY] + flags[TERMINATE] > 0 ? this.time[0] : time + seconds;
    this.isAtEvent = flags[EVENT] !== 0;
    if (flags[TERMINATE] !== 0) return 'terminate';
    return status === STATUS.discard ? 'retrySmaller' : 'ok';
  }

  configure(change: () => void): void {
    this.call('EnterConfigurationMode');
    change();
    this.call('ExitConfigurationMode');
  }

  instantiate(): void {
    const { role, logging, wantsEventMode, interface: own } = this.options;
    const given = [role, this.fmu.description.token, this.library.resources + sep, false, logging];
    const log = this.logger.address;
    if (own.kind === 'model-exchange') {
      const types = 'str, str, str, bool, bool, void *, void *';
      const create = this.library.bind<Pointer>('InstantiateModelExchange', types, 'void *');
      return this.adopt(create(...given, null, log));
    }
    const types = 'str, str, str, bool, bool, bool, bool, void *, size_t, void *, void *, void *';
    const create = this.library.bind<Pointer>('InstantiateCoSimulation', types, 'void *');
    const make = (events: boolean): Pointer =>
      create(...given, events, events && own.canVaryStep, null, 0, null, log, null);
    const eventful = wantsEventMode ? make(true) : null;
    // Some FMUs declare event mode and then refuse it, with an error that is of no interest.
    if (eventful === null) this.logger.take();
    this.usesEventMode = eventful !== null;
    this.adopt(eventful ?? make(false));
  }

  enterInitialization(): void {
    const { tolerance, startTime, stopTime } = this.options;
    this.call(
      'EnterInitializationMode',
      'bool, double, double, bool, double',
      ...(tolerance ? [true, tolerance] : [false, 0]),
      startTime,
      ...(stopTime < Infinity ? [true, stopTime] : [false, 0]),
    );
  }

  updateDiscreteStates(): DiscreteUpdate {
    const [flags, time] = [Array.from({ length: 5 }, () => new Uint8Array(1)), new Float64Array(1)];
    this.call('UpdateDiscreteStates', Array(6).fill('void *').join(), ...flags, time);
    const [needsAnother, terminates, , , hasTime] = flags.map(([flag]) => flag !== 0);
    return { needsAnother, terminates, nextTime: hasTime ? time[0] : Infinity };
  }

  counts(): ReturnType<Slave['counts']> {
    const [states, indicators] = ['ContinuousStates', 'EventIndicators'].map((what) => {
      const count = new BigUint64Array(1);
      this.call(`GetNumberOf${what}`, 'void *', count);
      return Number(count[0]);
    });
    return { states, indicators };
  }
}
