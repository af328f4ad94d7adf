import type { StepStatus } from '../../component/contract.ts';
import { HAS_SLOPES, NEXT_EVENT, roundOffAt, Stepping } from './stepping.ts';

/** Lets the FMU take a whole step, and handle its own events. */
export class CoSimulation extends Stepping {
  private readonly interpolates = this.slave.options.interface.canInterpolate;

  advance(start: number, seconds: number, keeps: 'none' | 'step' | 'all'): StepStatus {
    const { slave, inputs, carried } = this;
    inputs.send();
    // An FMU may hold on to the last slopes, so zeros are sent too once there have been any.
    if (this.interpolates && inputs.hasSlopes) carried[HAS_SLOPES] = 1;
    if (carried[HAS_SLOPES] === 1) inputs.sendSlopes();
    const status = slave.doStep(start, seconds, keeps !== 'all');
    this.reached = slave.reached;
    return status;
  }
}

/** Co-simulation of FMI 3, in which the FMU returns at each event to have it handled. */
export class EventfulCoSimulation extends Stepping {
  override begin(): void {
    super.begin();
    this.leaveEventMode();
  }

  advance(start: number, seconds: number, keeps: 'none' | 'step' | 'all'): StepStatus {
    const { slave, inputs, carried } = this;
    const end = start + seconds;
    const roundOff = roundOffAt(start, seconds);
    this.beginStep(start);
    if (this.isOver) return 'terminate';
    if (inputs.jumps('discrete')) {
      slave.call('EnterEventMode');
      inputs.send();
      this.leaveEventMode();
    } else inputs.sendContinuous(0);
    while (!this.isOver && this.reached < end - roundOff) {
      const isFirst = this.reached === start;
      const isFinal = keeps === 'none' || (keeps === 'step' && isFirst);
      const status = slave.doStep(this.reached, isFirst ? seconds : end - this.reached, isFinal);
      const time = (this.reached = slave.reached);
      if (status !== 'ok') return status;
      const isEvent = slave.isAtEvent || Math.abs(time - carried[NEXT_EVENT]) <= roundOff;
      if (isEvent || time < end - roundOff) this.countEvent(time, end, seconds, 'an early return');
      if (!isEvent) continue;
      slave.call('EnterEventMode');
      this.leaveEventMode();
    }
    return this.isOver ? 'terminate' : 'ok';
  }

  private leaveEventMode(): void {
    this.settleEvent();
    if (!this.isOver) this.slave.call('EnterStepMode');
  }
}
