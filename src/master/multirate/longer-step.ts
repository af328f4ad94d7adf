import type { Phase, Wiring } from '../../component/contract.ts';
import type { Buffers, PortPlace } from '../../component/layout.ts';
import { unwrap } from '../../component/meaning.ts';
import type { StepCall } from '../../transport/host.ts';
import { startRoutine, type Routine, type Wait } from '../network/routine.ts';
import { OwnStep, type OwnStepSetup } from './own-step.ts';

/**
 * A member whose step, the window, spans several coupling steps. It takes the window twice: in the
 * first coupling step on the inputs of the moment, and in the last on their means over the window.
 * In between its outputs are held, but an exchanger's flow follows F − g·(y − y₀). The last coupling
 * step makes up what its flows and ledger terms still lack, so nothing is lost.
 *
 * A member that cannot repeat takes the window once, at its start.
 */
export class LongerStep extends OwnStep {
  /** The outputs as if the last coupling step made up all of them, for the master's totals. */
  madeUp: Float64Array = new Float64Array();
  /** In ticks. `elapsed` counts the accepted coupling steps. */
  private readonly window: { start: number; end: number; elapsed: number };
  /** The integrals over those steps, in ticks. */
  private taken: Float64Array = new Float64Array();
  private given: Float64Array = new Float64Array();
  private phaseStart = 0;
  private phaseEnd = 0;
  /** The coupling step under way. */
  private ticks = 0;
  private isLast = false;

  constructor(setup: OwnStepSetup) {
    const { canSerialize, canRepeat } = setup.member.instance.description.traits;
    // A saved state lacks the window under way, which must therefore be taken again.
    super(setup, {
      canVaryStep: true,
      fixedStep: undefined,
      canSerialize: canSerialize && canRepeat,
    });
    this.window = setup.keeper.fields({ start: 0, end: 0, elapsed: 0 });
  }

  override async connect(wiring: Wiring): Promise<Buffers> {
    const buffers = await super.connect(wiring);
    this.taken = this.setup.keeper.array(buffers.inputs.length);
    this.given = this.setup.keeper.array(buffers.outputs.length);
    this.madeUp = new Float64Array(buffers.outputs.length);
    return buffers;
  }

  override async beginPhase(phase: Phase): Promise<void> {
    await super.beginPhase('repeatsSteps' in phase ? { ...phase, repeatsSteps: true } : phase);
    this.phaseStart = phase.startTick;
    this.phaseEnd = phase.startTick + Math.round(phase.duration * this.setup.ticksPerSecond);
    this.openWindow(phase.startTick);
  }

  step(calls: readonly StepCall[]): Wait | undefined {
    return startRoutine(this.advance(calls[0]));
  }

  private *advance({ tick, ticks }: StepCall): Routine {
    const { window, taken, inner, outer } = this;
    this.ticks = ticks;
    this.isLast = tick + ticks >= window.end;
    this.report.status = 'ok';
    if (window.elapsed > 0 && !(this.isLast && this.description.traits.canRepeat)) {
      return this.give();
    }
    const share = ticks / (window.elapsed + ticks);
    for (let i = 0; i < taken.length; i++) {
      inner.inputs[i] = taken[i] / (window.elapsed + ticks) + share * outer.inputs[i];
    }
    for (const { at, range } of this.turningInputs) {
      const mean = inner.inputs[at] + share * this.turnsToMean(at, range.turn);
      inner.inputs[at] = range.confine(mean, mean);
    }
    yield* this.run(window.start, Math.max(window.end, tick + ticks) - window.start);
    this.give();
  }

  commit(): void {
    const { window, taken, given, ticks, madeUp } = this;
    madeUp.set(this.outer.outputs);
    if (this.isLast) {
      for (const place of this.places) if (place.port.kind === 'output') this.makeUp(place, madeUp);
      this.instance.commit();
      return this.openWindow(window.start + window.elapsed + ticks);
    }
    const { inputs, outputs } = this.outer;
    for (const { at, range } of this.turningInputs) {
      taken[at] += ticks * this.turnsToMean(at, range.turn);
    }
    for (let i = 0; i < taken.length; i++) taken[i] += ticks * inputs[i];
    for (let i = 0; i < given.length; i++) given[i] += ticks * outputs[i];
    for (const place of this.places) if (place.port.kind === 'store') this.bookFlow(place);
    window.elapsed += ticks;
  }

  /** The whole turns that bring a direction beside its mean over the window so far. */
  private turnsToMean(at: number, turn: number | undefined): number {
    const { elapsed } = this.window;
    const value = this.outer.inputs[at];
    return elapsed > 0 ? unwrap(value, this.taken[at] / elapsed, turn) - value : 0;
  }

  /** It ends on the grid of the member's steps, or on an event of the member's before that. */
  private openWindow(start: number): void {
    const { ticks } = this.setup;
    const { nextEvent } = this.instance.report;
    const { canVaryStep, fixedStep } = this.instance.description.traits;
    const gridEnd = this.phaseStart + (Math.floor((start - this.phaseStart) / ticks) + 1) * ticks;
    const heedsEvent = canVaryStep && fixedStep === undefined && nextEvent > start;
    this.report.nextEvent = heedsEvent ? nextEvent : Infinity;
    this.window.start = start;
    this.window.end = Math.min(gridEnd, this.phaseEnd, this.report.nextEvent);
    this.window.elapsed = 0;
    this.taken.fill(0);
    this.given.fill(0);
  }

  /** A store owes the flow a − b·y at the y that it showed, whatever it ends the window on. */
  private bookFlow({ size, inputOffset, outputOffset }: PortPlace): void {
    for (let i = 0; i < size; i++) {
      const conductance = inputOffset + size + i;
      this.taken[inputOffset + i] -= this.taken[conductance] * this.outer.outputs[outputOffset + i];
      this.taken[conductance] = 0;
    }
  }

  private give(): void {
    const { status } = this.instance.report;
    if (this.isLast || status === 'retrySmaller') this.report.status = status;
    this.outer.outputs.set(this.inner.outputs);
    for (const place of this.places) {
      const { kind } = place.port;
      if (this.isLast && (kind === 'exchanger' || kind === 'ledger')) this.makeUp(place);
      else if (kind === 'exchanger' && this.description.traits.canRepeat) this.follow(place);
    }
  }

  private makeUp({ size, outputOffset }: PortPlace, outputs = this.outer.outputs): void {
    for (let i = outputOffset; i < outputOffset + size; i++) {
      outputs[i] += (this.window.elapsed * outputs[i] - this.given[i]) / this.ticks;
    }
  }

  private follow({ size, inputOffset, outputOffset }: PortPlace): void {
    const { inputs, outputs } = this.outer;
    for (let i = 0; i < size; i++) {
      const rise = inputs[inputOffset + i] - this.inner.inputs[inputOffset + i];
      outputs[outputOffset + i] -= outputs[outputOffset + size + i] * rise;
    }
  }
}
