import { z } from 'zod';
import type {
  Capabilities,
  ComponentDescription,
  InstanceDescription,
  InstanceRequest,
  Phase,
  PhaseResult,
  Report,
  Wiring,
} from './contract.ts';
import type { ComponentDefinition, Model, PreparedSetup, Setup, Step } from './define.ts';
import { collectDoubts, wordDoubts } from './doubts.ts';
import { InputError, RunError } from './errors.ts';
import { allocateBuffers, layOut, type Buffers, type PortPlace } from './layout.ts';
import { ManagedMemory } from './memory.ts';
import { Returns } from './returns.ts';
import { decodeState, encodeDirectory, encodeState } from './saved-state.ts';
import { jsonSchemaOf, parseInput } from './schema.ts';
import { loadOtherState } from './state-migration.ts';
import { StepTimer } from './step-timer.ts';

const NO_PARAMETERS = z.strictObject({});
const DEFAULT_VERSION = '1.0.0';

function capabilitiesOf(definition: ComponentDefinition): Capabilities {
  return { canRepeat: true, canSerialize: true, canVaryStep: true, ...definition.capabilities };
}

export function describeComponent(
  definition: ComponentDefinition & { digest?: string },
): ComponentDescription {
  const { parameters = NO_PARAMETERS } = definition;
  let jsonSchema: unknown;
  return {
    name: definition.name,
    version: definition.version ?? DEFAULT_VERSION,
    summary: definition.summary ?? '',
    // It takes long to work out, and most runs never look at it.
    get parameterSchema() {
      return (jsonSchema ??= jsonSchemaOf(parameters));
    },
    capabilities: capabilitiesOf(definition),
    ...(definition.digest && { digest: definition.digest }),
  };
}

function viewOf(place: PortPlace, { inputs, outputs }: Buffers): unknown {
  const { port, size, inputOffset, outputOffset } = place;
  const vector = (array: Float64Array, start: number): Float64Array =>
    array.subarray(start, start + size);
  switch (port.kind) {
    case 'input':
    case 'gather':
      return vector(inputs, inputOffset);
    case 'output':
    case 'ledger':
      return vector(outputs, outputOffset);
    case 'exchanger':
      return {
        potential: vector(inputs, inputOffset),
        flow: vector(outputs, outputOffset),
        conductance: vector(outputs, outputOffset + size),
      };
    case 'store':
      return {
        source: vector(inputs, inputOffset),
        conductance: vector(inputs, inputOffset + size),
        potential: vector(outputs, outputOffset),
      };
  }
}

/** What is called in every step. Looking these up on models of many shapes would be slow. */
interface StepCalls extends Pick<Model, 'step' | 'commit' | 'nextEvent'> {
  readonly stages: ReadonlyMap<string, (step: Step) => void>;
}

function stepCallsOf(model: Model): StepCalls {
  const stages = Object.entries(model.stages ?? {});
  return {
    stages: new Map(stages.map(([name, call]) => [name, call.bind(model.stages)])),
    step: model.step.bind(model),
    commit: model.commit?.bind(model),
    nextEvent: model.nextEvent?.bind(model),
  };
}

/** Runs a part of the set-up, and reports each doubt that it raises about the input, once. */
type Heeding = <Value>(setUp: () => Value) => Value;

function heeding({ parameters, building }: InstanceRequest, report: Report): Heeding {
  const said = new Set<string>();
  return (setUp) => {
    const { value, doubts } = collectDoubts(setUp);
    for (const warning of wordDoubts(doubts, { parameters, building })) {
      if (!said.has(warning)) report.warnings.push(warning);
      said.add(warning);
    }
    return value;
  };
}

/** Runs a definition by the contract. Every transport ends in one of these. */
export class ComponentInstance {
  readonly description: InstanceDescription;
  readonly report: Report;
  private readonly definition: ComponentDefinition;
  private readonly setup: PreparedSetup<unknown, unknown>;
  private readonly ticksPerSecond: number;
  private readonly heed: Heeding;
  private readonly returns: Returns;
  private readonly givenParameters: unknown;
  private readonly memory: ManagedMemory;
  private encodedDirectory: Uint8Array | undefined;
  private readonly timer = new StepTimer();
  private readonly current = { seconds: NaN, time: NaN, clock: NaN, repeat: false };
  /** Of the phase. Its record may have any shape, which makes it slow to read in every step. */
  private readonly start = { tick: NaN, clock: NaN };
  private connected:
    { model: Model; calls: StepCalls; buffers: Buffers; startOutputs: Float64Array } | undefined;
  private phase: Phase | undefined;
  private isTentative = false;
  private tentativeTick = NaN;
  private tentativeTicks = NaN;

