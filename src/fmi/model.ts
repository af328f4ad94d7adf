import type { Phase, StepStatus } from '../component/contract.ts';
import type { Context, Model, Step } from '../component/define.ts';
import { RunError } from '../component/errors.ts';
import type { PortSpecs, StoreView } from '../component/ports.ts';
import { Channel } from './channel.ts';
import type { Fmu } from './fmu.ts';
import type { Binding, Mapping } from './mapping.ts';
import { Rollback } from './rollback.ts';
import type { FmuSettings } from './schema.ts';
import type { Slave } from './slave.ts';
import { StoreSolver } from './stores.ts';
import { plainUnit } from './units.ts';
import type { Assignment } from './variables.ts';

const [AT_START, ACCEPTED] = [0, 1];

export type FmuContext = Context<FmuSettings, Mapping, PortSpecs>;

const MOST_STORE_ITERATIONS = 30;
/** A command is the FMU's time and the length of a step, then the inputs. */
const [TIME, SECONDS, FIRST_INPUT] = [0, 1, 2];

function viewOf({ ports }: FmuContext, { port, part }: Binding): Float64Array {
  return part ? (ports[port] as Record<string, Float64Array>)[part] : (ports[port] as Float64Array);
}

/** Ports have one default for all their elements, so unwired inputs get their start values here. */
function sourceOf(context: FmuContext, binding: Binding): Float64Array {
  const { port, part, position } = binding;
  if (part === 'flow') return new Float64Array(1);
  const isMapped = part !== undefined || Object.hasOwn(context.parameters.inputs, port);
  if (isMapped || context.sources(port)[position]?.role !== '') {
    return viewOf(context, binding).subarray(position);
  }
  return Float64Array.of(context.prepared.startOf(binding));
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

/** Steps an FMU by the component contract. */
export class FmuModel implements Model {
  private readonly context: FmuContext;
  private readonly fmu: Fmu;
  private readonly slave: Slave;
  private readonly command: Float64Array;
  /** The first element of each is the value for one input of the command. */
  private readonly sources: readonly Float64Array[];
  private readonly inputs: Channel;
  private readonly outputs: Channel;
  private readonly rollback: Rollback | undefined;
  private readonly stores: readonly StoreView[];
  private readonly solver: StoreSolver;
  /** The stores' potentials after the last accepted step. */
  private readonly potentials: Float64Array;
  /** The FMU's time at the start of the phase, then after the last accepted step. */
  private readonly times: Float64Array;
  private isTentative = false;
  private isStarted = false;

  constructor(context: FmuContext, fmu: Fmu, slave: Slave) {
    const { sent, received } = context.prepared;
    const command = new Float64Array(FIRST_INPUT + sent.length);
    this.context = context;
    this.fmu = fmu;
    this.slave = slave;
    this.command = command;
    this.sources = sent.map((binding) => sourceOf(context, binding));
    this.inputs = new Channel(
      slave,
      'Set',
      sent.map((binding, i) => ({ ...binding, values: command, position: FIRST_INPUT + i })),
    );
    this.outputs = new Channel(
      slave,
      'Get',
      received.map((binding) => ({ ...binding, values: viewOf(context, binding) })),
    );
    if (fmu.description.canRestore)
      this.rollback = new Rollback(slave, command, () => this.execute());
    const inlets = sent.flatMap(({ port, part }, i) =>
      part === 'flow' ? { view: context.ports[port] as StoreView, flow: this.sources[i] } : [],
    );
    this.stores = inlets.map(({ view }) => view);
    this.solver = new StoreSolver(inlets);
    this.potentials = context.state('potentials', { length: inlets.length, committed: true });
    this.times = context.totals('time', { slots: { atStart: 's', accepted: 's' } });
  }

  /** An FMU's time cannot go back, so it runs on from warm-up into the run. */
  beginPhase({ restart }: Phase): void {
    if (restart || !this.isStarted) this.start();
    else this.discard();
    this.times[AT_START] = this.times[ACCEPTED];
    this.outputs.transfer();
    this.keepPotentials();
  }

  step({ time, seconds }: Step): StepStatus {
    this.command[TIME] = this.times[AT_START] + time;
    this.command[SECONDS] = seconds;
    if (this.stores.length === 0) return this.attempt();
    this.solver.guess(this.potentials);
    for (let iteration = 0; iteration < MOST_STORE_ITERATIONS; iteration++) {
      const status = this.attempt();
      if (status !== 'ok') return status;
      if (!this.rollback) return this.reportStartPotentials();
      if (this.solver.isSolved()) return status;
      this.solver.improve();
    }
    this.context.warn('The flow into a store did not settle. Use a shorter step.');
    return 'ok';
  }

  commit(): void {
    this.isTentative = false;
    this.times[ACCEPTED] = this.command[TIME] + this.command[SECONDS];
    this.rollback?.accept();
    if (this.rollback) this.keepPotentials();
  }

  saveState(): Uint8Array {
    const bytes = this.requireSerializer().save();
    if (this.isTentative) this.execute();
    return bytes;
  }

  loadState(bytes: Uint8Array): void {
    this.requireSerializer().load(bytes);
    this.isTentative = false;
  }

  close(): void {
    this.slave.close();
  }

  private start(): void {
    const { slave, context } = this;
    const { assignments } = context.prepared.variables;
    const structural = assignments.filter(
      ({ variable }) => variable.causality === 'structuralParameter',
    );
    slave.renew();
    if (structural.length > 0)
      slave.configure(() => structural.forEach((one) => assign(slave, one)));
    for (const one of assignments) if (!structural.includes(one)) assign(slave, one);
    this.times[ACCEPTED] =
      context.parameters.startTime ?? this.fmu.description.experiment.startTime ?? 0;
    this.solver.clear();
    this.gatherInputs();
    slave.initialize(this.times[ACCEPTED], () => this.inputs.transfer());
    this.rollback?.mark();
    this.isTentative = false;
    this.isStarted = true;
  }

  private attempt(): StepStatus {
    this.discard();
    this.gatherInputs();
    this.isTentative = true;
    const status = this.execute();
    if (status !== 'retrySmaller') this.outputs.transfer();
    return status;
  }

  private execute(): StepStatus {
    this.inputs.transfer();
    return this.slave.doStep(this.command[TIME], this.command[SECONDS]);
  }

  private gatherInputs(): void {
    const { sources, command } = this;
    for (let i = 0; i < sources.length; i++) command[FIRST_INPUT + i] = sources[i][0];
  }

  private discard(): void {
    if (!this.isTentative) return;
    if (!this.rollback) throw new RunError(`${this.fmu.name} cannot take a step again.`);
    this.rollback.goBack();
    this.isTentative = false;
  }

  private keepPotentials(): void {
    for (let i = 0; i < this.stores.length; i++) this.potentials[i] = this.stores[i].potential[0];
  }

  /** Without a second try, the flow was that of the potentials at the start, so those are told. */
  private reportStartPotentials(): StepStatus {
    for (let i = 0; i < this.stores.length; i++) {
      const atEnd = this.stores[i].potential[0];
      this.stores[i].potential[0] = this.potentials[i];
      this.potentials[i] = atEnd;
    }
    return 'ok';
  }

  private requireSerializer(): Rollback {
    if (this.rollback && this.fmu.description.canSerialize) return this.rollback;
    throw new RunError(`${this.fmu.name} cannot serialise its state.`);
  }
}
