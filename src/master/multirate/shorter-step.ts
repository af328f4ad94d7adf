import type { Phase, PortDescription, Wiring } from '../../component/contract.ts';
import type { Buffers } from '../../component/layout.ts';
import { unwrap } from '../../component/meaning.ts';
import type { StepCall } from '../../transport/host.ts';
import { startRoutine, type Routine, type Wait } from '../network/routine.ts';
import { OwnStep } from './own-step.ts';

/**
 * A member that takes several steps in each coupling step. Its flows, ledger terms and other means
 * are averaged over them, as is a store's potential, so both sides of a junction agree on what
 * passed. To repeat a coupling step it goes back to a saved state.
 */
export class ShorterStep extends OwnStep {
  private sums = new Float64Array();
  private saved: Uint8Array | undefined;
  /** Whether the member has gone on from the start of the coupling step. */
  private hasMoved = false;

  override async connect(wiring: Wiring): Promise<Buffers> {
    const buffers = await super.connect(wiring);
    this.sums = new Float64Array(buffers.outputs.length);
    return buffers;
  }

  override beginPhase(phase: Phase): Promise<void> {
    this.hasMoved = false;
    const reloadsState = phase.repeatsSteps && this.description.traits.canRepeat;
    return super.beginPhase(reloadsState ? { ...phase, repeatsSteps: false, reloadsState } : phase);
  }

  step(calls: readonly StepCall[]): Wait | undefined {
    const { tick, ticks, stage } = calls[0];
    return startRoutine(stage === undefined ? this.subcycle(tick, ticks) : this.offer(calls[0]));
  }

  commit(): void {
    this.instance.commit();
    this.hasMoved = false;
  }

  private *goBack(): Routine {
    if (!this.hasMoved || !this.saved) return;
    this.hasMoved = false;
    yield this.instance.loadState(this.saved);
  }

  /** A stage speaks for the whole coupling step. */
  private *offer({ tick, ticks, stage }: StepCall): Routine {
    const { inner, outer } = this;
    yield* this.goBack();
    inner.inputs.set(outer.inputs);
    yield* this.run(tick, ticks, stage);
    this.report.status = this.instance.report.status;
    this.passOn((port) => port.stage === stage);
  }

  private *subcycle(start: number, ticks: number): Routine {
    const { instance, inner, sums } = this;
    if (this.hasMoved) yield* this.goBack();
    else if (this.description.traits.canRepeat) {
      yield instance.saveState().then((bytes) => (this.saved = bytes));
    }
    this.hasMoved = true;
    sums.fill(0);
    let done = 0;
    do {
      if (done > 0) instance.commit();
      const length = Math.min(this.setup.ticks, ticks - done);
      this.setInputs(done + (length - ticks) / 2);
      yield* this.run(start + done, length);
      for (const { at, range } of done > 0 ? this.turningOutputs : []) {
        const value = inner.outputs[at];
        sums[at] += length * (unwrap(value, sums[at] / done, range.turn) - value);
      }
      for (let i = 0; i < sums.length; i++) sums[i] += length * inner.outputs[i];
      done += length;
    } while (done < ticks && instance.report.status === 'ok');
    this.report.status = instance.report.status;
    this.report.nextEvent = instance.report.nextEvent;
    for (let i = 0; i < sums.length; i++) this.outer.outputs[i] = sums[i] / done;
    for (const { at, range } of this.turningOutputs) {
      this.outer.outputs[at] = range.confine(sums[at] / done, inner.outputs[at]);
    }
    this.passOn((port) => port.timing === 'end' || port.stage !== undefined);
  }

  /** The inputs this many ticks after the middle of the coupling step. */
  private setInputs(ticks: number): void {
    const { inputs, slopes } = this.outer;
    const seconds = ticks / this.setup.ticksPerSecond;
    for (let i = 0; i < inputs.length; i++) this.inner.inputs[i] = inputs[i] + seconds * slopes[i];
    for (const { at, range } of this.rangedInputs) {
      this.inner.inputs[at] = range.confine(this.inner.inputs[at], inputs[at]);
    }
    this.inner.slopes.set(slopes);
  }

  /** Shows the master some outputs as the member last wrote them. */
  private passOn(isWanted: (port: PortDescription) => boolean): void {
    for (const { port, outputOffset, size } of this.places) {
      if (port.kind !== 'output' || !isWanted(port)) continue;
      for (let i = outputOffset; i < outputOffset + size; i++) {
        this.outer.outputs[i] = this.inner.outputs[i];
      }
    }
  }
}
