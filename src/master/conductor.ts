import type { Archive } from '../checkpoint/checkpoint.ts';
import type { Checkpointer } from '../checkpoint/checkpointer.ts';
import type { WarmState } from '../checkpoint/warm-state.ts';
import { RunError } from '../component/errors.ts';
import type { Scenario } from '../scenario/load.ts';
import { HostLost } from '../transport/host.ts';
import { assemble, type Assembly } from './plan/assemble.ts';
import type { RunEvent } from './events.ts';
import { Itinerary } from './itinerary.ts';
import { Losses } from './losses.ts';
import type { Placement } from './plan/placement.ts';
import { Reporter } from './reporter.ts';
import { Sampler } from './accounts/sampler.ts';
import { StateMisfit, type Save } from './snapshot.ts';
import { watchForStalls } from './stalls.ts';
import { summarize, type Effort, type Summary } from './accounts/summary.ts';
import { WarningLog } from './accounts/warnings.ts';

const CHECKPOINT_SECONDS = 10;
const NO_EFFORT: Effort = { roundTrips: 0, recoveries: 0, wallSeconds: 0 };

export interface RunControl {
  readonly archive?: Archive;
  /** The wall time between checkpoints. At 0, every step has one. */
  readonly checkpointSeconds?: number;
  /** Ends the run early, with a checkpoint after the step under way. */
  readonly pause?: AbortSignal;
  /** Rows give end-of-step ports as they are at the row's time, rather than their means. */
  readonly samplesEnds?: boolean;
}

async function borrowWarmState(
  assembly: Assembly,
  itinerary: Itinerary,
): Promise<WarmState | undefined> {
  if (assembly.warmStart === undefined) return undefined;
  const { startWarm } = await import('../checkpoint/warm-state.ts');
  return startWarm(assembly, itinerary, assembly.warmStart);
}

