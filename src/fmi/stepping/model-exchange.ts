import type { StepStatus } from '../../component/contract.ts';
import { RunError } from '../../component/errors.ts';
import { RungeKutta, SDIRK4 } from '../../component/numerics/runge-kutta.ts';
import { INNER_STEP, NEXT_EVENT, OWN_TIME, roundOffAt, Stepping } from './stepping.ts';

const DEFAULT_TOLERANCE = 1e-6;
/** A state is held to an absolute error below this share of its nominal value (FMI 2.0, 3.2.2). */
const NOMINAL_SHARE = 0.01;
/** As a share of the step. */
const SHORTEST_INNER_STEP = 1e-18;

/** The first indicator that has left its side of zero, or −1. */
function firstCrossed(before: Float64Array, after: Float64Array): number {
  return after.findIndex((value, i) => value > 0 !== before[i] > 0);
}

/** Solves the FMU's equations in inner steps of an L-stable method, which stop at each event. */
export class ModelExchange extends Stepping {
  private method!: RungeKutta;
  private states = new Float64Array();
  private scales = new Float64Array();
  private indicators = new Float64Array();
  /** The same at the end of the inner step under way. */
  private nextStates = new Float64Array();
  private nextIndicators = new Float64Array();
  private start = NaN;
  private hasSlopes = false;

  override begin(): void {
    super.begin();
    const { states, indicators } = this.slave.counts();
    [this.states, this.nextStates, this.scales] = [0, 1, 2].map(() => new Float64Array(states));
    [this.indicators, this.nextIndicators] = [0, 1].map(() => new Float64Array(indicators));
    const system = {
      stateCount: states,
      resultCount: 0,
      switches: 0,
      scales: this.scales,
      keepsJacobian: true,
      evaluate: (time: number, values: Float64Array, rates: Float64Array): void => {
        const isFine = this.place(time, values) && this.slave.exchange(getDerivatives, rates);
        if (!isFine) rates.fill(NaN);
      },
    };
    const { getDerivatives, options } = this.slave;
    this.method = new RungeKutta(system, SDIRK4, options.tolerance ?? DEFAULT_TOLERANCE);
    this.leaveEventMode();
  }

  advance(start: number, seconds: number, keeps: 'none' | 'step' | 'all'): StepStatus {
    const { slave, inputs, carried } = this;
    const end = start + seconds;
    const roundOff = roundOffAt(start, seconds);
    this.beginStep(Math.max(start, carried[OWN_TIME]));
    if (this.isOver) return 'terminate';
    this.start = start;
    this.hasSlopes = inputs.hasSlopes;
    slave.call('SetTime', 'double', this.reached);
    if (inputs.jumps('all')) {
      slave.call('EnterEventMode');
      inputs.send();
      this.leaveEventMode();
    } else this.readStart();
    while (!this.isOver && (this.reached < end || carried[NEXT_EVENT] <= end + roundOff)) {
      const due = carried[NEXT_EVENT];
      if (this.reached < due) this.takeInnerStep(due <= end + roundOff ? due : end, seconds);
      else this.nextIndicators.set(this.indicators);
      const wish = slave.completeStep(keeps === 'none');
      const crossed = firstCrossed(this.indicators, this.nextIndicators);
      this.indicators.set(this.nextIndicators);
      if (wish === 'terminate') return wish;
      if (crossed < 0 && !wish && this.reached < due) continue;
      const cause = crossed < 0 ? 'an event' : `the event indicator ${crossed + 1}`;
      this.countEvent(this.reached, end, seconds, cause);
      slave.call('EnterEventMode');
      this.leaveEventMode();
      // Some FMUs go on naming the time event that they have just had.
      if (due <= this.reached && carried[NEXT_EVENT] === due) carried[NEXT_EVENT] = Infinity;
    }
    carried[OWN_TIME] = this.reached;
    return this.isOver ? 'terminate' : 'ok';
  }

  private leaveEventMode(): void {
    this.settleEvent();
    if (this.isOver) return;
    this.slave.call('EnterContinuousTimeMode');
    this.readStart();
  }

