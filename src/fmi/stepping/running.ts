/** One instance of an FMU, from its parameters to its steps. */
import type { StepStatus } from '../../component/contract.ts';
import type { Variable, VariableElement } from '../format/model-description.ts';
import { plainUnit } from '../format/units.ts';
import { Channel, type Wire } from '../native/channel.ts';
import type { Slave } from '../native/slave.ts';
import { CoSimulation, EventfulCoSimulation } from './co-simulation.ts';
import { Inputs, SECONDS, TIME } from './command.ts';
import { ModelExchange } from './model-exchange.ts';
import { roundOffAt, type Stepping } from './stepping.ts';

export interface Assignment {
  readonly variable: Variable;
  readonly values: readonly (number | string)[];
}

/** What all instances of one component share. */
export interface Harness {
  readonly assignments: readonly Assignment[];
  readonly sent: readonly VariableElement[];
  readonly received: readonly Wire[];
  readonly command: Float64Array;
  /** State, which goes back as the FMU does: the inputs that it has, and the slots of `CARRIED`. */
  readonly given: Float64Array;
  readonly carried: Float64Array;
}

function assign(slave: Slave, { variable, values: given }: Assignment): void {
  const size = given.length;
  if (variable.type === 'String') {
    return slave.setStrings(variable.reference, given.map(String));
  }
  const [values, unit] = [Float64Array.from(given, Number), plainUnit('1')];
  const wires = given.map((_, index) => ({ variable, index, size, unit, values, position: index }));
  new Channel(slave, 'Set', wires).transfer();
}

/** Takes a new slave into initialisation. FMI 2 allows no input to be set before that. */
function initialize(slave: Slave, assignments: readonly Assignment[]): void {
  const withCausality = (wanted: RegExp): Assignment[] =>
    assignments.filter(({ variable }) => wanted.test(variable.causality));
  const structural = withCausality(/^structural/);
  slave.instantiate();
  if (structural.length > 0) slave.configure(() => structural.forEach((it) => assign(slave, it)));
  for (const one of withCausality(/^(?!structural|input)/)) assign(slave, one);
  slave.enterInitialization();
  for (const one of withCausality(/^input/)) assign(slave, one);
}

export class Running {
  readonly slave: Slave;
  readonly stepping: Stepping;
  isInitializing = true;
  private readonly command: Float64Array;
  private readonly stopTime: number;
  private readonly inputs: Inputs;
  private readonly outputs: Channel;
  /** Those that FMI 2 lets be read during initialisation. */
  private readonly earlyOutputs: Channel;

  /** Leaves it in initialisation. The caller must close the slave. */
  constructor(slave: Slave, { assignments, sent, received, command, given, carried }: Harness) {
    const { interface: own, stopTime } = slave.options;
    initialize(slave, assignments);
    const OwnStepping = slave.usesEventMode ? EventfulCoSimulation : CoSimulation;
    const early = received.filter(({ variable }) => variable.causality === 'output');
    this.slave = slave;
    this.command = command;
    this.stopTime = stopTime;
    this.inputs = new Inputs(slave, sent, command, given);
    this.outputs = new Channel(slave, 'Get', received);
    this.earlyOutputs = new Channel(slave, 'Get', early);
    this.stepping = new (own.kind === 'model-exchange' ? ModelExchange : OwnStepping)(
      slave,
      this.inputs,
      carried,
    );
  }

  /** Gives it the command's inputs to start from. Unless they are tentative, it is ready to step. */
  start(isTentative: boolean): void {
    this.inputs.send();
    if (isTentative) return;
    this.slave.exitInitialization();
    this.isInitializing = false;
    this.stepping.begin();
  }

  readOutputs(): void {
    (this.isInitializing ? this.earlyOutputs : this.outputs).transfer();
  }

  /** Takes the step that the command holds. */
  execute(keeps: 'none' | 'step' | 'all'): StepStatus {
    const time = this.command[TIME];
    let seconds = this.command[SECONDS];
    // Rounding must not take the last step past the stop time.
    const excess = time + seconds - this.stopTime;
    if (excess > 0 && excess < roundOffAt(time, seconds)) seconds -= excess;
    return this.stepping.advance(time, seconds, keeps);
  }
}