  static async instantiate(
    definition: ComponentDefinition,
    request: InstanceRequest,
  ): Promise<ComponentInstance> {
    const report: Report = { status: 'ok', nextEvent: Infinity, warnings: [] };
    const schema = definition.parameters ?? NO_PARAMETERS;
    const heed = heeding(request, report);
    const setup: Setup<unknown> = {
      role: request.role,
      parameters: heed(() => parseInput<unknown>(schema, request.parameters ?? {}, ['parameters'])),
      building: request.building,
      isDriven: request.driven ?? false,
      wanted: request.wanted,
      readFile: (name) => {
        if (Object.hasOwn(request.files, name)) return request.files[name];
        throw new InputError(`"${name}" was not shipped. Mark its parameter with file().`);
      },
      warn: (message) => void report.warnings.push(message),
    };
    const memory = new ManagedMemory();
    const prepared = await heed(() => definition.prepare?.(setup, memory.root));
    return new ComponentInstance(definition, { ...setup, prepared }, report, request, heed, memory);
  }

  private constructor(
    definition: ComponentDefinition,
    setup: PreparedSetup<unknown, unknown>,
    report: Report,
    request: InstanceRequest,
    heed: Heeding,
    memory: ManagedMemory,
  ) {
    this.memory = memory;
    this.heed = heed;
    this.definition = definition;
    this.setup = setup;
    this.report = report;
    this.ticksPerSecond = request.ticksPerSecond;
    this.givenParameters = request.parameters ?? {};
    this.returns = new Returns(setup.warn);
    this.description = {
      ports: this.returns.ports(heed(() => definition.ports(setup))),
      traits: { ...capabilitiesOf(definition), ...this.returns.traits(definition.traits?.(setup)) },
      ...(definition.reads && { reads: this.returns.reads(definition.reads(setup)) }),
    };
  }

  /** A caller that sees what `commit` writes may name the only ports that it reads before then. */
  connect(wiring: Wiring, readEarly?: ReadonlySet<string>): Buffers {
    if (this.connected) throw new RunError('connect was called twice.');
    const layout = layOut(this.description.ports, wiring);
    const buffers = allocateBuffers(layout);
    const places = new Map(layout.places.map((place) => [place.port.name, place]));
    const created = this.heed(() =>
      this.definition.create({
        ...this.setup,
        ports: Object.fromEntries(
          [...places].map(([name, place]) => [name, viewOf(place, buffers)]),
        ),
        ...this.memory.root,
        sources: (port) => wiring[port] ?? [],
        isReadEarly: (port) => readEarly?.has(port) ?? true,
        slopes: (port) => {
          const { inputOffset = 0, size = 0 } = places.get(port) ?? {};
          return buffers.slopes.subarray(inputOffset, inputOffset + size);
        },
      }),
    );
    const model = this.returns.model(created);
    this.memory.seal();
    this.connected = {
      model,
      calls: stepCallsOf(model),
      buffers,
      startOutputs: buffers.outputs.slice(),
    };
    const missing = layout.stages.find((stage) => !model.stages?.[stage]);
    if (missing) throw new RunError(`its ports name the stage "${missing}", which it lacks.`);
    return buffers;
  }

  beginPhase(phase: Phase): void {
    const { model, calls, buffers, startOutputs } = this.requireConnected();
    this.discard();
    this.phase = phase;
    this.start.tick = phase.startTick;
    this.start.clock = phase.startClock;
    this.timer.reset();
    if (phase.restart) {
      this.memory.restart();
      buffers.outputs.set(startOutputs);
    }
    this.returns.nothing('beginPhase', model.beginPhase?.(phase));
    this.memory.accept();
    this.report.status = 'ok';
    this.findNextEvent(calls, phase.startTick);
  }

