import { EMPTY, firstValueFrom, Subject, type Observable } from 'rxjs';
import type { Phase, PhaseResult } from '../component/contract.ts';
import { RunError } from '../component/errors.ts';
import type { Scenario } from '../scenario/load.ts';
import { PortTotals } from './accounts/port-totals.ts';
import { Rows } from './accounts/rows.ts';
import { Sampler } from './accounts/sampler.ts';
import { summarize, type Effort, type Summary } from './accounts/summary.ts';
import { WarningLog } from './accounts/warnings.ts';
import {
  beginMembers,
  endMembers,
  periodOf,
  preparatoryLegs,
  type Episode,
  type Leg,
} from './phases.ts';
import { assemble, type Assembly } from './plan/assemble.ts';
import type { Placement } from './plan/placement.ts';
import type { Reported, Reporter } from './reporter.ts';
import { Settling } from './settling.ts';
import {
  restoreSnapshot,
  takeSnapshot,
  type Position,
  type Snapshot,
  type StateMisfit,
} from './snapshot.ts';
import { Holds } from './step/holds.ts';
import { Stepper, type AcceptedStep } from './step/stepper.ts';

const START: Position = { leg: 0, repeat: 1, startTick: 0, values: {}, warmupRepeats: 0 };

/** What a run has done so far, over all its attempts. */
export interface Progress {
  /** The ports that the rows have, since a later release may record more by default. */
  readonly record: readonly string[];
  /** How far the results go. That may be beyond the state, if the run is catching up. */
  readonly reported: Reported;
  readonly effort: Effort;
  /** The scenario's, which its resolved form lacks. */
  readonly notes: readonly string[];
}

/** What a run asks of the one who started it. Checkpoints are kept by this, outside the master. */
export interface RunControl {
  /** What a run that is resumed had done. */
  readonly earlier: Progress | undefined;
  /** The last saved state, from which a new attempt goes on. Without one it starts afresh. */
  readonly latest: Snapshot | undefined;
  /** Rows give end-of-step ports as they are at the row's time, rather than their means. */
  readonly samplesEnds?: boolean;
  /** Whether the run is about to be stopped, so that a lost host is not worth recovering. */
  readonly isStopping?: boolean;
  /** Sees each attempt before it begins. It may refuse it, or have it take over a warm state. */
  admit(attempt: Attempt): Promise<void>;
  /** Is subscribed to as long as the attempt lasts. A value stops the run, and an error the attempt. */
  follow(attempt: Attempt): Observable<unknown>;
  /** Hears that the members refused `latest`, which must then be given up. */
  discard(misfit: StateMisfit): void;
}

/** Where an attempt goes once its period has ended, in place of finishing. */
export interface Rewind {
  /** Without one, the scenario's own period. */
  readonly episode: Episode | undefined;
  /** A state within that period; or, without its members, the state from which it begins anew. */
  readonly from: Snapshot | Omit<Snapshot, 'members' | 'unheard'>;
}

/** What outlasts an attempt. */
export interface Run {
  readonly scenario: Scenario;
  readonly placement: Placement;
  readonly reporter: Reporter;
  readonly control: RunControl;
  effort(): Effort;
}

/**
 * One go at a run, on one set of instances: the loss of a host leads to another. It keeps the
 * run's place among its phases, and is what subscribers follow, hold and save.
 */
export class Attempt {
  readonly run: Run;
  readonly assembly: Assembly;
  readonly holds = new Holds();
  /** Each phase, once it is ready for its next step. */
  readonly phases = new Subject<Phase>();
  /** The accepted steps of every phase, after any row that they end. */
  readonly steps = new Subject<AcceptedStep>();
  /** The last repeat of warm-up, after its last step. */
  readonly warmedUp = new Subject<Phase>();
  /** That of the phase under way. */
  stepper: Stepper | undefined;
  position = START;
  episode: Episode | undefined;
  private nextRewind: Rewind | undefined;
  private ownSampler: Sampler | undefined;
  private settling: Settling | undefined;
  /** What the next phase must restore. */
  private resumed: Snapshot | undefined;
  /** Whether the outputs lag behind a state that was taken over. */
  private isStale = false;

  static async setUp(run: Run): Promise<Attempt> {
    const { scenario, placement, reporter, control } = run;
    const warnings = new WarningLog((warning) => reporter.report({ type: 'warning', warning }));
    const attempt = new Attempt(run, await assemble(scenario, placement, warnings));
    await control.admit(attempt);
    return attempt;
  }

  private constructor(run: Run, assembly: Assembly) {
    const { latest } = run.control;
    this.run = run;
    this.assembly = assembly;
    this.resumed = latest;
    if (latest) this.position = latest.position;
  }

  /** Made only once the attempt is admitted, as the columns of another run need not exist. */
  private get sampler(): Sampler {
    const { network, settings } = this.assembly;
    const record = this.run.control.earlier?.record ?? settings.record;
    return (this.ownSampler ??= new Sampler(network.members, record));
  }

  /** The sizing periods and warm-up, as far as they lie ahead. */
  get legsLeft(): Leg[] {
    return preparatoryLegs(this.assembly, this.episode).slice(this.position.leg);
  }

  get period(): Leg {
    return periodOf(this.assembly, this.episode);
  }

  get progress(): Progress {
    const { reporter, scenario, effort } = this.run;
    const { record } = this.sampler;
    return { record, reported: reporter.reported, effort: effort(), notes: scenario.notes };
  }

  /** Call it only while the attempt is held. */
  readonly save = (): Promise<Snapshot> => takeSnapshot(this.assembly, this.position);

