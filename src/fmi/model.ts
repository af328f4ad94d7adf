import type { Phase, StepStatus } from '../component/contract.ts';
import type { Model, Step } from '../component/define.ts';
import { RunError } from '../component/errors.ts';
import { draftMemory } from '../component/memory.ts';
import type { StoreView } from '../component/ports.ts';
import { Feed, viewOf, type FmuContext } from './feed.ts';
import type { Fmu } from './format/fmu.ts';
import type { Launcher } from './launcher.ts';
import { SECONDS, TIME } from './stepping/command.ts';
import { Rollback } from './stepping/rollback.ts';
import { Running, type Harness } from './stepping/running.ts';
import { CARRIED, NEXT_EVENT } from './stepping/stepping.ts';
import { StoreSolver } from './stepping/stores.ts';
import { Timeline } from './timeline.ts';

const MOST_STORE_ITERATIONS = 30;

/** Steps an FMU by the component contract. */
export class FmuModel implements Model {
  private readonly context: FmuContext;
  private readonly fmu: Fmu;
  private readonly launcher: Launcher;
  private readonly feed: Feed;
  private readonly harness: Harness;
  private readonly timeline: Timeline;
  private readonly stores: readonly StoreView[];
  private readonly solver: StoreSolver;
  /** The stores' potentials after the last accepted step. */
  private readonly potentials: Float64Array;
  private readonly tellsEvents: boolean;
  private phase!: Phase;
  private running!: Running;
  private rollback: Rollback | undefined;
  /** That of the tentative step, if there is one. */
  private status: StepStatus | undefined;

  constructor(context: FmuContext, fmu: Fmu, launcher: Launcher) {
    const { sent, received, variables } = context.prepared.mapping;
    this.context = context;
    this.fmu = fmu;
    this.launcher = launcher;
    const { kind, hasEventMode, canVaryStep, canInterpolate } = context.prepared.interface;
    this.tellsEvents = canVaryStep && (hasEventMode || kind === 'model-exchange');
    this.feed = new Feed(context);
    const inlets = sent.flatMap(({ port, part }, i) =>
      part === 'flow' ? { view: context.ports[port] as StoreView, flow: this.feed.sources[i] } : [],
    );
    this.stores = inlets.map(({ view }) => view);
    this.solver = new StoreSolver(inlets);
    this.potentials = context.state('potentials', { length: inlets.length, committed: true });
    this.timeline = new Timeline(context, fmu);
    // Plain co-simulation reads neither array in a later step, so it is spared their copying.
    const memory = hasEventMode || canInterpolate ? context : draftMemory();
    this.harness = {
      assignments: variables.assignments,
      sent,
      received: received.map((binding) => ({ ...binding, values: viewOf(context, binding) })),
      command: this.feed.command,
      given: memory.state('inputs', { length: sent.length, optional: true }),
      carried: memory.state('stepping', { slots: CARRIED, optional: true }),
    };
  }

  beginPhase(phase: Phase): void {
    const { timeline } = this;
    const isHeld = this.running?.isInitializing;
    this.phase = phase;
    if (!isHeld && (phase.restart || !this.running || !timeline.runsOn)) {
      timeline.restart(phase);
      this.launch(timeline.atStart, timeline.stopOf(phase));
    }
    if (this.running.isInitializing) this.start(phase.tentative ?? false);
    else {
      this.discard();
      timeline.runOn(phase);
    }
    this.running.readOutputs();
    this.keepPotentials();
  }

  step({ time, seconds }: Step): StepStatus {
    this.feed.command[TIME] = this.timeline.atStart + time;
    this.feed.command[SECONDS] = seconds;
    if (this.stores.length === 0) return this.attempt();
    // The SDK puts these back between steps, but not between the tries of one.
    const { given, carried } = this.harness;
    const accepted = [given.slice(), carried.slice()];
    this.solver.guess(this.potentials);
    for (let iteration = 0; iteration < MOST_STORE_ITERATIONS; iteration++) {
      [given, carried].forEach((array, i) => array.set(accepted[i]));
      const status = this.attempt();
      if (status !== 'ok') return status;
      if (!this.rollback) return this.reportStartPotentials();
      if (this.solver.isSolved()) return status;
      this.solver.improve();
    }
    this.context.warn('The flow into a store did not settle. Use a shorter step.');
    return 'ok';
  }

  /** When it ended, or else its first event inside the step, or else the next that it knows of. */
  nextEvent(): number | undefined {
    if (!this.tellsEvents && this.status !== 'terminate') return undefined;
    const { reached, firstEvent } = this.running.stepping;
    const { atStart } = this.timeline;
    if (this.status === 'terminate') return reached - atStart;
    return (
      Math.min(this.status ? firstEvent : Infinity, this.harness.carried[NEXT_EVENT]) - atStart
    );
  }

  commit(): void {
    const { command } = this.feed;
    this.status = undefined;
    this.timeline.accept(command[TIME] + command[SECONDS]);
    this.rollback?.accept();
    if (this.rollback) this.keepPotentials();
  }

  saveState(): Uint8Array {
    return this.requireSerializer().save(this.status !== undefined);
  }

  /** An instance that was promised no way back, or has other times, gives way to a new one. */
  loadState(bytes: Uint8Array): void {
    const { timeline, phase } = this;
    const { startTime, stopTime } = this.running.slave.options;
    const fits = startTime <= timeline.atStart && timeline.atStart + phase.duration <= stopTime;
    if (this.requireSerializer().isBound || !fits) {
      const { given, carried } = this.harness;
      const loaded = [given.slice(), carried.slice()];
      this.launch(timeline.atStart, timeline.stopOf(phase));
      this.start(false);
      [given, carried].forEach((array, i) => array.set(loaded[i]));
    }
    this.requireSerializer().load(bytes);
    this.status = undefined;
  }

  close(): void {
    this.launcher.close();
  }

  private launch(startTime: number, stopTime: number): Running {
    return (this.running = new Running(this.launcher.launch(startTime, stopTime), this.harness));
  }

  private start(isTentative: boolean): void {
    const { running, phase } = this;
    const { startTime, stopTime } = running.slave.options;
    this.solver.clear();
    this.feed.gatherForStart();
    running.start(isTentative);
    this.status = undefined;
    if (isTentative || !this.context.prepared.interface.canRestore) return;
    const renew = (): Running => this.launch(startTime, stopTime);
    this.rollback = new Rollback(running, this.feed.command, renew, {
      repeats: Boolean(phase.repeatsSteps) || this.stores.length > 0,
      reloads: Boolean(phase.reloadsState),
    });
  }

  private attempt(): StepStatus {
    this.discard();
    this.feed.gather();
    const status = (this.status = this.rollback?.execute() ?? this.running.execute('none'));
    if (status !== 'retrySmaller') this.running.readOutputs();
    return status;
  }

  private discard(): void {
    if (!this.status) return;
    if (!this.rollback) throw new RunError(`${this.fmu.name} cannot take a step again.`);
    this.launcher.isMuted = true;
    this.rollback.goBack();
    this.launcher.isMuted = false;
    this.status = undefined;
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
    if (this.rollback && this.context.prepared.interface.canSerialize) return this.rollback;
    throw new RunError(`${this.fmu.name} cannot serialise its state.`);
  }
}