  /** Nothing of the solver's outlasts this but the length of its step, so a saved state is whole. */
  private readStart(): void {
    const { slave, scales } = this;
    slave.exchange('GetContinuousStates', this.states);
    slave.exchange('GetEventIndicators', this.indicators);
    slave.exchange('GetNominalsOfContinuousStates', scales);
    for (let i = 0; i < scales.length; i++) scales[i] = NOMINAL_SHARE * (Math.abs(scales[i]) || 1);
    this.method.hasJacobian = false;
  }

  private place(time: number, states: Float64Array): boolean {
    this.slave.call('SetTime', 'double', time);
    if (this.hasSlopes) this.inputs.sendContinuous(time - this.start);
    return this.slave.exchange('SetContinuousStates', states);
  }

  /** Tries an inner step up to `time`, and leaves the FMU there. Returns its error in tolerances. */
  private attempt(time: number): number {
    const { method, reached, states } = this;
    const error = states.length > 0 ? method.attempt(reached, time - reached, states) : 0;
    const isFine =
      error < Infinity &&
      this.place(time, method.next) &&
      this.slave.exchange('GetEventIndicators', this.nextIndicators);
    return isFine ? error : Infinity;
  }

  /** Takes one that meets the tolerance, towards `limit` and just past any crossing. */
  private takeInnerStep(limit: number, seconds: number): void {
    const { carried, reached } = this;
    for (;;) {
      const isLast = carried[INNER_STEP] >= 0.999 * (limit - reached);
      const time = isLast ? limit : reached + carried[INNER_STEP];
      if (!isLast && !(time - reached > SHORTEST_INNER_STEP * seconds)) {
        const fault = `${this.slave.fmu.name} cannot be solved past its time ${reached} s.`;
        throw new RunError(
          `${fault} Look for a derivative that is not finite, or raise \`tolerance\`.`,
        );
      }
      const error = this.attempt(time);
      const fitting = (time - reached) * Math.min(5, Math.max(0.2, 0.9 * error ** -0.25));
      carried[INNER_STEP] = isLast && error <= 1 ? Math.max(fitting, carried[INNER_STEP]) : fitting;
      if (error > 1) continue;
      this.nextStates.set(this.method.next);
      const isCrossed = firstCrossed(this.indicators, this.nextIndicators) >= 0;
      this.reached = isCrossed ? this.locate(time) : time;
      return this.states.set(this.nextStates);
    }
  }

  /** Brackets the first crossing before `latest` by the Illinois method, and stops on its far side. */
  private locate(latest: number): number {
    const [before, after] = [this.indicators.slice(), this.nextIndicators.slice()];
    const width = roundOffAt(latest, latest - this.reached);
    let [low, high, weight, wasCrossed] = [this.reached, latest, 1, true];
    for (let round = 0; high - low > width; round++) {
      let share = 1;
      for (let i = 0; i < after.length; i++) {
        if (after[i] > 0 === before[i] > 0) continue;
        share = Math.min(share, (weight * before[i]) / (weight * before[i] - after[i]));
      }
      // An indicator that jumps, or starts on zero, has no slope to go by.
      if (!(share > 0) || round % 4 === 3) share = 0.5;
      const time = Math.min(
        Math.max(low + share * (high - low), low + width / 2),
        high - width / 2,
      );
      if (this.attempt(time) === Infinity) break;
      const isCrossed = firstCrossed(before, this.nextIndicators) >= 0;
      weight = round > 0 && isCrossed === wasCrossed ? weight * (isCrossed ? 0.5 : 2) : 1;
      wasCrossed = isCrossed;
      (isCrossed ? after : before).set(this.nextIndicators);
      if (isCrossed) this.nextStates.set(this.method.next);
      [low, high] = isCrossed ? [low, time] : [time, high];
    }
    this.place(high, this.nextStates);
    // Some FMUs learn of a crossing only from this call.
    this.slave.exchange('GetEventIndicators', this.nextIndicators);
    this.nextIndicators.set(after);
    return high;
  }
}
