import type { StepStatus } from '../../component/contract.ts';
import { RunError } from '../../component/errors.ts';
import type { Slave } from '../native/slave.ts';
import type { Inputs } from './command.ts';

/** What a way of stepping carries from step to step, beside the FMU's own state. */
export const CARRIED = { nextEvent: 's', time: 's', innerStep: 's', slopes: '1' };
export const [NEXT_EVENT, OWN_TIME, INNER_STEP, HAS_SLOPES] = [0, 1, 2, 3];

const MOST_UPDATES = 1000;
/** Events in a row, with next to no time between them. */
const MOST_CHATTER = 200;
const MOST_EVENTS_IN_A_STEP = 1e6;

/** Times that differ by less than this are one. */
export function roundOffAt(time: number, seconds: number): number {
  return 1e-12 * (Math.abs(time) + seconds);
}

/** A way to take an instance across a step: by its own solver, or by Stepwell's. */
export abstract class Stepping {
  /** The time that the last step got to, and that of the first event inside it, or Infinity. */
  reached = NaN;
  firstEvent = Infinity;
  protected readonly slave: Slave;
  protected readonly inputs: Inputs;
  protected readonly carried: Float64Array;
  protected isOver = false;
  private events = 0;
  private chatter = 0;
  private lastEvent = -Infinity;

  constructor(slave: Slave, inputs: Inputs, carried: Float64Array) {
    this.slave = slave;
    this.inputs = inputs;
    this.carried = carried;
  }

  /** Call it as the instance leaves initialisation. */
  begin(): void {
    this.carried.set([Infinity, this.slave.options.startTime, Infinity, 0]);
  }

  /** `keeps` says how far back the FMU may be set: not at all, to the step's start, or further. */
  abstract advance(start: number, seconds: number, keeps: 'none' | 'step' | 'all'): StepStatus;

  /** The FMU has gone back to an earlier state. */
  restored(): void {
    this.isOver = false;
  }

  protected beginStep(start: number): void {
    this.reached = start;
    this.firstEvent = Infinity;
    this.events = this.chatter = 0;
  }

  /** In event mode, updates the discrete states until they rest. */
  protected settleEvent(): void {
    for (let update = 0; update < MOST_UPDATES; update++) {
      const { needsAnother, terminates, nextTime } = this.slave.updateDiscreteStates();
      this.carried[NEXT_EVENT] = nextTime;
      this.isOver = terminates;
      if (terminates || !needsAnother) return;
    }
    const fault = `an event of ${this.slave.fmu.name} had not settled after ${MOST_UPDATES} updates.`;
    throw new RunError(`${fault} Look for discrete variables that switch each other.`);
  }

  /** Takes note of an event at `time`, in a step that ends at `end`. */
  protected countEvent(time: number, end: number, seconds: number, cause: string): void {
    const roundOff = roundOffAt(time, seconds);
    if (time < end - roundOff) this.firstEvent = Math.min(this.firstEvent, time);
    this.chatter = time - this.lastEvent < 1e3 * roundOff ? this.chatter + 1 : 0;
    this.lastEvent = time;
    if (this.chatter < MOST_CHATTER && ++this.events < MOST_EVENTS_IN_A_STEP) return;
    const fault = `${cause} of ${this.slave.fmu.name} chatters at its time ${time.toPrecision(9)} s.`;
    throw new RunError(`${fault} Give the switch in the model a dead band.`);
  }
}
