import { clockOf } from '../component/calendar.ts';
import type { Phase, PhaseResult } from '../component/contract.ts';
import { InputError, RunError } from '../component/errors.ts';
import type { Assembly } from './plan/assemble.ts';
import type { RunEvent } from './events.ts';
import { PhaseRun, type StepListener } from './phase-run.ts';
import type { Sampler } from './accounts/sampler.ts';
import { Settling } from './settling.ts';
import {
  restoreSnapshot,
  takeSnapshot,
  type Position,
  type Save,
  type Snapshot,
} from './snapshot.ts';
import { ticksForDays } from './plan/timing.ts';

const MOST_SIZING_REPEATS = 25;
const START: Position = { leg: 0, repeat: 1, startTick: 0, values: {}, warmupRepeats: 0 };

type Leg = Pick<Phase, 'kind' | 'name' | 'startClock' | 'dayType'> & { readonly ticks: number };

interface ItineraryControl {
  /** Goes on from here, in place of starting. */
  readonly from?: Snapshot;
  /** Called after each accepted step of every phase. The run waits for a promise. */
  afterStep(save: Save): Promise<void> | undefined;
  /** Called after the last step of warm-up, with the last repeat. */
  afterWarmup(save: Save, phase: Phase): Promise<void> | undefined;
  readonly samplesEnds?: boolean;
}

interface FinishedPhase {
  readonly phaseRun: PhaseRun;
  readonly results: readonly PhaseResult[];
}

function sizingLegs({ network, timing }: Assembly): Leg[] {
  const asker = network.members.find(({ instance }) => instance.description.traits.needsSizing);
  if (!asker) return [];
  const periods = network.members.flatMap(
    ({ instance }) => instance.description.traits.sizingPeriods ?? [],
  );
  if (periods.length === 0) {
    const fault = 'it sizes itself, but no component offers a sizing period.';
    const path = ['components', asker.role];
    throw new InputError(`${fault} Give the weather design days, or give the sizes.`, { path });
  }
  return periods.map(({ name, month, day, dayType }) => ({
    kind: 'sizing',
    name,
    startClock: clockOf(timing.year, month, day),
    dayType,
    ticks: ticksForDays(1, timing),
  }));
}

function warmupLegs({ timing }: Assembly): Leg[] {
  if (!timing.warmup) return [];
  const ticks = ticksForDays(timing.warmup.days, timing);
  return [{ kind: 'warmup', name: 'warmup', startClock: timing.startClock, ticks }];
}

function preparatoryLegs(assembly: Assembly): Leg[] {
  return [...sizingLegs(assembly), ...warmupLegs(assembly)];
}

/** Takes a run through its phases: the sizing periods, warm-up, and the period itself. */
export class Itinerary {
  position: Position;
  private readonly assembly: Assembly;
  private readonly emit: (event: RunEvent) => void;
  private readonly signal: AbortSignal;
  private readonly control: ItineraryControl;
  /** What the next phase must restore. */
  private resumed: Snapshot | undefined;
  private current: PhaseRun | undefined;
  /** Whether the outputs lag behind a state that was taken over. */
  private isStale = false;

  constructor(
    assembly: Assembly,
    emit: (event: RunEvent) => void,
    signal: AbortSignal,
    control: ItineraryControl,
  ) {
    this.position = control.from?.position ?? START;
    this.assembly = assembly;
    this.emit = emit;
    this.signal = signal;
    this.control = control;
    this.resumed = control.from;
  }

  /** The end of the last accepted step. */
  get tick(): number {
    return this.current?.tick ?? 0;
  }

  /** The end of the step under way, for messages. */
  get when(): string | undefined {
    return this.current?.when;
  }

  /**
   * Skips sizing and warm-up, by ending another run's last repeat of warm-up as if it were its own.
   * `load` brings in the state, and tells whether the outputs came with it.
   */
  async takeOver(phase: Phase, position: Position, load: () => Promise<boolean>): Promise<void> {
    const { ticksPerSecond, stepTicks, adaptive } = this.assembly.timing;
    const own = {
      ...phase,
      restart: true,
      stepSeconds: stepTicks / ticksPerSecond,
      adaptive: adaptive !== undefined,
    };
    const phaseRun = await PhaseRun.begin(this.assembly, own, true);
    this.isStale = !(await load());
    this.position = { ...position, leg: preparatoryLegs(this.assembly).length, repeat: 1 };
    await this.endPhase(phaseRun, phase.startTick + Math.round(phase.duration * ticksPerSecond));
  }