/** Sees one run through to its end, starting again from a checkpoint whenever a host is lost. */
export class Conductor {
  private readonly scenario: Scenario;
  private readonly placement: Placement;
  private readonly signal: AbortSignal;
  private readonly control: RunControl;
  private readonly reporter: Reporter;
  private readonly started = performance.now();
  private readonly losses = new Losses();
  private recoveries = 0;
  /** The attempt under way, once it is set up. */
  private current: { assembly: Assembly; itinerary: Itinerary } | undefined;
  private checkpointer: Checkpointer | undefined;
  private isCheckpointDue = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    scenario: Scenario,
    placement: Placement,
    emit: (event: RunEvent) => void,
    signal: AbortSignal,
    control: RunControl,
  ) {
    this.scenario = scenario;
    this.placement = placement;
    this.signal = signal;
    this.control = control;
    this.reporter = new Reporter(
      emit,
      () => this.warnOfDeviation(),
      control.archive?.resumed?.reported,
    );
  }

  /** Rejects with the reason of `pause` once it has paused. */
  async conduct(): Promise<Summary> {
    const stalls = watchForStalls(
      this.placement,
      () => ({ network: this.current?.assembly.network, time: this.current?.itinerary.when }),
      (message) => this.tell(message),
    );
    this.control.pause?.addEventListener('abort', () => (this.isCheckpointDue = true));
    try {
      for (;;) {
        const summary = await this.attempt().catch((error: unknown) => this.recoverFrom(error));
        if (summary) return summary;
      }
    } finally {
      stalls.unsubscribe();
      clearTimeout(this.timer);
    }
  }

  private async attempt(): Promise<Summary> {
    const { report } = this.reporter;
    const warnings = new WarningLog((warning) => report({ type: 'warning', warning }));
    const assembly = await assemble(this.scenario, this.placement, warnings);
    this.checkpointer?.verify(assembly);
    this.checkpointer ??= await this.startCheckpoints(assembly);
    const record = this.control.archive?.resumed?.record ?? assembly.settings.record;
    const sampler = new Sampler(assembly.network.members, record);
    const from = this.checkpointer?.latest;
    const itinerary = new Itinerary(assembly, report, this.signal, {
      from,
      afterStep: (save) => (this.isCheckpointDue ? this.checkpoint(save, sampler) : undefined),
      afterWarmup: (save, phase) => this.checkpointer?.keepWarmState(assembly, phase, save),
      samplesEnds: this.control.samplesEnds,
    });
    this.current = { assembly, itinerary };
    const borrowed = from ? undefined : await borrowWarmState(assembly, itinerary);
    this.control.pause?.throwIfAborted();
    this.announce(assembly, sampler);
    if (borrowed) this.control.archive?.keepWarmState(borrowed);
    await itinerary.prepare();
    const { phaseRun, results } = await itinerary.runPeriod(sampler);
    const { warmupRepeats } = itinerary.position;
    return summarize(assembly, phaseRun, results, {
      ...this.effort,
      warmupRepeats,
      recorded: sampler.recorded,
    });
  }

  private announce({ resolved, timing }: Assembly, { columns }: Sampler): void {
    this.reporter.report({
      type: 'started',
      scenario: resolved,
      columns,
      startClock: timing.hasCalendar ? timing.startClock : undefined,
      duration: timing.durationTicks / timing.ticksPerSecond,
    });
  }

  /** A run that keeps nothing and can lose no host has no use for checkpoints. */
  private async startCheckpoints(assembly: Assembly): Promise<Checkpointer | undefined> {
    const { archive } = this.control;
    if (!archive && !this.placement.canRecover) return undefined;
    const { Checkpointer } = await import('../checkpoint/checkpointer.ts');
    this.scheduleCheckpoint();
    return new Checkpointer(assembly, archive, (message) => this.tell(message));
  }

  private scheduleCheckpoint(): void {
    const { checkpointSeconds = CHECKPOINT_SECONDS, pause } = this.control;
    this.isCheckpointDue = checkpointSeconds === 0 || Boolean(pause?.aborted);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.isCheckpointDue = true), 1000 * checkpointSeconds);
  }

  private async checkpoint(save: Save, { record }: Sampler): Promise<void> {
    const { reported, report } = this.reporter;
    const isLast = this.control.pause?.aborted;
    await this.checkpointer?.take(save, {
      record,
      reported,
      effort: this.effort,
      notes: this.scenario.notes,
    });
    report({ type: 'checkpoint', time: reported.stepTime });
    if (isLast) throw this.control.pause?.reason;
    this.scheduleCheckpoint();
  }

  /** Makes ready for another attempt, or throws. */
  private async recoverFrom(error: unknown): Promise<undefined> {
    if (this.signal.aborted) throw error;
    if (error instanceof StateMisfit && this.checkpointer)
      this.checkpointer.fallBackOnReplay(error);
    else if (error instanceof HostLost && this.placement.canRecover) this.countLoss(error);
    else throw error;
    this.current = undefined;
    await this.placement.renew();
  }

  /** Throws if recovery gets no further. */
  private countLoss(error: HostLost): void {
    const { tick = 0, when } = this.current?.itinerary ?? {};
    const loss = when ? `At ${when}, ${error.message}` : error.message;
    if (this.losses.areFutileAfter(tick)) {
      throw new RunError(`${loss} Recovery was tried, and got no further.`);
    }
    const way = this.checkpointer?.latest ? 'from the last checkpoint' : 'by replay from the start';
    this.tell(`${loss} Recovering ${way} (recovery ${this.effort.recoveries + 1}).`);
    this.recoveries++;
  }

  private get effort(): Effort {
    const earlier = this.control.archive?.resumed?.effort ?? NO_EFFORT;
    return {
      roundTrips: earlier.roundTrips + this.placement.roundTrips,
      recoveries: earlier.recoveries + this.recoveries,
      wallSeconds: earlier.wallSeconds + (performance.now() - this.started) / 1000,
    };
  }

  /** Warns of what has no bearing on the results, and so stays out of the summary. */
  private tell(message: string): void {
    this.reporter.report({ type: 'warning', warning: { message, count: 1 } });
  }

  private warnOfDeviation(): void {
    if (this.checkpointer?.hasOtherCode) return;
    const cause = 'Some component is not deterministic, or does not save all its state.';
    this.current?.assembly.warnings.add(
      `The run went back, and came to other values than before. ${cause}`,
    );
  }
}
