import type { PhaseResult, Traits } from '../component/contract.ts';
import { RunError } from '../component/errors.ts';
import { layOut, type Buffers, type PortLayout } from '../component/layout.ts';
import type { Instance } from '../transport/host.ts';
import type { Tape, TapedCall, TapedStep } from './tape.ts';

/** A new instance, brought to the start of its tape's last phase. */
export class Rig {
  readonly instance: Instance;
  readonly layout: PortLayout;
  readonly traits: Traits;
  /** Those of the last phase. */
  readonly steps: readonly TapedStep[];
  /** Whether a call has written to its inputs. */
  hasWrittenInputs = false;
  private readonly tape: Tape;
  private readonly buffers: Buffers;

  static async start(tape: Tape): Promise<Rig> {
    const instance = await tape.host.instantiate(tape.request);
    const rig = new Rig(tape, instance, await instance.connect(tape.wiring));
    for (const [i, { phase, inputs, steps }] of tape.phases.entries()) {
      rig.buffers.inputs.set(inputs);
      await instance.beginPhase(phase);
      if (i === tape.phases.length - 1 || steps.length === 0) continue;
      await rig.play(steps);
      await instance.endPhase();
    }
    return rig;
  }

  private constructor(tape: Tape, instance: Instance, buffers: Buffers) {
    this.tape = tape;
    this.instance = instance;
    this.buffers = buffers;
    this.layout = layOut(instance.description.ports, tape.wiring);
    this.traits = instance.description.traits;
    this.steps = tape.phases[tape.phases.length - 1].steps;
  }

  /** Makes the calls without accepting them, and returns the outputs. */
  async attempt(calls: readonly TapedCall[]): Promise<Float64Array> {
    const { instance, buffers } = this;
    for (const { inputs, slopes, ...call } of calls) {
      buffers.inputs.set(inputs);
      buffers.slopes.set(slopes);
      await this.tape.host.step([{ ...call, instance }], 1);
      this.hasWrittenInputs ||= inputs.some((value, i) => !Object.is(value, buffers.inputs[i]));
    }
    return buffers.outputs.slice();
  }

  /** Takes and accepts the steps, and returns the outputs of each. */
  async play(steps: readonly TapedStep[]): Promise<Float64Array[]> {
    const outputs: Float64Array[] = [];
    for (const step of steps) {
      outputs.push(await this.attempt(step));
      const { status } = this.instance.report;
      if (status === 'retrySmaller' || (status === 'terminate' && step !== this.steps.at(-1))) {
        const wish = status === 'terminate' ? 'asked to end the run' : 'refused a step';
        throw new RunError(`the component ${wish}. Check it with a shorter --step.`);
      }
      this.instance.commit();
    }
    return outputs;
  }

  async metrics(): Promise<NonNullable<PhaseResult['metrics']>> {
    return (await this.instance.endPhase()).metrics ?? {};
  }
}
