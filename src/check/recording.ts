/** Tapes what the master tells components, so that they are checked on inputs that make sense. */
import { lastValueFrom, takeWhile } from 'rxjs';
import { Checkpointer } from '../checkpoint/checkpointer.ts';
import type {
  ComponentDescription,
  InstanceDescription,
  InstanceRequest,
  Phase,
  PhaseResult,
  Report,
  Wiring,
} from '../component/contract.ts';
import type { Buffers } from '../component/layout.ts';
import { Placement, type Place } from '../master/plan/placement.ts';
import { runScenario } from '../master/run.ts';
import type { Scenario } from '../scenario/load.ts';
import type { Host, Instance, StepCall } from '../transport/host.ts';
import type { Tape, TapedCall } from './tape.ts';

/** A day, at the usual step. */
const MOST_STEPS = 144;

class TapingInstance implements Instance {
  readonly inner: Instance;
  readonly description: InstanceDescription;
  readonly report: Report;
  private readonly tape: Tape;
  /** The last call of each stage since the last commit. */
  private readonly calls = new Map<string | undefined, TapedCall>();
  private buffers!: Buffers;

  constructor(inner: Instance, tape: Tape) {
    this.inner = inner;
    this.description = inner.description;
    this.report = inner.report;
    this.tape = tape;
  }

  async connect(wiring: Wiring): Promise<Buffers> {
    this.tape.wiring = wiring;
    return (this.buffers = await this.inner.connect(wiring));
  }

  beginPhase(phase: Phase): Promise<void> {
    this.tape.phases.push({ phase, inputs: this.buffers.inputs.slice(), steps: [] });
    return this.inner.beginPhase(phase);
  }

  note({ stage, tick, ticks }: StepCall): void {
    const { inputs, slopes } = this.buffers;
    this.calls.set(stage, { stage, tick, ticks, inputs: inputs.slice(), slopes: slopes.slice() });
  }

  commit(): void {
    const { steps } = this.tape.phases[this.tape.phases.length - 1];
    const calls = [...this.calls.values()];
    // A master that loads a saved state takes accepted steps again.
    while (steps.length > 0 && steps[steps.length - 1][0].tick >= calls[0].tick) steps.pop();
    steps.push(calls);
    this.calls.clear();
    this.inner.commit();
  }

  endPhase(): Promise<PhaseResult> {
    return this.inner.endPhase();
  }

  saveState(): Promise<Uint8Array> {
    return this.inner.saveState();
  }

  loadState(bytes: Uint8Array): Promise<void> {
    return this.inner.loadState(bytes);
  }
}

class TapingHost implements Host {
  readonly address: string;
  readonly roundTrips = 0;
  private readonly inner: Host;
  private readonly tapes: Map<string, Tape>;

  constructor(inner: Host, tapes: Map<string, Tape>) {
    this.address = inner.address;
    this.inner = inner;
    this.tapes = tapes;
  }

  describe(implementation: string): Promise<ComponentDescription> {
    return this.inner.describe(implementation);
  }

  async instantiate(request: InstanceRequest): Promise<Instance> {
    const tape: Tape = { host: this.inner, request, wiring: {}, phases: [] };
    this.tapes.set(request.role, tape);
    return new TapingInstance(await this.inner.instantiate(request), tape);
  }

  step(calls: readonly StepCall[], count: number): Promise<void> | undefined {
    const unwrapped = calls.slice(0, count).map((call) => {
      const { stage, tick, ticks } = call;
      const instance = call.instance as TapingInstance;
      instance.note(call);
      return { instance: instance.inner, stage, tick, ticks };
    });
    return this.inner.step(unwrapped, count);
  }

  async close(): Promise<void> {}
}

/** Borrows the hosts of another placement, which stay open for the checks. */
class TapingPlacement extends Placement {
  readonly tapes = new Map<string, Tape>();
  private readonly lender: Placement;
  private readonly tapingHosts = new Map<Host, Host>();

  constructor(lender: Placement) {
    super({});
    this.lender = lender;
  }

  override async place(...given: Parameters<Placement['place']>): Promise<Place> {
    const place = await this.lender.place(...given);
    const host = this.tapingHosts.get(place.host) ?? new TapingHost(place.host, this.tapes);
    this.tapingHosts.set(place.host, host);
    return { ...place, host };
  }
}

/** Runs the start of a scenario, and returns a tape for each role. */
export async function recordTapes(
  scenario: Scenario,
  placement: Placement,
): Promise<ReadonlyMap<string, Tape>> {
  const taping = new TapingPlacement(placement);
  let steps = 0;
  await lastValueFrom(
    runScenario(scenario, () => taping, new Checkpointer()).pipe(
      takeWhile(({ type }) => type !== 'step' || ++steps < MOST_STEPS),
    ),
  );
  return taping.tapes;
}
