import type {
  InstanceDescription,
  Phase,
  PhaseResult,
  Report,
  Traits,
  Wiring,
} from '../../component/contract.ts';
import {
  allocateBuffers,
  layOut,
  type Buffers,
  type PortLayout,
  type PortPlace,
} from '../../component/layout.ts';
import { ValueRange } from '../../component/meaning.ts';
import type { Instance, StepCall } from '../../transport/host.ts';
import type { Keeper } from '../network/carried.ts';
import type { Member } from '../network/member.ts';
import type { Routine, Wait } from '../network/routine.ts';

export interface OwnStepSetup {
  readonly member: Member;
  /** The member's own step. */
  readonly ticks: number;
  readonly ticksPerSecond: number;
  readonly keeper: Keeper;
}

/** An element whose port limits its values, by its offset. */
interface Ranged {
  readonly at: number;
  readonly range: ValueRange;
}

function rangedOf(places: readonly PortPlace[], side: 'inputOffset' | 'outputOffset'): Ranged[] {
  const kinds = side === 'inputOffset' ? ['input', 'gather', 'exchanger'] : ['output', 'store'];
  return places.flatMap((place) => {
    const range = kinds.includes(place.port.kind) && ValueRange.of(place.port);
    return range
      ? Array.from({ length: place.size }, (_, i) => ({ at: place[side] + i, range }))
      : [];
  });
}

const UNCONNECTED: PortLayout = { places: [], inputLength: 0, outputLength: 0, stages: [] };

/**
 * Stands in for a member that has a step of its own, and for its host. The master sees an instance
 * that takes the coupling step, so every scheme serves it, wherever it runs.
 */
export abstract class OwnStep implements Instance {
  readonly description: InstanceDescription;
  readonly report: Report;
  protected readonly setup: OwnStepSetup;
  protected readonly instance: Instance;
  protected places: readonly PortPlace[] = [];
  protected rangedInputs: readonly Ranged[] = [];
  /** The elements that are directions. */
  protected turningInputs: readonly Ranged[] = [];
  protected turningOutputs: readonly Ranged[] = [];
  /** The arrays that the master sees, and those of the member itself. */
  protected outer: Buffers = allocateBuffers(UNCONNECTED);
  protected inner: Buffers = this.outer;
  private readonly calls: { -readonly [Key in keyof StepCall]: StepCall[Key] }[];

  /** `traits` are those that differ from the member's. */
  constructor(setup: OwnStepSetup, traits: Partial<Traits>) {
    const { instance } = setup.member;
    const { ports, traits: own } = instance.description;
    this.description = { ports, traits: { ...own, largestStep: undefined, ...traits } };
    this.report = { status: 'ok', nextEvent: Infinity, warnings: instance.report.warnings };
    this.setup = setup;
    this.instance = instance;
    this.calls = [{ instance, stage: undefined, tick: 0, ticks: 0 }];
  }

  /** A member's tasks lie in different waves, so there is always one call. */
  abstract step(calls: readonly StepCall[]): Wait | undefined;
  abstract commit(): void;

  async connect(wiring: Wiring): Promise<Buffers> {
    const layout = layOut(this.description.ports, wiring);
    this.places = layout.places;
    this.rangedInputs = rangedOf(layout.places, 'inputOffset');
    this.turningInputs = this.rangedInputs.filter(({ range }) => range.turn);
    this.turningOutputs = rangedOf(layout.places, 'outputOffset').filter(({ range }) => range.turn);
    this.outer = allocateBuffers(layout);
    this.inner = await this.instance.connect(wiring);
    this.setup.keeper.keep(this.inner.inputs);
    this.setup.keeper.keep(this.inner.outputs);
    return this.outer;
  }

  async beginPhase(phase: Phase): Promise<void> {
    const stepSeconds = this.setup.ticks / this.setup.ticksPerSecond;
    this.inner.inputs.set(this.outer.inputs);
    await this.instance.beginPhase({ ...phase, stepSeconds });
    this.outer.outputs.set(this.inner.outputs);
    this.report.nextEvent = this.instance.report.nextEvent;
  }

  get busySeconds(): number | undefined {
    return this.instance.busySeconds;
  }

  endPhase(): Promise<PhaseResult> {
    return this.instance.endPhase();
  }

  saveState(): Promise<Uint8Array> {
    return this.instance.saveState();
  }

  loadState(bytes: Uint8Array): Promise<void> {
    return this.instance.loadState(bytes);
  }

  /** Steps the member itself. */
  protected *run(tick: number, ticks: number, stage?: string): Routine {
    const call = this.calls[0];
    call.tick = tick;
    call.ticks = ticks;
    call.stage = stage;
    const reply = this.setup.member.host.step(this.calls, 1);
    if (reply) yield reply;
  }
}