  /** Takes a tentative step, or the named earlier stage of one. */
  step(tick: number, ticks: number, stage?: string): void {
    const { calls } = this.requireConnected();
    this.requirePhase();
    const step = this.current;
    step.repeat = this.isTentative && tick === this.tentativeTick && ticks === this.tentativeTicks;
    step.seconds = ticks / this.ticksPerSecond;
    step.time = (tick - this.start.tick) / this.ticksPerSecond;
    step.clock = this.start.clock + step.time;
    if (this.isTentative) this.memory.rollBack();
    if (stage !== undefined) return this.runStage(calls, stage, step);
    this.isTentative = true;
    this.tentativeTick = tick;
    this.tentativeTicks = ticks;
    const status = this.timer.run(calls.step, step);
    this.report.status = status === undefined ? 'ok' : this.returns.status(status);
    this.findNextEvent(calls, tick + ticks);
  }

  commit(): void {
    if (!this.isTentative) throw new RunError('there is no step to commit.');
    this.isTentative = false;
    const { commit } = this.requireConnected().calls;
    if (commit) this.returns.nothing('commit', this.timer.run(commit, this.current));
    this.memory.accept();
  }

  endPhase(): PhaseResult {
    this.discard();
    const result = this.requireConnected().model.endPhase?.(this.requirePhase());
    return { ...this.returns.result(result), busySeconds: this.timer.busySeconds };
  }

  /** The state as of the last commit. */
  saveState(): Uint8Array {
    const extra =
      this.returns.bytes(this.requireConnected().model.saveState?.()) ?? new Uint8Array();
    const { majorVersion: major, directory } = this;
    return encodeState({ major, doubles: this.memory.save(), extra, directory });
  }

  /** Call it after `beginPhase` of the phase in which the state was saved. */
  loadState(bytes: Uint8Array): void {
    const { model } = this.requireConnected();
    const { definition, memory, majorVersion: major } = this;
    const saved = decodeState(bytes);
    if (saved.major === major && Buffer.compare(saved.directory, this.directory) === 0) {
      memory.load(saved.doubles);
    } else {
      loadOtherState(saved, memory, {
        major,
        migrateState: model.migrateState?.bind(model),
        unnamedOrder: (names) => definition.unnamedOrder?.(names, this.givenParameters),
        areTotalsMoot: this.phase?.kind === 'warmup',
      });
    }
    this.isTentative = false;
    // What `saveState` returns is stored as no bytes if it is of another type.
    if (saved.extra.length === 0 && !this.returns.bytes(model.saveState?.())) {
      throw new RunError('its saveState returns no Uint8Array, so its state was not saved.');
    }
    this.returns.finished('loadState', model.loadState?.(saved.extra));
  }

  get busySeconds(): number {
    return this.timer.busySeconds;
  }

  close(): void {
    const model = this.connected?.model;
    this.connected = undefined;
    model?.close?.();
  }

  private get directory(): Uint8Array {
    return (this.encodedDirectory ??= encodeDirectory(this.memory.arrays));
  }

  private get majorVersion(): number {
    return Number.parseInt(this.definition.version ?? DEFAULT_VERSION) || 0;
  }

  private runStage({ stages }: StepCalls, stage: string, step: Step): void {
    const call = stages.get(stage);
    if (!call) throw new RunError(`there is no stage "${stage}".`);
    this.report.status = 'ok';
    this.returns.finished(stage, this.timer.run(call, step));
  }

  private findNextEvent({ nextEvent }: StepCalls, tick: number): void {
    if (!nextEvent) return;
    const time = this.returns.nextEvent(nextEvent((tick - this.start.tick) / this.ticksPerSecond));
    this.report.nextEvent = this.start.tick + Math.round(time * this.ticksPerSecond);
  }

  private discard(): void {
    if (this.isTentative) this.memory.rollBack();
    this.isTentative = false;
  }

  private requireConnected(): NonNullable<ComponentInstance['connected']> {
    if (!this.connected) throw new RunError('the instance is not connected.');
    return this.connected;
  }

  private requirePhase(): Phase {
    if (!this.phase) throw new RunError('no phase has begun.');
    return this.phase;
  }
}