  /**
   * Skips sizing and warm-up, by ending another run's last repeat of warm-up as if it were its own.
   * `load` brings in the state, and tells whether the outputs came with it.
   */
  async takeOver(phase: Phase, position: Position, load: () => Promise<boolean>): Promise<void> {
    const { assembly } = this;
    await this.enter({ ...phase, restart: true, ...this.pacing }, true);
    this.isStale = !(await load());
    this.position = { ...position, leg: preparatoryLegs(assembly).length, repeat: 1 };
    await this.leave(phase.startTick + Math.round(phase.duration * assembly.timing.ticksPerSecond));
  }

  /** Call it while the period is held. That ends there, and no result comes of it. */
  rewind(rewind: Rewind): void {
    this.nextRewind = rewind;
    this.stepper?.cutShort();
  }

  /** Call it after the period. Returns whether there is another. */
  takeRewind(): boolean {
    if (!this.nextRewind) return false;
    const { episode, from } = this.nextRewind;
    this.nextRewind = undefined;
    this.episode = episode;
    this.isStale = false;
    if ('members' in from) {
      this.resumed = from;
      this.position = from.position;
    } else {
      this.assembly.carried.load(from.numbers);
      this.assembly.warnings.restore(from.warnings);
      this.position = { ...from.position, leg: 0, repeat: 1, warmupRepeats: 0 };
    }
    return true;
  }

  announce(): Observable<never> {
    const { resolved, timing } = this.assembly;
    this.run.reporter.report({
      type: 'started',
      scenario: resolved,
      columns: this.sampler.columns,
      startClock: timing.hasCalendar ? timing.startClock : undefined,
      duration: timing.durationTicks / timing.ticksPerSecond,
    });
    return EMPTY;
  }

  watchSettling(): Settling {
    const { network, settings, carried } = this.assembly;
    const { mostRepeats } = this.legsLeft[0];
    const keeper = carried.section('settling');
    return (this.settling = new Settling(
      network,
      settings.coupling.tolerance,
      mostRepeats,
      keeper,
    ));
  }

  openRows(): Rows {
    const { timing, carried } = this.assembly;
    const { reporter, control } = this.run;
    const keeper = carried.section('report');
    carried.drop('settling');
    return new Rows(this.sampler, timing, keeper, reporter.report, control.samplesEnds);
  }

  /** Undefined if no port feeds a total, so that such a run carries and spends nothing for them. */
  openTotals(): PortTotals | undefined {
    const { tallies, timing, carried } = this.assembly;
    return tallies.length > 0
      ? new PortTotals(tallies, timing, carried.section('totals'))
      : undefined;
  }

  /** Begins the next repeat of a leg, or takes it up where the saved state left it. */
  async begin({ kind, name, startClock, dayType, ticks, continues }: Leg): Promise<Stepper> {
    const { timing } = this.assembly;
    const { startTick, values, repeat } = this.position;
    const restart = repeat === 1 && !continues;
    const duration = ticks / timing.ticksPerSecond;
    const times = { startTick, startClock, duration, ...this.pacing };
    const phase = { kind, name, dayType, restart, values, ...times };
    this.run.reporter.report({ type: 'phase', kind, name });
    const stepper = await this.enter(phase, restart || this.isStale);
    if (this.resumed) await restoreSnapshot(this.assembly, this.resumed);
    this.resumed = undefined;
    this.stepper = stepper;
    this.phases.next(phase);
    return stepper;
  }

  /** Resolves to whether this was the leg's last repeat. */
  async endRepeat(leg: Leg, stepper: Stepper, isSettled: boolean): Promise<boolean> {
    const { leg: done, repeat } = this.position;
    const isWarmup = leg.kind === 'warmup';
    const title = isWarmup ? 'Warm-up' : `The sizing period "${leg.name}"`;
    if (stepper.isTerminated) throw new RunError(`${title} was cut short by a component.`);
    const isLast = isSettled || repeat === leg.mostRepeats;
    if (isWarmup && isLast) this.warmedUp.next(stepper.phase);
    await firstValueFrom(this.holds.released);
    await this.leave(stepper.tick);
    const next = { leg: done + 1, repeat: 1, warmupRepeats: isWarmup ? repeat : 0 };
    this.position = { ...this.position, ...(isLast ? next : { repeat: repeat + 1 }) };
    if (leg.leadsIn) return true;
    if (isWarmup && isLast) this.settling?.warnOfDrift(this.assembly.warnings, repeat);
    if (isLast && !isSettled) {
      const remedy = isWarmup ? ' Raise time.warmup.maxRepeats if the first days matter.' : '';
      this.assembly.warnings.add(`${title} had not settled after ${repeat} repeats.${remedy}`);
    }
    return isLast;
  }

  async endPeriod(stepper: Stepper, rows: Rows, totals?: PortTotals): Promise<Summary> {
    const results = await this.leave(stepper.tick);
    rows.flush();
    return summarize(this.assembly, stepper, results, {
      ...this.run.effort(),
      warmupRepeats: this.position.warmupRepeats,
      recorded: this.sampler.recorded,
      shares: totals?.shares() ?? [],
    });
  }

  private get pacing(): Pick<Phase, 'stepSeconds' | 'adaptive'> {
    const { ticksPerSecond, stepTicks, adaptive } = this.assembly.timing;
    return { stepSeconds: stepTicks / ticksPerSecond, adaptive: adaptive !== undefined };
  }

  private async enter(phase: Phase, isStale: boolean): Promise<Stepper> {
    await beginMembers(this.assembly, phase, isStale);
    return new Stepper(this.assembly, phase);
  }

  private async leave(endTick: number): Promise<PhaseResult[]> {
    const results = await endMembers(this.assembly);
    const values = Object.assign({}, this.position.values, ...results.map((it) => it.values));
    this.position = { ...this.position, startTick: endTick, values };
    return results;
  }
}
