/** One step as the FMU is to take it, in a form that can be kept and taken again. */
import type { VariableElement } from '../format/model-description.ts';
import { Channel } from '../native/channel.ts';
import type { Slave } from '../native/slave.ts';

/** A command is the FMU's time and the step's length, each input at mid-step, then any slopes. */
export const [TIME, SECONDS, FIRST_INPUT] = [0, 1, 2];

/** Gives an instance the inputs of a command. */
export class Inputs {
  private readonly slave: Slave;
  private readonly command: Float64Array;
  private readonly elements: readonly VariableElement[];
  /** What the FMU was given last. */
  private readonly given: Float64Array;
  private readonly slopes: Float64Array;
  private readonly continuous: Channel;
  private readonly discrete: Channel;
  private readonly hasDiscrete: boolean;

  constructor(
    slave: Slave,
    elements: readonly VariableElement[],
    command: Float64Array,
    given: Float64Array,
  ) {
    const wires = elements.map((element, position) => ({ ...element, values: given, position }));
    const channelOf = (isContinuous: boolean): Channel =>
      new Channel(
        slave,
        'Set',
        wires.filter(({ variable }) => variable.isContinuous === isContinuous),
      );
    this.slave = slave;
    this.command = command;
    this.elements = elements;
    this.given = given;
    this.slopes = command.subarray(FIRST_INPUT + elements.length);
    this.continuous = channelOf(true);
    this.discrete = channelOf(false);
    this.hasDiscrete = elements.some(({ variable }) => !variable.isContinuous);
  }

  get hasSlopes(): boolean {
    return this.slopes.some((slope) => slope !== 0);
  }

  /** Whether the step starts with a jump: of any input, or of a discrete one. */
  jumps(among: 'all' | 'discrete'): boolean {
    return this.elements.some(
      ({ variable }, i) =>
        (among === 'all' || !variable.isContinuous) && this.valueAt(i, 0) !== this.given[i],
    );
  }

  /** Sets all inputs as they are at the start of the step. */
  send(): void {
    this.sendContinuous(0);
    if (this.hasDiscrete) this.discrete.transfer();
  }

  /** `elapsed` counts from the start of the step. */
  sendContinuous(elapsed: number): void {
    for (let i = 0; i < this.given.length; i++) this.given[i] = this.valueAt(i, elapsed);
    this.continuous.transfer();
  }

  /** For FMI 2, whose co-simulation takes the first derivative of each real input. */
  sendSlopes(): void {
    const own = this.elements.flatMap(({ variable, unit }, i) =>
      variable.isContinuous ? { variable, slope: this.slopes[i] / unit.scale } : [],
    );
    this.slave.call(
      'SetRealInputDerivatives',
      'void *, size_t, void *, void *',
      Uint32Array.from(own, ({ variable }) => variable.reference),
      own.length,
      Int32Array.from(own, () => 1),
      Float64Array.from(own, ({ slope }) => slope),
    );
  }

  private valueAt(i: number, elapsed: number): number {
    const { command, slopes } = this;
    const value = command[FIRST_INPUT + i];
    return slopes.length > 0 ? value + slopes[i] * (elapsed - command[SECONDS] / 2) : value;
  }
}