  /** Sizes and warms up. */
  async prepare(): Promise<void> {
    for (const leg of preparatoryLegs(this.assembly).slice(this.position.leg)) {
      await this.repeatUntilSettled(leg);
      const { leg: done, repeat } = this.position;
      const warmupRepeats = leg.kind === 'warmup' ? repeat : 0;
      this.position = { ...this.position, leg: done + 1, repeat: 1, warmupRepeats };
    }
  }

  async runPeriod(sampler: Sampler): Promise<FinishedPhase> {
    const { ticksPerSecond, stepTicks, reportTicks, durationTicks, startClock, warmup } =
      this.assembly.timing;
    const keeper = this.assembly.carried.section('report');
    const report = keeper.fields({ time: 0, rowEnd: reportTicks });
    sampler.carry(keeper);
    const emitRow = (): void => {
      const values = sampler.takeRow();
      if (!values) return;
      if (this.control.samplesEnds) sampler.putEnds(values);
      this.emit({ type: 'row', time: report.time, values });
    };
    const leg = { kind: 'run', name: 'run', startClock, ticks: durationTicks } as const;
    const phaseRun = await this.stepThrough(leg, !warmup, (ticks, elapsedTicks, passes) => {
      report.time = elapsedTicks / ticksPerSecond;
      sampler.add(ticks / stepTicks);
      this.emit({ type: 'step', time: report.time, passes });
      if (elapsedTicks >= report.rowEnd) {
        report.rowEnd += reportTicks;
        emitRow();
      }
      return this.control.afterStep(this.save);
    });
    const results = await this.endPhase(phaseRun);
    emitRow();
    return { phaseRun, results };
  }

  private readonly save = (): Promise<Snapshot> => takeSnapshot(this.assembly, this.position);

  private async repeatUntilSettled(leg: Leg): Promise<void> {
    const { network, settings, timing, warnings, carried } = this.assembly;
    const keeper = carried.section('settling');
    const settling = new Settling(network.junctions, settings.coupling.tolerance, keeper);
    const warmup = leg.kind === 'warmup' ? timing.warmup : undefined;
    const title = warmup ? 'Warm-up' : `The sizing period "${leg.name}"`;
    for (;;) {
      const { repeat } = this.position;
      const phaseRun = await this.stepThrough(leg, repeat === 1, (ticks) => {
        settling.observe(ticks / leg.ticks);
        return this.control.afterStep(this.save);
      });
      if (phaseRun.isTerminated) throw new RunError(`${title} was cut short by a component.`);
      const isSettled = settling.closeRepeat(phaseRun.ledger);
      const isLast = isSettled || repeat === (warmup?.maxRepeats ?? MOST_SIZING_REPEATS);
      if (warmup && isLast) await this.control.afterWarmup(this.save, phaseRun.phase);
      await this.endPhase(phaseRun);
      if (isSettled) return;
      if (isLast) break;
      this.position = { ...this.position, repeat: repeat + 1 };
    }
    const remedy = warmup ? ' Raise time.warmup.maxRepeats if the first days matter.' : '';
    warnings.add(`${title} had not settled after ${this.position.repeat} repeats.${remedy}`);
  }

  private async stepThrough(
    { ticks, ...leg }: Leg,
    restart: boolean,
    onStep: StepListener,
  ): Promise<PhaseRun> {
    const { ticksPerSecond, stepTicks, adaptive } = this.assembly.timing;
    const { startTick, values } = this.position;
    this.emit({ type: 'phase', kind: leg.kind, name: leg.name });
    this.signal.throwIfAborted();
    const phase = {
      ...leg,
      restart,
      startTick,
      duration: ticks / ticksPerSecond,
      stepSeconds: stepTicks / ticksPerSecond,
      adaptive: adaptive !== undefined,
      values,
    };
    const phaseRun = await PhaseRun.begin(this.assembly, phase, restart || this.isStale);
    if (this.resumed) await restoreSnapshot(this.assembly, this.resumed);
    this.resumed = undefined;
    this.current = phaseRun;
    await phaseRun.stepToEnd(onStep, this.signal);
    return phaseRun;
  }

  private async endPhase(phaseRun: PhaseRun, endTick = phaseRun.tick): Promise<PhaseResult[]> {
    const results = await phaseRun.end();
    const values = results.reduce(
      (all, result) => ({ ...all, ...result.values }),
      this.position.values,
    );
    this.position = { ...this.position, startTick: endTick, values };
    return results;
  }
}
